"""The manual's examples work, and its links lead somewhere."""
import os
import re
import subprocess
from pathlib import Path

from support import ROMLESS, ROOT, CliTest


def fenced(page, language):
    return re.search(f"(?s)```{language}\n(.*?)```", (ROOT / page).read_text())[1]


class Docs(CliTest):
    def run_test_script(self):
        path = f"{Path(ROMLESS).parent}{os.pathsep}{os.environ['PATH']}"
        return subprocess.run(["sh", "-c", fenced("docs/testing-your-programs.md", "sh")], cwd=self.folder,
                              env=os.environ | {"PATH": path}, capture_output=True, text=True)

    def test_the_page_on_testing_passes_its_game_and_fails_a_broken_one(self):
        game = fenced("docs/testing-your-programs.md", "basic")
        self.write("dice.bas", game)
        done = self.run_test_script()
        self.assertEqual(done.returncode, 0, done.stderr + self.read("screen.txt").decode())
        self.write("dice.bas", game.replace("RND*6", "RND*5"))
        self.assertNotEqual(self.run_test_script().returncode, 0)

    def test_the_readme_shows_the_welcome_example(self):
        self.assertEqual(fenced("README.md", "basic"), (ROOT / "examples" / "welcome.bas").read_text())

    def test_links(self):
        for page in ROOT / "README.md", *(ROOT / "docs").rglob("*.md"):
            prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text())
            for target in re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")

"""What the command-line tests share. ROMLESS names the program under test."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ROMLESS = str(Path(os.environ.get("ROMLESS", ROOT / "build" / "romless")).resolve())
ENDED, BASIC_ERROR, BAD_INPUT, CUT_SHORT = range(4)
# AddressSanitizer's runtime prints this on every first switch of stacks, and has no option against it.
SANITIZER_NOTICE = re.compile(rb"==\d+==WARNING: ASan doesn't fully support makecontext.*\n")


class CliTest(unittest.TestCase):
    """Runs each test in a folder of its own."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def read(self, name):
        return (self.folder / name).read_bytes()

    def romless(self, *arguments, stdin=b"", status=ENDED):
        """Runs the program and checks its exit status. The result has `out` and `err` as text."""
        done = subprocess.run([ROMLESS, *map(str, arguments)], cwd=self.folder, capture_output=True, timeout=120,
                              input=stdin.encode() if isinstance(stdin, str) else stdin)
        done.stderr = SANITIZER_NOTICE.sub(b"", done.stderr)
        done.out, done.err = done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, status, done.err)
        return done

    def run_basic(self, listing, *options, machine="zx48", **expected):
        self.write("program.bas", listing)
        return self.romless("run", "program.bas", "--machine", machine, *options, **expected)

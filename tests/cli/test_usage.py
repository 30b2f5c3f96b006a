"""Options, help, and wrong usage."""
import re

from support import BAD_INPUT, ROOT, CliTest


class Usage(CliTest):
    def refusal(self, *arguments):
        done = self.romless(*arguments, status=BAD_INPUT)
        self.assertEqual(done.out, "")
        return done.err

    def test_version(self):
        self.assertRegex(self.romless("--version").out, r"^romless \d+\.\d+\.\d+\n$")

    def test_a_commands_help_shows_its_own_options(self):
        text = self.romless("run", "--help").out
        self.assertIn("--profile", text)
        self.assertNotIn("--watch", text)

    def test_every_option_and_machine_is_documented(self):
        names = re.findall(r"(?m)^  (--[\w-]+|(?!romless)[a-z][\w+-]+)", self.romless("--help").out)
        self.assertGreater(len(names), 30)
        docs = "".join(path.read_text() for path in (ROOT / "docs").glob("*.md"))
        self.assertEqual([name for name in names if f"`{name}" not in docs], [])

    def test_options_may_stand_anywhere(self):
        self.write("-p.bas", "10 PRINT 6*7\n")
        self.assertEqual(self.romless("--machine=trs80", "run", "--seed", "0x10", "--", "-p.bas").out, " 42 \n")

    def test_wrong_usage_names_the_cause(self):
        self.write("p.bas", "10 STOP\n")
        for arguments, cause in [
            ("run", "usage: romless run FILE"),
            ("rnu p.bas", 'no command "rnu"'),
            ("run p.bas --fast", "no option --fast"),
            ("run p.bas --seed", "--seed needs a value"),
            ("run p.bas --seed 65536", "from 0 to 65535"),
            ("run p.bas --max-frames -1", 'not "-1"'),
            ("run p.bas --max-statements 1e6", 'not "1e6"'),
            ("run p.bas --stats=yes", "takes no value"),
            ("run p.bas --trace=all", "lines|instructions"),
            ("run p.bas --watch", "not an option of run"),
            ("run p.bas --machine c64", 'no machine "c64"'),
            ("run p.bas --keys {entre}", "no such key"),
            ("run p.bas --screenshot p.gif", ".png or .scr"),
            ("run p.bas --font p.bas", "768 bytes"),
            ("run absent.bas", "cannot read absent.bas: No such file"),
            ("run .", "Is a directory"),
            ("--speed 0", "--speed takes max"),
            ("--watch", "needs a file"),
            ("--terminal", "romless run needs neither"),
        ]:
            with self.subTest(arguments):
                self.assertIn(cause, self.refusal(*arguments.split()))

    def test_control_bytes_in_a_name_do_not_reach_the_terminal(self):
        self.assertIn("a?[2Jb.bas", self.refusal("run", "a\033[2Jb.bas"))

    def test_a_huge_file_is_refused_at_once(self):
        with open(self.folder / "huge.tap", "wb") as file:
            file.truncate(1 << 32)
        self.assertIn("limit of 64 MB", self.refusal("run", "huge.tap"))

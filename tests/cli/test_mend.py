"""--mend: every line in docs/mend.md does what that page says, with the option and without."""
import re

from support import CUT_SHORT, ROOT, CliTest

ROW = re.compile(r"^\|.*\| `([^`]+)` \| `([^`]*)` \| `([^`]*)` \|$", re.MULTILINE)

# The handler at 60000 counts at 60100, then takes back the HL and AF that the ROM has pushed.
NMI_PROGRAM = """\
10 FOR a=60000 TO 60007: READ b: POKE a,b: NEXT a
20 DATA 33,196,234,52,225,241,237,69
30 POKE 23728,96: POKE 23729,234
40 PAUSE 200: PRINT PEEK 60100
"""


class Mend(CliTest):
    def top_row(self, line, *options):
        return self.run_basic(f"10 {line}\n", "--screen", *options).out.splitlines()[0].rstrip()

    def test_the_documented_lines(self):
        rows = ROW.findall((ROOT / "docs" / "mend.md").read_text())
        self.assertGreaterEqual(len(rows), 10)
        for line, original, mended in rows:
            with self.subTest(line):
                self.assertEqual(self.top_row(line), original)
                self.assertEqual(self.top_row(line, "--mend"), mended)

    def test_a_loop_can_end_at_minus_65536(self):
        line = "FOR i=-65534 TO -65535 STEP -1: NEXT i: PRINT i"
        self.assertEqual(self.top_row(line, "--mend"), "-65536")

    def test_closing_a_closed_stream(self):
        listing = '10 CLOSE #4: PRINT "alive"\n'
        self.assertEqual(self.run_basic(listing, "--mend").out, "alive\n")
        self.assertEqual(self.run_basic(listing, "--max-frames", 500, status=CUT_SHORT).out, "")

    def test_the_nmi_reaches_its_handler(self):
        keys = ("--keys", "{wait 50}{nmi}")
        self.assertEqual(self.run_basic(NMI_PROGRAM, *keys).out, "0\n")
        self.assertEqual(self.run_basic(NMI_PROGRAM, *keys, "--mend").out, "1\n")

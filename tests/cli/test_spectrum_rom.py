"""A ROM image on the Spectrum's hardware: OpenSE BASIC, where Debian's package is installed."""
import unittest
from pathlib import Path

from support import BAD_INPUT, BASIC_ERROR, CUT_SHORT, CliTest

OPENSE = Path("/usr/share/spectrum-roms/opense.rom")


@unittest.skipUnless(OPENSE.exists(), "needs opense-basic")
class OpenSeTest(CliTest):
    def run_image(self, listing, *options, **expected):
        return self.run_basic(listing, "--rom", OPENSE, *options, **expected)

    def test_prints_and_counts_statements(self):
        done = self.run_image('10 FOR i=1 TO 3: PRINT i;" ";: NEXT i\n20 PRINT AT 5,2;"end"\n', "--stats")
        self.assertEqual(done.out, "1 2 3 \n  end\n")
        self.assertIn("statements=8 ", done.err)

    def test_scroll_answers_itself(self):
        done = self.run_image("10 FOR i=1 TO 50: PRINT i: NEXT i\n")
        self.assertEqual(done.out.split(), [str(i) for i in range(1, 51)])

    def test_input_reads_standard_input_until_it_runs_dry(self):
        done = self.run_image("10 INPUT a: PRINT a*2: GO TO 10\n", stdin="21\n", status=CUT_SHORT)
        self.assertIn("42\n", done.out)

    def test_an_error_names_its_line(self):
        done = self.run_image("10 REM\n20 PRINT x\n", status=BASIC_ERROR)
        self.assertIn("program.bas:2: 2 Variable not found, 20:1", done.err)

    def test_a_rejected_line_is_placed(self):
        done = self.run_image("10 PRINT 1\n20 PRINT 12+*3\n", status=BASIC_ERROR)
        self.assertIn("program.bas:2:", done.err)
        self.assertEqual(done.out, "")

    def test_seed_and_dump(self):
        self.run_image("10 RANDOMIZE: POKE 40000,PEEK 23670\n", "--seed", 77, "--dump", "memory")
        self.assertEqual(self.read("memory")[40000], 77)

    def test_limits_and_endless_pause(self):
        done = self.run_image("10 GO TO 10\n", "--max-statements", 9, "--stats", status=CUT_SHORT)
        self.assertIn("statements=9 ", done.err)
        self.run_image("10 PAUSE 0\n", status=CUT_SHORT)

    def test_keys_reach_inkey(self):
        done = self.run_image('10 PAUSE 0: PRINT INKEY$\n', "--keys", "{wait 50}{q 20}")
        self.assertEqual(done.out, "q\n")

    def test_saves_a_tape_that_runs(self):
        self.run_image('10 SAVE "self" LINE 20: STOP\n20 PRINT "loaded"\n', "--tape", "self.tap")
        self.assertEqual(self.romless("run", "self.tap", "--rom", OPENSE).out, "loaded\n")

    def test_a_snapshot_goes_on(self):
        for ending in ("z80", "szx", "sna"):
            self.run_image("10 FOR i=1 TO 20: NEXT i: PRINT i\n", "--max-statements", 9,
                           "--snapshot", f"state.{ending}", status=CUT_SHORT)
            self.assertEqual(self.romless("run", f"state.{ending}", "--rom", OPENSE).out, "21\n")


class UnknownImageTest(CliTest):
    def test_the_size_must_suit_the_machine(self):
        for size, advice in ((1000, "16384"), (32768, "zx128")):
            self.write("image", bytes(size))
            self.assertIn(advice, self.run_basic("10 STOP\n", "--rom", "image", status=BAD_INPUT).err)

    def test_a_listing_needs_basic(self):
        self.write("image", bytes(16384))
        self.assertIn("no BASIC", self.run_basic("10 STOP\n", "--rom", "image", status=CUT_SHORT).err)

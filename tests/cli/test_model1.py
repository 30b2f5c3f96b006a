"""The Model I family from the command line: tapes, snapshots, and what cannot be run."""
from support import BAD_INPUT, BASIC_ERROR, CUT_SHORT, CliTest

LEADER = bytes(255) + b"\xa5"


def system_tape(address, code, checksum_error=0):
    place = address.to_bytes(2, "little")
    checksum = (sum(place + code) + checksum_error) % 256
    return LEADER + b"UGAME  " + b"<" + bytes([len(code)]) + place + code + bytes([checksum]) + b"x" + place


# Shows an exclamation mark, and goes back to BASIC.
EXCLAIM = bytes.fromhex("3e21 cd3300 c3cc06")


class Model1Test(CliTest):
    def test_a_saved_program_runs_and_reads_the_data_after_it(self):
        listing = ('10 IF MEM<20000 THEN CSAVE "P":PRINT#-1,42,"TEXT":END\n'
                   '20 INPUT#-1,N,T$:PRINT N;T$\n')
        self.write("save.bas", listing)
        self.romless("run", "save.bas", "--machine", "ht1080z", "--tape", "both.cas")
        self.assertTrue(self.read("both.cas").startswith(LEADER + b"\xd3\xd3\xd3P"))
        self.assertEqual(self.romless("run", "both.cas", "--machine", "trs80").out, " 42 TEXT\n")

    def test_a_system_tape_runs(self):
        self.write("game.cas", system_tape(0x7000, EXCLAIM))
        self.assertEqual(self.romless("run", "game.cas").out, "!\n")
        self.assertIn(">SYSTEM\n\n*? GAME\n", self.romless("run", "game.cas", "--screen").out)

    def test_a_wrong_checksum_names_the_block(self):
        self.write("game.cas", system_tape(0x7000, EXCLAIM, checksum_error=1))
        self.assertIn("wrong checksum in block 1, at 7000h", self.romless("run", "game.cas", status=BAD_INPUT).err)

    def test_a_program_beyond_the_ram_is_told_how_to_get_more(self):
        self.write("game.cas", system_tape(0x9000, EXCLAIM))
        self.assertIn("--ram 48", self.romless("run", "game.cas", "--machine", "ht1080z", status=BAD_INPUT).err)
        self.romless("run", "game.cas", "--machine", "ht1080z", "--ram", 48)

    def test_a_program_that_reads_past_the_tape_is_cut_short(self):
        done = self.run_basic('10 CLOAD "X"\n', machine="trs80", status=CUT_SHORT)
        self.assertIn('no "X"', done.err)

    def test_the_ht_has_its_own_name_for_a_disk_word(self):
        done = self.run_basic('10 PRINT 1\n20 KILL "X"\n', machine="ht1080z", status=BASIC_ERROR)
        self.assertEqual(done.out, " 1 \n")
        self.assertIn("program.bas:2: ?SN ERROR IN 20 (KILL needs Disk BASIC)", done.err)

    def test_a_snapshot_goes_on_from_the_limit(self):
        listing = "10 FOR I=1 TO 4:GOSUB 20:NEXT:END\n20 PRINT I;:RETURN\n"
        first = self.run_basic(listing, "--max-statements", 8, "--snapshot", "s.m1s", machine="ht1080z-2",
                               status=CUT_SHORT)
        self.assertEqual(first.out.split() + self.romless("run", "s.m1s").out.split(), ["1", "2", "3", "4"])

    def test_an_image_of_another_machine_is_refused(self):
        for image, reason in (bytes(4096), "12K to 16K"), (bytes(16384), "not Level II"):
            self.write("image", image)
            done = self.run_basic("10 END\n", "--rom", "image", machine="trs80", status=BAD_INPUT)
            self.assertIn(reason, done.err)

"""Other people's tools accept what Romless writes, and Romless what they write."""
import random
import shutil
import subprocess

from support import CliTest
from tapes import CODE, blocks_of, tape_file

LISTING = r'''10 BORDER 1: FOR i=1 TO 10 STEP 2: PRINT AT i,0;"\a\'.\*";CHR$ 65: NEXT i
20 IF INKEY$<>"" OR PI>=3 THEN GO SUB 10: REM PRINT this
30 DATA 206,BIN 101: OPEN #4,"p": SAVE "x" LINE 10
'''


class OtherTools(CliTest):
    def other(self, *command):
        if not shutil.which(command[0]):
            self.skipTest(f"{command[0]} is not installed")
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def make_tape(self, name="ours.tap"):
        self.write("a.bas", LISTING)
        self.romless("convert", "a.bas", name, "--name", "demo", "--start", 10)
        return self.read(name)

    def test_zmakebas_makes_the_same_tape(self):
        ours = self.make_tape()
        self.other("zmakebas", "-n", "demo", "-a", "10", "-o", "theirs.tap", "a.bas")
        self.assertEqual(self.read("theirs.tap"), ours)

    def test_listbasic_lists_our_tapes_and_we_read_its_listing(self):
        ours = self.make_tape()
        self.make_tape("ours.tzx")
        for name in "ours.tap", "ours.tzx":
            self.write("theirs.bas", self.other("listbasic", name))
            self.romless("convert", "theirs.bas", "again.tap")
            self.assertEqual(blocks_of(self.read("again.tap"))[1], blocks_of(ours)[1])

    def test_tzxlist(self):
        self.make_tape("ours.tzx")
        report = self.other("tzxlist", "ours.tzx")
        self.assertRegex(report, r'Program: "demo *" LINE 10')
        self.assertEqual(report.count("(PASS)"), 2)

    def test_audio2tape_hears_our_sound(self):
        ours = self.make_tape()
        self.romless("convert", "ours.tap", "ours.wav")
        self.other("audio2tape", "-r", "ours.wav", "theirs.tzx")
        self.other("tapeconv", "theirs.tzx", "theirs.tap")
        self.assertEqual(self.read("theirs.tap"), ours)

    def test_we_hear_the_sound_of_tape2wav(self):
        ours = self.make_tape()
        self.other("tape2wav", "ours.tap", "theirs.wav")
        self.romless("convert", "theirs.wav", "again.tap")
        self.assertEqual(self.read("again.tap"), ours)

    def assert_reassembles(self, code, name, content, *options):
        self.write(name, content)
        self.write("code.asm", self.romless("disasm", name, *options).out)
        self.other("pasmo", "code.asm", "again.bin")
        self.assertEqual(self.read("again.bin"), code)

    def test_pasmo_assembles_every_instruction_to_the_same_bytes(self):
        prefixes = b"", b"\xcb", b"\xed", b"\xdd", b"\xfd", b"\xdd\xcb\x80", b"\xfd\xcb\x7f"
        code = b"".join(prefix + bytes([opcode]) + b"\x80\x90\x38" for prefix in prefixes for opcode in range(256))
        self.assert_reassembles(code, "code.bin", code)

    def test_pasmo_assembles_random_bytes_to_the_same_bytes(self):
        for seed, options in enumerate((["--origin", 0], ["--origin", 0x4000, "--machine", "trs80"],
                                        ["--origin", 0x4000])):
            code = random.Random(seed).randbytes(0xC000)
            self.assert_reassembles(code, "code.bin", code, *options)
        self.assert_reassembles(code, "code.tap", tape_file(CODE, b"code", code, 0x4000))

    def test_pasmo_takes_every_name(self):
        for machine, last in ("zx48", 0x5CB6), ("trs80", 0x41E5):
            for first in 0, 0x2000, 0x4000:
                code = b"".join(b"\xcd" +
                                address.to_bytes(2, "little") for address in range(first, min(first + 0x2000, last)))
                self.assert_reassembles(code, "code.bin", code, "--machine", machine)

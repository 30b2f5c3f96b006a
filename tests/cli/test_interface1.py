"""Interface 1's statements, reports, Microdrives and hook codes.

What the classes Statements and Hooks expect is what the original ROM gives, unless a comment says otherwise."""
import ctypes
import ctypes.util
import os
import resource
import subprocess

from interface1 import DATA, RECORD, SECTOR, Interface1Test, cartridge
from support import BAD_INPUT, BASIC_ERROR, CUT_SHORT, ROMLESS
from tapes import blocks_of

PROG = "PEEK 23635+256*PEEK 23636"
WRITE_D = 'OPEN #4;"m";1;"d": FOR i=1 TO 300: PRINT #4;1000+i: NEXT i: CLOSE #4'
REPORTS = {
    "CAT #16,1": "Invalid stream number",
    'SAVE *"x";1;"a"': "Invalid device expression",
    'LOAD *"t"': "Invalid device expression",
    'SAVE *"m";1;"12345678901"': "Invalid name",
    'SAVE *"m";1;""': "Invalid name",
    "CAT 9": "Invalid drive number",
    'FORMAT "n";65': "Invalid station number",
    'SAVE *"m";1': "Missing name",
    'SAVE *"n"': "Missing station number",
    'FORMAT "m"': "Missing drive number",
    'FORMAT "t"': "Missing baud rate",
    'OPEN #4;"m";1;"d": OPEN #4;"m";1;"e"': "Stream already open",
    'SAVE *"m";1;"a": SAVE *"m";1;"a"': "Writing to a 'read' file",
    WRITE_D + ': OPEN #4;"m";1;"d": PRINT #4;1': "Writing to a 'read' file",
    'OPEN #4;"m";1;"d": PRINT INKEY$#4': "Reading a 'write' file",
    "CAT 4": "Microdrive not present",
    'LOAD *"m";1;"no"': "File not found",
    'SAVE *"m";1;"a"CODE 30000,10: LOAD *"m";1;"a"CODE 30000,5': "CODE error",
    'SAVE *"m";1;"a" LINE 1: MERGE *"m";1;"a"': "MERGE error",
    'SAVE *"m";1;"a"CODE 30000,10: POKE 30001,1: VERIFY *"m";1;"a"CODE': "Verification has failed",
    'SAVE *"m";1;"a"CODE 30000,10: LOAD *"m";1;"a"': "Wrong file type",
    WRITE_D + ': LOAD *"m";1;"d"': "Wrong file type",
    'SAVE *"m";1;"a": MOVE "m";1;"a" TO #2': "Wrong file type",
    'ERASE "a"': "Nonsense in BASIC",
    'OPEN #4;"m";1;"d": CLOSE #4: OPEN #4;"m";1;"d": INPUT #4;a': "8 End of file",
    'OPEN #4;"m";1;"d": CLEAR #: PRINT #4;1': "O Invalid stream",
    'SAVE *"m";q;"a"': "2 Variable not found",
}


class Statements(Interface1Test):
    medium = "a.mdr"

    def drive(self, lines):
        return self.basic(lines, "--microdrive", self.medium).out

    def test_every_report(self):
        for number, (lines, report) in enumerate(REPORTS.items()):
            with self.subTest(lines):
                self.assertEqual(self.report(lines, "--microdrive", self.fresh_medium(number)), report)

    def fresh_medium(self, number):
        return f"{number}.mdr"

    def test_a_program_starts_itself_with_its_variables(self):
        self.drive('LET z=3: SAVE *"m";1;"a" LINE 20: VERIFY *"m";1;"a": STOP\nREAD a: PRINT z;a: DATA 7')
        self.assertEqual(self.drive('LOAD *"m";1;"a"'), "37\n")

    def test_merge(self):
        self.drive('LET z=3: SAVE *"m";1;"a": STOP\nPRINT "merged";z;y')
        self.assertEqual(self.run_basic('1 LET y=5: LET z=4: MERGE *"m";1;"a": GO TO 20\n',
                                        "--microdrive", self.medium).out, "merged35\n")

    def test_code_and_screen(self):
        self.drive('POKE 16384,7: POKE 23295,9: SAVE *"m";1;"s"SCREEN$')
        self.assertEqual(self.drive('LOAD *"m";1;"s"CODE 40000: LOAD *"m";1;"s"CODE : VERIFY *"m";1;"s"SCREEN$\n'
                                    "PRINT PEEK 40000;PEEK 46911;PEEK 23295"), "799\n")

    def test_arrays(self):
        self.drive('DIM a(300): LET a(300)=5: SAVE *"m";1;"n" DATA a()\n'
                   'DIM a$(2,3): LET a$(2)="xyz": SAVE *"m";1;"c" DATA a$()')
        self.assertEqual(self.drive('DIM b(1): LOAD *"m";1;"n" DATA b(): VERIFY *"m";1;"n" DATA b()\n'
                                    'LOAD *"m";1;"c" DATA c$(): PRINT b(300);c$(2)'), "5xyz\n")

    def test_a_stream_of_several_records(self):
        self.drive(WRITE_D)
        self.assertEqual(self.drive('OPEN #5;"m";1;"d": LET s=0: FOR i=1 TO 299: INPUT #5;a: LET s=s+a: NEXT i\n'
                                    "PRINT s;INKEY$#5: INPUT #5; LINE a$: PRINT a$"), "3438501\n300\n")

    def test_a_stream_that_ends_with_its_record(self):
        self.drive('OPEN #4;"m";1;"d": FOR i=1 TO 1024: PRINT #4;"x";: NEXT i: CLOSE #4')
        self.assertEqual(self.drive('MOVE "m";1;"d" TO #2').strip(), "x" * 1024)

    def test_move_and_list(self):
        lines = 'OPEN #4;"m";1;"d": LIST #4: CLOSE #4: MOVE "m";1;"d" TO "m";1;"e": MOVE "m";1;"e" TO #2'
        self.assertEqual(self.drive(lines).strip(), "10 " + lines)

    def test_cat_is_sorted_and_erase_frees_the_name(self):
        self.drive('SAVE *"m";1;"b": SAVE *"m";1;"A": SAVE *"m";1;CHR$ 0+"hidden": SAVE *"m";1;"gone"\n'
                   'ERASE "m";1;"gone": ERASE "m";1;"never": ERASE "m";1;"b": SAVE *"m";1;"b"')
        self.assertEqual(self.drive("CAT 1").split()[1:-1], ["A", "b"])

    def test_channels_move_the_program_as_the_original_does(self):
        opens = ['OPEN #4;"m";1;"a"', 'OPEN #5;"n";2', 'OPEN #6;"t"', "CLOSE #4", "CLEAR #"]
        out = self.drive("\n".join(f"{statement}: PRINT {PROG}" for statement in opens))
        self.assertEqual(out.split(), ["24440", "24716", "24727", "24100", "23813"])

    def test_loops_and_data_survive_the_moves(self):
        out = self.drive("FOR i=1 TO 3: GO SUB 20: NEXT i: STOP\n"
                         'READ a: OPEN #4;"m";1;STR$ a: PRINT a;: CLOSE #4: RETURN\nDATA 5,6,7')
        self.assertEqual(out.strip(), "567")


class StatementsOnAFolder(Statements):
    medium = "files"

    def setUp(self):
        super().setUp()
        (self.folder / self.medium).mkdir()

    def fresh_medium(self, number):
        (self.folder / str(number)).mkdir()
        return number


class Settings(Interface1Test):
    def test_cls_resets_the_colours(self):
        self.assertEqual(self.basic("BORDER 2: INK 3: PAPER 1: CLS #: PRINT PEEK 23693;PEEK 23624").out, "5656\n")

    def test_format_sets_the_baud_rate_and_the_station(self):
        out = self.basic('FORMAT "b";300: PRINT PEEK 23747+256*PEEK 23748;" ";PEEK 23749\n'
                         'FORMAT "n";64: PRINT PEEK 23749', "--station", 7).out
        self.assertEqual(out.split(), ["446", "7", "64"])

    def test_a_jump_past_the_end_finishes_the_program(self):
        self.assertIn("Program finished, 10:1", self.basic("GO TO 100", "--screen").out)

    def test_move_from_the_keyboard_ends_with_the_keys(self):
        self.assertEqual(self.basic("MOVE #0 TO #2", "--keys", "{wait 20}ab", status=CUT_SHORT).out.strip(), "ab")

    def test_the_other_spectrums(self):
        for machine in "zx16", "zx128":
            out = self.basic('SAVE *"m";1;"a": CAT 1', "--microdrive", f"{machine}.mdr", machine=machine).out
            self.assertEqual(out.split(), [machine, "a", "126"])

    def test_wrong_usage(self):
        self.write("a.mdr", cartridge())
        for options, message in [(["--microdrive", "9=a.mdr"], "drives are 1 to 8"),
                                 (["--microdrive=a.mdr"] * 9, "8"),
                                 (["--microdrive", "2=a.mdr", "--microdrive", "2=b.mdr"], "given twice"),
                                 (["--microdrive", "nowhere"], "folder or an .mdr file"),
                                 (["--microdrive", "2=a.mdr", "--serial-out", "a.mdr"], "not written to"),
                                 (["--serial-in", "nothing"], "cannot open nothing"),
                                 (["--serial", "a.mdr"], "not a terminal"),
                                 (["--machine", "trs80"], "only the Spectrum")]:
            self.write("a.bas", "10 PRINT 1\n")
            self.assertIn(message, self.romless("run", "a.bas", "--interface1", *options, status=BAD_INPUT).err)
        self.assertEqual(self.read("a.mdr"), cartridge())


class WithoutTheInterface(Interface1Test):
    STATEMENTS = ["CAT 1", 'SAVE *"m";1;"x"', 'LOAD *"n";1', 'OPEN #4;"m";1;"x"', 'OPEN #4,"t"', 'MOVE #4 TO "t"',
                  'ERASE "m";1;"x"', 'FORMAT "b";300', "CLS #", "CLEAR #",
                  "POKE 4e4,207: POKE 40001,34: RANDOMIZE USR 4e4"]

    def test_the_user_is_told_and_no_file_is_touched(self):
        for statement in self.STATEMENTS:
            self.write("a.bas", f"10 {statement}\n")
            self.romless("convert", "a.bas", "a.tap", "--machine", "zx48")
            for name in "a.bas", "a.tap":
                self.assertIn("--microdrive", self.romless("run", name, "--machine", "zx48", status=BASIC_ERROR).err)
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.bas", "a.tap"])

    def test_other_errors_bring_no_advice(self):
        for statement in "PRINT 1+*2", 'SAVE ""', "CLS 1", "PRINT #5;1":
            self.assertNotIn("Interface", self.run_basic(f"10 {statement}\n", status=BASIC_ERROR).err)

    def test_nothing_is_connected_unless_it_is_named(self):
        for statement in 'SAVE *"b"', 'LOAD *"b"', 'SAVE *"n";0', 'LOAD *"n";2':
            self.assertEqual(self.report(statement), "J Invalid I/O device")
        self.assertEqual(self.report('SAVE *"m";1;"x"'), "Microdrive not present")
        self.assertEqual(os.listdir(self.folder), ["program.bas"])

    def test_the_tools_know_the_statements(self):
        listing = "".join(f"{number} {statement}\n" for number, statement in enumerate(self.STATEMENTS, 1))
        self.write("a.bas", listing)
        self.assertEqual(self.romless("check", "a.bas", "--machine", "zx48").err, "")
        self.romless("convert", "a.bas", "a.tap")
        self.assertEqual(self.romless("list", "a.tap").out.split(), listing.split())
        self.write("a.bas", '10 SAVE *"m";1;\n20 LOAD "" CODE 1,\n')
        self.assertRegex(self.romless("check", "a.bas", "--machine", "zx48", status=BASIC_ERROR).err,
                         "a.bas:1:16: .*\na.bas:2:19: ")


class Cartridges(Interface1Test):
    def bad_sectors(self, image):
        name = ctypes.util.find_library("spectrum")
        if not name:
            self.skipTest("libspectrum is not installed")
        library = ctypes.CDLL(name)
        library.libspectrum_microdrive_alloc.restype = ctypes.c_void_p
        drive = ctypes.c_void_p(library.libspectrum_microdrive_alloc())
        self.addCleanup(library.libspectrum_microdrive_free, drive)
        self.assertEqual(library.libspectrum_microdrive_mdr_read(drive, image, ctypes.c_size_t(len(image))), 0)
        self.assertEqual(library.libspectrum_microdrive_cartridge_len(drive) & 0xFF, 254)
        return [sector for sector in range(254) if library.libspectrum_microdrive_checksum(drive, sector)]

    def test_libspectrum_verifies_every_sector(self):
        self.basic(f'{WRITE_D}\nSAVE *"m";1;"gone": SAVE *"m";1;"all"CODE 0,65535: ERASE "m";1;"gone"\n'
                   'OPEN #4;"m";1;"even": FOR i=1 TO 512: PRINT #4;CHR$ 255;: NEXT i: CLOSE #4',
                   "--microdrive", "a.mdr")
        image = bytearray(self.read("a.mdr"))
        self.assertEqual(self.bad_sectors(bytes(image)), [])
        place = image.index(b"1150\r")
        image[place] ^= 1
        self.assertEqual(self.bad_sectors(bytes(image)), [place // SECTOR])

    def test_eight_drives(self):
        options = [f"--microdrive={name}.mdr" for name in "abcdefg"]
        out = self.basic("FOR d=1 TO 8: CAT d: NEXT d", "--microdrive", "2=two.mdr", *options).out
        self.assertEqual(out.split()[::2], ["a", "two", *"bcdefg"])
        self.assertEqual(os.listdir(self.folder), ["program.bas"])

    def test_a_channel_holds_the_cartridges_title(self):
        lines = 'OPEN #4;"m";1;"a": FOR i=0 TO 9: PRINT CHR$ PEEK (23888+i);: NEXT i'
        self.assertEqual(self.basic(lines, "--microdrive", "work.mdr").out.strip(), "work")

    def test_format_and_copies(self):
        self.write("a.mdr", bytes(20 * SECTOR))
        self.assertEqual(self.report("CAT 1", "--microdrive", "a.mdr"), "Microdrive not present")
        out = self.basic('FORMAT "m";1;"new": POKE 23791,4: SAVE *"m";1;"a": CAT 1', "--microdrive", "a.mdr").out
        self.assertEqual(out.split(), ["new", "a", "8"])

    def test_a_cartridge_as_the_file_is_started_and_never_written(self):
        self.basic('SAVE *"m";1;"run" LINE 20: STOP\nPRINT "started": ERASE "m";1;"run"', "--microdrive", "a.mdr")
        before = self.read("a.mdr")
        done = self.romless("run", "a.mdr", status=BASIC_ERROR)
        self.assertEqual((done.out, self.read("a.mdr")), ("started\n", before))
        self.assertIn("Drive 'write' protected", done.err)

    def test_the_tools_read_a_cartridge(self):
        lines = f'{WRITE_D}: SAVE *"m";1;"prog" LINE 10: SAVE *"m";1;"bytes"CODE 16384,600'
        self.basic(lines, "--microdrive", "a.mdr")
        self.assertIn(lines, self.romless("list", "a.mdr").out)
        self.assertRegex(self.romless("info", "a.mdr").out, "(?s)(?=.*stream: d)(?=.*prog)(?=.*bytes)")
        self.romless("convert", "a.mdr", "a.tap")
        self.assertEqual(len(blocks_of(self.read("a.tap"))), 4)
        self.write("a.mdr", b"short")
        self.assertIn("not a cartridge", self.romless("info", "a.mdr", status=BAD_INPUT).err)

    def assert_refused(self, image, statements, report):
        self.write("a.mdr", image)
        for statement in statements:
            self.assertEqual(self.report(statement, "--microdrive", "a.mdr"), report, statement)
            self.assertEqual(self.read("a.mdr"), image)

    def test_full(self):
        self.assert_refused(cartridge(2), ['SAVE *"m";1;"a"SCREEN$'], "Microdrive full")
        self.assertEqual(self.report(WRITE_D.replace("300", "400"), "--microdrive", "a.mdr"), "Microdrive full")
        self.assertEqual(self.basic('ERASE "m";1;"d": CAT 1', "--microdrive", "a.mdr").out.split(), ["cart", "1"])

    def test_protected(self):
        changes = ['SAVE *"m";1;"a"', 'ERASE "m";1;"a"', 'FORMAT "m";1;"a"', WRITE_D]
        self.assert_refused(cartridge(protected=True), changes, "Drive 'write' protected")

    def test_not_a_cartridge(self):
        for image in b"", b"a letter", cartridge()[:-100], cartridge(255):
            self.assert_refused(image, ["CAT 1", 'FORMAT "m";1;"a"'], "Microdrive not present")

    def test_damaged(self):
        self.basic('FOR i=0 TO 999: POKE 4e4+i,7: NEXT i: SAVE *"m";1;"a"CODE 4e4,1000', "--microdrive", "a.mdr")
        sound = self.read("a.mdr")
        last = sound.rindex(b"\7" * 100) // SECTOR * SECTOR
        for place in 1, RECORD + 1, DATA + 5:
            image = bytearray(sound)
            image[last + place] ^= 0x10
            self.assert_refused(bytes(image), ['LOAD *"m";1;"a"CODE'], "File not found")
            self.assertIn("damaged: a", self.romless("info", "a.mdr").out)
        self.basic('LOAD *"m";1;"a"CODE', "--microdrive", "a.mdr", "--dump", "dump", status=BASIC_ERROR)
        self.assertEqual(self.read("dump")[40000:41000], bytes(1000))

    def test_a_write_that_fails_half_way_leaves_the_old_cartridge(self):
        self.write("a.mdr", cartridge())
        self.write("a.bas", '10 SAVE *"m";1;"a"\n')
        done = subprocess.run([ROMLESS, "run", "a.bas", "--microdrive", "a.mdr"], cwd=self.folder, capture_output=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (70000, 70000)))
        self.assertIn(b"Microdrive full", done.stderr)
        self.assertEqual(self.read("a.mdr"), cartridge())
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.bas", "a.mdr"])

    def test_a_kill_leaves_the_old_cartridge_or_the_new(self):
        save = 'SAVE *"m";1;"a"CODE 0,16384'
        self.write("a.mdr", cartridge())
        self.basic(save, "--microdrive", "a.mdr")
        states = {cartridge(), self.read("a.mdr")}
        for _ in range(8):
            self.write("a.mdr", cartridge())
            process = self.start("a.bas", f'{save}: ERASE "m";1;"a": GO TO 10', "--microdrive", "a.mdr")
            self.wait_for(lambda: self.read("a.mdr") != cartridge())
            process.kill()
            process.wait()
            self.assertTrue(self.read("a.mdr") in states)


class Folders(Interface1Test):
    def setUp(self):
        super().setUp()
        self.files = self.folder / "files"
        self.files.mkdir()

    def drive(self, lines, **expected):
        return self.basic(lines, "--microdrive", "files", **expected).out

    def test_files_are_real(self):
        self.write("files/in.txt", "one\ntwo\n")
        self.drive('OPEN #4;"m";1;"in.txt": OPEN #5;"m";1;"out.txt": OPEN #6;"m";1;"out.bin"\n'
                   "INPUT #4; LINE a$; LINE b$: PRINT #5;b$'a$: PRINT #6;a$: CLOSE #5: CLOSE #6\n"
                   'SAVE *"m";1;"prog" LINE 40: STOP\nPRINT "from the tape"')
        self.assertEqual((self.read("files/out.txt"), self.read("files/out.bin")), (b"two\none\n", b"one\r"))
        self.assertEqual(self.romless("run", "files/prog.tap").out, "from the tape\n")

    def test_a_file_longer_than_a_cartridge(self):
        text = "".join(f"{number}\n" for number in range(30000))
        self.write("files/in", text)
        self.drive('MOVE "m";1;"in" TO "m";1;"out"')
        self.assertEqual(self.read("files/out").decode(), text)

    def test_format_keeps_the_files(self):
        self.write("files/mine", "x")
        self.drive('FORMAT "m";1;"x"')
        self.assertEqual(os.listdir(self.files), ["mine"])

    def test_no_name_leaves_the_folder(self):
        self.write("secret", "mine\n")
        for name in '"../secret"', '".."', '"."', '"a/b"', '"a"+CHR$ 0+"b"':
            self.drive(f'ERASE "m";1;{name}: OPEN #4;"m";1;{name}: PRINT #4;"x": CLOSE #4')
        self.assertEqual(sorted(os.listdir(self.files)), ["%2E", "%2E.", "%2E.%2Fsecret", "a%00b", "a%2Fb"])
        self.assertIn("../secret", self.drive("CAT 1"))
        self.assertEqual(self.read("secret"), b"mine\n")

    def test_no_link_is_followed(self):
        self.write("secret", "mine\n")
        for name, target in ("link", "../secret"), ("link.tap", "../secret"), ("dangling", "../made"):
            (self.files / name).symlink_to(target)
        self.assertEqual(len(self.drive('ERASE "m";1;"link": CAT 1').split()), 2)
        self.assertEqual(self.drive('MOVE "m";1;"link" TO #2', status=BASIC_ERROR), "")
        for statement in 'SAVE *"m";1;"link"', *(WRITE_D.replace('"d"', name) for name in ('"link"', '"dangling"')):
            self.assertEqual(self.report(statement, "--microdrive", "files"), "Drive 'write' protected")
        self.assertEqual(self.read("secret"), b"mine\n")
        self.assertEqual(sorted(os.listdir(self.folder)), ["files", "program.bas", "secret"])
        self.assertEqual(sorted(os.listdir(self.files)), ["dangling", "link", "link.tap"])


def hook(code):
    return bytes([0xCF, code])


def load_a(value):
    return bytes([0x3E, value])


def put(offset, value):
    """LD (IX+offset),value"""
    return bytes([0xDD, 0x36, offset, value])


CHBYTE, CHREC, HDNUMB, RECFLG, RECNUM, RECLEN, RECNAM, CHDATA = 11, 13, 41, 67, 68, 69, 71, 82
# Stores AF at 41000 and IX at 41002, and returns with the HL' that BASIC needs and the original loses.
KEEP_REGISTERS = bytes.fromhex("f5 e1 2228a0 dd222aa0 215827 d9 fb c9")
NAME_D = "CLS #: POKE 42000,100: FOR i=23766 TO 23773: READ b: POKE i,b: NEXT i: DATA 1,0,0,0,1,0,16,164"


def calling(code, before="REM", after="REM"):
    """BASIC that runs machine code with the file "d" of drive 1 named, and leaves its results in a, carry and ix."""
    code += KEEP_REGISTERS
    return (f"{before}\n{NAME_D}\n"
            f"FOR i=0 TO {len(code) - 1}: READ b: POKE 4e4+i,b: NEXT i: DATA {str(list(code))[1:-1]}\n"
            "RANDOMIZE USR 4e4: LET a=PEEK 41001: LET carry=PEEK 41000-2*INT (PEEK 41000/2)\n"
            f"LET ix=PEEK 41002+256*PEEK 41003\n{after}")


def fields(*offsets):
    return "PRINT " + "'".join(f"PEEK (ix+{offset})" for offset in offsets)


class Hooks(Interface1Test):
    def call(self, code, before="REM", after="REM", options=(), **expected):
        return self.basic(calling(code, before, after), "--microdrive", "a.mdr", *options, **expected).out.split()

    def test_the_console_and_the_printer(self):
        self.assertEqual(self.call(hook(0x1B) + hook(0x1C) + load_a(66) + hook(0x1F),
                                   options=["--keys", "{wait 100}q", "--printer", "paper.txt"]), ["q"])
        self.assertEqual(self.read("paper.txt").strip(), b"B")
        self.call(hook(0x1B), status=CUT_SHORT)
        self.assertEqual(self.call(hook(0x20), after="PRINT carry"), ["0"])
        self.assertEqual(self.call(hook(0x20), after="PRINT carry", options=["--keys", "{q 500}"]), ["1"])

    def test_rs232(self):
        self.write("in", "Q")
        options = ["--serial-in", "in", "--serial-out", "out"]
        self.assertEqual(self.call(hook(0x1D), after="PRINT carry'a", options=options), ["1", "81"])
        self.assertEqual(self.call(hook(0x1D) + hook(0x1E) + hook(0x1D), after="PRINT carry", options=options), ["0"])
        self.assertEqual(self.read("out"), b"Q")
        self.assertEqual(self.call(hook(0x34) + bytes.fromhex("d5 dde1"), after=fields(4, 9)), ["66", "11"])

    def test_write_and_erase(self):
        code = hook(0x22) + put(CHBYTE + 1, 2) + hook(0x26) + put(CHDATA, 65) + put(CHBYTE, 1) + hook(0x23)
        read_past_512 = 'OPEN #4;"m";1;"d": FOR i=1 TO 513: LET a$=INKEY$#4: NEXT i: PRINT a$'
        self.assertEqual(self.call(code, after=read_past_512), ["A"])
        self.assertEqual(self.call(hook(0x24), after="CAT 1"), ["a", "127"])

    def test_read_records(self):
        record = fields(RECFLG, RECNUM, CHDATA)
        self.assertEqual(self.call(hook(0x22) + hook(0x25), WRITE_D, record), ["0", "1", "48"])
        self.assertEqual(self.call(hook(0x22) + put(CHREC, 2) + hook(0x27), after=record), ["2", "2", "13"])
        for code, report in (hook(0x25) * 3, "8 End of file"), (put(CHREC, 7) + hook(0x27), "File not found"):
            self.assertEqual(self.report(calling(hook(0x22) + code), "--microdrive", "a.mdr"), report)

    def test_sectors(self):
        start = hook(0x2B) + load_a(1) + hook(0x21)
        write = put(CHREC, 7) + put(RECFLG, 2) + put(RECLEN, 1) + put(RECLEN + 1, 0)
        write += put(RECNAM, 100) + put(CHDATA, 65) + hook(0x2A)
        self.call(start + write)
        shown = "PRINT carry: " + fields(HDNUMB, RECNAM, CHDATA)
        self.assertEqual(self.call(start + put(CHREC, 7) + hook(0x28), after=shown), ["0", "7", "100", "65"])
        after_8 = start + put(CHREC, 8) + hook(0x28)
        self.assertEqual(self.call(after_8 + hook(0x29), after=shown), ["0", "7", "100", "65"])
        self.assertEqual(self.call(after_8 + hook(0x33), after=shown), ["0", "7", "100", "0"])

    def test_channels_come_and_go(self):
        for code, program in [(hook(0x31), 23813), (hook(0x2B), 24440), (hook(0x2B) + hook(0x2C), 23813),
                              (hook(0x2D), 24089), (hook(0x2D) + hook(0x2E), 23813)]:
            self.assertEqual(self.call(code, after=f"PRINT {PROG}"), [str(program)])

    def test_a_packet_crosses_the_network(self):
        """Not seen on the original."""
        ncobl, ncibl, ncb = 16, 20, 21
        to_station_2 = hook(0x2D) + put(11, 2) + put(ncobl, 1) + put(ncb, 65) + load_a(1) + hook(0x30)
        sender = self.start("a.bas", calling(to_station_2), "--network", "net")
        until_received = hook(0x2D) + hook(0x2F) + bytes.fromhex("38 fc")
        got = self.call(until_received, after=fields(ncibl, ncb), options=["--network", "net", "--station", 2])
        self.assertEqual(got, ["1", "65"])
        self.finish(sender)

    def test_faults(self):
        self.assertEqual(self.report(calling(hook(0x35))), "Hook code error")
        self.assertEqual(self.report(calling(load_a(4) + hook(0x21))), "Microdrive not present")

    def test_what_needs_the_shadow_rom_says_so(self):
        """The original serves both."""
        self.assertIn("hook code 32h", self.basic(calling(hook(0x32)), status=CUT_SHORT).err)
        self.assertIn("VECTOR", self.basic('CLS #: POKE 23736,200: PRINT #5', status=CUT_SHORT).err)

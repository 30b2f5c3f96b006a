"""Printing: from BASIC and machine code, through the page formatter, and from files."""
import functools
import struct

from support import BAD_INPUT, CliTest

BAND = b"\033*\005"


def tape_block(flag, data):
    block = bytes([flag]) + data
    return struct.pack("<H", len(block) + 1) + block + bytes([functools.reduce(int.__xor__, block)])


def code_file(address, data):
    return tape_block(0, b"\3document  " + struct.pack("<3H", len(data), address, 0)) + tape_block(255, data)


def black_dots(esc_p):
    """The places of the dots that an Epson would print."""
    dots, at, top = set(), esc_p.find(BAND), 0
    while at >= 0:
        width, = struct.unpack_from("<H", esc_p, at + len(BAND))
        columns = esc_p[at + len(BAND) + 2:][:width]
        dots |= {(x, top + pin) for x, pins in enumerate(columns) for pin in range(8) if pins << pin & 128}
        at, top = esc_p.find(BAND, at + len(BAND) + 2 + width), top + 8
    return dots


class PrinterTest(CliTest):
    def printed(self, listing, *options, paper="paper.txt", **keywords):
        self.run_basic(listing, "--printer", paper, *options, **keywords)
        return self.read(paper)

    def png_size(self, name):
        return struct.unpack_from(">2I", self.read(name), 16)


class FromAMachine(PrinterTest):
    def test_lprint_llist_and_copy_as_text(self):
        text = self.printed('10 LPRINT 1,2;TAB 20;"£": LLIST: PRINT AT 1,2;"x": COPY\n').decode()
        self.assertTrue(text.startswith("1" + " " * 15 + '2   £\n  10 LPRINT 1,2;TAB 20;"£": LLIST'), text)
        self.assertTrue(text.endswith("COPY \n\n  x\n" + "\n" * 20), text)

    def test_level_ii(self):
        self.assertEqual(self.printed('10 LPRINT "A";TAB(5);1\n', machine="trs80"), b"A     1 \n")
        self.printed('10 LPRINT "A"\n', paper="p.png", machine="ht1080z")
        self.assertEqual(self.png_size("p.png"), (520, 60))

    def test_copy_as_dots(self):
        listing = "10 PLOT 3,175: PLOT 255,0: COPY\n"
        self.assertEqual(black_dots(self.printed(listing, paper="p.prn")), {(3, 0), (255, 175)})
        self.printed(listing, "--copy-scale", 3, paper="p.png")
        self.assertEqual(self.png_size("p.png"), (768, 528))

    def test_machine_code_drives_the_zx_printers_port(self):
        # Start the motor, then for each dot wait for the encoder and set the stylus; stop.
        code = "175,211,251, 6,3, 219,251, 62,128, 211,251, 16,248, 62,4, 211,251, 201"
        listing = f"10 FOR a=4e4 TO 40017: READ b: POKE a,b: NEXT a: RANDOMIZE USR 4e4\n20 DATA {code}\n"
        self.assertEqual(black_dots(self.printed(listing, paper="p.prn")), {(0, 0), (1, 0), (2, 0)})

    def test_endless_printing_ends(self):
        done = self.run_basic("10 COPY: GO TO 10\n", "--printer", "p.png", status=BAD_INPUT)
        self.assertIn("the paper has run out", done.err)


class Formatter(PrinterTest):
    def test_pages_have_alternating_margins_and_numbered_headers(self):
        for machine in "zx48", "trs80":
            text = self.printed('10 FOR I=1 TO 3: LPRINT "LINE": NEXT I\n', "--page-lines", 4, "--page-columns", 16,
                                "--margin", 3, "--back-margin", 1, "--header", "Napló", machine=machine)
            self.assertEqual(text.decode(), "   Napló     Page 1\n\n   LINE\n   LINE\n\f Napló     Page 2\n\n LINE\n")

    def test_tab_at_and_comma_use_the_pages_width(self):
        text = self.printed('10 LPRINT 1,2,3;TAB 50;4;TAB 2;5;AT 9,7;6;CHR$ 12;7\n', "--margin", 0).decode()
        self.assertEqual(text, f"{'1':16}{'2':16}{'3':18}4\n  5    6\n\f7\n")

    def test_long_lines_wrap_and_keywords_are_spelled_out(self):
        self.assertEqual(self.printed("10 LLIST\n", "--page-columns", 7, "--margin", 1), b"   10 LL\n IST \n")

    def test_text_for_an_epson(self):
        self.assertEqual(self.printed('10 LPRINT "a^b"\n', "--margin", 2, paper="p.prn"), b"\033@  a^b\r\n\f")


class FromFiles(PrinterTest):
    def test_a_listing(self):
        self.write("p.bas", "10 goto 10\n")
        self.assertRegex(self.romless("convert", "p.bas", "-", "--pages").out, r"^ {8,}10 GO TO 10\n$")

    def test_tasword(self):
        document = b"".join(line.ljust(64) for line in (b"Dear \x81Ana\x8e,", b"", b"\x8f", b"` 5", b""))
        self.write("t.tap", code_file(32000, document))
        letter = self.romless("convert", "t.tap", "-", "--tasword", "--margin", 1)
        self.assertEqual(letter.out, " Dear Ana,\n\n\f £ 5\n")
        self.write("t.tap", code_file(40000, document))
        self.assertIn("no Tasword", self.romless("convert", "t.tap", "-", "--tasword", status=BAD_INPUT).err)

    def test_a_screen_at_twice_the_size(self):
        self.write("s.scr", bytes(6143) + b"\1" + bytes(768))
        self.romless("convert", "s.scr", "s.prn", "--copy-scale", 2)
        self.assertEqual(black_dots(self.read("s.prn")), {(510, 382), (511, 382), (510, 383), (511, 383)})

    def test_the_poster(self):
        screens = [code_file(16384, bytes([128 >> n]) + bytes(6911)) for n in range(8)]
        self.write("s.tap", b"".join(screens))
        for paper in "s.prn", "s.png":
            self.romless("convert", "s.tap", paper, "--poster")
        self.assertEqual(black_dots(self.read("s.prn")), {(n % 2 * 256 + n, n // 2 * 192) for n in range(8)})
        self.assertEqual(self.png_size("s.png"), (512, 768))
        self.write("s.tap", b"".join(screens[1:]))
        self.assertIn("has 7", self.romless("convert", "s.tap", "s.png", "--poster", status=BAD_INPUT).err)

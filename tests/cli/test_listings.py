"""The text reader: every way of writing a program gives the same bytes."""
import json
import unicodedata

from support import BAD_INPUT, CliTest
from tapes import blocks_of, hidden, level2_lines, line, number

PRINT, LET, REM, DATA, GO_TO, GO_SUB, IF, THEN = (bytes([token]) for token in b"\xf5\xf1\xea\xe4\xec\xed\xfa\xcb")

SINCLAIR = '10 PRINT "£5 ©": GO TO 30\n20 REM Two  spaces\n30 IF a<>2^3 THEN GO SUB 10\n'
SINCLAIR_BYTES = (line(10, PRINT + b'"`5 \x7f":' + GO_TO + number(30)) + line(20, REM + b"Two  spaces") +
                  line(30, IF + b"a\xc9" + number(2) + b"^" + number(3) + THEN + GO_SUB + number(10)))
LEVEL2 = '10 A=2[3:PRINT "Hi"\n20 IF A THEN 10 ELSE END\n'
LEVEL2_BYTES = level2_lines((10, b'A\xd52\xd13:\xb2 "Hi"'), (20, b"\x8f A \xca 10 :\x95 \x80"))


def curly(text):
    return text.replace(' "', " “").replace('"', "”")


FORMS = {
    "as it is": str,
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, high byte first": lambda text: b"\xfe\xff" + text.encode("utf-16-be"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "Windows-1252 with curly quotes": lambda text: curly(text).encode("cp1252"),
    "CR": lambda text: text.replace("\n", "\r"),
    "CRLF and Ctrl-Z": lambda text: text.replace("\n", "\r\n") + "\x1a",
    "padding after Ctrl-Z": lambda text: text + "\x1a" + "\0" * 100,
    "no last newline": str.rstrip,
    "blank lines": lambda text: "\n" + text.replace("\n", "\n \n\n"),
    "tabs": lambda text: text.replace("0 ", "0\t"),
    "indented": lambda text: "".join("  \t" + row for row in text.splitlines(True)),
    "unordered": lambda text: "".join(reversed(text.splitlines(True))),
    "small letters": lambda text: text.replace("PRINT", "print").replace("THEN", "Then").replace("IF", "if"),
    "GOTO": lambda text: text.replace("GO ", "GO"),
    "the up arrow": lambda text: text.replace("^", "↑").replace("[", "↑"),
    "the caret": lambda text: text.replace("[", "^"),
    "from a web page": lambda text: curly(text).replace(" ", "\xa0").replace("\n", "\u200b\n"),
    "a terminal's colours": lambda text: text.replace("PRINT", "\x1b[1;32mPRINT\x1b[m"),
    "a code fence": lambda text: f"```basic\n{text}```\n",
    "#!": lambda text: "#!/usr/bin/env -S romless run\n" + text,
    "a title": lambda text: "The Game\n========\n\n" + text,
    "a title with a digit": lambda text: "3D Maze\n" + text,
    "a title with a year": lambda text: "1984 Olympics\n" + text,
    "RUN after it": lambda text: text + "RUN\n",
}


class Listings(CliTest):
    def stored(self, text, *options):
        self.write("in.bas", text)
        self.note = self.romless("convert", "in.bas", "out.tap", *options).err
        return blocks_of(self.read("out.tap"))[1]

    def body(self, text):
        return self.stored("10 " + text)[4:-1]

    def tokenised(self, text, *options):
        self.write("in.txt", text)
        self.note = self.romless("convert", "in.txt", "out.bas", "--format", "tokenised", *options).err
        return self.read("out.bas")[1:]

    def machine_of(self, text):
        self.write("in.bas", text)
        done = self.romless("info", "in.bas", "--json")
        return json.loads(done.out)["machine"], done.err

    def refusal(self, text, *options):
        self.write("in.bas", text)
        return self.romless("list", "in.bas", *options, status=BAD_INPUT).err

    def test_every_form_of_file(self):
        for name, change in FORMS.items():
            with self.subTest(name):
                self.assertEqual(self.stored(change(SINCLAIR)), SINCLAIR_BYTES)
                self.assertEqual(self.tokenised(change(LEVEL2)), LEVEL2_BYTES)
                self.assertEqual(self.machine_of(change(LEVEL2))[0], "trs80")

    def test_digits_in_a_name_get_no_hidden_number(self):
        text = '10 LET Level42=7: LET a$="A": PRINT Level42;" ";CODE a$-32'
        self.assertEqual(self.run_basic(text).out, "7 33\n")
        self.assertEqual(self.stored(text).count(b"\x0e"), 2)

    def test_only_a_parameter_gets_a_placeholder(self):
        body = self.body("DEF FN a(x)=SIN (x+1): REM t")
        self.assertEqual(body[:5] + body[10:], b"\xcea(x\x0e)=\xb2(x+" + number(1) + b"):" + REM + b"t")

    def test_a_hidden_number_may_hold_any_token(self):
        text = "8910 DATA 206: REM a,b,c\n"
        self.assertEqual(self.stored(text), line(8910, DATA + number(206) + b":" + REM + b"a,b,c"))
        self.assertEqual(self.romless("list", "out.tap").out, text)

    def test_names_that_hold_keywords(self):
        text = "10 INPUT INTEREST: LET total=1: LET ink=2: PRINT INTEREST;total;ink;TOP: IFa=bTHENPRINTtotal"
        self.stored(text.replace(": IFa", "\n20 IFa"))
        self.assertEqual(self.romless("list", "out.tap").out,
                         text.replace(": IFa=bTHENPRINT", "\n20 IF a=b THEN PRINT ") + "\n")

    def test_a_name_that_is_only_read_may_spell_a_keyword(self):
        self.assertEqual(self.run_basic("10 read ink,code: data 3,4: ink ink: print ink*code").out, "12\n")

    def test_escapes(self):
        for text, codes in {
            r"\a\U\*\\\@\`": b"\x90\xa4\x7f\\@`",
            r"\  \ '\' \.:\::": b"\x80\x81\x82\x8d\x8f",
            "▝▘▟█": b"\x81\x82\x8d\x8f",
            r"\{65}\{0x41}\{0101}\#065": b"AAAA",
            r"\{a3,10p3}": b"\x16\x03\x0a\x11\x03",
            r"\{i2b1f0vio1t5}": b"\x10\2\x13\1\x12\0\x14\1\x15\1\x17\5",
            r"\z\x": rb"\z\x",
            "{INK 2}{at 1,2}{(C)}{A}{7f}{-1}{+1}{-8}{+8}\t{word}\\a":
                b"\x10\2\x16\1\2\x7f\x90\x7f\x81\x8e\x80\x8f\6{word}\\a",
            "{UDG-B}{0x1002}": b"\x91\x10\2",
            "{A} or {B, C}": b"{A} or {B, C}",
            "say “hi”": b'say ""hi""',
        }.items():
            with self.subTest(text):
                self.assertEqual(self.body(f'PRINT "{text}"'), PRINT + b'"' + codes + b'"')

    def test_doubtful_braces_are_named(self):
        self.assertEqual(self.body('PRINT "{A}"'), PRINT + b'"\x90"')
        self.assertIn("bas2tap", self.note)

    def test_labels(self):
        text = ('@top:\n# comment\nprint "@top @other"\n@data: data @top,@data.2,\\\n  3\n'
                '100+5 stop\n@data.2:\ngo to @top\n')
        self.stored(text)
        self.assertEqual(self.romless("list", "out.tap").out,
                         '10 PRINT "10 @other"\n12 DATA 10,105,3\n100 STOP\n105 GO TO 10\n')
        self.assertIn("in.bas:2:7: no line has this label", self.refusal("@a:\ngo to @b\n"))
        self.assertIn("@a is defined twice", self.refusal("@a: stop\n@a: stop\n"))

    def test_basin(self):
        text = ('Check 1A2B3C4D\r\nAuto 20\r\n\r\n# Run-time Variables\r\nVar a: Num = -2\r\nVar hi: Num = 1.5\r\n'
                'Var s$: Str = "t\\a"\r\nVar m: NumArray(2, 1) = 3, 4\r\nVar t$: StrArray(2, 3) = "abcdef"\r\n'
                'Var i: NumFOR = 1, 10, 1, 20, 2\r\n'
                '  10 STOP\r\n  20 PRINT a;hi;LEN s$;m(2,1);t$(2);i:\\\r\n     REM /\\\r\n'
                '  30 PRINT "end"\r\n')
        self.assertEqual(self.run_basic(text).out, "-21.524def1\nend\n")
        self.assertIn(b"\xe9" + hidden(1)[1:] + hidden(10)[1:] + hidden(1)[1:] + b"\x14\0\2", self.stored(text))
        self.assertIn("in.bas:1:22: this is not a variable", self.refusal("Var m: NumArray(2) =1\n10 STOP\n"))

    def test_line_zero(self):
        self.assertEqual(self.stored("10 STOP\n0 PRINT 1\n"), line(0, PRINT + number(1)) + line(10, b"\xe2"))
        self.assertEqual(self.run_basic("10 PRINT 2\n0 PRINT 1\n").out, "1\n2\n")

    def test_rows_wrapped_by_a_screen(self):
        text = ('   1 PRINT "a long string that w\n'
                'raps": FOR n=1 TO 10000000: LET\n'
                'a=1000000000000000000000000000+1\n'
                '23\n'
                '   2 STOP\n')
        self.stored(text)
        self.assertEqual(self.romless("list", "out.tap").out,
                         '1 PRINT "a long string that wraps": FOR n=1 TO 10000000: '
                         'LET a=1000000000000000000000000000+123\n2 STOP\n')

    def test_hungarian_letters(self):
        text = '10 A$="Őrült tűz"\n'
        expected = level2_lines((10, b'A$\xd5"`4r`%lt t`&z"'))
        latin2 = text.encode("latin2")
        for encoded in text, latin2, latin2.decode("cp1252"), unicodedata.normalize("NFD", text):
            self.assertEqual(self.tokenised(encoded), expected)
        self.assertEqual(self.romless("list", "out.bas", "--machine", "ht1080z-64").out, text)
        self.assertIn(b'"Orult tuz"', self.tokenised(text, "--machine", "trs80"))
        self.assertIn("first Ő by O in line 1", self.note)

    def test_level2_keeps_raw_graphics_and_soft_line_feeds(self):
        self.assertEqual(self.tokenised(b'10 A$="\xbf\x93\x94\xc3":\n  END\r20 END\r'),
                         level2_lines((10, b'A$\xd5"\xbf\x93\x94\xc3":\n  \x80'), (20, b"\x80")))
        self.assertEqual(self.tokenised('10 A$="█\\a\\{10}"'), level2_lines((10, b'A$\xd5"\xbf\\a\n"')))

    def test_the_machine_is_recognised(self):
        for text in ("10 REMARKABLE PROGRAM\n20 FOR X=0 TO 1 STEP .25:PRINT X;:NEXT", "10 A=1", "10 PRINT@0,1",
                     "10 LET A=RND(6)", '10 OPEN "I",1,"X"', "10 PRINT &H10", "10 PRINT TIME$", '10 PRINT "🬀"',
                     '10 PRINT LEFT$("AB",1)', "10 IF 1 THEN 20\n20 END", "10 CLS\n20000 STOP"):
            self.assertEqual(self.machine_of(text), ("trs80", ""), text)
        for text in ("10 BORDER 1", "10 PRINT AT 0,0;1", "10 LET a=1", "10 PRINT CHR$ 65",
                     '10 PRINT "END: ELSE": GO TO 10'):
            self.assertEqual(self.machine_of(text), ("zx48", ""), text)
        machine, note = self.machine_of("10 PRINT 1/3")
        self.assertEqual(machine, "zx48")
        self.assertIn("--machine trs80", note)

    def test_a_doubtful_listing_goes_to_the_machine_that_accepts_it(self):
        for text, machine in (('10 LET AB$="X"', "trs80"), ("10 FOR II=1 TO 2: NEXT II", "trs80"),
                              ('10 PRINT "OPEN', "zx48"), ("10 PRINT (1", "zx48")):
            self.assertEqual(self.machine_of(text)[0], machine, text)
            self.assertIn("use --machine", self.machine_of(text)[1])

    def test_a_remark_needs_no_space_in_level2(self):
        self.write("in.bas", "10 REMARKABLE PROGRAM\n20 FOR X=0 TO 1 STEP .25:PRINT X;:NEXT\n")
        self.assertEqual(self.romless("run", "in.bas").out.rstrip("\n"), " 0  .25  .5  .75  1 ")

    def test_refusals_name_the_place_and_the_cause(self):
        for text, machine, message in (
            ("10 STOP\nPRINT\n", "zx48", "in.bas:2:1: this line has no number"),
            ("10 STOP\n10000 STOP\n", "zx48", "in.bas:2:1: the line number is too large"),
            ("65530 END\n", "trs80", "in.bas:1:1: the line number is too large"),
            ('10 PRINT "\\{256}"', "zx48", "in.bas:1:11: this escape"),
            ('10 PRINT "→"', "zx48", "in.bas:1:11: the zx48 has no character → (U+2192)"),
            ("10 END\n20 REM " + "X" * 250, "trs80", "in.bas:2:256: line 20 is too long"),
            ("Dear reader,\nthis is prose.\n", "zx48", "no line has a number"),
            ("#romless exact 2 zx48\n10 STOP\n", "zx48", "needs a later version"),
            (bytes(range(1, 256)), "zx48", "neither a text listing nor"),
            ("10 REM\n" * 600000, "zx48", "the limit is 4 MB"),
        ):
            with self.subTest(message):
                self.assertIn(message, self.refusal(text, "--machine", machine))

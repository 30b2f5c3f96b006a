"""list, check, convert, info and disasm."""
import json
import struct
import zlib

from support import BAD_INPUT, BASIC_ERROR, CliTest
from tapes import (CODE, blocks_of, cas, hidden, level2_lines, line, number, program_tape, sna, system_tape, tape_file)

HELLO = line(10, b'\xf5"Hello"') + line(20, b"\xec" + number(10))
HELLO_TEXT = '10 PRINT "Hello"\n20 GO TO 10\n'
VARIABLES = (b"a" + hidden(5)[1:] + b"\xa8\xe9\x81\x40\0\0\0" + b'S\3\0x"\x90' + b"\x8d\x0d\0\1\2\0" + hidden(1)[1:] +
             hidden(2)[1:] +
             b"\xd4\x09\0\2\2\0\2\0abcd" + b"\xe9" + hidden(1)[1:] + hidden(9)[1:] + hidden(2)[1:] + b"\x14\0\2")

# People keep exact listings, so these two must always give these bytes.
EXACT_SINCLAIR = r'''#romless exact 1 zx48
#name "\{22}\{1}\{0}odd"
#start 9
0 REM \{175}\{201}\{13}\{0} \{32}
5 PRINT \{32}1\{=7};\{16}\{2}"\{245}\\£";.5\{=0x8000000000};2.5;BIN 11
3 DEF FN a(x,y$\{=0x0102030405})=1\{43}\{84}Oa1
#bytes 80 01
# a = 5
#variables 61 00 00 05 00 00
'''
EXACT_SINCLAIR_TAPE = program_tape(
    line(0, b"\xea\xaf\xc9\r\0  ") +
    line(5, b"\xf5 1" + hidden(7) + b';\x10\2"\xf5\\`";.5\x0e\x80\0\0\0\0;2.5\x0e\x82\x20\0\0\0;\xc411' + hidden(3)) +
    line(3, b"\xcea(x" + hidden(0) + b",y$\x0e\1\2\3\4\5)=1+TOa1") + b"\x80\1",
    name=b"\x16\1\0odd", start=9, variables=VARIABLES[:6])
EXACT_LEVEL2 = r'''#romless exact 1 trs80
#name "Q"
#address 27206
20  PRINT"█\{200}\{10}\{92}{1}":\{97}=\{84}O ELSE\{63}'PRINT\{32}
10
'''
EXACT_LEVEL2_TAPE = cas(b"\xd3\xd3\xd3Q" + level2_lines(
    (20, b' \xb2"\xbf\xc8\n\\{1}":a\xd5TO :\x95?:\x93\xfbPRINT '), (10, b""), address=27206))


def snapshot_with(program, variables=b""):
    start = 0x5CCB
    end = start + len(program)
    return sna({0x5C4B: struct.pack("<H", end), 0x5C53: struct.pack("<H", start),
                0x5C59: struct.pack("<H", end + len(variables) + 1),
                start: program + variables + b"\x80", 0x4000: b"\xf0", 0x5800: b"\x4a", 0x8000: b"\x18\xfe"})


class Toolbox(CliTest):
    def tool(self, command, name, content, *options, **expected):
        self.write(name, content)
        return self.romless(command, name, *options, **expected)

    def converted(self, name, content, result, *options):
        self.note = self.tool("convert", name, content, result, *options).err
        return self.read(result)


class List(Toolbox):
    def test_every_kind_of_file(self):
        self.assertEqual(self.tool("list", "a.tap", program_tape(HELLO)).out, HELLO_TEXT)
        self.assertEqual(self.tool("list", "a.sna", snapshot_with(HELLO)).out, HELLO_TEXT)
        records = level2_lines((10, b'\xb2 "\xbf"::\x95 1:\x93\xfbX'))
        for name, content in ("a.bas", b"\xff" + records), ("a.cas", cas(b"\xd3\xd3\xd3A" + records)):
            self.assertEqual(self.tool("list", name, content).out, "10 PRINT \"█\":ELSE 1'X\n")

    def test_several_programs_and_the_choice_of_one(self):
        tape = program_tape(HELLO, b"one") + tape_file(CODE, b"code", b"x", 0) + program_tape(line(1, b"\xe2"), b"two",
                                                                                              1)
        self.assertEqual(self.tool("list", "a.tap", tape).out,
                         f'# block 1\n#name "one"\n{HELLO_TEXT}\n# block 5\n#name "two"\n#start 1\n1 STOP\n')
        self.assertEqual(self.romless("list", "a.tap", "--block", 6).out, "1 STOP\n")
        self.assertIn("block 3 is not a BASIC program",
                      self.romless("list", "a.tap", "--block", 3, status=BAD_INPUT).err)
        again = self.converted("a.txt", self.romless("list", "a.tap", "--exact").out, "b.tap")
        self.assertEqual(again, program_tape(HELLO, b"one") + program_tape(line(1, b"\xe2"), b"two", 1))

    def test_variables(self):
        expected = (HELLO_TEXT + '# a = 5\n# hi = 1.5\n# s$ = "x\\{34}\\a"\n# m(2) = 1, 2\n# t$(2,2) = "ab", "cd"\n'
                    "# i = 1 (FOR loop to 9, step 2, back to 20:2)\n")
        self.assertEqual(self.tool("list", "a.tap", program_tape(HELLO, variables=VARIABLES), "--variables").out,
                         expected)
        self.assertEqual(self.tool("list", "a.sna", snapshot_with(HELLO, VARIABLES), "--variables").out, expected)

    def test_level2_variables(self):
        self.run_basic('10 A%=-3:BC=1.5:D#=1/4:S$="HI"+"!":DIM M(1,2):M(1,0)=7\n20 GOTO 20', "--snapshot", "a.m1s",
                       "--max-statements", 20, machine="trs80", status=3)
        self.assertIn('# A% = -3\n# BC = 1.5\n# D# = .25\n# S$ = "HI!"\n# M(1,2) = 0, 7, 0, 0, 0, 0\n',
                      self.romless("list", "a.m1s", "--variables").out)

    def test_exact_listings_of_the_first_version(self):
        for text, name, tape in (EXACT_SINCLAIR, "a.tap", EXACT_SINCLAIR_TAPE), (EXACT_LEVEL2, "a.cas",
                                                                                 EXACT_LEVEL2_TAPE):
            self.assertEqual(self.converted("a.txt", text, name), tape)
            self.assertEqual(self.romless("list", name, "--exact").out, text)

    def test_wrong_links_are_kept(self):
        program = b"\xff\xf0\x42\1\0\x80\0\xff\xff\2\0\x80\0\0\0"
        text = self.tool("list", "a.bas", program, "--exact").out
        self.assertEqual(text, "#romless exact 1 trs80\n#address 17130\n1 END\n#link 65535\n2 END\n")
        self.assertEqual(self.converted("a.txt", text, "b.bas", "--format", "tokenised"), program)

    def test_an_exact_listing_runs_with_its_forgery_and_its_variables(self):
        tape = program_tape(line(5, b"\xe2") + line(9, b"\xf5a;1" + hidden(7)), start=9, variables=VARIABLES)
        self.assertEqual(self.run_basic(self.tool("list", "a.tap", tape, "--exact").out).out, "57\n")

    def test_a_forged_number_is_named_but_another_tools_rounding_is_not(self):
        done = self.tool("list", "a.tap",
                         program_tape(line(10, b"\xf9\xc00" + hidden(23760) + b":\xf5.5\x0e\x80\0\0\0\0")))
        self.assertEqual(done.err, "a.tap: note: line 10: forged number: what shows as 0 has the hidden value 23760\n")

    def test_no_control_byte_reaches_the_terminal(self):
        tape = program_tape(line(1, b"\xea" + bytes(range(256))), name=b"\x1b[2J\x9b\"\\") * 2
        for command in ["list"], ["list", "--exact"], ["info"], ["info", "--json"], ["check"], ["disasm", "--block",
                                                                                                "2"]:
            done = self.tool(command[0], "a.tap", tape, *command[1:])
            self.assertNotRegex(done.stdout.decode() + done.stderr.decode(), "[\0-\x09\x0b-\x1f\x7f-\x9f]")


class Check(Toolbox):
    def findings(self, text, machine, status=BASIC_ERROR):
        return self.tool("check", "a.bas", text, "--machine", machine, status=status).err.replace("a.bas:",
                                                                                                  "").splitlines()

    def test_a_sound_program_gives_nothing(self):
        self.assertEqual(self.findings(HELLO_TEXT, "zx48", 0), [])
        self.assertEqual(self.findings("10 FORI=1TO9:IFA=BTHEN10ELSEPRINTX:NEXTI:ONERRORGOTO0:RESUME NEXT", "trs80", 0),
                         [])

    def test_every_sinclair_error(self):
        text = ('10 PRINT "a\n20 x=1: PRINT (1\nhello\n30 PRINT "\\{999}"\n'
                '40 IF a PRINT 1: IF a THEN 10\n50 PRINT 1e99\n')
        found = self.findings(text, "zx48")
        expected = [(1, "closing quote"), (2, "starts with LET"), (2, "bracket"), (3, "no number"), (4, "escape"),
                    (5, "needs THEN"), (5, "such as GO TO"), (6, "Number too big")]
        self.assertEqual(len(found), len(expected), found)
        for finding, (row, words) in zip(found, expected):
            self.assertRegex(finding, f"^{row}:[0-9]+: .*{words}")
        self.assertTrue(found[2].startswith("2:17:") and found[5].startswith("5:9:"), found)

    def test_sinclair_warnings(self):
        text = "10 FOR I=1 TO 2: NEXT i: NEXT j\n20 STOP\n20 GO SUB 15: RESTORE 15: GO TO 15+a\n"
        self.assertEqual(self.findings(text, "zx48", 0), [
            "1:31: warning: NEXT j has no FOR",
            "2:4: warning: line 20 is replaced by the one in line 3 of the file",
            "3:11: warning: there is no line 15, so the jump goes to the next one, if any"])

    def test_level2(self):
        text = ('10 TOTAL=2:PRINT SCORE\n20 SPEED=1:SPIN=2:SP$="A":PRINT SPIN\n'
                '30 PRINT (1:A$=1:ON X GOTO 10,77\n40 REMAINDER=5\n50 NEXT\n')
        self.assertEqual(self.findings(text, "trs80"), [
            "1:4: warning: the name TOTAL hides the keyword TO",
            "1:4: syntax error (?SN)",
            "1:18: warning: the name SCORE hides the keyword OR",
            "2:12: warning: SPIN is the same variable as SPEED in line 20: only the first two letters count",
            "3:12: syntax error (?SN)",
            "3:17: type mismatch (?TM)",
            "3:31: warning: there is no line 77: the jump gives ?UL",
            "4:4: warning: the name REMAINDER hides the keyword REM",
            "5:4: warning: NEXT has no FOR"])

    def test_a_stray_mark_of_a_hidden_number_is_only_an_error(self):
        self.assertRegex(self.findings("10 \\{14}EXT i\n", "zx48")[0], "^1:[0-9]+: syntax error")

    def test_on_a_tape_the_place_is_in_the_listed_line(self):
        done = self.tool("check", "a.tap", program_tape(HELLO + line(300, b"\xf5" + number(1) + b":\xf5)")),
                         status=BASIC_ERROR)
        self.assertRegex(done.err, r"^a.tap:300:20: syntax error")


class Convert(Toolbox):
    def test_name_and_start_line(self):
        self.assertEqual(self.converted("a.bas", HELLO_TEXT, "game.tap"), program_tape(HELLO, b"game"))
        named = self.converted("a.bas", HELLO_TEXT, "a.tap", "--name", "Hi", "--start", 20)
        self.assertEqual(named, program_tape(HELLO, b"Hi", 20))
        code = tape_file(CODE, b"code", b"x", 0)
        self.assertEqual(self.converted("a.tap", named + code, "b.tap", "--no-start"),
                         program_tape(HELLO, b"Hi") + code)

    def test_text_is_plain_unless_that_would_lose_something(self):
        self.assertEqual(self.converted("a.tap", program_tape(HELLO, start=10), "a.bas").decode(),
                         '#name "test"\n#start 10\n' + HELLO_TEXT)
        self.assertEqual(self.converted("a.tap", EXACT_SINCLAIR_TAPE, "a.bas").decode(), EXACT_SINCLAIR)
        self.assertIn("exact listing", self.note)

    def test_round_trips(self):
        tape = program_tape(HELLO) + tape_file(CODE, b"code", bytes(range(256)), 40000)
        self.assertEqual(self.converted("b.tzx", self.converted("a.tap", tape, "a.tzx"), "b.tap"), tape)
        system = system_tape(b"GAME", 0x6000, b"\1\2\3", 0x6001)
        self.assertEqual(self.converted("b.cmd", self.converted("a.cas", system, "a.cmd"), "b.cas"), system)
        self.assertEqual(self.converted("a.cas", system, "a.bin"), b"\1\2\3")
        snapshot = snapshot_with(HELLO)
        self.assertEqual(self.converted("c.szx", self.converted("b.z80", self.converted("a.sna", snapshot, "a.z80"),
                                                                "b.szx"), "c.sna"), snapshot)

    def test_level2_between_text_tokens_and_tape(self):
        records = level2_lines((10, b"\xb2 1"))
        self.assertEqual(self.converted("a.txt", "10 PRINT 1", "x.cas"), cas(b"\xd3\xd3\xd3X" + records))
        self.assertEqual(self.converted("a.txt", "10 PRINT 1", "a.bas", "--machine", "trs80")[1:], records)
        self.assertEqual(self.converted("a.bas", b"\xff" + records, "b.bas"), b"10 PRINT 1\n")

    def test_renumbering(self):
        text = '1 GO TO 3: GO SUB 4: RESTORE VAL "7"\n3 PRINT 3;"GO TO 3": SAVE "x" LINE 1\n7 GO TO a*3: RUN\n'
        self.assertEqual(self.converted("a.bas", "#start 3\n" + text, "b.bas", "--renumber", 100).decode(),
                         '#start 110\n100 GO TO 110: GO SUB 120: RESTORE VAL "120"\n'
                         '110 PRINT 3;"GO TO 3": SAVE "x" LINE 100\n120 GO TO a*3: RUN\n')
        self.assertIn("new line 120 computes a line number", self.note)
        text = "1 ON ERROR GOTO 0:ON A GOSUB 1, 2,9\n2 IF ERL=2 THEN 1 ELSE 2:RESUME 1\n"
        self.assertEqual(self.converted("a.bas", text, "b.txt", "--step", 50).decode(),
                         "50 ON ERROR GOTO 0:ON A GOSUB 50, 100,9\n100 IF ERL=100 THEN 50 ELSE 100:RESUME 50\n")
        self.assertIn("refers to line 9, which is missing", self.note)
        self.assertIn("would pass line 9999",
                      self.tool("convert", "a.bas", HELLO_TEXT, "b.tap", "--renumber", 9990, status=BAD_INPUT).err)

    def test_a_binary_gets_a_loader_that_runs_it(self):
        code = b"\xc9\x3e\2\xcd\1\x16\x3eA\xd7\xc9"
        tape = self.converted("a.bin", code, "a.tap", "--origin", 40000, "--start", 40001)
        self.assertEqual(blocks_of(tape)[3], code)
        self.assertEqual(self.romless("list", "a.tap").out, '10 CLEAR 39999: LOAD ""CODE : RANDOMIZE USR 40001\n')
        self.assertTrue(self.romless("run", "a.tap").out.rstrip().endswith("A"))
        self.assertIn("past the end of memory",
                      self.romless("convert", "a.bin", "b.tap", "--origin", 65530, status=BAD_INPUT).err)

    def test_screens(self):
        screen = self.converted("a.sna", snapshot_with(HELLO), "a.scr")
        self.assertEqual(screen, b"\xf0" + bytes(6143) + b"\x4a" + bytes(767))
        png, chunks = self.converted("a.scr", screen, "a.png")[8:], {}
        while png:
            size, kind = struct.unpack_from(">I4s", png)
            chunks[kind], png = chunks.get(kind, b"") + png[8:8 + size], png[12 + size:]
        self.assertEqual(struct.unpack_from(">IIB", chunks[b"IHDR"]), (256, 192, 4))
        self.assertEqual(zlib.decompress(chunks[b"IDAT"])[:6], b"\0\xaa\xaa\x99\x99\0")
        self.assertEqual(chunks[b"PLTE"][27:33], b"\0\0\xff\xff\0\0")

    def test_a_failure_leaves_the_old_file(self):
        self.write("out.tap", "old")
        self.assertIn("a.bas:2:12: syntax error",
                      self.tool("convert", "a.bas", "10 STOP\n20 PRINT 1+\n", "out.tap", status=BASIC_ERROR).err)
        self.assertIn("has no tap files",
                      self.tool("convert", "a.cas", EXACT_LEVEL2_TAPE, "out.tap", status=BAD_INPUT).err)
        self.assertIn("into itself", self.romless("convert", "out.tap", "out.tap", status=BAD_INPUT).err)
        self.assertIn("told by its ending", self.romless("convert", "a.cas", "out.doc", status=BAD_INPUT).err)
        self.assertEqual(self.read("out.tap"), b"old")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["a.bas", "a.cas", "out.tap"])


class Info(Toolbox):
    def test_a_tape(self):
        tape = program_tape(HELLO, b'a"b', 10)[:-1] + b"?"
        header, data = json.loads(self.tool("info", "a.tap", tape, "--json").out)["blocks"]
        self.assertEqual(header,
                         {"number": 1, "kind": "header", "type": "Program", "name": "a\\{34}b", "length": len(HELLO),
                          "start_line": 10, "checksum_byte": tape[20], "checksum": "ok"})
        self.assertEqual((data["length"], data["checksum"]), (len(HELLO), "bad"))
        self.assertIn(f"2  data     flag 255, length {len(HELLO)}, checksum byte 3Fh, checksum bad",
                      self.romless("info", "a.tap").out)

    def test_a_system_tape(self):
        block = json.loads(self.tool("info", "a.cas", system_tape(b"GAME", 0x6000, b"abc", 0x6001),
                                     "--json").out)["blocks"][0]
        self.assertEqual((block["name"], block["entry"], block["checksum"], block["segments"][0]["address"]),
                         ("GAME", 0x6001, "ok", 0x6000))

    def test_a_snapshot(self):
        info = json.loads(self.tool("info", "a.sna", snapshot_with(HELLO), "--json").out)
        self.assertEqual((info["machine"], info["border"], info["registers"]["pc"], info["registers"]["hl"]),
                         ("zx48", 2, 0x8000, 0x1234))
        self.assertIn("pc 8000h", self.romless("info", "a.sna").out)


class Disasm(Toolbox):
    def statements(self, *arguments):
        return [" ".join(row.split()) for row in self.tool("disasm", *arguments).out.splitlines() if row]

    def test_labels_names_and_inline_bytes(self):
        code = bytes.fromhex("2a795c cd0116 ef a1 3440b0000a 0002 38 fdcb016e 18ea cf0a ddcb0100 c3")
        self.assertEqual(self.statements("a.bin", code, "--origin", "0x9000"), [
            "CHAN_OPEN EQU $1601", "FRAMES EQU $5C78", "ORG $9000", "L9000:", "LD HL,(FRAMES+1) ; 9000 2A 79 5C",
            "CALL CHAN_OPEN ; 9003 CD 01 16", "RST $28 ; 9006 EF FP_CALC", "DEFB $A1 ; 9007 stack-constant-1",
            "DEFB $34 ; 9008 stack-data", "DEFB $40,$B0,$00,$0A ; 9009 constant", "DEFB $00,$02 ; 900D jump-true $9010",
            "DEFB $38 ; 900F end-calc", "BIT 5,(IY+1) ; 9010 FD CB 01 6E FLAGS", "JR L9000 ; 9014 18 EA",
            "RST $08 ; 9016 CF ERROR_1", "DEFB $0A ; 9017 report B Integer out of range",
            "DEFB $DD,$CB,$01,$00 ; 9018 RLC (IX+1),B", "DEFB $C3 ; 901C"])

    def test_a_model1_has_its_own_names(self):
        found = self.statements("a.cas", system_tape(b"A", 0x6000, bytes.fromhex("cd3300 cf2c ef c9"), 0x6000))
        self.assertEqual(found[-5:],
                         ["CALL SHOW_CHAR ; 6000 CD 33 00", "RST $08 ; 6003 CF EXPECT", "DEFB $2C ; 6004 expects ','",
                          "RST $28 ; 6005 EF", "RET ; 6006 C9"])

    def test_a_range_of_a_snapshot_and_a_block_of_a_tape(self):
        self.assertEqual(self.statements("a.sna", snapshot_with(HELLO), "--from", "0x8000", "--to", "0x8001"),
                         ["; starts at $8000", "ORG $8000", "L8000:", "JR L8000 ; 8000 18 FE"])
        tape = tape_file(CODE, b"a", b"\0", 30000) + tape_file(CODE, b"b", b"\xc9", 40000)
        self.assertEqual(self.statements("a.tap", tape, "--block", 3), ["; block 4", "ORG $9C40", "RET ; 9C40 C9"])

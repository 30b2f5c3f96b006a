"""The Spectrum's firmware around the interpreter, as `romless run` shows it."""
import array
import re
import wave

from support import BASIC_ERROR, CUT_SHORT, CliTest


def machine_code(*code, address=40000):
    """Lines 1 and 2 of a program, which put the code in memory."""
    return (f"1 FOR i=0 TO {len(code) - 1}: READ b: POKE {address}+i,b: NEXT i\n"
            f"2 DATA {','.join(map(str, code))}\n")


class TextStream(CliTest):
    def test_long_lines_are_not_wrapped(self):
        self.assertEqual(self.run_basic('10 FOR i=1 TO 30: PRINT "abc";: NEXT i').out, "abc" * 30 + "\n")

    def test_commas_and_tab_are_spaces(self):
        self.assertEqual(self.run_basic('10 PRINT 1,2;TAB 20;3').out, f"1{'':15}2   3\n")

    def test_graphics_and_tokens(self):
        self.assertEqual(self.run_basic('10 PRINT CHR$ 143;CHR$ 131;CHR$ 96;CHR$ 245;INK 2;"x"').out, "█▀£ PRINT x\n")

    def test_at_starts_a_line_or_skips_along_one(self):
        out = self.run_basic('10 PRINT AT 3,2;"a";AT 3,5;"b";AT 1,0;"c": CLS : PRINT "d"').out
        self.assertEqual(out, "  a  b\nc\nd\n")

    def test_scrolling_asks_nothing(self):
        out = self.run_basic("10 FOR i=1 TO 100: PRINT i: NEXT i").out
        self.assertEqual(out.split(), [str(i) for i in range(1, 101)])

    def test_prompts_show_but_answers_do_not(self):
        out = self.run_basic('10 INPUT "name? ";n$: INPUT a,b: PRINT n$;a+b', stdin="Ada\n1\n2\n").out
        self.assertEqual(out, "name? \nAda3\n")


class Listings(CliTest):
    def test_a_syntax_error_is_placed_past_hidden_numbers(self):
        err = self.run_basic("10 PRINT 1\n\n20 LET a=12+3.5*)\n", status=BASIC_ERROR).err
        self.assertIn("program.bas:3:17:", err)

    def test_lines_are_sorted_and_replaced(self):
        self.assertEqual(self.run_basic("30 PRINT 3\n10 PRINT 1\n20 PRINT 0\n20 PRINT 2\n").out, "1\n2\n3\n")

    def test_five_thousand_lines(self):
        listing = "".join(f"{n} REM\n" for n in range(1, 5000)) + '5000 PRINT "end"\n'
        self.assertEqual(self.run_basic(listing).out, "end\n")

    def test_the_16k_has_less_room(self):
        listing = "".join(f"{n} REM {'x' * 95}\n" for n in range(1, 100))
        self.run_basic(listing)
        self.assertIn("too large", self.run_basic(listing, machine="zx16", status=2).err)
        self.assertEqual(self.run_basic("10 PRINT PEEK 23733", machine="zx16").out, "127\n")

    def test_the_128_pages_as_bankm_asks(self):
        listing = (machine_code(0xC9, address=30000) + "10 CLEAR 29999: POKE 50000,1: POKE 23388,17: LET a=USR 3e4\n"
                   "20 PRINT PEEK 50000: POKE 23388,16: LET a=USR 3e4: PRINT PEEK 50000")
        self.assertEqual(self.run_basic(listing, machine="zx128").out, "0\n1\n")


class Keys(CliTest):
    def test_pause_waits_for_a_scripted_key(self):
        listing = "10 PAUSE 0: PRINT INKEY$;PEEK 23672>100"
        self.assertEqual(self.run_basic(listing, "--keys", "{wait 100}q").out, "q1\n")
        self.run_basic(listing, status=CUT_SHORT)

    def test_a_key_pressed_during_a_long_statement_is_seen(self):
        self.assertEqual(self.run_basic("10 CIRCLE 99,88,80: PRINT CHR$ PEEK 23560", "--keys", "{wait 15}z").out, "z\n")

    def test_break(self):
        err = self.run_basic("10 GO TO 10", "--keys", "{wait 20}{break}", status=BASIC_ERROR).err
        self.assertIn("L BREAK into program, 10:1", err)


class Sound(CliTest):
    def test_middle_c(self):
        self.run_basic("10 BEEP 1,0", "--audio", "c.wav")
        with wave.open(str(self.folder / "c.wav")) as sound:
            rate, samples = sound.getframerate(), array.array("h", sound.readframes(sound.getnframes()))
        steady = samples[len(samples) // 2 - rate // 4:][:rate // 2]
        middle = (min(steady) + max(steady)) / 2
        rises = [i for i in range(1, len(steady)) if steady[i - 1] < middle <= steady[i]]
        self.assertAlmostEqual((len(rises) - 1) * rate / (rises[-1] - rises[0]), 261.6, delta=0.3)


class Mending(CliTest):
    def screen(self, listing, *options):
        return self.run_basic(listing, "--screen", *options).out.splitlines()

    def test_cursor_right(self):
        self.assertEqual(self.screen("10 PRINT 12;CHR$ 9;34")[0], "1234")
        self.assertEqual(self.screen("10 PRINT 12;CHR$ 9;34", "--mend")[0], "12 34")

    def test_cursor_left(self):
        self.assertEqual(self.screen("10 PRINT 1: PRINT CHR$ 8;2")[:2], ["1", "2"])
        self.assertEqual(self.screen("10 PRINT 1: PRINT CHR$ 8;2", "--mend")[0], f"1{'':30}2")
        self.assertEqual(self.screen("10 PRINT CHR$ 8;12", "--mend")[0], "12")

    def test_closing_a_closed_stream(self):
        self.assertIn("--mend", self.run_basic("10 CLOSE #4", status=CUT_SHORT).err)
        self.assertEqual(self.run_basic("10 CLOSE #4: PRINT 1", "--mend").out, "1\n")

    def test_nmi(self):
        handler = machine_code(0x3E, 7, 0x32, 0x50, 0xC3, 0xE1, 0xF1, 0xED, 0x45)
        listing = handler + "10 POKE 23728,64: POKE 23729,156: PAUSE 100: PRINT PEEK 50000"
        self.assertEqual(self.run_basic(listing, "--keys", "{wait 50}{nmi}").out, "0\n")
        self.assertEqual(self.run_basic(listing, "--keys", "{wait 50}{nmi}", "--mend").out, "7\n")


class MachineCode(CliTest):
    def test_an_address_that_is_not_served_is_named(self):
        err = self.run_basic("10 RANDOMIZE USR 3600", status=CUT_SHORT).err
        self.assertRegex(err, re.compile(r"0E10h.*CL-SC-ALL.*--rom"))

    def test_a_copy_of_the_loader_is_caught(self):
        copy_and_jump = machine_code(0x21, 0x56, 5, 0x11, 0, 0xC0, 1, 0xAF, 0, 0xED, 0xB0, 0xC3, 0, 0xC0)
        self.assertIn("own copy", self.run_basic(copy_and_jump + "10 RANDOMIZE USR 4e4", status=CUT_SHORT).err)

    def test_a_loader_may_borrow_the_edge_and_byte_routines(self):
        # It waits for a short pulse after a long one (05E7), then reads four bytes to 50000 (05C8).
        loader = bytes.fromhex("f3 dd 21 50 c3 11 04 00 3e ff b7 37 08 26 00 06 00 cd e7 05 30 f7 "
                               "78 fe 0f 38 04 26 01 18 f0 25 20 eb cd e7 05 06 b0 cd c8 05 30 d5 fb c9")
        listing = (machine_code(*loader) + '10 SAVE "a" CODE 4e4,4: RANDOMIZE USR 4e4\n'
                   "20 FOR i=0 TO 3: PRINT PEEK (5e4+i): NEXT i")
        self.assertEqual(self.run_basic(listing).out.split(), [str(byte) for byte in loader[:4]])
        err = self.run_basic(machine_code(*loader) + "10 RANDOMIZE USR 4e4", status=CUT_SHORT).err
        self.assertIn("waits for a tape", err)

    def test_im_2_through_the_spare_area(self):
        # The vector FFFFh leads to a JR whose offset is the ROM's first byte, and so to FFF4h.
        listing = (machine_code(0x3E, 0x39, 0xED, 0x47, 0xED, 0x5E, 0xC9,
                                0xE5, 0x21, 0x50, 0xC3, 0x34, 0xE1, 0xC3, 0x38, 0)
                   + "10 POKE 65535,24: POKE 65524,195: POKE 65525,71: POKE 65526,156\n"
                   "20 RANDOMIZE USR 4e4: PAUSE 50: PRINT INT (PEEK 50000/5)")
        self.assertEqual(self.run_basic(listing).out, "10\n")

    def test_a_channel_that_never_returns_does_not_exhaust_the_host(self):
        # Its output routine resets the stack and prints a token, which calls it again.
        routine = machine_code(0x31, 0, 0xC0, 0x3E, 0xF5, 0xCD, 0xF4, 0x09)
        listing = routine + "10 POKE 23739,64: POKE 23740,156: PRINT 1"
        self.assertIn("frames", self.run_basic(listing, "--max-frames", "5000", status=CUT_SHORT).err)

    def test_returning_with_interrupts_off_halts(self):
        err = self.run_basic(machine_code(0xF3, 0xC9) + "10 RANDOMIZE USR 4e4", status=CUT_SHORT).err
        self.assertIn("interrupt", err)


class Snapshots(CliTest):
    def test_a_run_goes_on_from_any_frame(self):
        listing = '10 FOR i=1 TO 9: BEEP .02,i: PAUSE 2: LET t=i*i: PRINT AT 0,0;t: NEXT i: PRINT "done"'
        for frames in range(8, 40, 3):
            self.run_basic(listing, "--max-frames", frames, "--snapshot", "s.z80", status=CUT_SHORT)
            self.assertEqual(self.romless("run", "s.z80", "--screen").out.split()[:2], ["81", "done"])

    def test_a_run_goes_on_from_its_statement_limit(self):
        listing = "10 PRINT 1: PRINT 2\n20 PRINT 3"
        self.run_basic(listing, "--max-statements", 2, "--snapshot", "s.szx", status=CUT_SHORT)
        self.assertEqual(self.romless("run", "s.szx").out, "3\n")

    def test_machine_code_returns_to_basic(self):
        slow = machine_code(1, 0, 0, 11, 120, 177, 32, 251, 1, 210, 4, 201)
        listing = slow + "10 LET a=2*USR 4e4: PRINT a"
        self.run_basic(listing, "--max-frames", 20, "--snapshot", "s.z80", status=CUT_SHORT)
        self.assertEqual(self.romless("run", "s.z80").out, "2468\n")

    def test_input_goes_on(self):
        self.run_basic('10 INPUT a;"and";b: PRINT a+b', "--snapshot", "s.z80", stdin="4\n3", status=CUT_SHORT)
        self.assertEqual(self.romless("run", "s.z80", stdin="8\n").out, "42\n")

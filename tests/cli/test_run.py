"""romless run: its streams, its exit statuses and the files that it leaves."""
import os
import resource
import signal
import struct
import subprocess
import wave

from support import BAD_INPUT, BASIC_ERROR, CUT_SHORT, ROMLESS, CliTest

FOR_EVER = '10 PRINT "tick"\n20 GO TO 20\n'


class Streams(CliTest):
    def test_output_is_not_wrapped_and_graphics_are_unicode(self):
        done = self.run_basic('10 PRINT "' + "x" * 40 + '"\n20 PRINT 1,CHR$ 143;TAB 20;"£"\n')
        self.assertEqual(done.out, "x" * 40 + "\n1" + " " * 15 + "█   £\n")

    def test_the_program_may_come_from_standard_input(self):
        self.assertEqual(self.romless("run", "-", stdin="10 PRINT 1/2-.5\n").out, "2.3283064E-10\n")

    def test_input_reads_standard_input_until_it_runs_dry(self):
        done = self.run_basic("10 INPUT n: PRINT n*2: GO TO 10\n", stdin="4\r\n50\n", status=CUT_SHORT)
        self.assertRegex(done.out, r"(?s)8\n.*100\n")
        self.assertIn("waits for input", done.err)

    def test_an_error_names_the_files_line(self):
        done = self.run_basic("\n100 PRINT 1\n200 PRINT nothing\n", status=BASIC_ERROR)
        self.assertEqual(done.err, "program.bas:3: 2 Variable not found, 200:1\n")

    def test_a_syntax_error_shows_the_place(self):
        done = self.run_basic("10 PRINT 1\n20 LET a=1+*2\n", status=BASIC_ERROR)
        self.assertRegex(done.err, r"^program.bas:2:12: .*\n  20 LET a=1\+\*2\n {13}\^\n$")

    def test_screen_takes_the_place_of_the_stream(self):
        rows = self.run_basic('10 PRINT "gone": CLS: PRINT AT 2,3;"here"\n', "--screen").out.split("\n")
        self.assertEqual(rows[:3], ["", "", "   here"])

    def test_keys_reach_inkey(self):
        listing = '10 PAUSE 0: PRINT INKEY$;: GO TO 10\n'
        self.assertEqual(self.run_basic(listing, "--keys", "a{wait 9}B+", status=CUT_SHORT).out.strip(), "aB+")

    def test_only_a_seed_makes_runs_alike(self):
        def results(*options):
            return {self.run_basic("10 RANDOMIZE: PRINT RND\n", *options).out for _ in range(4)}
        self.assertEqual(len(results("--seed", 5)), 1)
        self.assertGreater(len(results()), 1)

    def test_limits(self):
        self.assertIn("statements=7 ", self.run_basic(FOR_EVER, "--max-statements", 7, "--stats", status=CUT_SHORT).err)
        self.assertRegex(self.run_basic(FOR_EVER, "--max-frames", 100, "--stats", status=CUT_SHORT).err,
                         r"tstates=(6988|699\d)\d{3}\n")


class Observing(CliTest):
    def test_the_profile_puts_the_dearest_line_first(self):
        rows = self.run_basic("10 FOR i=1 TO 50\n20 LET a=SIN i\n30 NEXT i\n", "--profile").err.splitlines()
        self.assertEqual([row.split()[0] for row in rows[1:4]], ["20", "30", "10"])
        self.assertEqual(rows[1].split()[3], "50")
        self.assertIn("LET a=SIN i", rows[1])

    def test_the_trace_gives_lines_or_instructions(self):
        listing = "10 POKE 40000,3: POKE 40001,201\n20 PRINT USR 40000\n"
        self.assertEqual([row.split()[0] for row in self.run_basic(listing, "--trace").err.splitlines()],
                         ["10:1", "10:2", "20:1"])
        self.assertRegex(self.run_basic(listing, "--trace", "instructions").err, r"(?i)9C40 .*inc bc.*\n.*9C41 .*ret")


class Results(CliTest):
    def test_screenshots(self):
        self.run_basic("10 PLOT 0,175\n", "--screenshot", "a.SCR")
        self.assertEqual((len(self.read("a.SCR")), self.read("a.SCR")[0]), (6912, 0x80))
        self.run_basic("10 PLOT 0,175\n", "--screenshot", "a.png")
        self.assertEqual(self.read("a.png")[:4], b"\x89PNG")

    def test_the_dump_is_written_after_an_error_too(self):
        self.run_basic("10 POKE 40000,42: RETURN\n", "--dump", "memory", status=BASIC_ERROR)
        self.assertEqual((len(self.read("memory")), self.read("memory")[40000]), (65536, 42))

    def test_beep_is_middle_c(self):
        self.run_basic("10 BEEP 1,0\n", "--audio", "beep.wav")
        with wave.open(str(self.folder / "beep.wav")) as file:
            rate, samples = file.getframerate(), struct.unpack(f"<{file.getnframes()}h", file.readframes(-1))
        loud, high, rises = max(samples) / 4, False, []
        for index in range(len(samples) - rate * 9 // 10, len(samples) - rate // 5):
            if not high and samples[index] > loud:
                rises.append(index)
            high = samples[index] > (-loud if high else loud)
        self.assertAlmostEqual((len(rises) - 2) * rate / (rises[-1] - rises[1]), 261.6, delta=261.6 * 0.005)

    def test_the_tape_is_made_appended_to_and_read(self):
        for name, value in ("a", 1), ("b", 2):
            self.run_basic(f'10 POKE 40000,{value}: SAVE "{name}" CODE 40000,1\n', "--tape", "t.tap")
        self.assertIn("2\n", self.run_basic('10 LOAD "b" CODE: PRINT PEEK 40000\n', "--tape", "t.tap").out)

    def test_the_program_is_never_written_to(self):
        for option in "--dump", "--tape":
            self.assertIn("is being read", self.run_basic("10 STOP\n", option, "./program.bas", status=BAD_INPUT).err)
            self.assertEqual(self.read("program.bas"), b"10 STOP\n")

    def test_a_failed_write_leaves_the_old_file_whole(self):
        self.write("program.bas", "10 STOP\n")
        self.write("memory", "old")
        done = subprocess.run([ROMLESS, "run", "program.bas", "--dump", "memory"], cwd=self.folder, capture_output=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        self.assertEqual(done.returncode, BAD_INPUT)
        self.assertIn(b"cannot write memory: File too large", done.stderr)
        self.assertEqual((self.read("memory"), sorted(os.listdir(self.folder))), (b"old", ["memory", "program.bas"]))


class Interruptions(CliTest):
    def start(self, listing):
        self.write("program.bas", listing)
        process = subprocess.Popen([ROMLESS, "run", "program.bas", "--dump", "memory"], cwd=self.folder,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.enterContext(process)
        self.addCleanup(process.kill)
        self.assertEqual(process.stdout.readline(), b"tick\n")
        return process

    def assert_cut_short(self, process):
        self.assertEqual(process.wait(timeout=60), CUT_SHORT)
        self.assertEqual(len(self.read("memory")), 65536)

    def test_ctrl_c_ends_a_loop_machine_code_and_a_wait_for_input(self):
        for listing in FOR_EVER, '10 PRINT "tick": POKE 4e4,24: POKE 40001,254: PRINT USR 4e4\n', \
                '10 PRINT "tick": INPUT a\n':
            process = self.start(listing)
            process.send_signal(signal.SIGINT)
            self.assert_cut_short(process)
            self.assertIn(b"interrupted", process.stderr.read())

    def test_a_reader_that_goes_away_ends_the_run(self):
        process = self.start('10 PRINT "tick": GO TO 10\n')
        process.stdout.close()
        self.assert_cut_short(process)

"""The window, on a real X server: Xvfb."""
import array
import os
import struct
import subprocess

from sitting import PATIENCE, SittingTest
from support import ROMLESS

RED, GREEN, BLUE, WHITE = (True, False, False), (False, True, False), (False, False, True), (True, True, True)


class WindowTest(SittingTest):
    def setUp(self):
        super().setUp()
        reader, writer = os.pipe()
        self.spawn("Xvfb", "-displayfd", writer, "-screen", 0, "800x600x24", "-nolisten", "tcp", "-noreset",
                   pass_fds=[writer], stderr=subprocess.DEVNULL)
        os.close(writer)
        with open(reader) as answer:
            self.environment["DISPLAY"] = ":" + answer.readline().strip()
        # SDL's libraries keep memory to the end, and SDL 2.26 reads past a string of its own as it converts keys.
        own_faults = self.write("sdl.supp", "interceptor_via_lib:libSDL2\n")
        self.environment |= {"SDL_AUDIODRIVER": "none", "SDL_RENDER_DRIVER": "software",
                             "SDL_FRAMEBUFFER_ACCELERATION": "0",
                             "ASAN_OPTIONS": f"detect_leaks=0:suppressions={own_faults}"}

    def spawn(self, *argv, **options):
        process = self.enterContext(subprocess.Popen([*map(str, argv)], cwd=self.folder, env=self.environment,
                                                     **options))
        self.addCleanup(process.terminate)
        return process

    def x(self, *argv):
        done = subprocess.run([*map(str, argv)], env=self.environment, capture_output=True, timeout=PATIENCE)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def start(self, *arguments):
        self.process = self.spawn(ROMLESS, "--screen", *arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.window = int(self.x("xdotool", "search", "--sync", "--onlyvisible", "--class", "romless"))
        self.x("xdotool", "windowfocus", "--sync", self.window)

    def quit(self):
        """Returns the final screen."""
        self.press("F10")
        screen, self.said = self.process.communicate(timeout=PATIENCE)
        self.assertEqual(self.process.returncode, 0, self.said)
        return screen.decode()

    def press(self, *keys):
        self.x("xdotool", "key", *keys)

    def enter(self, *lines):
        self.x("xdotool", "type", "".join(line + "\r" for line in lines))

    def colour_at(self, x, y):
        """Which of red, green and blue are lit."""
        dump = self.x("xwd", "-silent", "-nobdrs", "-id", self.window)
        header = struct.unpack(">25I", dump[:100])
        start = header[0] + 12 * header[19] + y * header[12] + x * header[11] // 8
        return tuple(level > 128 for level in dump[start:start + 3][::-1])

    def see_border(self, colour):
        self.wait_for(lambda: self.colour_at(2, 100) == colour, lambda: self.colour_at(2, 100))


class Window(WindowTest):
    def test_type_run_save_restart_load(self):
        self.start()
        self.enter('10 border 2: print "Six sevens: ";6*7', "run")
        self.see_border(RED)
        self.enter('border 4: save "sums" line 10: border 1')
        self.see_border(GREEN)
        self.wait_for(lambda: self.press("Return") or (self.folder / "sums.tap").exists())
        self.see_border(BLUE)
        self.quit()
        self.assertIn(b"Saved in sums.tap", self.said)
        self.start()
        self.enter('load "sums"')
        self.see_border(RED)
        self.assertIn("Six sevens: 42", self.quit())

    def test_signs_work_in_other_layouts(self):
        for layout in "de", "fr", "hu":
            self.x("setxkbmap", layout)
            self.start()
            self.enter('print "yz;:@#$(1+2)/3=<>?_": border 2')
            self.see_border(RED)
            self.assertIn("yz;:@#$(1+2)/3=<>?_", self.quit())

    def test_a_game_reads_several_held_keys_and_the_joystick(self):
        self.write("p.bas", "10 BORDER 1+(IN 64510=188)+3*(IN 31=1): GO TO 10\n")
        self.start("p.bas")
        self.see_border(BLUE)
        self.x("xdotool", "keydown", "q", "keydown", "w")
        self.see_border(RED)
        self.x("xdotool", "keyup", "q", "keyup", "w", "keydown", "Right")
        self.see_border(GREEN)

    def test_pasted_text_is_typed_in(self):
        self.spawn("xclip", "-quiet", "-selection", "clipboard", self.write("text", "10 BORDER 4\nRUN\n"),
                   stderr=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
        self.start()
        self.see_border(WHITE)
        self.press("ctrl+v")
        self.see_border(GREEN)

    def test_the_picture_is_scaled_by_whole_numbers(self):
        self.write("p.bas", "10 BORDER 1: PAPER 2: CLS\n20 GO TO 20\n")
        self.start("p.bas")
        self.x("xdotool", "windowmove", self.window, 0, 0, "windowsize", "--sync", self.window, 780, 600)
        left = (780 - 2 * 256) // 2
        self.wait_for(lambda: [self.colour_at(x, 300) for x in (left - 1, left, left + 511, left + 512)]
                      == [BLUE, RED, RED, BLUE])

    def test_screenshot_key(self):
        self.start("--machine", "ht1080z")
        self.press("F9")
        self.wait_for_file("romless.png")
        self.assertIn("READY", self.quit())

    def test_a_tone_reaches_the_sound_device(self):
        self.environment |= {"SDL_AUDIODRIVER": "disk", "SDL_DISKAUDIOFILE": "sound.raw"}
        self.write("p.bas", "10 BEEP 1,0: BORDER 2\n")
        self.start("p.bas")
        self.see_border(RED)
        self.quit()
        samples = array.array("h", self.read("sound.raw"))
        self.assertGreater(sum(abs(sample) > 2000 for sample in samples), 44100 // 2)

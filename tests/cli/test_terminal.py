"""The terminal front end, in a real terminal: tmux."""
import os
import shlex
import signal
import subprocess

from sitting import SittingTest
from support import ROMLESS


class TerminalTest(SittingTest):
    def setUp(self):
        super().setUp()
        self.tmux("new-session", "-d", "-x", 80, "-y", 24, "-c", self.folder, "PS1='shell> ' sh")
        self.addCleanup(self.tmux, "kill-server")
        self.addCleanup(self.end_program)

    def end_program(self):
        """Or it would write its draft while the folder is being removed."""
        if self.tmux("display-message", "-p", "#{alternate_on}") == "1\n":
            self.quit()

    def tmux(self, *arguments):
        return subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", self.folder / "tmux", *map(str, arguments)],
                              env=self.environment, check=True, capture_output=True, text=True).stdout

    def screen(self, *options):
        return self.tmux("capture-pane", "-p", *options)

    def see(self, text):
        self.wait_for(lambda: text in self.screen(), self.screen)

    def press(self, *keys):
        self.tmux("send-keys", *keys)

    def enter(self, *lines):
        for line in lines:
            self.press("-l", line + "\r")

    def start(self, *arguments):
        command = shlex.join(["sh", "-c", 'echo $$ >pid; exec "$@"', "sh", ROMLESS, *arguments])
        self.enter(f"clear; {command}; echo status $?")
        self.see("F1 is help")

    def quit(self):
        self.press("F10")
        self.see("status 0")


class Sessions(TerminalTest):
    def test_type_run_save_restart_load(self):
        self.start()
        self.enter('10 print "six sevens are ";6*7', "run")
        self.see("six sevens are 42")
        self.enter('save "sums"')
        self.see("Start tape")
        self.press("Space")
        self.see("Saved in sums.tap")
        self.see("0 OK")
        self.quit()
        self.assertEqual(self.drafts(), [])
        self.start()
        self.enter('load "sums"')
        self.see("0 OK")
        self.enter("run")
        self.see("six sevens are 42")

    def test_the_same_on_the_ht1080z(self):
        self.start("--machine", "ht1080z")
        self.enter("", '10 print "sum";6*7', 'csave "s"')
        self.see("Saved in S.cas")
        self.quit()
        self.start("--machine", "ht1080z")
        self.enter("", 'cload "s"')
        self.wait_for(lambda: "READY" in self.screen().partition("CLOAD")[2], self.screen)
        self.enter("run")
        self.see("SUM 42")

    def test_a_microdrive_is_advised_then_used_and_started_from(self):
        self.start()
        self.enter("cat 1")
        self.see("--microdrive")
        self.quit()
        self.start("--microdrive", "work.mdr")
        self.enter('10 print "booted";6*7', 'save *"m";1;"run" line 10', "cat 1")
        self.see("126")
        self.quit()
        self.start("--microdrive", "work.mdr")
        self.enter("run")
        self.see("booted42")

    def test_a_guests_name_stays_in_the_folder_and_overwrites_nothing(self):
        self.write("___x.tap", "mine")
        self.write("p.bas", '10 SAVE "../x" CODE 0,1\n')
        self.start("p.bas")
        self.see("Start tape")
        self.press("Space")
        self.see("Saved in ___x.2.tap")
        self.assertEqual(self.read("___x.tap"), b"mine")

    def test_an_unsaved_program_survives_a_kill(self):
        self.start()
        self.enter('10 print "still ";"here"')
        self.wait_for_file("state/romless/zx48.tap")
        os.kill(int(self.read("pid")), signal.SIGKILL)
        self.see("status 137")
        self.tmux("respawn-pane", "-k", "-c", self.folder, "sh")
        self.start()
        self.see("F12 brings back")
        self.press("F12")
        self.see("0 OK")
        self.enter("run")
        self.see("still here")

    def test_watch_runs_again_and_shows_a_syntax_error(self):
        self.write("p.bas", '10 PRINT "first"\n')
        self.start("p.bas", "--watch")
        self.see("first")
        self.write("p.bas", "10 PRINT )\n")
        self.see("p.bas:1:10:")
        self.write("p.bas", '10 PRINT "third"\n')
        self.see("third")

    def test_a_snapshot_is_saved_and_restored(self):
        self.start()
        self.enter("let a=1234: print a+1")
        self.see("1235")
        self.press("F7")
        self.see("Saved in romless.szx")
        self.press("F5")
        self.wait_for(lambda: "1235" not in self.screen())
        self.press("F8")
        self.see("1235")
        self.enter("print a*2")
        self.see("2468")


class Keys(TerminalTest):
    def test_editing_keys_and_break(self):
        self.start()
        self.press("-l", "10 print 1+24x")
        self.press("BSpace", "Left", "3", "Enter")
        self.enter("20 go to 20", "run")
        self.see("235")
        self.press("Escape")
        self.see("BREAK")

    def test_pasted_text_is_typed_in(self):
        self.start()
        self.tmux("set-buffer", "".join(f"{n} LET a={n}\n" for n in range(1, 40)) + "40 PRINT a*100\nRUN\n")
        self.tmux("paste-buffer", "-p")
        self.see("3900")

    def test_one_key_entry_and_the_keyboard_picture(self):
        self.start()
        self.press("F3", "F2")
        self.see("SCREEN$")
        self.press("F2", "p")
        self.see("PRINT")

    def test_a_terminal_that_tells_releases_holds_keys_down(self):
        self.write("p.bas", "10 PRINT AT 0,0;\"row \";IN 64510-160;\" \": GO TO 10\n")
        self.start("p.bas")
        self.press("-l", "\033[?27u\033[113;;113u\033[119;;119u")
        self.see("row 28")
        self.press("-l", "\033[113;1:3u")
        self.see("row 29")


class Display(TerminalTest):
    def test_graphics_and_colour(self):
        self.write("p.bas", "10 PRINT INK 2;CHR$ 137;\"red\"\n")
        self.start("p.bas")
        self.see("▞red")
        self.assertRegex(self.screen("-e"), r"38;5;160m(\033\[[\d;]*m)*▞red")

    def test_the_terminal_is_restored_on_every_way_out(self):
        self.enter("stty -g >before")
        for way, status in (signal.SIGINT, 0), (signal.SIGTERM, 0), (signal.SIGQUIT, 131), (signal.SIGABRT, 134):
            self.start()
            os.kill(int(self.read("pid")), way)
            self.see(f"status {status}")
            self.assertEqual(self.tmux("display-message", "-p", "#{alternate_on}#{cursor_flag}"), "01\n")
            self.enter(f"stty -g >after{way:d}; clear")
            self.wait_for_file(f"after{way:d}")
            self.wait_for(lambda: "status" not in self.screen())
            self.assertEqual(self.read(f"after{way:d}"), self.read("before"))

"""Interface 1's RS232 and network, against other processes."""
import os
import signal
import stat

from interface1 import Interface1Test
from support import BAD_INPUT, CUT_SHORT


class Serial(Interface1Test):
    ECHO = 'OPEN #4;"t": INPUT #4; LINE a$: PRINT #4;"<";a$;">"'

    def sent(self, lines):
        self.basic(lines, "--serial-out", "out")
        return self.read("out")

    def test_text_is_sent_as_the_original_sends_it(self):
        self.assertEqual(self.sent(r'OPEN #3;"t": LPRINT 1,2;TAB 12;INK 2;"x\a";CHR$ 245: CLOSE #3'),
                         b"1       2   x? PRINT \r\n\r")
        self.assertEqual(self.sent('OPEN #4;"t": POKE 23729,3: PRINT #4;"abcde"'), b"abc\r\nde\r\n")

    def test_bytes_pass_as_they_are(self):
        self.assertEqual(self.sent('OPEN #4;"b": FOR i=0 TO 255: PRINT #4;CHR$ i;: NEXT i'), bytes(range(256)))
        self.basic('MOVE "b" TO "b"', "--serial-in", "out", "--serial-out", "copy")
        self.assertEqual(self.read("copy"), bytes(range(256)))

    def test_a_saved_file(self):
        self.assertEqual(self.sent('POKE 4e4,7: SAVE *"b"CODE 4e4,1'), bytes.fromhex("03 0100 409c ffff ffff 07"))
        self.assertEqual(self.basic('LOAD *"b"CODE : PRINT PEEK 4e4', "--serial-in", "out").out, "7\n")
        self.write("short", self.read("out")[:-1])
        self.assertEqual(self.report('LOAD *"b"CODE', "--serial-in", "short"), "8 End of file")

    def test_any_line_ending_and_the_standard_streams(self):
        out = self.basic('OPEN #4;"t": FOR i=1 TO 4: INPUT #4;a: PRINT #4;a;"/";: NEXT i',
                         "--serial-in", "-", "--serial-out", "-", stdin="1\r2\n3\r\n4\n").out
        self.assertEqual(out.strip(), "1/2/3/4/")

    def test_pipes(self):
        for name in "in", "out":
            os.mkfifo(self.folder / name)
        machine = self.start("a.bas", self.ECHO, "--serial-in", "in", "--serial-out", "out")
        self.write("in", "pipe\n")
        self.assertEqual(self.read("out"), b"<pipe>\r\n")
        self.finish(machine)

    def converse(self, terminal):
        with open(terminal, "r+b", buffering=0, closefd=False) as line:
            line.write(b"hello\r")
            self.assertEqual(line.readline(), b"<hello>\r\n")

    def test_a_new_pseudo_terminal(self):
        machine = self.start("a.bas", self.ECHO, "--serial", "pty")
        terminal = os.open(machine.stderr.readline().split()[-1], os.O_RDWR | os.O_NOCTTY)
        self.addCleanup(os.close, terminal)
        self.converse(terminal)
        self.finish(machine)

    def test_a_terminal_device(self):
        ours, theirs = os.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        machine = self.start("a.bas", 'PRINT "ready"\n' + self.ECHO, "--serial", os.ttyname(theirs))
        machine.stdout.readline()
        self.converse(ours)
        self.finish(machine)

    def test_a_pipe_that_nobody_opens_yields_to_a_limit(self):
        os.mkfifo(self.folder / "pipe")
        self.basic('SAVE *"b"', "--serial-out", "pipe", "--max-frames", 15, status=CUT_SHORT)
        self.basic('LOAD *"b"', "--serial-in", "pipe", "--max-frames", 15, status=CUT_SHORT)


class Network(Interface1Test):
    def station(self, number, lines, *options):
        return self.start(f"{number}.bas", lines, "--network", "net", "--station", number, *options)

    def wait_for_listeners(self, count):
        self.wait_for(lambda: len(list(self.folder.glob("net/*"))) == count)

    def test_a_program_and_then_a_stream_in_answer(self):
        first = self.station(1, 'DIM a(900): LET a(900)=3: SAVE *"n";64 LINE 40\n'
                                'OPEN #4;"n";64: LET s=0: FOR i=1 TO 2000: INPUT #4;n: LET s=s+n: NEXT i\n'
                                "PRINT s: STOP\n"
                                'OPEN #4;"n";1: FOR i=1 TO 2000: PRINT #4;i*a(900): NEXT i: CLOSE #4: PRINT "sent"')
        self.assertEqual(self.finish(self.station(64, 'LOAD *"n";1')), "sent\n")
        self.assertEqual(self.finish(first), "6003000\n")
        self.assertEqual(os.listdir(self.folder / "net"), [])

    def test_files_in_quick_succession_from_two_stations(self):
        send = 'FOR i=1 TO 20: POKE 4e4,i+PEEK 23749: SAVE *"n";1CODE 4e4,1: NEXT i'
        senders = [self.station(number, send) for number in (2, 3)]
        receive = 'FOR i=1 TO 20: FOR s=2 TO 3: LOAD *"n";s CODE : PRINT PEEK 4e4-s: NEXT s: NEXT i'
        out = self.finish(self.station(1, receive))
        self.assertEqual(out.split(), [str(i) for i in range(1, 21) for _ in senders])
        for sender in senders:
            self.finish(sender)

    def test_a_broadcast_reaches_every_listener(self):
        listeners = [self.station(number, 'MOVE "n";0 TO #2') for number in (2, 3, 4)]
        self.wait_for_listeners(3)
        self.finish(self.station(1, 'OPEN #4;"n";0: FOR i=1 TO 3000: PRINT #4;i: NEXT i: CLOSE #4'))
        for listener in listeners:
            self.assertEqual(self.finish(listener).split(), [str(i) for i in range(1, 3001)])

    def test_a_broadcast_needs_no_listener(self):
        self.finish(self.station(1, 'SAVE *"n";0'))

    def test_a_wait_ends_at_break_a_limit_or_a_signal(self):
        for statement in 'SAVE *"n";2', 'LOAD *"n";2', 'LOAD *"n";0', 'OPEN #4;"n";2: INPUT #4;a', 'MOVE "n";2 TO #2':
            self.basic(statement, "--network", "net", "--max-frames", 15, status=CUT_SHORT)
            self.assertEqual(self.report(statement, "--network", "net", "--keys", "{break}"), "L BREAK into program")
        machine = self.station(1, 'LOAD *"n";2')
        self.wait_for_listeners(1)
        machine.send_signal(signal.SIGINT)
        self.finish(machine, CUT_SHORT)

    def test_a_station_that_vanishes(self):
        listener = self.station(2, 'LOAD *"n";1')
        self.wait_for_listeners(1)
        listener.kill()
        listener.wait()
        self.finish(self.station(1, 'SAVE *"n";2', "--max-frames", 15), CUT_SHORT)
        self.assertEqual(os.listdir(self.folder / "net"), [])

    def test_a_sender_that_vanishes_within_a_file(self):
        reader = self.station(2, 'OPEN #4;"n";1: INPUT #4;a: PRINT a: MOVE #4 TO #2')
        self.finish(self.station(1, 'OPEN #4;"n";2: FOR i=1 TO 100: PRINT #4;i: NEXT i'))
        self.assertEqual(reader.stdout.readline(), "1\n")
        reader.send_signal(signal.SIGINT)
        self.finish(reader, CUT_SHORT)

    def test_the_folder_is_private(self):
        self.basic("REM", "--network", "net")
        self.assertEqual(stat.S_IMODE((self.folder / "net").stat().st_mode), 0o700)
        (self.folder / "net").chmod(0o755)
        self.assertIn("mode 700", self.basic("REM", "--network", "net", status=BAD_INPUT).err)

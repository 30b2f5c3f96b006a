"""The Spectrum's tapes and snapshots, in every format, sound and damaged."""
import functools
import io
import operator
import struct
import zipfile
import zlib

from support import BAD_INPUT, CUT_SHORT, CliTest

STANDARD, TURBO = (855, 1710), (400, 800)
TZX = b"ZXTape!\x1a\x01\x14"
SECRET = b"turbo!"
SECRET_ADDRESS = 0x9000

# Loads bytes at 400 and 800 T-states a pulse, after a pilot tone and two short pulses.
LOADER = bytes([
    0xF3, 0x21, 0x00, 0x90, 0x0E, 0x00,              # DI; LD HL,9000h; LD C,0
    0x16, 20,                                        # again: LD D,20
    0xCD, 0x34, 0x80, 0xFE, 30, 0x38, 0xF7,          # pilot: CALL edge; CP 30; JR C,again
    0x15, 0x20, 0xF6,                                # DEC D; JR NZ,pilot
    0xCD, 0x34, 0x80, 0xFE, 30, 0x30, 0xF9,          # sync: CALL edge; CP 30; JR NC,sync
    0xCD, 0x34, 0x80,                                # CALL edge
    0x1E, 0x01,                                      # byte: LD E,1
    0xCD, 0x34, 0x80, 0xCD, 0x34, 0x80,              # bit: CALL edge; CALL edge
    0xFE, 13, 0x3F, 0xCB, 0x13, 0x30, 0xF3,          # CP 13; CCF; RL E; JR NC,bit
    0x73, 0x2C, 0x7D, 0xFE, len(SECRET), 0x20, 0xEA,  # LD (HL),E; INC L; LD A,L; CP size; JR NZ,byte
    0xFB, 0xC9,                                      # EI; RET
    0x06, 0x00,                                      # edge: LD B,0
    0x04, 0xDB, 0xFE, 0xA9, 0xE6, 0x40, 0x28, 0xF8,  # INC B; IN A,(FEh); XOR C; AND 40h; JR Z
    0xA9, 0x4F, 0x78, 0xC9,                          # XOR C; LD C,A; LD A,B; RET
])


def block(flag, data):
    return bytes([flag]) + data + bytes([functools.reduce(operator.xor, data, flag)])


def tape_file(kind, data, start, extra):
    return [block(0, struct.pack("<B10sHHH", kind, b"test      ", len(data), start, extra)), block(255, data)]


def program(*statements):
    text = b":".join(statements) + b"\r"
    line = struct.pack(">H", 10) + struct.pack("<H", len(text)) + text
    return tape_file(0, line, 10, len(line))


HELLO = program(b'\xf5"hello"')
# LOAD ""CODE: RANDOMIZE USR VAL "32768"
BOOT = program(b'\xef""\xaf', b'\xf9\xc0\xb0"32768"') + tape_file(3, LOADER, 0x8000, 0)


def tap(blocks):
    return b"".join(struct.pack("<H", len(data)) + data for data in blocks)


def tzx(blocks):
    return TZX + b"".join(struct.pack("<BHH", 0x10, 1000, len(data)) + data for data in blocks)


def bit_pulses(data, lengths):
    return [lengths[byte >> bit & 1] for byte in data for bit in range(7, -1, -1) for _ in range(2)]


def pulses(data, lengths=STANDARD):
    return [2168] * 3000 + [667, 735] + bit_pulses(data, lengths) + [3500000]


def run_lengths(lengths):
    samples = (round(length * 44100 / 3500000) for length in lengths)
    return b"".join(bytes([count]) if count < 256 else struct.pack("<BI", 0, count) for count in samples)


def csw(blocks, turbo=b""):
    lengths = sum((pulses(data) for data in blocks), []) + (pulses(turbo, TURBO) if turbo else [])
    header = struct.pack("<BBIIBBB16s", 2, 0, 44100, len(lengths), 2, 0, 0, b"")
    return b"Compressed Square Wave\x1a" + header + zlib.compress(run_lengths(lengths))


def pzx(blocks, turbo=b""):
    def chunk(tag, content):
        return tag + struct.pack("<I", len(content)) + content

    def recording(data, zero, one):
        bits = len(data) * 8 | 1 << 31
        return (chunk(b"PULS", struct.pack("<4H", 0x8000 + 3001, 2168, 667, 735))
                + chunk(b"DATA", struct.pack("<IHBB4H", bits, 945, 2, 2, zero, zero, one, one) + data)
                + chunk(b"PAUS", struct.pack("<I", 3500000)))

    ending = recording(turbo, *TURBO) if turbo else b""
    return chunk(b"PZXT", b"\1\0") + b"".join(recording(data, *STANDARD) for data in blocks) + ending


def zipped(name, content):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        writer.writestr("readme.txt", "first")
        writer.writestr(name, content)
    return archive.getvalue()


def counted(content):
    return len(content).to_bytes(3, "little") + content


def tzx_endings():
    """The same sound, as each kind of TZX block can hold it."""
    sync = struct.pack("<BBHH", 0x13, 2, 667, 735)
    data = struct.pack("<BHHBH", 0x14, *TURBO, 8, 100) + counted(SECRET)
    tone = struct.pack("<BHH", 0x12, 2168, 300)
    levels = "".join(str(i % 2) * round(length / 79) for i, length in enumerate(pulses(SECRET, TURBO)[2000:]))
    samples = int(levels[:len(levels) // 8 * 8], 2).to_bytes(len(levels) // 8, "big")
    symbols = (struct.pack("<HIBBIBB", 100, 2, 2, 2, len(SECRET) * 8, 2, 2)
               + struct.pack("<BHHBHHBHBH", 0, 2168, 0, 0, 667, 735, 0, 3000, 1, 1)
               + struct.pack("<BHHBHH", 0, 400, 400, 0, 800, 800) + SECRET)
    runs = struct.pack("<H", 0) + (44100).to_bytes(3, "little") + struct.pack("<BI", 1, 0) + run_lengths(
        pulses(SECRET, TURBO))
    return {
        "turbo": struct.pack("<B6HBH", 0x11, 2168, 667, 735, *TURBO, 3000, 8, 100) + counted(SECRET),
        "loop": b"\x20\0\0\x24\x0a\0" + tone + b"\x25" + sync + data,
        "call": b"\x26\1\0\3\0" + data + b"\x23\4\0" + tone + sync + b"\x27",
        "samples": struct.pack("<BHHB", 0x15, 79, 0, 8) + counted(samples),
        "generalised": struct.pack("<BI", 0x19, len(symbols)) + symbols,
        "csw": struct.pack("<BI", 0x18, len(runs)) + runs,
    }


class FileTest(CliTest):
    def run_file(self, name, content, *options, **expected):
        self.write(name, content)
        return self.romless("run", name, *options, **expected)

    def refusal(self, name, content, *options):
        return self.run_file(name, content, *options, status=BAD_INPUT).err


class TapeTest(FileTest):
    def test_every_format_loads(self):
        for name, content in (("a.tap", tap(HELLO)), ("a.tzx", tzx(HELLO)), ("a.pzx", pzx(HELLO)),
                              ("a.csw", csw(HELLO)), ("a.zip", zipped("A.TZX", tzx(HELLO))), ("bare", tap(HELLO))):
            with self.subTest(name):
                self.assertEqual(self.run_file(name, content).out, "hello\n")

    def test_a_loader_of_its_own_gets_edges(self):
        tapes = {f"{kind}.tzx": tzx(BOOT) + ending for kind, ending in tzx_endings().items()}
        for name, content in {**tapes, "a.pzx": pzx(BOOT, SECRET), "a.csw": csw(BOOT, SECRET)}.items():
            with self.subTest(name):
                self.run_file(name, content, "--dump", "memory", "--max-frames", 2000)
                self.assertEqual(self.read("memory")[SECRET_ADDRESS:][:len(SECRET)], SECRET)

    def test_the_tape_waits_for_the_loader(self):
        slow = program(b'\xef""\xaf', b'\xf2\xb0"1000"', b'\xf9\xc0\xb0"32768"') + BOOT[2:]
        self.run_file("a.tzx", tzx(slow) + tzx_endings()["turbo"], "--dump", "memory", "--max-frames", 3000)
        self.assertEqual(self.read("memory")[SECRET_ADDRESS:][:len(SECRET)], SECRET)

    def test_a_tape_that_runs_out_stops_the_run(self):
        for blocks in (BOOT[:2], BOOT):
            self.assertIn("waits for a tape", self.run_file("a.tap", tap(blocks), status=CUT_SHORT).err)

    def test_a_fault_names_its_block(self):
        for name, content in (("a.tap", tap(HELLO)), ("a.tzx", tzx(HELLO))):
            self.assertRegex(self.refusal(name, content[:-3]), "block 2.*cut short")
            self.assertRegex(self.refusal(name, content[:-3] + b"???"), "block 2.*checksum")
        self.assertRegex(self.refusal("a.tzx", tzx(HELLO) + b"\x77"), "block 3.*no known kind")
        self.assertRegex(self.refusal("a.pzx", pzx(HELLO)[:-1]), "block 7.*cut short")
        self.assertIn("cut short", self.refusal("a.csw", csw(HELLO)[:-9]))
        self.assertIn("cut short", self.refusal("a.zip", zipped("a.tap", tap(HELLO))[:-9]))
        self.assertIn("no Spectrum tape", self.refusal("a.zip", zipped("a.doc", b"")))

    def test_a_small_file_cannot_make_a_vast_tape(self):
        self.assertIn("too long", self.refusal("a.tzx", TZX + b"\x24\xff\xff\x12\1\1\xff\xff\x25"))


def sna(code):
    """Of a 48K machine with interrupts off, about to run the code at 8000h."""
    memory = bytearray(0x10000)
    memory[0x8000:0x8000 + len(code)] = code
    memory[0xF001] = 0x80
    return bytes(23) + struct.pack("<HBB", 0xF000, 1, 7) + memory[0x4000:]


# Counts HL down from 4000h, adding L to A; stores A at 9000h, and halts.
SUMMER = bytes([0x21, 0x00, 0x40, 0x2B, 0x85, 0x3C, 0xCB, 0x7C, 0x28, 0xF9, 0x07, 0xEE, 0x5A, 0x32, 0x00, 0x90, 0x76])


class SnapshotTest(FileTest):
    def take(self, name, *options):
        self.run_file("start.sna", sna(SUMMER), "--max-frames", 2, "--snapshot", name, *options, status=CUT_SHORT)
        return self.read(name)

    def test_a_snapshot_goes_on_where_it_stopped(self):
        self.run_file("start.sna", sna(SUMMER), "--dump", "whole", status=CUT_SHORT)
        self.assertNotEqual(self.read("whole")[0x9000], 0)
        for machine in ("zx48", "zx128", "zxplus3"):
            for name in ("a.z80", "a.szx", "a.sna"):
                with self.subTest(machine=machine, name=name):
                    content = self.take(name, "--machine", machine)
                    done = self.run_file(name, content, "--dump", "rest", status=CUT_SHORT)
                    self.assertIn("halted at 8010h", done.err)
                    self.assertEqual(self.read("rest")[0x9000], self.read("whole")[0x9000])

    def test_a_16k_machine_stays_one(self):
        for name in ("a.z80", "a.szx"):
            self.run_basic("10 PAUSE 50: PRINT PEEK 40000\n", "--max-frames", 20, "--snapshot", name,
                           machine="zx16", status=CUT_SHORT)
            self.assertEqual(self.romless("run", name).out, "255\n")

    def test_a_128k_snapshot_needs_that_machine(self):
        content = self.take("a.z80", "--machine", "zx128")
        self.assertRegex(self.refusal("a.z80", content, "--machine", "zx48"), "128K.*zx128")

    def test_a_snapshot_cut_anywhere_is_refused(self):
        for name in ("a.z80", "a.szx", "a.sna"):
            content = self.take(name)
            for size in (1, 20, 31, 90, len(content) // 2, len(content) - 1):
                with self.subTest(name=name, size=size):
                    self.assertIn(name, self.refusal(name, content[:size]))

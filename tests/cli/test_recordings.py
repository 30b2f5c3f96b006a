"""Tapes to sound and back, through what a real recording does to them."""
import array
import math
import random
import wave

from support import BAD_INPUT, CliTest
from tapes import CODE, block, cas, level2_lines, system_tape, tape_file

RATE = 44100
DATA = random.Random(1).randbytes(200) + b"\xff" * 40 + bytes(40)
TAPES = {
    "tap": tape_file(CODE, b"first", DATA, 40000) + block(0xFF, b"last"),
    "cas": system_tape(b"FIRST", 0x6000, DATA[:200], 0x6000) + cas(b"\xd3\xd3\xd3B" + level2_lines((10, b"\xb2 1"))),
}


class Recordings(CliTest):
    def sound_of(self, ending):
        self.write(f"in.{ending}", TAPES[ending])
        self.romless("convert", f"in.{ending}", "clean.wav")
        with wave.open(str(self.folder / "clean.wav")) as sound:
            self.assertEqual(sound.getparams()[:3], (1, 2, RATE))
            samples = array.array("h", sound.readframes(sound.getnframes()))
            self.assertEqual(len(samples), sound.getnframes())
            return samples

    def record(self, samples, rate=RATE, channels=1):
        with wave.open(str(self.folder / "in.wav"), "wb") as sound:
            sound.setparams((channels, 2, rate, 0, "NONE", ""))
            sound.writeframes(array.array("h", samples).tobytes())

    def assert_heard(self, ending):
        self.assertEqual(self.romless("convert", "in.wav", f"out.{ending}").err, "")
        self.assertEqual(self.read(f"out.{ending}"), TAPES[ending])

    def test_upside_down_with_hum_hiss_and_the_wrong_speed(self):
        noise = random.Random(2)
        disturbance = [int(9000 * math.sin(i * 2 * math.pi * 50 / RATE) + noise.gauss(2000, 1200)) for i in range(RATE)]
        for ending in TAPES:
            samples = [disturbance[i % RATE] - sample // 3 for i, sample in enumerate(self.sound_of(ending))]
            for speed in 0.9, 1.1:
                with self.subTest(ending=ending, speed=speed):
                    self.record(samples, int(RATE * speed))
                    self.assert_heard(ending)

    def test_stereo_with_one_channel_silent_or_opposed(self):
        for ending in TAPES:
            samples = self.sound_of(ending)[::2]
            for left in array.array("h", bytes(2 * len(samples))), array.array("h", (-sample for sample in samples)):
                both = samples * 2
                both[0::2], both[1::2] = left, samples
                self.record(both, RATE // 2, 2)
                self.assert_heard(ending)

    def test_a_damaged_block_is_named_and_the_others_are_kept(self):
        for ending, second, kept, name in (("tap", 9.3, TAPES["tap"][:21] + block(0xFF, b"last"),
                                            'block 2 at 0:06 (the data of "first'),
                                           ("cas", 6, TAPES["cas"][TAPES["cas"].index(cas(b"\xd3")):],
                                            'block 1 at 0:00 ("FIRST")')):
            samples = self.sound_of(ending)
            start = int(second * RATE)
            samples[start:start + 2000] = array.array("h", bytes(4000))
            self.record(samples)
            self.assertIn(name, self.romless("convert", "in.wav", f"out.{ending}").err)
            self.assertEqual(self.read(f"out.{ending}"), kept)

    def test_a_recording_runs(self):
        for text, machine in ('10 PRINT "heard"', "zx48"), ('10 PRINT "heard"', "trs80"):
            self.write("a.bas", text)
            self.romless("convert", "a.bas", "a.wav", "--machine", machine)
            self.assertIn("heard", self.romless("run", "a.wav").out.lower())

    def test_sound_that_is_no_tape(self):
        noise = random.Random(3)
        self.record(noise.randrange(-9000, 9000) for _ in range(RATE))
        self.assertIn("no tape", self.romless("convert", "in.wav", "out.tap", status=BAD_INPUT).err)
        self.write("in.wav", b"RIFF\0\0\0\0WAVEjunk")
        self.assertIn("cannot be read", self.romless("info", "in.wav", status=BAD_INPUT).err)
        self.assertFalse((self.folder / "out.tap").exists())

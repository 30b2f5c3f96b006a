"""The example programs print, draw and play what they should."""
import cmath
import math
import re
import shutil
import struct
import subprocess
import unittest
import wave

from support import CUT_SHORT, ROOT, CliTest

EXAMPLES = ROOT / "examples"


class ExampleTest(CliTest):
    def example(self, *options, **expected):
        return self.romless("run", EXAMPLES / self.FILE, *options, **expected).out

    def dots(self, answers):
        """The Spectrum's final picture, as the places that PLOT would give."""
        self.example("--screenshot", "final.scr", stdin=answers, status=CUT_SHORT)
        screen = self.read("final.scr")
        return {(x, 175 - y) for y in range(176) for x in range(256)
                if screen[(y & 0xC0) << 5 | (y & 7) << 8 | (y & 0x38) << 2 | x >> 3] << x % 8 & 128}

    def assert_drawn(self, dots, x, y):
        around = {(round(x) + dx, round(y) + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)}
        self.assertTrue(around & dots, f"nothing at {x:.0f},{y:.0f}")


class EveryExample(CliTest):
    def test_is_sound_and_has_a_title_and_a_row_in_the_table(self):
        table = (EXAMPLES / "README.md").read_text()
        for path in EXAMPLES.glob("*.bas"):
            with self.subTest(path.name):
                machine = re.search(r"ht1080z(-64)?|$", path.name)[0] or "zx48"
                done = self.romless("check", path, "--machine", machine)
                self.assertEqual(done.out + done.err, "")
                self.assertRegex(path.read_text(), r"\A(\d+ )?REM \S")
                self.assertIn(f"]({path.name})", table)


class Plotter(ExampleTest):
    FILE = "plotter.bas"
    RIGHT, BOTTOM, TOP = 250, 10, 158

    def assert_plots(self, dots, function, xs, ys, left):
        for step in range(1, 40):
            y = function(xs[0] + (xs[1] - xs[0]) * step / 40)
            self.assert_drawn(dots, left + (self.RIGHT - left) * step / 40,
                              self.BOTTOM + (self.TOP - self.BOTTOM) * (y - ys[0]) / (ys[1] - ys[0]))

    def test_its_own_function(self):
        self.assert_plots(self.dots(""), lambda x: 10 * math.sin(3 * x) / (1 + x * x / 4) + x, (-6, 10), (-10, 10), 24)

    def test_scales_and_labels_a_typed_function(self):
        dots = self.dots("x^3-2*x\n-2\n2\n")
        self.assert_plots(dots, lambda x: x ** 3 - 2 * x, (-2, 2), (-4, 4), 16)
        label = ["".join(" #"[(x, self.BOTTOM + dy) in dots] for x in range(6, 13)) for dy in range(2, -3, -1)]
        self.assertEqual(label, ["    # #",
                                 "    # #",
                                 "### ###",
                                 "      #",
                                 "      #"])


class Modeller(ExampleTest):
    FILE = "modeller.bas"

    def test_counts_and_complaints(self):
        out = self.example(stdin="new\ncone 1\nprism 0,0,0,2,6,3\ncone 2\nring 1\nring 0,0,0,1,999\nsphere\n\n")
        self.assertEqual(re.findall(r"(\d+) points, (\d+) edges", out),
                         [("84", "156"), ("0", "0"), ("12", "18"), ("13", "24")])
        self.assertRegex(out, r"(?s)Needs an outline.*Numbers needed: 5.*The model is full.*No such command")

    def test_the_far_face_of_a_cube_is_smaller(self):
        dots = self.dots("new\noblong 0,0,0,2,2\nextrude 2,1,0\nview 0,0,2\n")
        eye, near = 2 * math.sqrt(3), 74
        far = near * (eye - 1) / (eye + 1)
        crossings = sorted(x for x, y in dots if y == 88)
        self.assertEqual(len(crossings), 4)
        for x, expected in zip(crossings, (-near, -far, far, near)):
            self.assertAlmostEqual(x, 128 + expected, delta=1)


class Differentiator(ExampleTest):
    FILE = "differentiator.bas"

    def answers(self, formulas):
        out = self.example(stdin="".join(f"{formula}\n.5\n" for formula in formulas) + "\n")
        return out.replace("↑", "^").split("Differentiator")[2:]

    def test_its_own_formula(self):
        out = self.example(status=CUT_SHORT)
        self.assertIn("(2*x*sin(x)-x↑2*cos(x))/sin(x)↑2\n", out)
        self.assertIn("f(0.3)=0.3045477\nf'(0.3)=1.0457981\n", out)

    def test_simplifies(self):
        derivatives = {"x^3+2*x^2-5*x+7": "3*x^2+4*x-5", "x*ln(x)-x": "ln(x)", "(x+1)/(x-1)": "-2/(x-1)^2",
                       "x^x": "x^x*(ln(x)+1)", "sqrt(1-x^2)": "-x/sqrt(1-x^2)", "exp(-x^2/2)": "-x*exp(-x^2/2)",
                       "tan(2*x)": "2/cos(2*x)^2", "asin(x)+acos(x)": "0", "atan(x)": "1/(1+x^2)", "x^-2": "-2/x^3"}
        found = [re.search(r"f'\(x\)=\s*(\S+)", answer)[1] for answer in self.answers(derivatives)]
        self.assertEqual(found, list(derivatives.values()))

    def test_explains_what_it_cannot_do(self):
        complaints = {"2x": "An operator is missing", "(x": "brackets do not match", "log(x)": "Expected a number",
                      "ln(-x)": "f'(0.5)=undefined"}
        answers = self.answers(complaints)
        self.assertEqual(len(answers), len(complaints))
        for answer, complaint in zip(answers, complaints.values()):
            self.assertIn(complaint, answer)


class Chebyshev(ExampleTest):
    FILE = "chebyshev.bas"

    def test_each_series_reaches_the_function(self):
        tables = self.example("--keys", "".join("{wait 6000}" + key for key in "2340")).split("Chebyshev:")[1:]
        self.assertEqual(len(tables), 4)
        for table, value in zip(tables, (math.exp(.7), math.sin(.7), math.log(1.7), math.atan(.7))):
            self.assertRegex(table, rf" 10 +\S+ +{value:.7f}\n +built in +{value:.7f}\n")
        # EXP's coefficients are the Bessel values I0(1), 2*I1(1), 2*I2(1)...
        self.assertEqual(re.findall(r"(?m)^  [0-3] +(\S+)", tables[0]),
                         ["1.2660659", "1.1303182", "0.2714953", "0.0443369"])


class Cave(ExampleTest):
    FILE = "cave.bas"
    LAUNCH = "{wait 300}x"

    def gems(self, keys):
        out = self.example("--seed", 1, "--keys", self.LAUNCH + keys + "{wait 1000}n")
        return int(re.search(r"Crashed! Gems: (\d+)", out)[1])

    def test_steering_decides_the_score(self):
        self.assertEqual(self.gems("{q 60}"), 0)
        self.assertEqual(self.gems(""), 2)
        self.assertEqual(self.gems("{wait 74}{a 5}{wait 30}{a 5}"), 3)

    def test_the_best_score_is_kept(self):
        self.assertIn("BEST 2", self.example("--seed", 1, "--keys", self.LAUNCH + "{wait 1000}y", status=CUT_SHORT))

    @unittest.skipUnless(shutil.which("pasmo"), "needs pasmo")
    def test_the_remarks_assemble_to_the_code(self):
        listing = (EXAMPLES / self.FILE).read_text()
        self.write("cave.asm", "\n".join(re.findall(r"(?m)^REM (.*)", listing[listing.index("REM         org"):])))
        subprocess.run(["pasmo", "cave.asm", "cave.bin"], cwd=self.folder, check=True)
        self.example("--dump", "memory", status=CUT_SHORT)
        self.assertEqual(self.read("memory")[32005:32106], self.read("cave.bin"))


class Lesson(ExampleTest):
    FILE = "pitagorasz-ht1080z-64.bas"

    def test_full_marks_with_the_lesson_still_in_view(self):
        rows = self.example("--screen", stdin="10\n\n12\n\n17\n\n").splitlines()
        self.assertIn("PITAGORASZ TÉTELE", rows[0])
        self.assertIn("A derékszögű háromszög két", rows[2])
        self.assertEqual(rows[12].strip(), "Három feladatból 3 sikerült. Kitűnő!")

    def test_a_wrong_answer_is_explained(self):
        out = self.example(stdin="14\n\n12\n\n17\n\n")
        self.assertIn("Sajnos nem. 36 + 64 = 100, ennek a négyzetgyöke 10.", out)
        self.assertIn("2 sikerült. Gyakorolj még!", out)


class Round(ExampleTest):
    FILE = "round-ht1080z-64.bas"
    QUAVERS = 96
    NOTES = dict(zip("CDEFGAB", (0, 2, 4, 5, 7, 9, 11)))

    def strength(self, quaver, note):
        """The amplitude of a note such as C5 in the middle of a quaver."""
        hertz = 440 * 2 ** (int(note[1]) - 4 + (self.NOTES[note[0]] - 9) / 12)
        length = len(self.tune) / self.QUAVERS
        part = self.tune[int((quaver + .4) * length):int((quaver + .9) * length)]
        return abs(sum(level * cmath.exp(2j * math.pi * hertz * i / 44100) for i, level in enumerate(part))) / len(part)

    def test_the_voices_come_in_one_by_one(self):
        self.example("--audio", "round.wav")
        with wave.open(str(self.folder / "round.wav")) as file:
            levels = struct.unpack(f"<{file.getnframes()}h", file.readframes(file.getnframes()))
        edges = [i for i in range(1, len(levels)) if abs(levels[i] - levels[i - 1]) > 200]
        self.tune = levels[edges[0]:edges[-1]]
        self.assertAlmostEqual(len(self.tune) / 44100 / self.QUAVERS, .25, delta=.02)
        chords = {0: "C5", 2: "D5", 4: "E5", 16: "E5 C4", 18: "F5 D4", 32: "G5 E4 C3", 34: "G5 F4 D3", 90: "G2"}
        for quaver, chord in chords.items():
            scale = [name + octave for name in self.NOTES for octave in "2345"]
            loudest = sorted(scale, key=lambda note: -self.strength(quaver, note))
            self.assertEqual(set(loudest[:len(chord.split())]), set(chord.split()), f"quaver {quaver}")

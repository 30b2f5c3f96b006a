"""Seeded Level II programs that use every statement and function, rightly and wrongly.

Each program has a theme that weights its statements, and most trap their errors and run on.
They avoid only what no native firmware can match: reading the ROM's code or the dead part of
the stack, and the few expressions that crash the original.
"""
import random
import re

NUMERIC = ["A", "B", "C", "X1", "YY", "D#", "E#", "K%", "L%", "M!", "QUANT", "Z"]
COUNTERS = ["I", "J", "N%", "P%", "W"]
STRINGS = ["A$", "B$", "C$", "S1$", "T$"]
ARRAYS = {"F": 1, "G%": 1, "H#": 1, "U": 2, "V%": 3}
STRING_ARRAYS = {"R$": 1, "Q$": 2}
CONSTANTS = ["0", "0", "1", "1", "2", "3", "7", "10", "255", "256", "32767", "32768", "65536", ".5",
             ".1", "2.5", "0.0", "0!", "0#", "1E10", "1E-20", "1D5", "1.23456789", "1234567", "1 2",
             "3#", "4!", "5%", "1E38", "1E", ".", "1E+2", "123456.7", "99999999", "1E-39", "2E39"]
WORDS = ["", "A", "AB", "HELLO", "a:b", "1,2", " 12.5", "-3E2", "1E99", "THE QUICK BROWN FOX", "IF"]
OPERATORS = ["+", "+", "-", "-", "*", "*", "/", "[", " AND ", " OR "]
RELATIONS = ["=", "<", ">", "<=", ">=", "<>", "=<", "><", "< =", "<=>"]
FUNCTIONS = ["SGN", "INT", "INT", "ABS", "FIX", "CINT", "CSNG", "CDBL", "SQR", "LOG", "EXP", "SIN",
             "COS", "TAN", "ATN", "RND", "POS", "FRE", "INP"]
FORMAT_PARTS = ["#", "##", "###.##", ".#", "#.", "#,###", "**", "$$", "**$", "+", "-", "[[[[", "[[",
                "!", "%%", "%  %", "%", " ", " ", "X", ".", ",", "$", "*", "##.##[[[["]
DATA_ITEMS = ["1", "-2.5", " 3 ", "", "1E5", "40000", "1D-3", "WORD", '"A,B:C"', '"Q" ', '"Q"X', "+4"]
REPLIES = ["1", "1,2", "3,4,5,6", "", "X", '"A,B",7', " 2.5E3 ", "1:2", "-", "99999", "HI, THERE"]
DEBRIS = ["(", ")", ",", ";", ":", '"', "=", "+", "-", "$", "%", "#", " ", " THEN ", " ELSE ", "'",
          " TO ", " STEP ", "1", "A", ".", "@", "&", "?", "TAB(", "FN", "USING", "IF ", "E"]
SYSTEM_PEEKS = [16416, 16417, 16538, 16539, 16544, 16546, 16550, 16559, 16563, 16598, 16599, 16602,
                16614, 16615, 16616, 16617, 16618, 16620, 16622, 16624, 16626, 16629, 16631, 16633,
                16635, 16637, 16639, 16641, 16675]
ODD_STATEMENTS = ["RESTORE", "RESTORE 10", "CLS", "RANDOM", "TRON", "TROFF", "TROFF", "", "REM A:B",
                  "RESUME", "NEXT", "NEXT I,J", "END X", "STOP X", "CMD", "DEF FNA(X)=1", "ELSE A=1",
                  'MID$(A$,1)="B"', "A=CVI(B$)", "A$=TIME$", "THEN", "OUT 7,3", "GO TO 1", "NEW X"]
THEMES = {
    "mixed": {},
    "numbers": {"assign_number": 8, "branch": 2},
    "strings": {"assign_string": 10, "loop": 2},
    "flow": {"branch": 5, "loop": 4, "jump": 6},
    "printing": {"show": 6, "show_using": 8},
    "reading": {"read": 8, "ask": 8, "data": 6},
    "memory": {"declare": 6, "poke": 6, "assign_number": 2},
}
STATEMENTS = {"assign_number": 6, "assign_string": 3, "show": 3, "show_using": 1, "branch": 3,
              "loop": 2, "jump": 1, "read": 1, "ask": 0.3, "data": 0.5, "declare": 0.7, "poke": 0.5,
              "draw": 0.5, "odd": 0.7}
LINES, SUBROUTINES, HANDLER, MOST_ERRORS = range(100, 400, 10), range(600, 640, 10), 900, 80
# The original runs off into its own stack or its print buffer with these.
CRASHES = re.compile(r"\+[ +]*NOT|[<=>].*\+[ +]*STR\$")
# Machine code for spare bytes among the system variables. It mixes the low byte of its return address into a
# byte of its own, and so shows which hooks were called, and in what order.
SPY, SPY_TALLY = 0x4040, 0x4050
SPY_CODE = bytes.fromhex("E3 F5 3A5040 07 85 325040 F1 E3 C9")
# These mix in each character on its way to the screen's driver, or the printer's.
DRIVER_SPIES = {0x401E: bytes.fromhex("F5 3A5040 07 81 325040 F1 C35804"),
                0x4026: bytes.fromhex("F5 3A5040 07 81 325040 F1 C38D05")}
HOOKS = [hook for hook in range(0x41A6, 0x41E5, 3) if hook not in (0x41AC, 0x41D9)]  # but READY and MID$


def clear(size):
    """The new string space may hold what was the stack, so the top of it is written over."""
    return f'CLEAR {size}:O$=STRING$({min(size, 255)},0):O$=""'


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        theme = THEMES[self.pick(list(THEMES))]
        self.weights = [weight * theme.get(name, 1) for name, weight in STATEMENTS.items()]
        self.sloppiness = self.pick([0, 0, 0.02, 0.1])
        self.line = 0

    def chance(self, probability):
        return self.random.random() < probability

    def one_of(self, *makers):
        return self.pick(makers)()

    def several(self, maker, most, separator=","):
        return separator.join(maker() for _ in range(self.random.randint(1, most)))

    # ---- Expressions ----

    def small(self, depth, most=10):
        if depth <= 0 or self.chance(0.7):
            return self.pick([str(self.random.randint(0, most))] * 3 + COUNTERS[:3])
        return self.number(depth - 1)

    def place(self, scalars, arrays, depth):
        if self.chance(0.75):
            return self.pick(scalars)
        name = self.pick(list(arrays))
        rank = arrays[name] + self.chance(0.03)
        return f"{name}({','.join(self.small(depth - 1, 4) for _ in range(rank))})"

    def any_place(self):
        return self.place(*self.pick([(NUMERIC, ARRAYS), (STRINGS, STRING_ARRAYS)]), 2)

    def number(self, depth):
        if self.chance(self.sloppiness / 4):
            return self.string(depth - 1)
        if depth <= 0 or self.chance(0.2):
            return self.pick([self.pick(CONSTANTS), self.place(NUMERIC + COUNTERS, ARRAYS, depth)])

        def inner():
            return self.number(depth - 1)

        def text():
            return self.string(depth - 1)

        return self.one_of(
            *[lambda: inner() + self.pick(OPERATORS) + inner()] * 6,
            *[lambda: f"({inner()})", lambda: f"{self.pick(FUNCTIONS)}({inner()})"] * 2,
            lambda: inner() + self.pick(RELATIONS) + inner(),
            lambda: f"({text()}{self.pick(RELATIONS)}{text()})",
            lambda: self.pick(["-", "-", "+", " NOT "]) + inner(),
            lambda: f"{self.pick(['LEN', 'LEN', 'ASC', 'VAL', 'VAL', 'FRE', 'POS'])}({text()})",
            lambda: self.one_of(
                lambda: self.pick([" MEM ", " MEM ", " ERR ", " ERL "]),
                lambda: f"VARPTR({self.any_place()})",
                lambda: f"PEEK({self.pick(SYSTEM_PEEKS)})",
                lambda: f"POINT({self.small(depth, 130)},{self.small(depth, 50)})"))

    def string(self, depth):
        if self.chance(self.sloppiness / 4):
            return self.number(depth - 1)
        if depth <= 0 or self.chance(0.25):
            return self.pick([f'"{self.pick(WORDS)}"', self.place(STRINGS, STRING_ARRAYS, depth)])

        def inner():
            return self.string(depth - 1)

        def count():
            return self.small(depth)

        return self.one_of(
            *[lambda: inner() + "+" + inner()] * 4,
            lambda: f"({inner()})",
            lambda: f"{self.pick(['LEFT$', 'RIGHT$', 'MID$'])}({inner()},{count()})",
            lambda: f"MID$({inner()},{count()},{count()})",
            lambda: f"STRING$({self.small(depth, 40)},{self.pick([inner(), '42', '191'])})",
            lambda: f"CHR$({self.pick(['65', '48+' + count(), self.small(depth, 255)])})",
            lambda: self.pick([f"STR$({self.number(depth - 1)})"] * 4 + ["INKEY$"]))

    def value(self):
        return self.pick([self.number, self.number, self.string])(2)

    # ---- Statements ----

    def assign_number(self):
        return f"{self.pick(['', '', '', 'LET '])}{self.place(NUMERIC, ARRAYS, 2)}={self.number(3)}"

    def assign_string(self):
        return f"{self.place(STRINGS, STRING_ARRAYS, 2)}={self.string(3)}"

    def show(self):
        def item():
            shown = self.pick([self.value(), self.value(), f"TAB({self.small(1, 90)})", ""])
            return shown + self.pick([";", ";", ",", " "])

        start = self.pick(["PRINT ", "PRINT ", "?", "LPRINT ", f"PRINT@{self.small(1, 1030)},"])
        return start + self.several(item, 4, "")

    def show_using(self):
        form = '"' + self.several(lambda: self.pick(FORMAT_PARTS), 6, "") + '"'
        form = self.pick([form, form, form + '+""', "T$"])
        values = self.several(self.value, 4, self.pick(",;"))
        return f"{self.pick(['PRINT', 'PRINT', 'LPRINT'])} USING {form};{values}{self.pick(['', ';'])}"

    def later_line(self):
        return str(self.line + self.pick([10, 10, 20, 30, 5]))

    def branch(self):
        def arm():
            return self.later_line() if self.chance(0.15) else self.several(self.statement, 2, ":")

        link = self.pick([" THEN "] * 6 + [",", ", THEN ", " "])
        return f"IF {self.number(2)}{link}{arm()}" + (f" ELSE {arm()}" if self.chance(0.4) else "")

    def loop(self):
        name = self.pick(COUNTERS + COUNTERS + NUMERIC[:1] + self.pick([[], [], ["D#", "F(1)"]]))
        first, last, step = self.pick([
            ("1", "4", ""), ("0", "9", ""), ("3", "1", "-1"), ("5", "1", ""), ("0", "1", ".25"),
            ("32765", "32767", ""), ("1", "1", "0"), (self.small(2), "6", "2"),
            ("1", f"3+SGN({self.number(2)})", f"2+SGN({self.number(2)})")])
        head = f"FOR {name}={first} TO {last}" + (f" STEP {step}" if step else "")
        ending = self.pick([":NEXT", ":NEXT", f":NEXT {name}", f":NEXT {name}", f":NEXT {name},I", ""])
        return f"{head}:{self.several(self.statement, 2, ':')}{ending}"

    def jump(self):
        def subroutine():
            return str(self.pick([line for line in SUBROUTINES if line > self.line] + [777]))

        return self.one_of(
            *[lambda: f"GOSUB {subroutine()}{self.pick(['', '', ' JUNK'])}"] * 3,
            lambda: f"GOTO {self.later_line()}",
            lambda: f"ON {self.small(2, 4)} GOTO {self.several(self.later_line, 3)}",
            lambda: f"ON {self.small(2, 4)} GOSUB {self.several(subroutine, 3)}",
            lambda: f"ERROR {self.small(1, 30)}")

    def read(self):
        return self.pick(["", "", "RESTORE:"]) + f"READ {self.several(self.any_place, 3)}"

    def ask(self):
        return "INPUT " + self.pick(["", "", '"SAY";']) + self.several(self.any_place, 3)

    def data(self):
        return "DATA" + self.several(lambda: self.pick(DATA_ITEMS), 6)

    def declare(self):
        return self.one_of(
            *[lambda: f"DIM {self.several(self.any_place, 3)}"] * 3,
            lambda: f"DIM O{self.pick('12345')}({self.pick(['20', 'MEM/9', 'MEM/5,0', '200,200'])})",
            lambda: f"DEF{self.pick(['INT', 'INT', 'DBL', 'SNG', 'STR'])} " + self.several(
                lambda: self.pick(["A", "B-C", "I-J", "X-Z", "Q", "F", "C-A"]), 2),
            lambda: f"{self.pick(['CLEAR', 'CLEAR -1', clear(0), clear(30), clear(200)])}:ON ERROR GOTO {HANDLER}")

    def poke(self):
        return self.one_of(
            lambda: f"POKE VARPTR({self.pick(['M!', 'F(1)', 'K%'])})+{self.pick('01')},{self.small(1)}",
            lambda: f"POKE VARPTR(M!)-{self.pick('12')},{self.pick([65, 66, 0])}",
            lambda: f"POKE {self.random.randrange(15360, 16384)},{self.small(1, 255)}",
            lambda: f"POKE {16641 + self.pick([0, 1, 8])},{self.pick([2, 4, 8])}",
            lambda: f"POKE {self.pick([16541, 16542, 16550, 16537])},{self.random.randrange(2, 64)}",
            # Line 2 is there to be changed.
            *[lambda: f"POKE {self.random.randrange(17143, 17164)},"
                      f"{self.pick([32, 48, 49, 55, 57, 58, 65, 34, 205, 207, 213])}:GOSUB 2"] * 3)

    def draw(self):
        return f"{self.pick(['SET', 'SET', 'RESET'])}({self.small(2, 130)},{self.small(2, 50)})"

    def odd(self):
        return self.pick(ODD_STATEMENTS)

    def statement(self):
        text = getattr(self, self.random.choices(list(STATEMENTS), self.weights)[0])()
        if self.chance(self.sloppiness) and "POKE" not in text and "PEEK" not in text:
            at = self.random.randrange(len(text) + 1)
            text = text[:at] + self.pick(DEBRIS + ["", "", ""]) + text[at + self.chance(0.5):]
        return text

    # ---- Programs ----

    def numbered(self, number, ending=""):
        self.line = number
        while True:
            try:
                text = self.several(self.statement, 3, ":")
            except RecursionError:
                continue
            if 0 < len(text) < 220 and not CRASHES.search(text) and not text[0].isdigit():
                return f"{number} {text.lower() if self.chance(0.02) else text}{ending}"

    def squeeze(self):
        """Leaves so little memory that expressions, loops and new variables run out of it."""
        return f"DIM O%((MEM-{self.random.randrange(90, 700)})/2)"

    def spy(self):
        """Lines that put the spy on some of the hooks, and another on a driver."""
        pokes = list(enumerate(SPY_CODE, SPY))
        for hook in self.random.sample(HOOKS, 6):
            pokes += [(hook + 1, SPY & 0xFF), (hook + 2, SPY >> 8), (hook, 0xC3)]
        vector, code = self.pick(list(DRIVER_SPIES.items()))
        pokes += [*enumerate(code, SPY_TALLY + 1), (vector, (SPY_TALLY + 1) & 0xFF), (vector + 1, SPY >> 8)]
        texts = [f"POKE {address},{byte}" for address, byte in pokes]
        return [f"{800 + at} {':'.join(texts[at:at + 12])}" for at in range(0, len(texts), 12)]

    def program(self):
        resume = self.pick(["RESUME NEXT"] * 8 + ["RESUME 390", "IF O9 AND 1 THEN RESUME ELSE RESUME NEXT",
                                                  "IF O9<9 THEN RESUME NEXT ELSE ON ERROR GOTO 0"])
        lines = [
            "1 GOTO 4",
            '2 A=12+ 34:A$="ABC":REM ANY',
            "3 RETURN",
            "4 GOSUB 800" if self.chance(0.25) else "4 REM",
            f"5 {clear(self.pick([20, 50, 100, 300, 1000, 5000]))}:O9=0:O8=0:O7=0:O6=0",
            f"6 ON ERROR GOTO {HANDLER}" if self.chance(0.95) else "6 REM",
            '7 A=1.5:B=-7:C=3:D#=1/3#:K%=2:M!=9:A$="ONE":B$="T"+"WO":T$="##.# !"' * self.chance(0.7) or "7 REM",
            f"8 {self.squeeze() if self.chance(0.25) else 'REM'}",
            *[self.numbered(number) for number in LINES],
            f"400 O7=O7+1:IF O7<{self.pick([1, 2, 3])} THEN 100",
            f"410 {self.pick(['END', 'END', 'STOP', 'RETURN', 'GOTO 999', 'CONT', 'RUN 999', 'NEW'])}",
            *[line for number in SUBROUTINES for line in (self.numbered(number), f"{number + 5} RETURN")],
            f"700 {self.data()}:{self.data()}",
            *self.spy(),
            "890 RETURN",
            f"{HANDLER} O9=O9+1:O8=O8*.9+ERR+ERL:IF O9>{MOST_ERRORS} THEN END",
            f"{HANDLER + 5} IF ERR=4 THEN O6=O6+1:IF O6>2 THEN END",  # each ?RG uncovers a byte of dead stack
            f"{HANDLER + 10} {resume}",
            "999 REM",
        ]
        return "\n".join(lines) + "\n"

    def replies(self):
        return "".join(self.pick(REPLIES) + "\n" for _ in range(200))


def generate(seed):
    """A listing, and the text to type into it."""
    generator = Generator(seed)
    return generator.program(), generator.replies()

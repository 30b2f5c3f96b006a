"""Makes Sinclair BASIC programs at random, from a seed.

Most programs start by installing an error handler, which notes each report and goes on at the next
line, so that one program meets many errors. They keep clear of what cannot be the same without the
original: the ROM's own bytes, the time, and what lies below the machine's stack.
"""
import random

HANDLER, LOG_POINTER, MOVER = 60000, 60100, 60060
NEXT_LINE = "(PEEK 23637+256*PEEK 23638)"
NUMBERS = ["a", "b", "c", "i", "j", "k", "x", "ab", "total", "n1", "Ab", "ab c"]
STRINGS = ["a$", "b$", "c$", "d$", "s$"]
FUNCTIONS = "SIN COS TAN ASN ACS ATN LN EXP INT SQR SGN ABS INT ABS NOT".split()
RELATIONS = ["=", "<", ">", "<=", ">=", "<>"]
COLOURS = {"INK": 9, "PAPER": 9, "FLASH": 1, "BRIGHT": 1, "INVERSE": 1, "OVER": 1}
TOKENS = {"AND": 198, "OR": 197, "NOT": 195, "TO": 204, "LEN": 177, "CHR$": 194, "STR$": 193, "VAL": 176,
          "FN": 168, "PI": 167, "INT": 186, "BIN": 196, "<>": 201, "RND": 165, "CODE": 175, "VAL$": 174}
LITERALS = ["0", "1", "2", "3", "255", "256", "65535", "65536", ".5", "0.1", "1e3", "1E-3", "1.5", "2.5",
            "1e38", "32768", "BIN 101", "BIN", "123456789", "1e-38", "7."]
WORDS = ["", "a", "abc", "hello world", "12", "1+2", "a+1", 'say ""hi""', '""""', "x:y", " ", "\\a\\b",
         "\\{16}\\{2}red", "\\{245}", "0123456789"]

# Sets ERR_SP's word to itself again, logs ERR_NR and SUBPPC, tidies up, and jumps to line PPC + 1.
HANDLER_CODE = bytes.fromhex("2160ea e5 2ac4ea fd7e00 77 2c fd7e0d 77 2c 22c4ea fd3600ff fdcb01fe fd363700"
                             "fd36d200 2a455c 23 22425c fd360a00 c37d1b")
# Evaluates the expression after the next comma for its value, and so moves CH_ADD under its caller.
MOVER_CODE = bytes.fromhex("df fe2c c0 e7 cd821c c3991e")

# The system variables that a program may read, and those that it may write, with a largest value.
READABLE = [23563, 23610, 23613, 23614, 23618, 23620, 23621, 23622, 23623, 23627, 23628, 23629, 23630, 23635,
            23637, 23638, 23639, 23640, 23641, 23642, 23645, 23646, 23649, 23651, 23652, 23653, 23654, 23662,
            23664, 23665, 23670, 23677, 23678, 23688, 23689, 23692, 23693, 23695, 23696, 23697]
WRITABLE = {23618: 255, 23620: 255, 23623: 5, 23624: 255, 23662: 255, 23664: 3, 23670: 255, 23675: 255,
            23677: 255, 23678: 175, 23692: 255, 23693: 255, 23694: 255, 23695: 255, 23697: 255, 23621: 255}


class Generator:
    def __init__(self, seed, machine_code=True):
        self.random = random.Random(seed)
        self.line_count = self.random.randint(8, 40)
        self.line = 0
        self.recovers = self.chance(0.85) and machine_code
        self.inputs = 0

    def chance(self, odds):
        return self.random.random() < odds

    def pick(self, *choices):
        """One of the choices; if it is a function, its result."""
        choice = self.random.choice(choices)
        return choice() if callable(choice) else choice

    def some(self, make, most, separator=","):
        return separator.join(make() for _ in range(self.random.randint(1, most)))

    # Expressions

    def small(self, most=5, depth=1):
        if self.chance(0.85) or depth <= 0:
            return str(self.random.randint(0 if self.chance(0.2) else 1, most))
        return self.pick("i", "j", "1.5", "-1", lambda: self.number(depth - 1))

    def element(self, depth=1):
        name, count = self.pick(("a", 1), ("a", 1), ("m", 2), ("t", 3))
        count += self.chance(0.03)
        return f"{name}({','.join(self.small(3, depth) for _ in range(count))})"

    def slicer(self, depth):
        first, last = self.small(3, depth), self.small(5, depth)
        return self.pick(first, first, f"{first} TO {last}", f"{first} TO ", f" TO {last}", " TO ", "")

    def string_variable(self, depth=1):
        name = self.pick(*STRINGS)
        if self.chance(0.03 if name == "s$" else 0.6):
            return name
        subscripts = self.small(3, depth) + self.pick(",", ",", ")(") if (name == "s$") != self.chance(0.05) else ""
        return f"{name}({subscripts}{self.slicer(depth)})"

    def call(self, name, depth):
        arguments = {"f": "n", "g": "nn", "h": "", "l": "s", "p$": "sn", "q$": "s"}[name]
        if self.chance(0.05):
            arguments = self.pick("", "n", "s", "ns")
        return f"FN {name}({','.join((self.number if kind == 'n' else self.string)(depth) for kind in arguments)})"

    def formula(self):
        """Text for VAL, which need not make sense."""
        parts = [self.pick("1", "2.5", "a", "b", "a(1)", "i", "(", ")", "+", "-", "*", "/", "=", "a$", '""x""', " ",
                           ",", "1e2", ".", "f(1)", "ab", lambda: f"\\{{{self.pick(*TOKENS.values())}}}")
                 for _ in range(self.random.randint(1, 5))]
        return self.pick('"' + "".join(parts) + '"', '"a+1"', '"12"', '"x*2.5"', '"\\{177}a$"', '" 1 2"')

    def number(self, depth=3):
        if depth <= 0 or self.chance(0.2):
            return self.pick(self.pick(*NUMBERS), self.pick(*NUMBERS[:5]), self.pick(*LITERALS), self.small(20, 0))
        n, s = (lambda: self.number(depth - 1)), (lambda: self.string(depth - 1))
        return self.pick(
            *[lambda: n() + self.pick("+", "-", "*", "+", "-", "*", "/", "^") + n()] * 6,
            lambda: n() + self.pick(*RELATIONS, " AND ", " OR ") + n(),
            lambda: n() + self.pick(*RELATIONS) + n() if self.chance(0.5) else f"({s()}{self.pick(*RELATIONS)}{s()})",
            lambda: f"({n()})", lambda: self.pick("-", "-", "+") + n(), lambda: f"{self.pick(*FUNCTIONS)} {n()}",
            lambda: self.element(depth), lambda: self.element(depth), lambda: f"{self.pick('LEN', 'CODE')} ({s()})",
            lambda: self.call(self.pick("f", "g", "h", "l"), depth - 1),
            lambda: self.pick("RND", "PI", f"VAL {self.formula()}", f"VAL STR$ ({n()})", "USR 7962", 'USR "b"'),
            lambda: self.pick(f"PEEK {self.pick(*READABLE)}", f"ATTR ({self.small(21)},{self.small(31)})",
                              f"POINT ({self.small(255)},{self.small(175)})", "IN 65278"))

    def string(self, depth=3):
        if depth <= 0 or self.chance(0.3):
            return self.pick(f'"{self.pick(*WORDS)}"', self.string_variable(depth))
        n, s = (lambda: self.number(depth - 1)), (lambda: self.string(depth - 1))
        return self.pick(
            lambda: f"{s()}+{s()}", lambda: f"{s()}+{s()}", lambda: f"({s()} AND {n()})",
            lambda: f"({s()})({self.slicer(depth)})", lambda: f"CHR$ ({self.small(90)}+32)", lambda: f"STR$ ({n()})",
            lambda: self.call(self.pick("p$", "q$"), depth - 1),
            lambda: self.pick("INKEY$", f"SCREEN$ ({self.small(3)},{self.small(9)})", 'VAL$ "a$+b$"',
                              f"VAL$ {self.formula()}"))

    # Statements

    def colour(self):
        name = self.pick(*COLOURS)
        return f"{name} {self.pick(*[self.small(COLOURS[name])] * 9, '8')}"

    def print_items(self):
        def item():
            return self.pick(lambda: self.number(2), lambda: self.string(2), lambda: self.number(2), self.colour,
                             lambda: self.string(2), f"AT {self.small(21)},{self.small(31)}", f"TAB {self.small(40)}",
                             lambda: self.pick("#2", "#2", f"#{self.small(5)}")) + self.pick(";", ";", ",", "'", ";;")
        text = self.some(item, 4, "")
        return text.rstrip(";,'") if self.chance(0.7) else text

    def target(self):
        return self.pick(self.pick(*NUMBERS), self.element, self.string_variable)

    def let(self):
        target = self.target()
        return f"LET {target}={self.string() if target[1:2] == '$' else self.number()}"

    def near_line(self):
        if self.chance(0.1):
            return self.pick(f"{self.line + 10}+10*(a>b)", "9999", "-1", "65000")
        return str(max(100, self.line + self.pick(10, 10, 20, 20, 15, 30, 40, -10)))

    def loop(self):
        name = self.pick("i", "j", "k", "a")
        step = self.pick("", "", "", " STEP 2", " STEP -1", " STEP .5", lambda: f" STEP {self.number(1)}")
        head = f"FOR {name}={self.small(3)} TO {self.small(5)}{step}"
        return self.pick(head, lambda: f"{head}:{self.statement()}:NEXT {name}",
                         lambda: f"{head}:{self.let()}:NEXT {name}")

    def dim(self):
        name, count = self.pick(("a", 1), ("m", 2), ("t", 3), ("s$", 2), ("d$", 1), ("c$", self.pick(1, 2, 3)))
        return f"DIM {name}({','.join(self.pick('3', '4', self.small(6)) for _ in range(count))})"

    def drawing(self):
        colours = self.colour() + ";" if self.chance(0.3) else ""
        x, y = self.small(255), self.small(175)
        return self.pick(f"PLOT {colours}{x},{y}", f"DRAW {colours}{self.small(20)},-{self.small(9)}",
                         f"DRAW {colours}9,{self.small(9)},{self.small(3)}", f"CIRCLE {colours}{x},{y},{self.small(9)}")

    def input(self):
        self.inputs += 3
        return "INPUT " + self.some(lambda: self.pick(self.target, self.target, '"?"', f"LINE {self.pick(*STRINGS)}",
                                                      lambda: f"({self.print_items()})"), 3, self.pick(";", ","))

    def tape(self):
        what = self.pick("DATA a()", "DATA s$()", "DATA m()", "CODE 16384,9")
        return f'SAVE "t" {what}:{self.pick("LOAD", "VERIFY")} "" {what}'

    def poke(self):
        address = self.pick(*WRITABLE)
        value = self.small(WRITABLE[address], 0)
        if address == 23620:
            return f"POKE 23618,{self.line % 256}+10:POKE 23619,{self.line // 256}:POKE 23620,{self.small(3, 0)}"
        if address in (23618, 23621, 23662):  # a line's number: not back into the opening lines
            value = int(value) | 128
        return self.pick(f"POKE {address},{value}", f"POKE 22528+{self.small(99)},{self.number(1)}",
                         f"POKE PEEK 23627+256*PEEK 23628+{self.random.randint(2, 4)},{self.small(99, 0)}")

    def rare(self):
        return self.pick(
            "CLS", "CLEAR", f"BORDER {self.small(8)}", "BEEP .001,9", "PAUSE 1", "STOP", "POKE 23662,200:CONTINUE",
            self.tape, "",
            lambda: f"RANDOMIZE {self.number(1)}", lambda: f"LPRINT {self.print_items()}", "LIST 9000", "RANDOMIZE",
            f'OPEN #{self.small(6)},"{self.pick(*"sskpx")}"', f"CLOSE #{self.small(3)}", "OUT 254,1", 'ERASE "x"',
            lambda: f"PRINT USR {MOVER},{self.number(1)};{self.string(1)}" if self.recovers else "CAT",
            lambda: f"DEF FN {self.pick('f(i)', 'h()', 'l(a$)')}={self.number(2)}", 'REM a: "b',
            f"RUN {self.line + 10}")

    def statement(self):
        return self.pick(
            *[self.let] * 8, *[lambda: f"PRINT {self.print_items()}"] * 4, self.loop, self.loop, self.dim, self.rare,
            lambda: f"IF {self.number(2)} THEN {self.statement()}",
            lambda: f"IF {self.number(1)} THEN {self.statement()}",
            lambda: f"NEXT {self.pick('i', 'j', 'k', 'a')}", lambda: f"GO {self.pick('TO', 'SUB')} {self.near_line()}",
            lambda: self.pick("RETURN", "GO SUB 8000", "GO SUB 8000"), lambda: f"READ {self.some(self.target, 3)}",
            lambda: self.pick("RESTORE 100", f"RESTORE {self.near_line()}", self.colour, self.input), self.drawing,
            lambda: "DATA " + self.some(lambda: self.pick(self.number, self.number, self.string)
                                        if self.chance(0.3) else self.small(99), 5), self.poke, self.rare)

    # Programs

    def damage(self):
        """A statement that changes one byte near the start of the next line."""
        byte = self.pick(*b"+-*,;():= ", 234, 203, 204)
        return f"POKE {NEXT_LINE}+{self.random.randint(4, 7)},{byte}"

    def opening(self):
        if self.recovers:
            code = ",".join(map(str, HANDLER_CODE.ljust(MOVER - HANDLER, b"\0") + MOVER_CODE))
            yield (f"1 IF NOT PEEK {HANDLER} THEN CLEAR {HANDLER - 1}:FOR i={HANDLER} TO {MOVER + len(MOVER_CODE) - 1}:"
                   "READ a:POKE i,a:NEXT i")
            yield f"2 DATA {code}"
            yield (f"3 POKE {LOG_POINTER + 1},236:LET a=PEEK 23613+256*PEEK 23614:"
                   f"POKE a,{HANDLER % 256}:POKE a+1,{HANDLER // 256}")
        starts = [f"LET {name}={self.small(9, 0)}" for name in NUMBERS[:-2]] + [
            'LET a$="abcdef"', 'LET b$="12345"', 'LET c$="xyz"', "DIM d$(5)", "DIM s$(3,5)", "DIM a(4)", "DIM m(3,3)",
            "DIM t(3,3,3)"]
        self.random.shuffle(starts)
        yield "10 " + ":".join(start for start in starts if self.chance(0.97))
        if self.chance(0.2):
            yield f"20 DIM z$(65536-USR 7962-{self.random.randint(10, 330)})"

    def closing(self):
        yield "7000 GO TO 9000"
        yield f"8000 {self.let()}"
        yield "8010 RETURN"
        yield ("8500 DEF FN f(x)=x*x+a:DEF FN g(a,b)=FN f(a)-b:DEF FN h()=RND:DEF FN l(a$)=LEN a$+VAL \"a\":"
               "DEF FN p$(a$,i)=a$( TO i)+b$:DEF FN q$(b$)=b$+b$")
        yield "9000 POKE PEEK 23613+256*PEEK 23614,3:POKE PEEK 23613+256*PEEK 23614+1,19"

    def program(self):
        lines = list(self.opening())
        for self.line in range(100, 100 + 10 * self.line_count, 10):
            if self.chance(0.04):
                lines.append(f"{self.line - 1} {self.damage()}")
            lines.append(f"{self.line} {self.some(self.statement, 3, ':') or 'REM'}")
        return "\n".join(lines + list(self.closing())) + "\n"

    def answers(self):
        return "".join(self.pick("1", "2", "a+1", "3.5", "12", "b", "7") + "\n" for _ in range(self.inputs * 4))

    def doubtful_line(self):
        """A program of one line, with a word or two missing, added or changed."""
        self.line = 100
        words = self.some(self.statement, 2, ":").replace("(", " ( ").replace(")", " ) ").replace(",", " , ").split()
        for _ in range(self.random.randint(1, 2)):
            at = self.random.randint(0, len(words))
            words[at:at + self.pick(0, 1)] = self.pick([], [self.pick(
                "(", ")", ",", ";", "a", "a$", "ab", "1", '"x"', "TO", "=", "#", ":", "THEN", "LINE", "STEP", "-", "AT",
                "CODE", "DATA", "SCREEN$", "'", "FN", "$", ".", "INK", "\\{16}\\{1}", "\\{32}", "PRINT")])
        return f"10 STOP:{' '.join(words)}\n"

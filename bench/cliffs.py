#!/usr/bin/env python3
"""Programs that are awkward for an interpreter that remembers things, each with its plain twin.

cliffs.py FOLDER    writes them out, for a profiler. `peers` times them.
"""
import sys
from functools import partial
from itertools import product
from pathlib import Path
from string import ascii_uppercase, digits

LONG, SHORT = 5000, 50  # lines
VARIABLES = 1000
LEVEL2_KEYWORDS = {"FN", "IF", "ON", "OR", "TO"}


def numbered(statements):
    return "".join(f"{number} {statement}\n" for number, statement in enumerate(statements, 1))


def assignments(pattern, names):
    """Lines that create the variables, and that come before line 100."""
    return numbered(":".join(map(pattern.format, names[i:i + 25])) for i in range(0, len(names), 25))


def zx_lines(awkward):
    """Every other line is a remark, or the program would not fit."""
    count = LONG if awkward else SHORT
    body = ["GO SUB j" if n % 25 == 0 else "LET a=b" if n % 2 else "REM" for n in range(2, count - 1)]
    return numbered([f"LET a=1: LET b=2: LET j={count}: FOR r=1 TO {3_000_000 // count}", *body,
                     "NEXT r: STOP", "RETURN"])


def zx_variables(awkward):
    return assignments("LET v{}=1", range(VARIABLES if awkward else 0)) + """\
100 LET x=1: LET y=2: LET z=3: LET a$=""
110 FOR r=1 TO 500: FOR i=1 TO 1000
120 LET z=x+y: LET last=z: LET a$="text"
130 NEXT i: NEXT r
"""


def zx_strings(awkward):
    cut = "i" if awkward else "k"
    return f"""\
10 LET t$="the quick brown fox jumps over the lazy dog"
20 LET a$="": LET b$="": LET c$="": DIM m(20)
30 FOR r=1 TO 10000: FOR i=1 TO 40: LET k=20
40 LET a$=t$( TO {cut}): LET b$=t$({cut} TO ): LET c$=b$+a$
50 NEXT i: NEXT r
"""


def zx_poked(offset, first, second, awkward):
    """Two bytes take turns at an offset into line 100, or in spare memory."""
    return f"""\
10 LET s=0: LET a=3: LET u={first}: LET v={second}: GO SUB 90
20 FOR r=1 TO 500: FOR i=1 TO 1000
30 POKE p,u: LET t=u: LET u=v: LET v=t: GO SUB 100
40 NEXT i: NEXT r: STOP
90 LET p={f"PEEK 23637+256*PEEK 23638+{offset}" if awkward else 60000}
100 LET s=a+1
110 RETURN
"""


def level2_lines(awkward):
    count = LONG if awkward else SHORT
    body = [f"GOSUB{count}" if n % 10 == 0 else "A=B" for n in range(2, count - 1)]
    return numbered([f"A=1: B=2: FOR R=1 TO {5_000_000 // count}", *body, "NEXT: END", "RETURN"])


def level2_variables(awkward):
    stems = map("".join, product(ascii_uppercase, ["", *digits, *ascii_uppercase]))
    names = [stem + kind for kind, stem in product(["", "%"], stems) if stem not in LEVEL2_KEYWORDS]
    return assignments("{}=1", names[:VARIABLES] if awkward else ["ZX", "ZY", "ZZ"]) + """\
100 FOR R=1 TO 2000
110 FOR I=1 TO 1000
120 ZZ=ZY+ZX: Z9#=ZZ
130 NEXT I
140 NEXT R
"""


def level2_strings(awkward):
    index, length = ("I AND 511", "I+R AND 31") if awkward else ("I AND 0", "I+R AND 0 OR 16")
    return f"""\
10 CLEAR 12000: DIM A$(499): B$=STRING$(40,"X")
20 FOR R=1 TO 2000
30 FOR I=0 TO 499
40 K={index}: A$(K)=LEFT$(B$,{length})
50 NEXT I
60 NEXT R
"""


def level2_poked(offset, byte, awkward):
    """The byte goes to an offset into line 20, or to spare memory."""
    return f"""\
10 GOTO 100
20 X=X+1: RETURN
100 X=0: P=17129: P=PEEK(P)+256*PEEK(P+1)+{offset if awkward else 9000}
110 FOR R=1 TO 1000
120 FOR I=1 TO 1000
130 POKE P,{byte}: GOSUB 20
140 NEXT I
150 NEXT R
160 PRINT X
"""


CLIFFS = {
    ("zx48", "lines"): zx_lines,
    ("zx48", "variables"): zx_variables,
    ("zx48", "strings"): zx_strings,
    ("zx48", "poked-keyword"): partial(zx_poked, 4, 234, 241),  # REM and LET
    ("zx48", "poked-operator"): partial(zx_poked, 8, ord("+"), ord("-")),
    ("zx48", "poked-number"): partial(zx_poked, 13, 1, 2),  # its hidden form
    ("trs80", "lines"): level2_lines,
    ("trs80", "variables"): level2_variables,
    ("trs80", "strings"): level2_strings,
    ("trs80", "poked-token"): partial(level2_poked, 7, "205+(I AND 1)"),  # plus and minus
    ("trs80", "poked-digit"): partial(level2_poked, 8, "48+(I AND 7)"),
}


def write(folder):
    """Yields each cliff's machine and name, and the paths of its awkward and its plain listing."""
    for (machine, name), listing in CLIFFS.items():
        awkward, plain = (Path(folder, f"{machine}-{name}{ending}.bas") for ending in ("", "-plain"))
        awkward.write_text(listing(True))
        plain.write_text(listing(False))
        yield machine, name, awkward, plain


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    for *_, awkward, plain in write(sys.argv[1]):
        print(awkward, plain)

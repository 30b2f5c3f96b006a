#!/usr/bin/env python3
"""Runs Sinclair BASIC programs on the original ROM and on Romless, and compares memory and time.

sinclair_programs.py ROMLESS REFERENCE ROM --count 2000     generated programs
sinclair_programs.py ROMLESS REFERENCE ROM --lines 2000     generated lines, many with bad syntax
sinclair_programs.py ROMLESS REFERENCE ROM FILES            listings and tapes

REFERENCE runs the ROM: tests/conformance/reference.c, or Romless itself, which is quicker.
What is compared is what `check` compares.
"""
import argparse
import runpy
import statistics
import sys
import tempfile
from collections import Counter
from pathlib import Path

from sinclair_generator import Generator

run = runpy.run_path(str(Path(__file__).resolve().parent.parent / "conformance" / "check"))["run"]
MOST_FRAMES = 2500
SHORTEST_TIMED = 1_000_000


def refused(state):
    return "rejects" in state.get("failure", "") or (state.get("exit"), state.get("statements")) == ("1", "0")


def compare(args, program):
    """Returns a verdict, the differences, and how far off the clock is."""
    original = run(f"{args.reference} --rom {args.rom} --max-frames {MOST_FRAMES}", program, args.limit)
    if int(original.get("tstates", 0)) >= (MOST_FRAMES - 1) * 69888:
        return "too long on the original", [], None
    native = run(f"{args.romless} --max-frames {2 * MOST_FRAMES}", program, args.limit)
    if refused(original):
        return ("refused by both", [], None) if refused(native) else ("different", ["a line is refused"], None)
    if "1982 Sinclair" in original.get("row 23", ""):
        return "reset the original", [], None
    if "failure" in original or "failure" in native:
        return "different", [original.get("failure") or native["failure"]], None
    time = int(original.pop("tstates"))
    faults = [f"{key}: want {value[:200]}, got {native.get(key, '')[:200]}"
              for key, value in original.items() if native.get(key) != value]
    drift = int(native["tstates"]) / time - 1 if time > SHORTEST_TIMED and not faults else None
    return "different" if faults else "same", faults, drift


def generated(args, folder):
    for seed in range(args.seed, args.seed + max(args.count, args.lines)):
        generator = Generator(seed, machine_code=not args.plain)
        program = folder / f"seed-{seed}.bas"
        program.write_text(generator.doubtful_line() if args.lines else generator.program())
        program.with_suffix(".in").write_text(generator.answers())
        yield program


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for name in ("romless", "reference", "rom"):
        parser.add_argument(name)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--count", type=int, default=0)
    parser.add_argument("--lines", type=int, default=0)
    parser.add_argument("--plain", action="store_true", help="generate no error handler or other machine code")
    parser.add_argument("--seed", type=int, default=1, help="the first")
    parser.add_argument("--limit", type=int, default=800, help="statements")
    parser.add_argument("--keep", type=Path, help="a folder for the generated programs")
    args = parser.parse_intermixed_args()
    verdicts, drifts = Counter(), []
    with tempfile.TemporaryDirectory() as scratch:
        for program in args.files or generated(args, args.keep or Path(scratch)):
            verdict, faults, drift = compare(args, program)
            verdicts[verdict] += 1
            if drift is not None:
                drifts.append((abs(drift), program.name))
            if faults:
                print(program, *faults[:3], sep="\n    ", flush=True)
    print(", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common()))
    if drifts:
        worst, name = max(drifts)
        print(f"time: median {statistics.median(d for d, _ in drifts):.1%} off, worst {worst:.1%} ({name})")
    return 1 if verdicts["different"] else 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Runs Level II programs natively and on the original ROM, and compares all that they leave.

level2_programs.py ROMLESS ROM --seeds 0 2000     generated programs
level2_programs.py ROMLESS ROM FILE...            listings, which get a stock of typed replies

A generated program that differs is cut down, and kept in --keep with its input.
"""
import argparse
import re
import runpy
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from level2_generator import SPY_TALLY, generate

KIT = runpy.run_path(str(Path(__file__).resolve().parents[1] / "conformance" / "check"))
MORE_SYSVARS = {
    "error line": (0x40EA, 2), "error statement": (0x40EE, 2), "handler": (0x40F0, 3),
    "continue": (0x40F5, 4), "data line": (0x40DA, 2), "temporary": (0x40B3, 2),
    "columns": (0x409B, 4), "column": (0x40A6, 1), "trace": (0x411B, 1), "stack": (0x40E8, 2),
    "hooks": (SPY_TALLY, 1),
}
STOCK_REPLIES = "".join(f"{reply}\n" for reply in ["1", "Y", "2", "5", "N", "3,4", "YES", "10"] * 20)


def run(command, listing, replies, limit):
    with tempfile.TemporaryDirectory() as folder:
        program, dump = Path(folder, "program.bas"), Path(folder, "memory")
        program.write_bytes(listing)
        done = subprocess.run(
            [*command, str(program), "--machine", "trs80", "--seed", "1", "--stats", "--dump", str(dump),
             "--max-statements", str(limit), "--max-frames", "2000000"],
            input=replies.encode(), capture_output=True, timeout=300)
        counts = re.search(rb"statements=(\d+) tstates=(\d+)", done.stderr)
        if not counts or not dump.exists():
            return {"exit": done.returncode}, 1
        memory = dump.read_bytes()
    state = {"exit": done.returncode, "statements": counts[1], "output": done.stdout}
    state |= {name: memory[at:at + size].hex() for name, (at, size) in MORE_SYSVARS.items()}
    return state | KIT["trs_state"](memory), max(int(counts[2]), 1)


def compare(args, listing, replies):
    """The parts of the state that differ, and how far the clock is off."""
    original = [args.reference or args.romless, "run", "--rom", args.rom]
    want, original_time = run(original, listing, replies, args.limit)
    got, time = run([args.romless, "run"], listing, replies, args.limit)
    if args.reference:  # which prints nothing
        want.pop("output", None)
    return [name for name in want if want[name] != got.get(name)], abs(time / original_time - 1)


def shrink(lines, differs):
    """Takes out runs of lines, then single statements, for as long as a difference stays."""
    for size in 16, 4, 1:
        for at in reversed(range(0, len(lines), size)):
            if differs(fewer := lines[:at] + lines[at + size:]):
                lines = fewer
    for at, line in enumerate(lines):
        number, text = line.split(" ", 1)
        parts = text.split(":")
        for index in reversed(range(len(parts))):
            rest = parts[:index] + parts[index + 1:]
            shorter = f"{number} {':'.join(rest)}"
            if rest and differs(lines[:at] + [shorter] + lines[at + 1:]):
                parts, lines[at] = rest, shorter
    return lines


def keep(args, name, listing, replies):
    def joined(lines):
        return "".join(line + "\n" for line in lines).encode()

    lines = shrink(listing.decode().splitlines(), lambda some: compare(args, joined(some), replies)[0])
    args.keep.mkdir(parents=True, exist_ok=True)
    (args.keep / f"{name}.bas").write_bytes(joined(lines))
    (args.keep / f"{name}.in").write_text(replies)


def programs(args):
    for path in args.files:
        yield str(path), path.read_bytes(), STOCK_REPLIES
    for seed in range(*args.seeds):
        listing, replies = generate(seed)
        yield f"seed-{seed}", listing.encode(), replies


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("romless")
    parser.add_argument("rom")
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--seeds", nargs=2, type=int, default=[0, 0], metavar=("FIRST", "END"))
    parser.add_argument("--limit", type=int, default=3000, help="statements")
    parser.add_argument("--reference", help="run the ROM on the kit's reference machine")
    parser.add_argument("--keep", type=Path)
    args = parser.parse_intermixed_args()
    drifts, failed = [], 0
    for name, listing, replies in programs(args):
        faults, drift = compare(args, listing, replies)
        drifts.append(drift)
        if faults:
            failed += 1
            print(f"{name}: {', '.join(faults[:8])}", flush=True)
            if args.keep and not args.files:
                keep(args, name, listing, replies)
    if drifts:
        print(f"{len(drifts)} programs, {failed} differ; time: median {statistics.median(drifts):.1%} off")
    return 1 if failed or not drifts else 0


if __name__ == "__main__":
    sys.exit(main())

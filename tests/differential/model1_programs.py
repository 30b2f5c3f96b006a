#!/usr/bin/env python3
"""Runs CAS and CMD files with the original ROM and with none, and compares the screens.

A program runs under the ROM if it is still going, or has ended without an error, after the frames
given. It reaches the same screen if, at one of the moments tried, all 1,024 bytes of video memory
are those that the ROM's run has at the end: the two clocks need not agree to the frame.
"""
import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

VIDEO = slice(0x3C00, 0x4000)
NEARBY_FRAMES = (0, -1, 1, -2, 2, -4, 4, -8, 8)
KEYS = "{wait 240}{enter}{wait 60}{clear}{wait 60}1{wait 30}{enter}{wait 60}{space}{wait 60}{left 20}{wait 9999}"


def run(args, program, frames, rom):
    """Returns the screen, and the message if the run failed."""
    with tempfile.TemporaryDirectory() as scratch:
        dump = Path(scratch, "memory")
        command = [args.romless, "run", program, "--machine", args.machine, "--ram", "48", "--seed", "1",
                   "--max-frames", str(frames), "--keys", args.keys, "--dump", dump]
        if rom:
            command += ["--rom", args.rom]
        if args.pictures and frames == args.frames:
            command += ["--screenshot", args.pictures / f"{program.name}-{'rom' if rom else 'native'}.png"]
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=600)
        message = done.stderr.decode(errors="replace").strip().rpartition(f"{program}:")[2].strip()
        fine = done.returncode == 0 or "stopped after" in message
        return dump.read_bytes()[VIDEO] if dump.exists() else None, None if fine else message


def compare(args, program):
    original, failure = run(args, program, args.frames, rom=True)
    if failure:
        return "not under the ROM", failure
    for offset in NEARBY_FRAMES:
        native, failure = run(args, program, args.frames + offset, rom=False)
        if failure:
            return "differs", failure
        if native == original:
            return "same", f"{offset:+} frames" if offset else ""
    return "differs", f"{sum(a != b for a, b in zip(original, native))} cells"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("romless")
    parser.add_argument("rom")
    parser.add_argument("paths", nargs="+", type=Path, help="files, or folders to search")
    parser.add_argument("--machine", default="trs80")
    parser.add_argument("--frames", type=int, default=900)
    parser.add_argument("--keys", default=KEYS)
    parser.add_argument("--pictures", type=Path, help="a folder for both screenshots of each program")
    args = parser.parse_args()
    programs = sorted(file for path in args.paths for file in (path.rglob("*") if path.is_dir() else [path])
                      if file.suffix.lower() in (".cas", ".cmd"))
    verdicts = []
    for program in programs:
        verdict, detail = compare(args, program)
        verdicts.append(verdict)
        print(f"{program.name:28} {verdict:18} {detail}".rstrip(), flush=True)
    same, differing = verdicts.count("same"), verdicts.count("differs")
    print(f"{same} of the {same + differing} programs that run under the ROM reach the same screen")
    return 0 if same and same >= 0.9 * (same + differing) else 1


if __name__ == "__main__":
    sys.exit(main())

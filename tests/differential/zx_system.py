#!/usr/bin/env python3
"""Runs generated programs that print, list, ask and use the tape and the ROM's entry points, on
the reference machine and natively, and compares their memory and their time.

zx_system.py ROMLESS REFERENCE ROM [--count N] [--seed N] [--topic NAME] [--keep FOLDER]
"""
import argparse
import random
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

FONT = Path(__file__).resolve().parents[1] / "conformance" / "font.ch8"
# Keys, the clock, and scratch space.
UNCOMPARED = [(0x5C00, 9), (0x5C78, 3), (0x5C92, 30), (0x5C67, 1), (0x5C72, 4), (0x5C4D, 2), (0x5C5B, 6),
              (0x5C3F, 2), (0x5C55, 2),
              (0x5C6C, 2)]  # S_TOP follows the listing after each line typed
CODE, RESULTS = 0xC000, 0xC100
K_DECODE = 0x0333  # only ever a step on the way to a character
RETURN = [0xD9, 0x21, 0x58, 0x27, 0xD9, 0xC9]  # with HL' as BASIC needs it


def text(rng):
    return '"' + "".join(rng.choice("abc XYZ 019.") for _ in range(rng.choice([0, 1, 5, 12, 31, 32, 70]))) + '"'


def colour(rng):
    name, values = rng.choice([("INK", range(10)), ("PAPER", range(10)), ("FLASH", (0, 1, 8)),
                               ("BRIGHT", (0, 1, 8)), ("INVERSE", (0, 1)), ("OVER", (0, 1))])
    return f"{name} {rng.choice(values)}"


def item(rng, rows=22):
    return rng.choice([
        text(rng), text(rng), colour(rng), str(rng.randrange(1000)), f"TAB {rng.randrange(70)}",
        f"AT {rng.randrange(rows)},{rng.randrange(32)}", f"CHR$ {rng.randrange(128, 256)}",
        f"CHR$ {rng.choice([0, 6, 9, 13, 14, 24])}", '"ab"+CHR$ 8', "CHR$ 17+CHR$ 3", "CHR$ 23+CHR$ 9+CHR$ 0"])


def items(rng, rows=22):
    return "".join(item(rng, rows) + rng.choice(";;;,'") for _ in range(rng.randrange(5))) + item(rng, rows)


def printing(rng):
    return rng.choice([f"PRINT {items(rng)}"] * 8 + [
        f"PRINT {items(rng)};", colour(rng), f"BORDER {rng.randrange(8)}", "CLS", "PRINT ''''''''",
        f"PRINT SCREEN$ ({rng.randrange(24)},{rng.randrange(32)})", f"PRINT ATTR ({rng.randrange(24)},3)",
        f"POKE 23692,{rng.randrange(4)}", f"POKE 23606,{rng.choice([0, 0, 8])}"])


def streams(rng):
    stream = rng.randrange(4, 6)
    return rng.choice([
        f"PRINT #{rng.randrange(2)};{items(rng, 4)}", f"LPRINT {items(rng)}", f"LPRINT {items(rng)};",
        f'OPEN #{stream},"{rng.choice("ksP")}": PRINT #{stream};{items(rng, 3)}: CLOSE #{stream}',
        'OPEN #2,"p"', "CLOSE #2", "COPY", f"LIST {rng.randrange(300)}", f"LLIST {rng.randrange(300)}",
        'INPUT ""', printing(rng), printing(rng)])


def asking(rng):
    return rng.choice([f"INPUT {text(rng)};a", "INPUT a$,b", "INPUT LINE a$", f"INPUT AT {rng.randrange(12)},3;a",
                       f"INPUT ({items(rng, 3)});a$", printing(rng), printing(rng)])


def sound(rng):
    return rng.choice([f"BEEP {rng.randrange(30) / 1000},{rng.randrange(-400, 600) / 10}", "PAUSE 2", "BEEP 0,1"])


def tape(rng):
    name = rng.choice(["a", "data", "0123456789"])
    return rng.choice([
        f'SAVE "{name}" CODE 16384,{rng.randrange(1, 99)}: LOAD "" CODE {rng.randrange(16384, 22000)}',
        f'SAVE "{name}": VERIFY ""', f'LET n{name[0]}=5: SAVE "{name}": LET z$="zz": LET n{name[0]}=6: MERGE "{name}"',
        f'DIM q({rng.randrange(1, 9)}): SAVE "x" SCREEN$: SAVE "{name}" DATA q(): LOAD "{name}" DATA r()',
        f'DIM q$(2,{rng.randrange(1, 9)}): SAVE "{name}" DATA q$(): LOAD "" DATA z$()', printing(rng)])


def position(rng):
    row, column = rng.randrange(22), rng.randrange(32)
    return {"bc": (24 - row) << 8 | 33 - column, "hl": 0x4000 + (row & 24) * 256 + row % 8 * 32 + column}


def entry(rng):
    """An entry point, the registers to call it with, and those that it leaves for its callers.
    BC always counts, for it is the value of USR."""
    n = rng.randrange
    return rng.choice([
        (0x0010, {"a": n(32, 165)}, "bc de hl"), (0x0010, {"a": n(165, 256)}, ""), (0x0010, {"a": 13}, "bc de hl"),
        (0x0038, {}, "a bc de hl"), (0x028E, {}, "a bc de"), (0x02BF, {}, "a de"),
        (0x031E, {"de": rng.choice([0xFF, 0x27, 0x18]) << 8 | n(40)}, "a de"),
        (0x0333, {"de": n(2) * 0x800 | rng.choice(b"AKZQ0123456789 "),
                  "bc": rng.choice([0xFF, 0x27, 0x18]) << 8 | n(3)}, "a"),
        (0x03B5, {"de": n(9), "hl": n(900)}, "a de hl"), (0x09F4, {"a": n(32, 165)}, "bc hl"),
        (0x0A9B, {"bc": n(22) << 8 | n(32)}, "bc hl"), (0x0ADC, position(rng), "bc hl"), (0x0B03, {}, "bc hl"),
        (0x0B24, position(rng) | {"a": n(32, 128)}, "bc hl"), (0x0B7F, position(rng) | {"de": 0x3E00}, "bc hl"),
        (0x0BDB, position(rng), "a de hl"), (0x0C0A, {"a": n(28), "de": 0x1391}, ""), (0x0C10, {"a": n(91)}, ""),
        (0x0C41, {"a": n(91), "de": 0x95}, "a de"), (0x0D4D, {}, "a de hl"), (0x0D6B, {}, "bc hl"),
        (0x0D6E, {}, "bc hl"), (0x0DAF, {}, "bc hl"), (0x0DD9, position(rng), "a bc de hl"), (0x0DFE, {}, "bc"),
        (0x0E00, {"bc": n(1, 24) << 8}, "bc"), (0x0E44, {"bc": n(1, 25) << 8}, "bc"),
        (0x0E88, {"hl": 0x5000 + n(256), "bc": n(24) << 8}, "bc de hl"),
        (0x0E9B, {"bc": n(1, 25) << 8}, "a bc de hl"), (0x0E9E, {"a": n(24)}, "a bc de hl"), (0x0EDF, {}, ""),
        (0x1601, {"a": rng.choice([0, 2, 3, 254])}, "de hl"), (0x1A1B, {"bc": n(12000)}, "de hl"),
        (0x192A, {"hl": n(999), "bc": 65436, "de": rng.choice([32, 48, 255])}, "bc de hl"),
        (0x1A28, {"hl": 23755}, "de hl"), (0x1855, {"hl": 23755, "de": 0}, "a hl"), (0x18C1, {"a": 65}, "bc de hl"),
        (0x1CAD, {}, "a de hl"), (0x0ECD, {}, "hl"), (0x0EAC, {}, "hl"), (0x15EF, {"a": n(10)}, "de hl"),
        (0x0C3B, {"a": n(32, 128)}, "de hl"),  (0x1F54, {}, "de hl"), (0x203C, {"de": 0x1392, "bc": n(2)}, "a bc de"),
        (0x2211, {"a": n(16, 22), "de": n(2) << 8}, ""), (0x229B, {"a": n(8)}, "a bc de hl")])


def word(value):
    return [value & 255, value >> 8]


def calling(rng):
    address, given, kept = entry(rng)
    registers = {name: rng.randrange(65536) for name in ("bc", "de", "hl")} | {"a": 0} | given
    code = [0x3E, registers["a"], 0x01, *word(registers["bc"]), 0x11, *word(registers["de"]),
            0x21, *word(registers["hl"]), 0xCD, *word(address)]
    stores = {"a": [0x32], "bc": [0xED, 0x43], "de": [0xED, 0x53], "hl": [0x22]}
    results = RESULTS + 8 * rng.randrange(500)
    for index, name in enumerate(sorted({"bc", *kept.split()}) if address != K_DECODE else ["a"]):
        code += stores[name] + word(results + 2 * index)
    pokes = ": ".join(f"POKE {CODE + i},{byte}" for i, byte in enumerate(code + RETURN))
    return f"{pokes}: PRINT {item(rng)};: RANDOMIZE 1+0*USR {CODE}: REM {address:04X}"


TOPICS = {f.__name__: f for f in (printing, streams, asking, sound, tape, calling)}


def answers(rng):
    pieces = ["1", "23", "4.5", "+", "a", "\x08", "\x09", "\x0c", "\x07", "\x12", "\x04", "7" * 30, "\n", "1\n", "2\n"]
    return "".join(rng.choice(pieces) for _ in range(400)).encode()


def run(command, program, typed, folder):
    dump = folder / "memory"
    done = subprocess.run([*command, "run", program, "--machine", "zx48", "--font", FONT, "--dump", dump, "--stats",
                           "--max-frames", "50000"], input=typed, capture_output=True)
    counts = re.search(rb"statements=(\d+) tstates=(\d+)", done.stderr)
    if not counts:
        sys.exit(f"{command[0]} failed on {program}: {done.returncode} {done.stderr.decode()}")
    memory = bytearray(dump.read_bytes())
    for address, size in UNCOMPARED:
        memory[address:address + size] = bytes(size)
    memory[0x5C3B] &= ~0x40  # the type of the last value
    return (done.returncode, int(counts[1])), memory, int(counts[2])


def differences(want, got):
    if want[0] != got[0]:
        return [f"status and statements {got[0]}, not {want[0]}"]
    edit_line = want[1][0x5C59] | want[1][0x5C5A] << 8
    places = [*range(0x5C00, edit_line), *range(0x4000, 0x5C00), *range(CODE, RESULTS + 4096)]
    if want[0][0] == 3:  # cut short in the editor: the flags of a wait are set at different moments
        places = [a for a in places if a != 0x5C3C]
    return [f"{a:04X}: {got[1][a]:02X}, not {want[1][a]:02X}" for a in places if want[1][a] != got[1][a]]


def compare(args, topic, folder):
    drifts, failures = [], 0
    for seed in range(args.seed, args.seed + args.count):
        rng = random.Random(f"{topic} {seed}")
        program = folder / f"{topic}-{seed}.bas"
        program.write_text("".join(f"{10 * n} {TOPICS[topic](rng)}\n" for n in range(1, rng.randrange(3, 30))))
        typed = answers(rng)
        want = run([args.reference, "--rom", args.rom], program, typed, folder)
        got = run([args.romless], program, typed, folder)
        if faults := differences(want, got):
            failures += 1
            print(program.name, *faults[:6], sep="; ")
            program.with_suffix(".in").write_bytes(typed)
        else:
            program.unlink()
            drifts += [got[2] / want[2] - 1] if want[2] > 1_000_000 else []
    drifts = drifts or [0]
    print(f"{topic}: {failures} of {args.count} differ; time: median {statistics.median(drifts):+.1%}, "
          f"from {min(drifts):+.1%} to {max(drifts):+.1%}")
    return failures


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for name in ("romless", "reference", "rom"):
        parser.add_argument(name)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--topic", choices=TOPICS)
    parser.add_argument("--keep", type=Path, help="where to leave the programs that differ")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        topics = [args.topic] if args.topic else TOPICS
        return 1 if sum(compare(args, topic, args.keep or Path(scratch)) for topic in topics) else 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Runs real tapes and snapshots with no ROM and with the original, and compares their screens after
loading and after a few keys. Both runs use the same font.

zx_programs.py ROMLESS ROM48 ROM128 PICTURES FOLDER...

ROM128 holds the 128's two ROMs, one after the other. PICTURES gets a sheet for each program that
differs: the original's screens on the left, the native ones on the right.
"""
import argparse
import hashlib
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from PIL import Image

ENDINGS = (".tap", ".tzx", ".sna", ".z80", ".szx", ".zip")
LONGEST_48K_TAPE = 57000
KEYS = "{wait 600}1{wait 60}{space}{wait 60}{enter}{wait 60}0{wait 60}s{wait 60}y{wait 9999}"
MOMENTS = (580, 1200)  # frames: before the keys, and after them
SAME_ENOUGH = 0.95  # of the screen's cells; sprites, scrolling text and random numbers make up the rest
SLIPS = (0, -1, 1, -2, 2, -4, 4, -8, 8)  # frames by which one run may be ahead of the other


class Runner:
    def __init__(self, args, folder):
        self.args, self.folder = args, folder
        self.font = folder / "font"
        self.font.write_bytes(args.rom48.read_bytes()[0x3D00:0x4000])

    def machine_of(self, program):
        told = subprocess.run([self.args.romless, "info", program], capture_output=True, text=True, errors="replace")
        if told.returncode:
            return None
        too_long = program.suffix.lower() == ".tap" and program.stat().st_size > LONGEST_48K_TAPE
        return "zx128" if too_long or "128" in program.name or re.search(r"zx128|zxplus3", told.stdout) else "zx48"

    def screen(self, program, machine, frames, original, ending="scr"):
        path = self.folder / f"screen.{ending}"
        rom = ["--rom", self.args.rom128 if machine == "zx128" else self.args.rom48] if original else []
        done = subprocess.run(
            [self.args.romless, "run", program, "--machine", machine, "--font", self.font, "--seed", "1",
             "--keys", KEYS, "--max-frames", str(frames), "--screenshot", path, *rom],
            input=b"", capture_output=True)
        said = done.stderr.decode(errors="replace").strip() or f"status {done.returncode}"
        if not path.exists():
            return None, said
        picture = path.read_bytes() if ending == "scr" else Image.open(path).convert("RGB")
        path.unlink()
        return picture, said

    def likeness(self, program, machine, frames):
        want, _ = self.screen(program, machine, frames, original=True)
        best = 0
        for slip in SLIPS:
            got, said = self.screen(program, machine, frames + slip, original=False)
            if not want or not got or "is not served" in said or "--rom" in said:
                return 0, said
            best = max(best, sum(a == b for a, b in zip(cells(want), cells(got))) / 768)
            if best >= SAME_ENOUGH:
                break
        return best, ""

    def draw_sheet(self, program, machine):
        sheet = Image.new("RGB", (640, 240 * len(MOMENTS)))
        for row, frames in enumerate(MOMENTS):
            for column, original in enumerate((True, False)):
                if picture := self.screen(program, machine, frames, original, "png")[0]:
                    sheet.paste(picture.resize((320, 240)), (320 * column, 240 * row))
        sheet.save(self.args.pictures / f"{program.name}.png")


def cells(screen):
    return [(screen[cell // 256 * 2048 + cell % 256::256][:8], screen[6144 + cell]) for cell in range(768)]


def distinct_programs(folders):
    paths = sorted(p for f in folders for p in (f.rglob("*") if f.is_dir() else [f]) if p.suffix.lower() in ENDINGS)
    return {hashlib.sha1(path.read_bytes()).digest(): path for path in paths}.values()


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for name in ("romless", "rom48", "rom128", "pictures"):
        parser.add_argument(name, type=Path)
    parser.add_argument("folders", nargs="+", type=Path)
    args = parser.parse_args()
    args.pictures.mkdir(exist_ok=True)
    tried, same = Counter(), Counter()
    with tempfile.TemporaryDirectory() as scratch:
        runner = Runner(args, Path(scratch))
        for program in distinct_programs(args.folders):
            if not (machine := runner.machine_of(program)):
                continue
            likeness, said = min(runner.likeness(program, machine, frames) for frames in MOMENTS)
            if "Spectranet" in said:  # they crash under the original too
                machine = "for a Spectranet"
            tried[machine] += 1
            same[machine] += likeness >= SAME_ENOUGH
            if likeness < SAME_ENOUGH and "Spectranet" not in said:
                print(f"{machine} {likeness:.0%} {program} {said}", flush=True)
                runner.draw_sheet(program, machine)
    for machine, count in tried.items():
        print(f"{machine}: {same[machine]} of {count} reach the same screens")


if __name__ == "__main__":
    sys.exit(main())

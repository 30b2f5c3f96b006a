#!/usr/bin/env python3
"""Puts a collection of real files through the toolbox.

Every BASIC program on a tape, in a snapshot or in a tokenised file must come back byte for byte from
`list --exact` and `convert`. Every listing must load or be refused; refusals are printed, to be read.
With --disasm, pasmo must also assemble each CODE file of a TAP to the same bytes.
"""
import argparse
import collections
import json
import struct
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

BINARY = {".tap", ".tzx", ".pzx", ".sna", ".z80", ".szx", ".cas", ".wav"}
TEXT = {".bas"}


class Survey:
    def __init__(self, romless, scratch):
        self.romless, self.scratch = romless, Path(scratch)
        self.counts = collections.Counter()

    def tool(self, *arguments):
        done = subprocess.run([self.romless, *map(str, arguments)], capture_output=True, timeout=300)
        if done.returncode not in (0, 1, 2):
            self.tell("FAILED", f"{arguments} ended with status {done.returncode}")
        return done

    def tell(self, outcome, detail=None):
        self.counts[outcome] += 1
        if detail:
            print(f"{outcome}: {detail}")

    def converted(self, path, ending, *options):
        return self.tool("convert", path, "-", "--format", ending, *options).stdout

    def through_text(self, path, ending, *options):
        text = self.scratch / "exact.txt"
        text.write_bytes(self.tool("list", path, "--exact", *options).stdout)
        return self.converted(text, ending)

    def compare(self, path, original, again):
        if original and original == again:
            self.tell("programs that came back byte for byte")
        else:
            self.tell("FAILED", f"{path} came back changed")

    def spectrum_tape(self, path, blocks):
        for header, data in zip(blocks, blocks[1:]):
            if header.get("type") == "Program" and data["kind"] == "data":
                original = self.converted(path, "tap", "--block", header["number"])
                if path.suffix.lower() == ".tap" and original not in path.read_bytes():
                    self.tell("FAILED", f"{path} does not hold the blocks taken from it")
                if data["checksum"] != "ok" or header["checksum"] != "ok" or data["length"] != header["length"]:
                    self.tell("damaged programs", f"{path}, block {data['number']}")
                else:
                    self.compare(path, original, self.through_text(path, "tap", "--block", header["number"]))

    def model1_tape(self, path, blocks):
        for block in blocks:
            if block["kind"] == "BASIC":
                again = self.through_text(path, "cas", "--block", block["number"]).lstrip(b"\0")[1:]
                bits = "".join(f"{byte:08b}" for byte in path.read_bytes())
                found = "".join(f"{byte:08b}" for byte in again[:-1]) in bits
                self.compare(path, again, again if found else None)

    def snapshot(self, path):
        original = self.converted(path, "tap", "--name", "")
        if original:
            self.compare(path, original[21:], self.through_text(path, "tap")[21:])

    def listing(self, path):
        done = self.tool("list", path)
        if done.returncode:
            self.tell("listings refused",
                      [row for row in done.stderr.decode().splitlines() if ": note: " not in row][0])
        else:
            self.tell("listings that load")

    def reassemble(self, path, blocks):
        source, result = self.scratch / "code.asm", self.scratch / "code.bin"
        tap, places = path.read_bytes(), [0]
        while places[-1] + 2 <= len(tap):
            places.append(places[-1] + 2 + struct.unpack_from("<H", tap, places[-1])[0])
        for header, data in zip(blocks, blocks[1:]):
            if header.get("type") == "Bytes" and data.get("length") == header["length"] <= 65536 - header["address"]:
                source.write_bytes(self.tool("disasm", path, "--block", header["number"]).stdout)
                subprocess.run(["pasmo", source, result], capture_output=True)
                same = result.read_bytes() == tap[places[data["number"] - 1] + 3:places[data["number"]] - 1]
                self.tell(*(["CODE files that reassemble"] if same else ["FAILED", f"{path} reassembles changed"]))

    def visit(self, path, disasm):
        done = self.tool("info", path, "--json")
        if done.returncode:
            self.tell("listings refused" if path.suffix.lower() in TEXT else "files refused",
                      done.stderr.decode().splitlines()[0])
            return
        info = json.loads(done.stdout)
        spectrum = info["machine"].startswith("zx")
        if info["kind"] == "listing":
            self.listing(path)
        elif info["kind"] == "program":
            again = self.through_text(path, "tokenised")
            self.compare(path, again, path.read_bytes()[:len(again)])
        elif info["kind"] == "snapshot" and spectrum:
            self.snapshot(path)
        elif info["kind"] == "tape":
            (self.spectrum_tape if spectrum else self.model1_tape)(path, info["blocks"])
            if disasm and info["format"] == "TAP":
                self.reassemble(path, info["blocks"])

    def files_in(self, folder):
        for path in sorted(Path(folder).rglob("*")):
            if path.suffix.lower() == ".zip" and zipfile.is_zipfile(path):
                with zipfile.ZipFile(path) as archive:
                    for name in archive.namelist():
                        if Path(name).suffix.lower() in BINARY and not name.startswith("__MACOSX"):
                            yield Path(archive.extract(name, self.scratch / path.name))
            elif path.is_file() and (path.suffix.lower() in BINARY | TEXT or path.name.endswith("listing.txt")):
                yield path


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("romless")
    parser.add_argument("folders", nargs="+")
    parser.add_argument("--disasm", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        survey = Survey(options.romless, scratch)
        for folder in options.folders:
            for path in survey.files_in(folder):
                survey.visit(path, options.disasm)
    for outcome, count in sorted(survey.counts.items()):
        print(f"{count:6} {outcome}")
    return "FAILED" in survey.counts


if __name__ == "__main__":
    sys.exit(main())

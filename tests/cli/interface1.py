"""What the tests of Interface 1 share."""
import subprocess

from sitting import PATIENCE, SittingTest
from support import BASIC_ERROR, ROMLESS

SECTOR, RECORD, DATA = 543, 15, 30  # a sector's size in an MDR file, and the places of its parts


def cartridge(sectors=254, protected=False):
    headers = (bytes([1, number, 0, 0]) + b"cart      " for number in range(sectors, 0, -1))
    image = b"".join((header + bytes([sum(header) % 255])).ljust(SECTOR, b"\0") for header in headers)
    return image + bytes([protected])


def numbered(lines):
    return "".join(f"{10 * number} {line}\n" for number, line in enumerate(lines.split("\n"), 1))


class Interface1Test(SittingTest):
    def basic(self, lines, *options, **expected):
        """Runs lines, which it numbers in tens."""
        return self.run_basic(numbered(lines), "--interface1", *options, **expected)

    def report(self, lines, *options):
        return self.basic(lines, *options, status=BASIC_ERROR).err.splitlines()[-1].split(": ", 1)[1].split(",")[0]

    def start(self, name, lines, *options):
        """Runs lines beside the test."""
        self.write(name, numbered(lines))
        process = subprocess.Popen([ROMLESS, "run", name, "--machine", "zx48", *map(str, options)], cwd=self.folder,
                                   stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status=0):
        out, err = process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, status, err)
        return out

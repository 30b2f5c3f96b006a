"""Builds and takes apart the files that the toolbox's tests need."""
import functools
import operator
import struct

PROGRAM, CODE = 0, 3
NO_START = 0x8000


def block(flag, data):
    body = bytes([flag]) + data
    return struct.pack("<H", len(body) + 1) + body + bytes([functools.reduce(operator.xor, body)])


def tape_file(kind, name, data, start, length=None):
    header = bytes([kind]) + name.ljust(10) + struct.pack("<3H", len(data), start,
                                                          NO_START if length is None else length)
    return block(0, header) + block(0xFF, data)


def program_tape(lines, name=b"test", start=NO_START, variables=b""):
    return tape_file(PROGRAM, name, lines + variables, start, len(lines))


def line(number, body):
    return struct.pack(">H", number) + struct.pack("<H", len(body) + 1) + body + b"\r"


def hidden(value):
    return b"\x0e\0\0" + struct.pack("<H", value) + b"\0"


def number(value):
    return str(value).encode() + hidden(value)


def blocks_of(tap):
    """The data of each block, without its flag and parity."""
    found = []
    while tap:
        size = struct.unpack_from("<H", tap)[0]
        found.append(tap[3:size + 1])
        tap = tap[size + 2:]
    return found


def level2_lines(*lines, address=0x42E9):
    records = b""
    for line_number, body in lines:
        records += struct.pack("<2H", address + len(records) + len(body) + 5, line_number) + body + b"\0"
    return records + b"\0\0"


def cas(content):
    return bytes(255) + b"\xa5" + content


def system_tape(name, address, code, entry):
    place = struct.pack("<H", address)
    return cas(b"U" + name.ljust(6) + b"<" + bytes([len(code)]) + place + code + bytes([sum(place + code) % 256]) +
               b"x" + struct.pack("<H", entry))


def sna(ram, pc=0x8000, hl=0x1234):
    """A 48K snapshot. `ram` maps addresses to bytes."""
    memory = bytearray(0x10000)
    for address, data in {**ram, 0xFF00: struct.pack("<H", pc)}.items():
        memory[address:address + len(data)] = data
    return struct.pack("<B9HBB2HBB", 0x3F, 0, 0, 0, 0, hl, 0, 0, 0x5C3A, 0, 4, 0, 0, 0xFF00, 1, 2) + memory[0x4000:]

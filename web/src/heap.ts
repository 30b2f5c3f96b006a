// Moves values into and out of the module's memory, which may be replaced by any call.
import type { Module } from "romless-module";

export class Heap {
  constructor(private module: Module) {}

  get buffer(): ArrayBuffer {
    return this.module.HEAPU8.buffer;
  }

  bytes(pointer: number, size: number): Uint8Array<ArrayBuffer> {
    return this.module.HEAPU8.slice(pointer, pointer + size);
  }

  text(pointer: number): string {
    return pointer ? new TextDecoder().decode(this.bytes(pointer, this.module.HEAPU8.indexOf(0, pointer) - pointer)) : "";
  }

  /** A member of a struct whose members all have 32 bits. */
  word(pointer: number, index: number): number {
    return new DataView(this.buffer).getUint32(pointer + 4 * index, true);
  }

  double(pointer: number, index: number): number {
    return new DataView(this.buffer).getFloat64(pointer + 8 * index, true);
  }

  /** Calls with numbers as they are, text as a C string, and bytes as a pointer and a size. */
  call(target: (...values: number[]) => number, ...values: (number | string | Uint8Array | undefined)[]): number {
    const pointers: number[] = [];
    const copy = (bytes: Uint8Array): number => {
      const pointer = this.module._malloc(bytes.length + 1);
      if (!pointer) throw new Error("Out of memory.");
      this.module.HEAPU8.set(bytes, pointer);
      this.module.HEAPU8[pointer + bytes.length] = 0;
      pointers.push(pointer);
      return pointer;
    };
    try {
      return target(...values.flatMap((value) =>
        typeof value === "string" ? copy(new TextEncoder().encode(value))
        : typeof value === "object" ? [copy(value), value.length]
        : value ?? 0));
    } finally {
      pointers.forEach((pointer) => this.module._free(pointer));
    }
  }
}

/** The entries of a C table that is read by index, and ends with NULL. */
export function readTable<T>(at: (index: number) => number, read: (pointer: number) => T): T[] {
  const entries: T[] = [];
  for (let pointer; (pointer = at(entries.length)); ) entries.push(read(pointer));
  return entries;
}

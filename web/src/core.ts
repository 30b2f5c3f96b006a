// The C library, through bridge.c. The numbers here are those of include/romless.h.
import instantiate, { type Module } from "romless-module";
import { Heap, readTable } from "./heap";
import type { Program } from "./program";

export enum State {
  Running, Ended, BasicError, SyntaxError, TooLarge, Limit, NeedsInput, NeedsKey, NeedsTape, NeedsRom, Halted,
}

export enum Key {
  Enter = 0x110000, Shift, Symbol, Break, Delete, Left, Right, Up, Down, Edit, CapsLock, Graphics, Extend, Clear,
  JoyLeft, JoyRight, JoyUp, JoyDown, JoyFire,
}

export enum Stroke { Press, Repeat, Release, Tap }

export enum Severity { Note, Warning, Error }

export const MEMORY_SIZE = 0x10000;

export interface Model { name: string; description: string; family: number; isSpectrum: boolean; tapeEnding: string }
export interface Keycap { key: Key; row: number; width: number; label: string; shifted: string }
export interface Finding { severity: Severity; line: number; column: number; message: string }
export interface Picture { width: number; height: number; pixelHeight: number; rgba: Uint8ClampedArray<ArrayBuffer> }

export interface Status {
  state: State;
  statements: number;
  tstates: number;
  frameSeconds: number;
  wantsText: boolean;
  textWaiting: boolean;
  tapeMoving: boolean;
}

/** A run with nobody at the machine, as under `romless run`. */
export interface Batch { seed: number; maxStatements: number; font?: Uint8Array }

export class Core {
  onSound?: (samples: Int16Array) => void;
  /** `name` is undefined where the bytes continue a recording. */
  onRecording?: (bytes: Uint8Array<ArrayBuffer>, name?: string) => void;

  readonly models: Model[];
  model: Model;
  private readonly heap: Heap;
  private findings: Finding[] = [];

  static async start(wasmBinary: ArrayBuffer): Promise<Core> {
    const core: Core = new Core(await instantiate({
      wasmBinary,
      onSound: (samples, count) => core.onSound?.(new Int16Array(core.heap.buffer, samples, count)),
      onRecording: (name, bytes, size) =>
        core.onRecording?.(core.heap.bytes(bytes, size), name ? core.heap.text(name) : undefined),
      onFinding: (severity, line, column, message) =>
        core.findings.push({ severity, line, column, message: core.heap.text(message) }),
    }));
    return core;
  }

  private constructor(private c: Module) {
    const heap = (this.heap = new Heap(c));
    this.models = readTable(c._romless_model_at, (model) => {
      const family = heap.word(model, 2), isSpectrum = family === 0;
      const name = heap.text(heap.word(model, 0)), description = heap.text(heap.word(model, 1));
      return { name, description, family, isSpectrum, tapeEnding: isSpectrum ? "tap" : "cas" };
    });
    this.model = this.modelNamed("zx48");
  }

  // ---- Files ----

  /** The machine that a file is for, and its BASIC as text. */
  read(bytes: Uint8Array, name: string): Program & { note: string } {
    const reading = this.open(bytes, name);
    const machine = this.heap.text(this.heap.word(reading, 0)), note = this.heap.text(this.heap.word(reading, 1));
    const hasBasic = this.heap.call(this.c._bridge_list, bytes);
    return { machine, note, text: hasBasic ? new TextDecoder().decode(this.result()) : "" };
  }

  load(bytes: Uint8Array, name: string): void {
    this.open(bytes, name, this.model.name);
    this.insist(this.c._bridge_load());
  }

  makeTape(text: string, name: string): Uint8Array<ArrayBuffer> {
    this.open(new TextEncoder().encode(text), "program.bas", this.model.name);
    this.insist(this.heap.call(this.c._bridge_convert, this.model.tapeEnding, name));
    return this.result();
  }

  check(text: string): Finding[] {
    this.findings = [];
    if (text.trim()) this.heap.call(this.c._bridge_check, new TextEncoder().encode(text), this.model.name);
    return this.findings.filter(({ severity }) => severity !== Severity.Note);
  }

  keywords(): string[] {
    return readTable((index) => this.c._bridge_keyword(this.model.family, index), (word) => this.heap.text(word));
  }

  keycaps(): Keycap[] {
    const { heap } = this;
    return readTable((index) => this.c._romless_keycap_at(this.model.family, index), (cap) => ({
      key: heap.word(cap, 0),
      row: heap.word(cap, 1),
      width: heap.word(cap, 3),
      label: heap.text(heap.word(cap, 4)),
      shifted: heap.text(heap.word(cap, 5)),
    }));
  }

  // ---- The machine ----

  switchOn(machine: string, batch?: Batch): void {
    const model = this.modelNamed(machine), seed = batch?.seed ?? Math.floor(Math.random() * 0x10000);
    this.insist(this.heap.call(this.c._bridge_switch_on, machine, seed, batch?.maxStatements ?? -1, batch?.font));
    this.model = model;
  }

  run(frames: number): State {
    this.c._bridge_run(frames);
    return this.status().state;
  }

  status(): Status {
    const status = this.c._bridge_status();
    const at = (index: number): number => this.heap.double(status, index);
    return {
      state: at(0), statements: at(1), tstates: at(2), frameSeconds: at(3),
      wantsText: at(4) > 0, textWaiting: at(5) > 0, tapeMoving: at(6) > 0,
    };
  }

  /** The latest error or stop, in words. */
  report(): string {
    const line = this.c._bridge_error_line();
    return (line ? `Line ${line} of the text: ` : "") + this.heap.text(this.c._bridge_error_message());
  }

  keystroke(key: number, stroke: Stroke): void {
    this.c._bridge_keystroke(key, stroke);
  }

  type(text: string | Uint8Array): void {
    this.heap.call(this.c._bridge_type, typeof text === "string" ? new TextEncoder().encode(text) : text);
  }

  memory(): Uint8Array {
    return this.heap.bytes(this.c._bridge_memory(), MEMORY_SIZE);
  }

  screenText(): string {
    return this.c._bridge_screen_text() ? new TextDecoder().decode(this.result()) : "";
  }

  /** Valid until the next call. */
  picture(): Picture {
    const picture = this.c._bridge_picture(), { heap } = this;
    const width = heap.word(picture, 0), height = heap.word(picture, 1);
    const rgba = new Uint8ClampedArray(heap.buffer, heap.word(picture, 3), 4 * width * height);
    return { width, height, pixelHeight: heap.word(picture, 2), rgba };
  }

  private modelNamed(name: string): Model {
    const model = this.models.find((candidate) => candidate.name === name);
    if (!model) throw new Error(`There is no machine named "${name}".`);
    return model;
  }

  private open(bytes: Uint8Array, name: string, machine?: string): number {
    return this.insist(this.heap.call(this.c._bridge_open, bytes, name, machine));
  }

  private insist(outcome: number): number {
    if (!outcome) throw new Error(this.report());
    return outcome;
  }

  private result(): Uint8Array<ArrayBuffer> {
    const result = this.c._bridge_result();
    return this.heap.bytes(this.heap.word(result, 0), this.heap.word(result, 1));
  }
}

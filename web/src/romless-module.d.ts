// What Emscripten makes of bridge.c. Pointers and booleans are numbers.
declare module "romless-module" {
  export interface Hooks {
    wasmBinary: ArrayBuffer;
    onSound(samples: number, count: number): void;
    onRecording(name: number, bytes: number, size: number): void;
    onFinding(severity: number, line: number, column: number, message: number): void;
  }

  type Call =
    | "malloc" | "free" | "romless_model_at" | "romless_keycap_at"
    | `bridge_${
      | "error_message" | "error_line" | "result" | "open" | "list" | "convert" | "load" | "check" | "keyword"
      | "switch_on" | "run" | "status" | "keystroke" | "type" | "memory" | "screen_text" | "picture"}`;

  export type Module = Hooks & { HEAPU8: Uint8Array<ArrayBuffer> } & Record<`_${Call}`, (...values: number[]) => number>;

  export default function instantiate(hooks: Hooks): Promise<Module>;
}

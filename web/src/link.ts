// A program in a link: #machine=zx48&program=BASE64URL(DEFLATE(UTF-8 text)). A fragment is never
// sent to the server.
import type { Program } from "./program";

const MAX_TEXT_SIZE = 1 << 20;

async function transform(bytes: Uint8Array<ArrayBuffer>, stream: GenericTransformStream): Promise<Blob> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array<ArrayBuffer>>(stream).getReader();
  const parts = [];
  for (let size = 0; size <= MAX_TEXT_SIZE; ) {
    const { done, value } = await reader.read();
    if (done) return new Blob(parts);
    parts.push(value);
    size += value.length;
  }
  await reader.cancel();
  throw new Error("The program is too large for a link.");
}

export async function toFragment({ machine, text }: Program): Promise<string> {
  const packed = await transform(new TextEncoder().encode(text), new CompressionStream("deflate-raw"));
  const letters = Array.from(new Uint8Array(await packed.arrayBuffer()), (byte) => String.fromCharCode(byte));
  const program = btoa(letters.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${new URLSearchParams({ machine, program }).toString()}`;
}

/** Undefined if the fragment holds no program. */
export async function fromFragment(fragment: string): Promise<Program | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const program = fields.get("program");
  if (program === null) return undefined;
  try {
    const packed = Uint8Array.from(atob(program.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
    const text = await (await transform(packed, new DecompressionStream("deflate-raw"))).text();
    return { machine: fields.get("machine") ?? "zx48", text };
  } catch {
    throw new Error("The program in this link is cut short, damaged or too large.");
  }
}

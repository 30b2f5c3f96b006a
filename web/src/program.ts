/** A listing as the editor holds it. */
export interface Program {
  machine: string;
  text: string;
}

/** Links and storage may hold anything. */
export function isProgram(value: unknown): value is Program {
  const { machine, text } = (value ?? {}) as Partial<Program>;
  return typeof machine === "string" && typeof text === "string";
}

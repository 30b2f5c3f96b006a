// Small services of the page. Text from a program or a file is only ever set as text.

export function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page lacks its "${id}".`);
  return found;
}

export function say(text: string, kind: "news" | "fault" = "news"): void {
  Object.assign(element("message", HTMLElement), { textContent: text, className: kind });
}

/** Wraps a handler, so that what goes wrong in it is shown to the user. */
export function guarded<Arguments extends unknown[]>(
  handler: (...values: Arguments) => unknown,
): (...values: Arguments) => void {
  return (...values) => {
    new Promise((resolve) => resolve(handler(...values))).catch((error: unknown) =>
      say(error instanceof Error ? error.message : String(error), "fault"));
  };
}

export function download(content: Blob, name: string): void {
  const KEPT_MS = 60_000;
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

// The host's keyboard, while the machine's screen has the focus.
import { type Core, Key, Stroke } from "./core";

const NAMED_KEYS = new Map<string, Key>([
  ["Enter", Key.Enter], ["Backspace", Key.Delete], ["Delete", Key.Delete], ["Escape", Key.Break],
  ["ArrowLeft", Key.Left], ["ArrowRight", Key.Right], ["ArrowUp", Key.Up], ["ArrowDown", Key.Down],
  ["Shift", Key.Shift], ["Control", Key.Symbol], ["End", Key.Extend], ["Insert", Key.Graphics],
]);

/** A game on the Spectrum finds the arrows both as the cursor keys and as a joystick. */
export function strike(core: Core, key: number, stroke: Stroke): void {
  core.keystroke(key, stroke);
  const arrow = key - Key.Left;
  if (arrow >= 0 && arrow <= Key.Down - Key.Left) core.keystroke(Key.JoyLeft + arrow, stroke);
}

function machineKey(core: Core, event: KeyboardEvent): number | undefined {
  if (event.key === "Home") return core.model.isSpectrum ? Key.Edit : Key.Clear;
  const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey && event.key !== "Control");
  if (isShortcut) return undefined;
  return [...event.key].length === 1 ? event.key.codePointAt(0) : NAMED_KEYS.get(event.key);
}

export function connectKeys(core: Core, screen: HTMLElement): void {
  const down = new Map<string, number>(); // by the physical key, whose character may change
  const release = (code: string): void => {
    const key = down.get(code);
    if (key !== undefined) strike(core, key, Stroke.Release);
    down.delete(code);
  };
  screen.addEventListener("keydown", (event) => {
    const key = machineKey(core, event);
    if (key === undefined) return;
    event.preventDefault();
    // A sign brings the machine's own shift.
    if (event.shiftKey && /^[^a-z ]$/i.test(event.key)) core.keystroke(Key.Shift, Stroke.Release);
    if (!event.repeat) down.set(event.code, key);
    strike(core, key, event.repeat ? Stroke.Repeat : Stroke.Press);
  });
  screen.addEventListener("keyup", (event) => release(event.code));
  screen.addEventListener("blur", () => [...down.keys()].forEach(release));
  document.addEventListener("paste", (event) => {
    if (document.activeElement === screen) core.type(event.clipboardData?.getData("text") ?? "");
  });
}

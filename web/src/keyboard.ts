// The machine's keyboard on the screen, for fingers. A shift stays down for the next key.
import { type Core, Key, type Keycap, Stroke } from "./core";
import { strike } from "./keys";

const EXTRA_KEYS: [string, Key][] = [
  ["←", Key.Left], ["↓", Key.Down], ["↑", Key.Up], ["→", Key.Right],
  ["FIRE", Key.JoyFire], ["DELETE", Key.Delete], ["BREAK", Key.Break],
];

export class Keyboard {
  private shift?: { key: Key; button: HTMLElement };

  constructor(private core: Core, private box: HTMLElement) {}

  /** Lays out the keys of the machine that is switched on. */
  draw(): void {
    const caps = this.core.keycaps();
    const row = (caps.at(-1)?.row ?? 0) + 1;
    caps.push(...EXTRA_KEYS.map(([label, key]) => ({ key, row, width: 1, label, shifted: "" })));
    const rows: HTMLElement[] = [];
    for (const cap of caps) (rows[cap.row] ??= document.createElement("div")).append(this.makeButton(cap));
    this.shift = undefined;
    this.box.replaceChildren(...rows);
  }

  private makeButton(cap: Keycap): HTMLElement {
    const button = Object.assign(document.createElement("button"), { textContent: cap.label, tabIndex: -1 });
    button.append(Object.assign(document.createElement("small"), { textContent: cap.shifted }));
    button.ariaLabel = cap.label;
    button.classList.toggle("word", cap.label.length > 2);
    button.style.flexGrow = String(cap.width);
    button.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      button.setPointerCapture(event.pointerId);
      this.press(cap, button);
    });
    return button;
  }

  private press(cap: Keycap, button: HTMLElement): void {
    const shift = this.shift;
    shift?.button.classList.remove("down");
    this.shift = undefined;
    const isShift = cap.key === Key.Shift || cap.key === Key.Symbol;
    if (isShift && shift?.key !== cap.key) this.shift = { key: cap.key, button };
    button.classList.toggle("down", !isShift || this.shift !== undefined);
    const key = shift && !isShift ? this.shifted(cap, shift.key) : cap.key;
    if (key !== undefined) strike(this.core, key, Stroke.Press);
    button.addEventListener("lostpointercapture", () => {
      if (key !== undefined) strike(this.core, key, Stroke.Release);
      if (!isShift) button.classList.remove("down");
    }, { once: true });
  }

  /** Undefined for a legend of several letters, which is typed instead. */
  private shifted(cap: Keycap, shift: Key): number | undefined {
    const givesSign = shift === Key.Symbol || !this.core.model.isSpectrum;
    const legend = (givesSign && cap.shifted) || (cap.label.length === 1 ? cap.label : "");
    if (legend.length <= 1) return legend.codePointAt(0) ?? cap.key;
    this.core.type(/\w/.test(legend) ? ` ${legend} ` : legend);
    return undefined;
  }
}

// Keeps the machine in step with the wall clock, or lets it run ahead.
import { type Core, State } from "./core";

const BUSY_MS = 12; // of each frame of the display, at full speed
const MOST_LAG_MS = 100; // beyond which time is given up, not made up
const FASTEST_STEP = 200; // frames between looks at the clock

export class Pace {
  fullSpeed = false;
  hurrying = false;
  private stuck = false;
  private owedMs = 0;
  private lastMs = 0;

  /** `onStop` hears of each stop that the machine's own screen does not explain. */
  constructor(private core: Core, private onStop: () => void) {}

  restart(): void {
    this.stuck = false;
  }

  /** Returns whether the machine has run. */
  advance(nowMs: number): boolean {
    const frameMs = 1000 * this.core.status().frameSeconds;
    this.owedMs = Math.min(this.owedMs + nowMs - this.lastMs, MOST_LAG_MS);
    this.lastMs = nowMs;
    if (this.stuck || this.owedMs < frameMs) return false;
    for (; this.owedMs >= frameMs && !this.stuck; this.owedMs -= frameMs) this.run(1);
    this.hurry(performance.now() + BUSY_MS);
    return true;
  }

  private hurry(untilMs: number): void {
    this.hurrying = true;
    for (let frames = 1; !this.stuck && performance.now() < untilMs; ) {
      const { wantsText, textWaiting, tapeMoving } = this.core.status();
      if (wantsText ? !textWaiting : !this.fullSpeed && !tapeMoving) break;
      this.run(frames);
      if (this.fullSpeed && !wantsText) frames = Math.min(2 * frames, FASTEST_STEP);
    }
    this.hurrying = false;
  }

  private run(frames: number): void {
    const state = this.core.run(frames);
    this.stuck = state === State.NeedsRom || state === State.Halted;
    if (this.stuck || state === State.SyntaxError || state === State.TooLarge) this.onStop();
  }
}

// The editor and the machine side by side: what each of the page's controls does.
import type { Core } from "./core";
import { type Draft, keepDraft } from "./drafts";
import { Editor } from "./editor";
import { download, element, guarded, say } from "./page";
import { Keyboard } from "./keyboard";
import { toFragment } from "./link";
import { Pace } from "./pace";
import type { Program } from "./program";
import { Screen } from "./screen";

const MAX_FILE_SIZE = 16 << 20;

export class Workbench {
  readonly pace: Pace;
  private readonly screen = new Screen(element("screen", HTMLCanvasElement), element("monitor", HTMLElement));
  private readonly machineMenu = element("machine", HTMLSelectElement);
  private readonly keyboard: Keyboard;
  private readonly editor: Editor;
  private draftId = 0;
  private askedForFullSpeed = false;
  private name = "program";

  constructor(private core: Core) {
    this.pace = new Pace(core, () => say(core.report(), "fault"));
    this.keyboard = new Keyboard(core, element("keyboard", HTMLElement));
    this.editor = new Editor(element("program", HTMLElement), {
      check: (text) => core.check(text),
      edited: guarded(() => this.keep()),
    });
  }

  private get program(): Program {
    return { machine: this.core.model.name, text: this.editor.text };
  }

  animate(nowMs: number): void {
    if (this.pace.advance(nowMs)) this.screen.draw(this.core);
  }

  /** Puts a program in the editor, and its machine beside it. */
  show(program: Program | Draft, fileName = "program"): void {
    this.reset(program.machine);
    this.draftId = "id" in program ? program.id : Date.now();
    this.name = fileName.replace(/\.[^.]*$/, "");
    this.editor.show(program.text, { keywords: this.core.keywords(), isSpectrum: this.core.model.isSpectrum });
  }

  changeMachine(machine: string): void {
    this.show({ ...this.program, machine, id: this.draftId }, this.name);
    this.keep();
  }

  reset(machine = this.core.model.name): void {
    this.core.switchOn(machine);
    this.machineMenu.value = machine;
    this.keyboard.draw();
    this.pace.restart();
    say("");
  }

  run(): void {
    this.reset();
    this.followSpeedWish();
    this.core.load(new TextEncoder().encode(this.editor.text), "program.bas");
    element("screen", HTMLElement).focus({ preventScroll: true });
  }

  /** A tape runs as it is, machine code and all; the editor gets its BASIC. */
  async open(file: File): Promise<void> {
    if (file.size > MAX_FILE_SIZE) throw new Error(`${file.name} is over ${MAX_FILE_SIZE >> 20} MB.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { machine, text, note } = this.core.read(bytes, file.name);
    this.show({ machine, text }, file.name);
    this.followSpeedWish();
    this.core.load(bytes, file.name);
    say(note);
    element("screen", HTMLElement).focus({ preventScroll: true });
  }

  async share(): Promise<void> {
    history.replaceState(null, "", await toFragment(this.program));
    try {
      await navigator.clipboard.writeText(location.href);
      say("The link to this program is copied.");
    } catch {
      say("The link to this program is in the address bar.");
    }
  }

  downloadTape(): void {
    const tape = this.core.makeTape(this.editor.text, this.name);
    download(new Blob([tape]), `${this.name}.${this.core.model.tapeEnding}`);
  }

  async downloadPicture(): Promise<void> {
    download(await this.screen.toPng(), `${this.name}.png`);
  }

  /** A program that would take minutes on the original may say so in its first line. */
  private followSpeedWish(): void {
    const asks = /^.*at full speed/.test(this.editor.text), box = element("full-speed", HTMLInputElement);
    if (asks !== this.askedForFullSpeed && asks !== box.checked) box.click();
    this.askedForFullSpeed = asks;
  }

  /** An edited program is no longer the one in the link, and a reload must bring the edits. */
  private keep(): void {
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    keepDraft({ ...this.program, id: this.draftId });
  }
}

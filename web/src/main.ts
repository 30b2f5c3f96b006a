// Starts the page, and connects its controls.
import { Core, Key, Stroke } from "./core";
import { type Draft, readDrafts } from "./drafts";
import { connectKeys } from "./keys";
import { fromFragment } from "./link";
import { download, element, guarded, say } from "./page";
import type { Program } from "./program";
import { Speaker } from "./speaker";
import { Workbench } from "./workbench";

interface Example extends Program {
  title: string;
  name: string;
}

declare const EXAMPLES: Example[]; // put in by bundle.js

function on(id: string, event: string, handler: () => unknown): void {
  element(id, HTMLElement).addEventListener(event, guarded(handler));
}

function onToggle(id: string, handler: (checked: boolean) => void): void {
  const box = element(id, HTMLInputElement);
  box.addEventListener("change", () => handler(box.checked));
  handler(box.checked);
}

function connectMachineMenu(core: Core, bench: Workbench): void {
  const menu = element("machine", HTMLSelectElement);
  menu.append(...core.models.map(({ name, description }) => new Option(description, name)));
  on("machine", "change", () => bench.changeMachine(menu.value));
}

function describeDraft({ id, text }: Draft): string {
  const begun = new Date(id).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  return `${begun}: ${text.trim().slice(0, 24)}`;
}

function optionGroup(label: string, options: HTMLOptionElement[]): HTMLElement[] {
  const group = Object.assign(document.createElement("optgroup"), { label });
  group.append(...options);
  return options.length ? [group] : [];
}

function connectExampleMenu(bench: Workbench): void {
  const menu = element("examples", HTMLSelectElement);
  const fill = (): void => menu.replaceChildren(
    new Option("Examples…", ""),
    ...optionGroup("Examples", EXAMPLES.map(({ title, name }) => new Option(title, name))),
    ...optionGroup("Your drafts", readDrafts().map((draft) => new Option(describeDraft(draft), String(draft.id)))));
  fill();
  element("program", HTMLElement).addEventListener("focusout", fill);
  on("examples", "change", () => {
    const example = EXAMPLES.find(({ name }) => name === menu.value);
    const program = example ?? readDrafts().find(({ id }) => String(id) === menu.value);
    fill();
    if (!program) return;
    bench.show(program, example?.name);
    bench.run();
  });
}

function connectFiles(bench: Workbench): void {
  const chooser = element("file", HTMLInputElement);
  const open = guarded(async (file?: File) => file && bench.open(file));
  on("open", "click", () => chooser.click());
  on("file", "change", () => {
    open(chooser.files?.[0]);
    chooser.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (event.dataTransfer?.files.length) event.preventDefault();
    open(event.dataTransfer?.files[0]);
  });
  on("share", "click", () => bench.share());
  on("tape", "click", () => bench.downloadTape());
  on("picture", "click", () => bench.downloadPicture());
}

function connectControls(core: Core, bench: Workbench): void {
  const run = guarded(() => bench.run());
  on("run", "click", run);
  addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && run());
  on("break", "click", () => core.keystroke(Key.Break, Stroke.Tap));
  on("reset", "click", () => bench.reset());
  onToggle("full-speed", (checked) => (bench.pace.fullSpeed = checked));
  element("show-keys", HTMLInputElement).checked = matchMedia("(pointer: coarse)").matches;
  onToggle("show-keys", (checked) => (element("keyboard", HTMLElement).hidden = !checked));
  connectKeys(core, element("screen", HTMLElement));
}

function connectSound(core: Core, bench: Workbench): void {
  const speaker = new Speaker();
  const wanted = element("sound", HTMLInputElement);
  for (const event of ["pointerup", "keydown"]) addEventListener(event, () => speaker.wake());
  core.onSound = (samples) => wanted.checked && !bench.pace.hurrying && speaker.play(samples);
}

/** What the machine itself saves is offered as a link: a program cannot start a download. */
function connectRecorder(core: Core): void {
  let parts: Uint8Array<ArrayBuffer>[] = [], fileName = "";
  core.onRecording = (bytes, name) => {
    if (name !== undefined) [parts, fileName] = [[], `${name.trim() || "untitled"}.${core.model.tapeEnding}`];
    parts.push(bytes);
    const button = Object.assign(document.createElement("button"), { textContent: `↓ ${fileName}` });
    button.addEventListener("click", () => download(new Blob(parts), fileName));
    say("The machine has saved ");
    element("message", HTMLElement).append(button);
  };
}

async function followLink(bench: Workbench): Promise<void> {
  const program = await fromFragment(location.hash);
  if (!program) return;
  bench.show(program);
  bench.run();
}

async function start(): Promise<void> {
  const core = await Core.start(await (await fetch("romless.wasm")).arrayBuffer());
  const bench = new Workbench(core);
  const draft = readDrafts()[0], welcome = EXAMPLES.find(({ name }) => name === "welcome.bas");
  connectMachineMenu(core, bench);
  connectExampleMenu(bench);
  connectFiles(bench);
  connectControls(core, bench);
  connectSound(core, bench);
  connectRecorder(core);
  bench.show(draft ?? welcome ?? { machine: "zx48", text: "" });
  if (!draft && !location.hash) bench.run();
  requestAnimationFrame(function animate(nowMs) {
    requestAnimationFrame(animate);
    bench.animate(nowMs);
  });
  addEventListener("hashchange", guarded(() => followLink(bench)));
  await followLink(bench);
}

guarded(start)();

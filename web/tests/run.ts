// As much of `romless run` as the conformance kit uses, on the page's own module.
import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { Core, State } from "../src/core";

const FRAMES_AT_A_TIME = 100_000;
const EXIT_STATUSES = new Map([[State.Ended, 0], [State.BasicError, 1], [State.SyntaxError, 1], [State.TooLarge, 2]]);
const CUT_SHORT = 3;

const text = { type: "string", default: "" } as const;
const { values, positionals: [, path = ""] } = parseArgs({
  allowPositionals: true,
  options: {
    machine: text, seed: text, "max-statements": text, dump: text, font: text, tape: text, stats: { type: "boolean" },
  },
});

const core = await Core.start(new Uint8Array(readFileSync(new URL("site/romless.wasm", import.meta.url))).buffer);
core.switchOn(values.machine, {
  seed: Number(values.seed),
  maxStatements: Number(values["max-statements"]),
  font: values.font ? readFileSync(values.font) : undefined,
});
core.load(readFileSync(path), path);
core.type(readFileSync(process.stdin.fd));
while (core.run(FRAMES_AT_A_TIME) === State.Running);

const { state, statements, tstates } = core.status();
writeFileSync(values.dump, core.memory());
process.stderr.write(`statements=${statements} tstates=${tstates}\n`);
process.exitCode = EXIT_STATUSES.get(state) ?? CUT_SHORT;

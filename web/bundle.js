// node bundle.js FOLDER: makes FOLDER/site from the page's sources and the module compiled there.
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";

const folder = process.argv[2];
const site = join(folder, "site");

/** An example's first line is a REM with its title, and its name says which machine it is for. */
function readExample(name) {
  const text = readFileSync(join("../examples", name), "utf8");
  return { title: /REM +(.*)/.exec(text)[1], machine: /ht1080z(-\d+)?/.exec(name)?.[0] ?? "zx48", name, text };
}

const examples = readdirSync("../examples").filter((name) => name.endsWith(".bas")).map(readExample);
const common = { bundle: true, format: "esm", alias: { "romless-module": join(folder, "romless.mjs") } };

mkdirSync(site, { recursive: true });
for (const file of ["index.html", "style.css", "../packaging/romless.svg", join(folder, "romless.wasm")]) {
  copyFileSync(file, join(site, basename(file)));
}
await build({
  ...common,
  entryPoints: ["src/main.ts"],
  outdir: site,
  minify: true,
  define: { EXAMPLES: JSON.stringify(examples) },
});
await build({ ...common, entryPoints: ["tests/run.ts"], outfile: join(folder, "run.mjs"), platform: "node" });

// Drives the built page in Chromium. SITE is its folder; the command line is two folders up.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { basename, extname, join } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

const SITE = process.env.SITE;
const ROMLESS = join(SITE, "../../romless");
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true, deviceScaleFactor: 2 };
const scratch = mkdtempSync(join(tmpdir(), "romless-"));
let browser, server, origin;

before(async () => {
  server = createServer(async (request, response) => {
    const name = basename(request.url) || "index.html";
    const body = await readFile(join(SITE, name)).catch(() => undefined);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/wasm" }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  origin = `http://127.0.0.1:${server.address().port}/`;
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
});

after(async () => {
  await browser?.close();
  server.close();
  rmSync(scratch, { recursive: true });
});

/** Opens the page as a new visitor. An error in it, or a request to another host, fails the test. */
async function visit(t, url = origin, device = {}) {
  const page = await browser.newPage(device);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(origin) || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  await page.waitForSelector(".cm-line");
  return page;
}

async function write(page, text) {
  await page.click(".cm-content");
  await page.keyboard.press("Control+a");
  await page.keyboard.type(text);
}

const listing = (page) => page.locator(".cm-content").innerText();
const seeText = (page, text) => page.locator("#screen", { hasText: text }).waitFor();

/** `lit` says which of red, green and blue are on, such as "100". */
async function seePixel(page, x, y, lit) {
  await page.waitForFunction(([x, y, lit]) => {
    const { data } = document.getElementById("screen").getContext("2d").getImageData(x, y, 1, 1);
    return [...data.slice(0, 3)].map((level) => Number(level > 128)).join("") === lit;
  }, [x, y, lit]);
}

async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  const path = join(scratch, file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

test("a typed program runs and draws", async (t) => {
  const page = await visit(t);
  await write(page, "10 border 2: paper 4: cls\n20 print 6*7");
  await page.keyboard.press("Control+Enter");
  await seePixel(page, 2, 2, "100");
  await seePixel(page, 160, 120, "010");
  await seeText(page, "42");
  assert.equal(readFileSync(await download(page, "#picture"), "latin1").slice(1, 4), "PNG");
});

test("keywords are coloured and errors marked as one types", async (t) => {
  const page = await visit(t);
  await write(page, "10 PRINT 1+*2\n20 GO TO 99");
  assert.equal(await page.locator(".cm-lintRange-error").first().innerText(), "*2");
  await page.waitForSelector(".cm-lintRange-warning");
  assert.equal(await page.locator(".cm-line span", { hasText: "GO TO" }).count(), 1);
  await page.click("#run");
  await page.locator("#message.fault", { hasText: "Line 1" }).waitFor();
});

test("the machine takes the keyboard", async (t) => {
  const page = await visit(t);
  await page.click("#reset");
  await page.click("#screen");
  await page.keyboard.type('input a$: print a$;"!";len a$\nHi\n');
  await seeText(page, "Hi!2");
});

test("a shared link brings the program and its machine, as text", async (t) => {
  const author = await visit(t);
  const text = '10 PRINT "<IMG SRC=X ONERROR=ALERT(1)>";6*7';
  await author.selectOption("#machine", "ht1080z");
  await write(author, text);
  await author.click("#share");
  await author.waitForURL(/#machine=ht1080z&program=/);
  const reader = await visit(t, author.url());
  await seeText(reader, "ALERT(1)> 42");
  assert.equal(await listing(reader), text);
  assert.equal(await reader.locator("main img[src]").count(), 0);
});

test("a link of this form opens, and a damaged one says so", async (t) => {
  await seeText(await visit(t, `${origin}#machine=zx48&program=MzRQCAjy9AtRMNMyBwA`), "42");
  const page = await visit(t, `${origin}#machine=zx48&program=MzRQCAjy`);
  await page.locator("#message.fault", { hasText: "damaged" }).waitFor();
});

test("a downloaded tape runs on the command line, and opens here again", async (t) => {
  for (const machine of ["zx48", "trs80"]) {
    const page = await visit(t);
    await page.selectOption("#machine", machine);
    await write(page, '10 PRINT "TAPE";111*3');
    const tape = await download(page, "#tape");
    assert.match(execFileSync(ROMLESS, ["run", tape], { encoding: "utf8" }), /TAPE ?333/);
    const other = await visit(t);
    await other.setInputFiles("#file", tape);
    await seeText(other, "333");
    assert.match(await listing(other), /10 PRINT "TAPE";111\*3/);
  }
});

test("a dropped listing runs", async (t) => {
  const page = await visit(t);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["10 BORDER 4: PAUSE 0\n"], "green.bas"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await seePixel(page, 2, 2, "010");
});

test("the draft outlives a reload and an example", async (t) => {
  const page = await visit(t);
  await write(page, "10 REM mine");
  await page.selectOption("#examples", "welcome-ht1080z.bas");
  await seeText(page, "LEVEL II BASIC");
  await page.reload();
  await page.locator(".cm-line", { hasText: "10 REM mine" }).waitFor();
  assert.equal(await page.inputValue("#machine"), "zx48");
});

test("full speed runs a loop of seven minutes", async (t) => {
  const page = await visit(t);
  await write(page, "10 FOR i=1 TO 1e5: NEXT i: PRINT i");
  await page.click("#run");
  assert.equal(await page.isChecked("#full-speed"), false);
  await page.check("#full-speed");
  await seeText(page, "100001");
});

test("endless recursion ends in the machine's report, not the browser's", async (t) => {
  const page = await visit(t);
  await write(page, "10 DEF FN a(x)=FN a(x): PRINT FN a(1)");
  await page.check("#full-speed");
  await page.click("#run");
  await seeText(page, "4 Out of memory, 10:2");
});

test("BEEP reaches the loudspeaker", async (t) => {
  const page = await visit(t);
  await page.evaluate(() => {
    const { prototype } = globalThis.AudioBufferSourceNode, { start } = prototype;
    prototype.start = function (...values) {
      globalThis.heard ||= this.buffer.getChannelData(0).some((sample) => sample > 0.1);
      start.apply(this, values);
    };
  });
  await write(page, "10 BEEP 5,0");
  await page.click("#run");
  await page.waitForFunction(() => globalThis.heard);
});

test("a phone has a keyboard, and nothing wider than itself", async (t) => {
  const page = await visit(t, origin, PHONE);
  await page.tap("#reset");
  for (const key of [..."PRINT", "SPACE", "6", "SYMBOL", "B", "7", "ENTER"]) {
    await page.tap(`#keyboard [aria-label="${key}"]`);
  }
  await seeText(page, "42");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
});

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { hasChromium, launchChromium } from "./support/chromium.js";
import { projectRoot, scratchFolder } from "./support/files.js";

const file = join(scratchFolder(), "playground.html");
const node = (...args) => spawnSync(process.execPath, args, { cwd: projectRoot, encoding: "utf8" });

it("the playground type-checks against the built package", () => {
  const result = node("node_modules/typescript/bin/tsc", "-p", "docs/playground");
  expect(result).toMatchObject({ stdout: "", status: 0 });
});

describe.skipIf(!hasChromium)("the playground in Chromium", () => {
  const SELECTED = ".row[aria-selected=true]";
  const url = pathToFileURL(file).href;
  let browser, page, requests, crashes, breaches;

  const eventually = (read) => expect.poll(read, { timeout: 30_000 });
  const texts = (selector) => eventually(() => page.locator(selector).allTextContents());
  const focused = () => page.evaluate("document.activeElement.id || document.activeElement.role");

  const box = (selector) => page.locator(selector).boundingBox();
  const lines = () => texts("#editor .cm-line");
  const nextFrame = () => page.evaluate("new Promise(requestAnimationFrame)");
  const clipboard = () => page.evaluate("navigator.clipboard.readText()");
  const PHONE = { width: 375, height: 667 };

  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key);
  }

  async function setText(text) {
    await page.focus(".cm-content");
    await press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
    await texts("#summary").toEqual([`${text.length.toLocaleString("en")} characters`]);
  }

  async function choose(name, content) {
    await page.setInputFiles("#file", {
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(content),
    });
  }

  beforeAll(async () => {
    expect(node("docs/playground/build.js", file)).toMatchObject({ stderr: "", status: 0 });
    browser = await launchChromium();
    page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    page.on("request", (request) => requests.push(request.url()));
    page.on("pageerror", (error) => crashes.push(error.message));
    await page.exposeFunction("reportBreach", (directive) => breaches.push(directive));
    await page.addInitScript(() => {
      // Each test starts afresh in the one tab.
      if (globalThis.name === "afresh") globalThis.sessionStorage.clear();
      globalThis.name = "";
      globalThis.addEventListener("securitypolicyviolation", (event) =>
        globalThis.reportBreach(event.effectiveDirective),
      );
    });
  });
  afterAll(() => browser?.close());

  beforeEach(async () => {
    requests = [];
    crashes = [];
    breaches = [];
    await page.setViewportSize({ width: 1280, height: 800 });
    await page.evaluate("window.name = 'afresh'");
    await page.goto(url);
    await page.waitForSelector(SELECTED);
  });
  afterEach(async () => {
    await nextFrame();
    expect(breaches).toEqual([]);
    expect(crashes).toEqual([]);
    const fetched = requests.filter((each) => !each.startsWith("blob:"));
    expect(new Set(fetched)).toEqual(new Set([url]));
  });

  it("draws a visible underline with no breach of its policy", async () => {
    await setText("(a))");
    await page.hover(".cm-lintRange-error");
    await press("ControlOrMeta+Shift+KeyM");
    await page.waitForSelector(".cm-panel-lint");
    const decoration = await page.$eval(
      ".cm-lintRange-error",
      (mark) => globalThis.getComputedStyle(mark).textDecorationLine,
    );
    await nextFrame();
    expect(breaches).toEqual([]);
    expect(decoration).toBe("underline");
  });

  it("shows a fault's whole message, clear of the line being typed", async () => {
    await page.setViewportSize(PHONE);
    await setText("(a)\n".repeat(40));
    await page.keyboard.type("(((b");
    await eventually(() => page.locator("#faults .line").count()).toBe(3);
    const clipped = await page.$$eval("#faults .text", (all) =>
      all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent),
    );
    expect(clipped).toEqual([]);
    const line = await box(".cm-line:last-child");
    expect(line.y + line.height).toBeLessThanOrEqual((await box("#faults")).y);
  });

  it.each([PHONE, { width: 640, height: 360 }])(
    "scrolls the page to keep the panes tall at $width × $height",
    async (size) => {
      await page.setViewportSize(size);
      for (const pane of ["#editor", "#tree", "#matches", "#diff"]) {
        expect((await box(pane)).height).toBeGreaterThan(150);
      }
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(size.width);

      await setText("(a b c d e f g h i j k l m");
      await texts(`${SELECTED} .text`).toEqual(["m"]);
      expect((await box(".cm-line")).y).toBeGreaterThanOrEqual(0);

      await page.evaluate("scrollBy(0, document.querySelector('#tree').getBoundingClientRect().y)");
      await page.focus("#tree");
      const { y } = await box("#tree");
      await press("ArrowUp");
      await nextFrame();
      expect((await box("#tree")).y).toBe(y);
    },
  );

  it("says what it is, and how patterns work", async () => {
    expect(await page.innerText("#about")).toContain("see a text's tree");
    await page.click("#help");
    expect(await page.innerText("#about")).toMatch(/docs\/patterns\.md.*\?xs\.\.\./s);
  });

  it("does not indent in an open string", async () => {
    await setText('(list (list "a');
    await press("Enter", "b", "Enter", "c");
    await lines().toEqual(['(list (list "a', "b", "c"]);
  });

  it.each(["  ", "\t"])("indents a KiCad file with its own step, %j", async (step) => {
    await page.selectOption("#dialect", "kicad");
    await setText(`(kicad_pcb\n${step}(net`);
    await press("Enter", "1");
    await lines().toEqual(["(kicad_pcb", `${step}(net`, `${step}${step}1`]);
  });

  it("shows, copies, saves and applies the whole rewritten text", async () => {
    await choose("a.scm", "(old 1) ; é\r\n\r\n(other)");
    await page.fill("#pattern", "(old ?x)");
    await page.fill("#template", "(new ?x)");
    await texts("ins").toEqual(["(new 1) ; é"]);
    const after = ["(new 1) ; é", "", "(other)"];

    await page.click("#view");
    await texts("#rewritten .cm-line").toEqual(after);
    await page.click("#close");
    await page.click("#copy");
    await eventually(clipboard).toBe(after.join("\n"));
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    expect(download.suggestedFilename()).toBe("a.scm");
    expect(readFileSync(await download.path(), "utf8")).toBe(after.join("\r\n"));

    await page.click("#apply");
    await lines().toEqual(after);
    await press("ControlOrMeta+z");
    await lines().toEqual(["(old 1) ; é", "", "(other)"]);
    await page.fill("#pattern", "(old");
    expect(await page.isDisabled("#apply")).toBe(true);
  });

  it("deletes with an empty template, but warns and leaves a map's value", async () => {
    await choose("a.edn", "{:a 1} [1 2]");
    await page.fill("#pattern", "1");
    await page.fill("#template", "");
    await texts("ins").toEqual(["{:a 1} [2]"]);
    await texts("#diff .fault span").toEqual([
      "1:5",
      "the rewrite would leave a key without its value",
    ]);
  });

  it("brings back the name and dialect when the opening of a file is undone", async () => {
    await choose("a.edn", "{}");
    await texts("#name").toEqual(["a.edn"]);
    await choose("b.wat", "(module)");
    await texts("#name").toEqual(["b.wat"]);
    await page.focus(".cm-content");
    await press("ControlOrMeta+z");
    await lines().toEqual(["{}"]);
    await texts("#name").toEqual(["a.edn"]);
    expect(await page.inputValue("#dialect")).toBe("edn");
  });

  it("keeps the work over a reload, and in a link if it is small", async () => {
    const expectWork = async (text) => {
      await lines().toEqual([text]);
      await texts("#name").toEqual(["a.edn"]);
      const fields = ["#dialect", "#pattern", "#template"].map((id) => page.inputValue(id));
      expect(await Promise.all(fields)).toEqual(["edn", "[?x]", "#{?x}"]);
    };
    await choose("a.edn", '["é 100% &"]');
    await texts("#name").toEqual(["a.edn"]);
    await page.fill("#pattern", "[?x]");
    await page.fill("#template", "#{?x}");
    await page.click("#link");
    await eventually(clipboard).toContain(`${url}#`);
    const link = await clipboard();

    await page.goto("about:blank");
    await page.goto(link);
    await expectWork('["é 100% &"]');
    await setText("[later]");
    await page.reload();
    await expectWork("[later]");

    await page.goto(link.slice(0, -5));
    await texts("#notice").toEqual(["This link is damaged, or was cut short."]);
    await expectWork("[later]");
    await setText("a ".repeat(3000));
    await page.click("#link");
    await texts("#notice").toEqual(["The text is too long for a link."]);

    await page.evaluate("Storage.prototype.setItem = () => { throw new Error('full'); }; 0");
    await page.fill("#pattern", "b");
    await texts("#notice").toEqual([
      "The browser cannot store this text, so a reload will lose it.",
    ]);
  });

  it("indents the line that Enter starts", async () => {
    await page.selectOption("#dialect", "scheme");
    await setText("(when ready (list 1");
    await press("Enter", "2", ")", "Enter", "x");
    await texts(".cm-line").toEqual(["(when ready (list 1", `${" ".repeat(18)}2)`, "      x"]);
  });

  it("opens on an example with its matches, captures and diff", async () => {
    await texts("#matches .tally").toEqual(["2 matches"]);
    await texts(".match:last-child .capture span").toEqual([
      "?test",
      "(> (size queue) 64)",
      "?body",
      "(drain! queue) 'full",
    ]);
    await texts(".hunk:last-child :is(del, ins)").toEqual([
      "  (if (> (size queue) 64) (begin (drain! queue) 'full)))",
      "  (when (> (size queue) 64) (drain! queue) 'full))",
    ]);
    expect(await page.textContent("ins")).toContain("\n    ;; Consumers may still be waiting.\n");
    await texts("#faults *").toEqual([]);
  });

  it("links the text to the tree, and the tree to the text", async () => {
    await setText("(a (bc d))\n(e)");
    await press("ControlOrMeta+Home", "ArrowRight", "ArrowRight", "ArrowRight");
    await texts(`${SELECTED} span`).toEqual(["", "list", "(bc d)", "3 · 2 · 2", "1:4–1:10"]);
    await press("ArrowRight", "ArrowRight", "ArrowRight");
    await texts(`${SELECTED} .text`).toEqual(["bc"]);

    await page.click(".row:last-child .arrow");
    await page.click(".row:last-child:has(.bare) .text");
    await page.focus(".cm-content");
    await page.keyboard.type("xyz");
    await texts(".cm-line").toEqual(["(a (bc d))", "(xyz)"]);
  });

  it("underlines faults while typing, by the chosen dialect", async () => {
    await setText("(a)");
    await page.keyboard.type(")");
    await texts(".cm-lintRange-error").toEqual([")"]);
    await texts("#faults .place").toEqual(["1:4"]);
    await press("Backspace");
    await texts(".cm-lintRange-error, #faults *").toEqual([]);

    await setText("(a (; ) ;) b)");
    await eventually(() => page.locator("#faults .line").count()).toBeGreaterThan(0);
    await page.selectOption("#dialect", "wat");
    await texts("#faults *").toEqual([]);
  });

  it("marks matches and captures, and explains a bad pattern or template", async () => {
    await setText("(let ((a 1) (b 2)) a) (f 3)");
    await page.fill("#pattern", "(let ((?each (?name ?_))) ...)");
    await texts(".matched").toEqual(["(let ((a 1) (b 2)) a)"]);
    await texts(".captured").toEqual(["a", "b"]);
    await eventually(() => page.textContent("#diff")).toContain("?test");
    await page.fill("#template", "(names ?name...)");
    await texts("ins").toEqual(["(names a b) (f 3)"]);

    await page.fill("#pattern", "(let");
    await eventually(() => page.textContent("#matches")).toContain("expected )");
    await texts(".matched, .hunk").toEqual([]);
  });

  it("ends a pattern that would run for hours when the next is typed", async () => {
    await setText(`${"a".repeat(60)}!`);
    await page.fill("#pattern", '(?matches? "^(a+)+$")');
    await page.waitForTimeout(300);
    expect(await page.getAttribute("#results", "aria-busy")).toBe("true");
    await page.fill("#pattern", "?x");
    await texts("#matches .tally").toEqual(["1 match"]);
  });

  it("works with the keyboard alone", async () => {
    await page.waitForSelector(".match");
    const stops = [];
    while (stops.length < 7) {
      await press("Tab");
      stops.push(await focused());
    }
    expect(stops).toEqual(["dialect", "open", "link", "help", "textbox", "tree", "pattern"]);

    await press("Tab", "Tab");
    expect(await focused()).toBe("template");
    await press("Shift+Tab", "ArrowDown", "Enter");
    await texts(`${SELECTED} .place`).toEqual(["12:3–12:56"]);
    await press("Shift+Tab", "Shift+Tab", "End", "ArrowRight");
    await texts(`${SELECTED}[aria-expanded=true] .place`).toEqual(["14:1–15:40"]);
    await press("ArrowRight", "ArrowLeft", "ArrowLeft");
    await texts(`${SELECTED}[aria-expanded=false] .place`).toEqual(["14:1–15:40"]);
    await press("Enter");
    await page.keyboard.type("gone");
    await texts(".cm-line:nth-child(14)").toEqual(["gone"]);
  });

  it("shows HTML in a file, or in its name, as text", async () => {
    const html = "</script><img src=x onerror=alert(1)><b>bold</b>";
    await choose("<img src=x>.scm", `(say "${html}")`);
    await page.fill("#pattern", "(say ?x)");
    await page.fill("#template", "(<b> ?x)");
    await texts("ins").toEqual([`(<b> "${html}")`]);
    await texts(".capture .text").toEqual([`"${html}"`]);
    await texts(".string + .text").toEqual([`"${html}"`]);
    await texts("#name").toEqual(["<img src=x>.scm"]);
    expect(await page.locator("img[src], b").count()).toBe(0);
  });

  it("opens a dropped file in its dialect and encoding", async () => {
    const bytes = [...Buffer.from("\ufeff{:é 1,\r\n :b 2}", "utf16le")];
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new globalThis.DataTransfer();
      transfer.items.add(new File([Uint8Array.from(content)], "config.EDN"));
      return transfer;
    }, bytes);
    await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
    await texts(".bare + .text").toEqual([":é", "1", ":b", "2"]);
    expect(await page.inputValue("#dialect")).toBe("edn");
    expect(await page.locator(".cm-line").count()).toBe(2);

    await choose("latin.el", [0x28, 0xe9, 0x29]);
    await eventually(() => page.textContent("#name")).toMatch(/^latin\.el: .*UTF-8/i);
  });

  it("draws only a page of a large file", async () => {
    const segments = Array.from(
      { length: 60_000 },
      (_, n) => `\t(segment (net ${n}) (width 0.15) (layer "F.Cu") (at 1.25 2.5))\n`,
    );
    await page.fill("#pattern", "(net 59999)");
    await page.fill("#template", "(net 0)");
    await choose("big.kicad_pcb", `(kicad_pcb\n${segments.join("")})`);
    await texts(".more").toEqual(["59,951 later…"]);
    await page.click(".more");
    await texts(".more").toEqual(["50 earlier…", "59,901 later…"]);

    await texts("ins mark").toEqual(["0"]);
    await page.click(".match .line");
    await texts(`${SELECTED} .text`).toEqual(["(net 59999)"]);
    await page.fill("#pattern", "(width ?w)");
    await texts("#matches .tally").toEqual(["60,000 matches, of which the first 100 are shown"]);
    expect(await page.locator("*").count()).toBeLessThan(3000);
  });

  it("shows the top of a very deep tree", async () => {
    await choose("deep.sexp", `${"(\n".repeat(20_000)}x${")\n".repeat(20_000)}`);
    await page.fill("#pattern", "x");
    await page.click(".match .line:has-text('20001:1')");
    await texts(`${SELECTED}[aria-level="40"] .metrics`).toEqual(["19,963 · 19,963 · 1"]);

    await page.setViewportSize(PHONE);
    const [pane, text] = [await box("#tree"), await box(`${SELECTED} .text`)];
    expect(text.width).toBeGreaterThan(50);
    expect(text.x + text.width).toBeLessThan(pane.x + pane.width);
  });

  it("has a policy that refuses requests", async () => {
    const server = createServer((_, response) => response.end());
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    try {
      const outcome = await page.evaluate(
        (address) =>
          new Promise((resolve) => {
            globalThis.addEventListener("securitypolicyviolation", (event) =>
              resolve(event.effectiveDirective),
            );
            fetch(address, { mode: "no-cors" }).then(
              () => resolve("fetched"),
              () => {},
            );
          }),
        `http://127.0.0.1:${server.address().port}/`,
      );
      expect(outcome).toBe("connect-src");
      // This also shows that the check after each test would see a breach.
      await eventually(() => breaches).toEqual(["connect-src"]);
      breaches = [];
    } finally {
      server.close();
    }
  });
});

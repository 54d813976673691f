import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { hasChromium, launchChromium } from "./support/chromium.js";
import { scratchFolder } from "./support/files.js";
import { installPacked } from "./support/packed.js";

const folder = scratchFolder();

const PAGE_SCRIPT = `
import { reprint, SList } from "immutable-sexpr";
import { toJs } from "immutable-sexpr/data";
import { notmuchCodecs } from "immutable-sexpr/notmuch";
import { pattern, rewrite, rule } from "immutable-sexpr/query";
import { readForms } from "immutable-sexpr/stream";
import { evaluateSml } from "immutable-sexpr/template";

globalThis.run = async () => {
  const root = SList.parse("(a  (width 1)) ; é\\n(width 2)");
  const streamed = [];
  const bytes = new TextEncoder().encode('((:n "é") ("x"))');
  const stream = new Blob([bytes]).stream().pipeThrough(new TransformStream({
    transform: (chunk, out) => chunk.forEach((byte) => out.enqueue(Uint8Array.of(byte))),
  }));
  for await (const form of readForms(stream, { depth: 1 })) streamed.push(form);
  let fileError;
  try {
    SList.parseFile("a.scm");
  } catch (error) {
    fileError = error.message;
  }
  return {
    found: Array.from(pattern("(width ?w)").findAll(root), ({ captures }) => captures.w.location().toString()),
    reprinted: reprint(root, rewrite(root, rule("(width 1)", "(width 3)"))),
    streamed: [toJs(streamed[0]), notmuchCodecs(5).searchStrings.decode(streamed[1])],
    evaluated: evaluateSml("n: (+ 1 2)"),
    fileError,
  };
};
`;

it.skipIf(!hasChromium)("the packed package runs in Chromium", async () => {
  installPacked(folder);
  const stdin = { contents: PAGE_SCRIPT, resolveDir: folder };
  const { outputFiles } = buildSync({ stdin, bundle: true, write: false, platform: "browser" });

  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    expect(await page.evaluate("run()")).toEqual({
      found: ["<input>:1:12", "<input>:2:8"],
      reprinted: "(a  (width 3)) ; é\n(width 2)",
      streamed: [{ n: "é" }, ["x"]],
      evaluated: { n: 3 },
      fileError: expect.stringContaining("only in Node.js"),
    });
  } finally {
    await browser.close();
  }
});

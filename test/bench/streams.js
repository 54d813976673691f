// Streams must run in bounded memory, and must not scan a long form again for each chunk.
import { SList } from "immutable-sexpr";
import { IncrementalParser, readForms, RETRY } from "immutable-sexpr/stream";
import { chunksOf, generatedText } from "./inputs.js";
import { reportLargeInputs } from "./large.js";
import { time } from "./measure.js";
import { printTable, runTask } from "./spawn.js";

const GIGABYTE = 2 ** 30;
const LONG = 50 * 2 ** 20;

function repeated(unit) {
  return unit.repeat(Math.ceil(LONG / unit.length));
}

const LONG_INPUTS = {
  "One form": () => `(${repeated(generatedText(100))})`,
  "One string": () => `"${repeated('some text, and a \\" now and then. '.padEnd(200, "x"))}"`,
};

export const tasks = {
  async gigabyte(depth) {
    const block = Buffer.from(generatedText(1000));
    function* input() {
      if (depth === 1) yield Buffer.from("(");
      for (let sent = 0; sent < GIGABYTE; sent += block.length) yield* chunksOf(block, 2 ** 16);
      if (depth === 1) yield Buffer.from(")");
    }
    const start = performance.now();
    let nodes = 0;
    for await (const form of readForms(input(), { depth })) nodes += form.treeSize();
    const seconds = (performance.now() - start) / 1000;
    return [nodes, seconds.toFixed(1), Math.round(process.resourceUsage().maxRSS / 1024)];
  },
  whole(name) {
    const bytes = Buffer.from(LONG_INPUTS[name]());
    return time({ run: () => SList.parse(bytes).first() });
  },
  chunked(name) {
    const chunks = chunksOf(Buffer.from(LONG_INPUTS[name]()), 4096);
    const run = () => {
      const parser = new IncrementalParser();
      for (const chunk of chunks) {
        parser.push(chunk);
        const form = parser.read();
        if (form !== RETRY) return form;
      }
      throw new Error("the form never ended");
    };
    return time({ run });
  },
};

export function report({ files }) {
  reportLargeInputs(files[0]);
  const heap = { nodeFlags: ["--max-old-space-size=128"] };
  printTable(
    "Streaming 1 GB under a 128 MB heap",
    ["Input", "Nodes", "Seconds", "Peak resident MB"],
    ["Many forms", "One list, at depth 1"].map((name, depth) => [
      name,
      ...runTask("streams", "gigabyte", [depth], heap),
    ]),
  );
  const rows = Object.keys(LONG_INPUTS).map((name) => {
    const [whole, chunked] = ["whole", "chunked"].map((task) => runTask("streams", task, [name]));
    return [name, whole.toFixed(0), chunked.toFixed(0), (chunked / whole).toFixed(2)];
  });
  printTable(
    "Milliseconds for 50 MB",
    ["Input", "Whole", "4 KB chunks", "Ratio (at most 3)"],
    rows,
  );
}

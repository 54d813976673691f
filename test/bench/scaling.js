// Ten times the input must cost at most 15 times the time, and 12 times the memory.
import { generatedText, nestedText } from "./inputs.js";
import { retained, time, timeWarm } from "./measure.js";
import { printTable, runTask } from "./spawn.js";
import { OURS } from "./works.js";

// The factor 1 only warms the code up: from there to 10, the collector takes one-time steps.
const FACTORS = [10, 100];
const HEAP = ["--max-old-space-size=8000"];

// About 500,000 nodes and then 5,000,000; and depths of 50,000 and 500,000.
const SHAPES = {
  width: (factor) => `${generatedText(2_500 * factor)}(rare 1)\n`,
  depth: (factor) => nestedText(5_000 * factor),
};

export const tasks = {
  async cost(name, shape, factor) {
    const workAt = (size) => OURS[name]({ text: Buffer.from(SHAPES[shape](size)).toString() });
    await time(workAt(1));
    const work = workAt(factor);
    return [await timeWarm(work), await retained(work)];
  },
};

// glibc reuses small blocks, but gets each large one from the system, whose new pages are slow.
const REUSE_ALL = { MALLOC_MMAP_THRESHOLD_: 2 ** 30, MALLOC_TRIM_THRESHOLD_: 2 ** 31 };

function rowOf(label, name, env) {
  const ratios = Object.keys(SHAPES).flatMap((shape) => {
    const [small, large] = FACTORS.map((factor) =>
      runTask("scaling", "cost", [name, shape, factor], { env, nodeFlags: HEAP }),
    );
    return large.map((value, index) => value / small[index]);
  });
  const isMet = ratios.every((ratio, index) => ratio <= (index % 2 === 0 ? 15 : 12));
  return [label, ...ratios.map((ratio) => ratio.toFixed(1)), isMet ? "met" : "MISSED"];
}

export function report() {
  const rows = Object.keys(OURS).flatMap((name) => {
    const row = rowOf(name, name, {});
    // A second row tells whether a miss is the algorithm's or the allocator's.
    return row.at(-1) === "met" ? [row] : [row, rowOf(`${name}, reusing memory`, name, REUSE_ALL)];
  });
  const header = ["Work", "Wider: time", "Wider: memory", "Deeper: time", "Deeper: memory", ""];
  printTable("The cost of ten times the input", header, rows);
}

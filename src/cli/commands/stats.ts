import { escapeControls } from "../../text/excerpt.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Command } from "../command.js";
import { forEachInput } from "../input/inputs.js";
import { paint, write } from "../output/terminal.js";

const HEADS_SHOWN = 10;

function commonestHeads(root: SList): string {
  const counts = new Map<string, number>();
  const walker = root.walk();
  // The list that wraps the forms has no head.
  for (walker.next(); walker.next();) {
    const head = walker.head();
    if (head !== undefined) counts.set(head, (counts.get(head) ?? 0) + 1);
  }
  const commonest: [head: string, count: number][] = [];
  for (const entry of counts) {
    commonest.splice(commonest.findLastIndex(([, count]) => count >= entry[1]) + 1, 0, entry);
    if (commonest.length > HEADS_SHOWN) commonest.pop();
  }
  return commonest.map(([head, count]) => `${escapeControls(head)} ${count}`).join(", ");
}

/** `sexpr stats`. */
export const stats: Command = {
  summary: "Count forms, nodes and leaves, and show the height and the commonest heads",
  operands: [],
  flags: {},

  async run(invocation) {
    await forEachInput(invocation, async (input) => {
      const root = await input.parse();
      // The list that wraps the forms is not in the file, so it is not counted.
      const lines = [
        paint("magenta", escapeControls(input.name)),
        `  forms   ${root.size()}`,
        `  nodes   ${root.treeSize() - 1}`,
        `  leaves  ${root.treeLeafCount()}`,
        `  height  ${root.treeHeight() - 1}`,
        `  heads   ${commonestHeads(root) || "none"}`,
      ];
      await write(`${lines.join("\n")}\n`);
    });
  },
};

import { indent as indentRoot } from "../../print/indent.js";
import type { Command } from "../command.js";
import { STYLE_FLAGS, stylesOf } from "../flags/styles.js";
import { TRANSFORM_FLAGS, transformInputs } from "../flags/transform.js";

/** `sexpr indent`. */
export const indent: Command = {
  summary: "Indent each line, and change nothing else",
  operands: [],
  flags: { ...TRANSFORM_FLAGS, ...STYLE_FLAGS },

  async run(invocation) {
    const stylesFor = stylesOf(invocation);
    await transformInputs(invocation, async (input) => (root) => {
      return indentRoot(root, { styles: stylesFor(input) });
    });
  },
};

import { prettyFile } from "../../print/pretty.js";
import { reprint } from "../../print/reprint.js";
import { lineEndOf } from "../../text/line-ends.js";
import { BYTE_ORDER_MARK } from "../../text/source.js";
import type { Command } from "../command.js";
import { STYLE_FLAGS, stylesOf } from "../flags/styles.js";
import { TRANSFORM_FLAGS, transformInputs } from "../flags/transform.js";

/** `sexpr fmt`. */
export const fmt: Command = {
  summary: "Pretty-print, keeping comments",
  operands: [],
  flags: {
    ...TRANSFORM_FLAGS,
    ...STYLE_FLAGS,
    width: { value: "N", help: "the columns to fit (80)" },
  },

  async run(invocation) {
    const width = invocation.count("width");
    const stylesFor = stylesOf(invocation);
    await transformInputs(invocation, async (input) => (root) => {
      const original = reprint(root, root);
      const mark = original.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
      // A lone CR does not end a comment in every dialect, so it is never written.
      const lineEnd = lineEndOf(original) === "\r\n" ? "\r\n" : "\n";
      const options = { dialect: input.dialect, width, styles: stylesFor(input) };
      return mark + prettyFile(root, { lineEnd, keepsBraces: input.isDialectAssumed }, options);
    });
  },
};

import { DEFAULT_CONVENTIONS } from "../syntax/conventions.js";
import type { DialectTable } from "../syntax/dialect.js";
import { escaper } from "../syntax/quoting.js";
import { brackets, CONTROLS_AND_SPACE, PLAIN_WORD, string } from "../syntax/rules.js";

const short = { '"': '"', "\\": "\\", t: "\t", n: "\n", r: "\r" };
const escapeString = escaper(/["\\\t\n\r]/g, short);

/** The syntax of Zig-SX, which has no comments. */
export const sx: DialectTable = {
  name: "sx",
  files: /\.sx$/i,
  conventions: { ...DEFAULT_CONVENTIONS, null: ["nil"] },
  blanks: CONTROLS_AND_SPACE,
  delimiters: '()"',
  word: PLAIN_WORD,
  rules: [
    ...brackets("("),
    string({ quote: '"', escapes: { short, others: "character" }, dropped: "\r" }),
  ],
  spell: ({ kind, content }) => (kind === "string" ? `"${escapeString(content)}"` : content),
};

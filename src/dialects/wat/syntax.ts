import { type AtomTable, withNonFinite } from "../../syntax/atom-table.js";
import type { DialectTable } from "../../syntax/dialect.js";
import {
  byteEscape,
  escaper,
  hex,
  type Quoting,
  scalarEscape,
  unquote,
} from "../../syntax/quoting.js";
import {
  type AtomValue,
  bare,
  blockComment,
  brackets,
  lineComment,
  word,
} from "../../syntax/rules.js";
import type { Fail } from "../../text/errors.js";
import { parseFloatLiteral } from "../../text/numerals.js";
import { heldByte } from "../../text/utf8.js";
import { watUnits } from "./units.js";

const short = { '"': '"', "'": "'", "\\": "\\", t: "\t", n: "\n", r: "\r" };

const STRING: Quoting = {
  quote: '"',
  forbidden: /[\0-\x1f\x7f]/,
  escapes: {
    short,
    long: [byteEscape(/([\da-fA-F]{2})/y, 16), scalarEscape(/u\{(?!_|\w*_[_}])([\da-fA-F_]+)\}/y)],
    bytes: true,
  },
};

const escapeString = escaper(
  /["\\\0-\x1f\x7f\udc80-\udcff]/gu,
  short,
  (code) => `\\${hex(heldByte(code) ?? code, 2).toLowerCase()}`,
);

const NOT_IN_IDENTIFIER = /[^!-~]|["(),;[\]{}]/;

function afterString(token: string, open: number): number {
  let index = open + 1;
  while (token[index] !== '"') index += token[index] === "\\" ? 2 : 1;
  return index + 1;
}

/** A quote ends no token here, so strings, `$"names"` and reserved tokens are all words. */
function readWord(token: string, fail: Fail): AtomValue {
  for (let open = token.indexOf('"'); open >= 0;) {
    const end = afterString(token, open);
    const content = unquote(token.slice(0, end), open, STRING, fail);
    if (end === token.length && open === 0) return { kind: "string", content };
    if (end === token.length && open === 1 && "$@".includes(token[0]) && content !== "") {
      const kind = NOT_IN_IDENTIFIER.test(content) ? "quoted" : "bare";
      return { kind, content: token[0] + content };
    }
    open = token.indexOf('"', end);
  }
  return bare(token);
}

const ATOMS: AtomTable = {
  numerals: [
    [/^[+-]?nan(?::0x[\da-fA-F_]+)?$/, () => NaN],
    [
      /^[+-]?(?:inf|\d[\d_]*(?:\.[\d_]*)?(?:[eE][+-]?\d[\d_]*)?|0x[\da-fA-F_]+(?:\.[\da-fA-F_]*)?(?:[pP][+-]?\d[\d_]*)?)$/,
      ([text]) => parseFloatLiteral(text),
    ],
  ],
  // The specification's own terms: `i32.add` is a keyword, and `$x` an identifier.
  categories: [
    ["keyword", /^[a-z]/],
    ["other", /^(?!\$.)/],
  ],
  spellNumber: withNonFinite("inf", "-inf", "nan"),
};

/** WebAssembly's text format, and its test scripts. */
export const wat: DialectTable = {
  name: "wat",
  files: /\.was?t$/i,
  atoms: ATOMS,
  units: watUnits,
  blanks: " \t\n\r",
  delimiters: "()",
  wordSpecials: '";',
  asciiWords: true,
  word: word("", { plainKind: "bare", read: readWord }),
  rules: [blockComment("(;", ";)"), ...brackets("("), lineComment(";;")],
  spell: ({ kind, content }) => {
    if (kind === "bare") return content;
    const sigil = kind === "quoted" ? content.slice(0, 1) : "";
    return `${sigil}"${escapeString(content.slice(sigil.length))}"`;
  },
};

import { DEFAULT_CONVENTIONS } from "../../syntax/conventions.js";
import type { DialectTable } from "../../syntax/dialect.js";
import type { LongEscape } from "../../syntax/quoting.js";
import {
  type AtomValue,
  bare,
  brackets,
  invalid,
  lineComment,
  prefix,
  type TokenRule,
  rule,
  string,
  Token,
  word,
} from "../../syntax/rules.js";
import type { Fail } from "../../text/errors.js";
import { COMMON_ESCAPES, escapeString, UNIT_ESCAPE } from "../standard.js";
import { clojureAtoms } from "./atoms.js";
import { ednUnits } from "./units.js";
import { CLOJURE_WORD, symbolRun } from "./words.js";

/** Unicode's spaces, without the no-break ones. */
const WIDE_BLANKS =
  "\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u2028\u2029\u205f\u3000";

const OCTAL: LongEscape = {
  pattern: /[0-7]{1,3}/y,
  decode: ([digits]) => {
    const code = parseInt(digits, 8);
    return code <= 0xff ? String.fromCharCode(code) : undefined;
  },
};

const CHARACTER =
  /^\\(?:[^]|newline|return|space|tab|backspace|formfeed|u[\da-fA-F]{4}|o[0-3]?[0-7]{1,2})$/u;

function readCharacter(token: string, fail: Fail): AtomValue {
  if (CHARACTER.test(token)) return bare(token);
  return fail("bad-token", "expected one character, or its name or code", 0, token.length);
}

/** Nothing quotes a symbol, so it cannot look like a constant, or misplace a colon or a slash. */
const NO_SYMBOL =
  /^(?:nil|true|false)$|^[:#\\']|^[+-]?\p{Nd}|:(?:[:/]|$)|^\/[^]|[^/]\/$|\/\d[^/]*$|\x85/u;

/** The rules that EDN and Clojure's code share. */
export const DATA_RULES: readonly TokenRule[] = [
  ...brackets("("),
  ...brackets("["),
  ...brackets("{"),
  string({ quote: '"', escapes: { short: COMMON_ESCAPES, long: [UNIT_ESCAPE, OCTAL] } }),
  lineComment(";"),
  word("\\", { pattern: /\\[^]/y, run: symbolRun, read: readCharacter }),
  // Of two prefixes with one head, the later is written.
  prefix("#^", "^", 2),
  prefix("^", "^", 2),
  rule(Token.Open, "#{", { closer: "}" }),
  rule(Token.Discard, "#_"),
  word("##", { run: symbolRun, plainKind: "bare" }),
  rule(Token.Open, "#:", {
    pattern: /#:[\p{L}\p{N}.*+!_?$%&=<>'-]{1,120}[ ,\t-\r]{0,255}\{/uy,
    undecided: /#:[^\s,{]{0,240}[ ,\t-\r]{0,255}$/y,
    closer: "}",
  }),
  rule(Token.Prefix, "#", { pattern: /#\p{L}/uy, run: symbolRun }),
];

/** EDN, as Clojure reads it. */
export const edn: DialectTable = {
  name: "edn",
  files: /\.edn$/i,
  conventions: {
    ...DEFAULT_CONVENTIONS,
    null: ["nil"],
    arrayOpener: "[",
    objects: ["map"],
    mapKeys: "atoms",
    numbers: "suffixed",
  },
  atoms: clojureAtoms,
  names: { unspellable: NO_SYMBOL },
  units: ednUnits,
  blanks: ` ,\t\n\r\f\v\x1c\x1d\x1e\x1f${WIDE_BLANKS}`,
  delimiters: '()[]{}";\\^@~`\0',
  wordSpecials: "#",
  word: CLOJURE_WORD,
  rules: [
    ...DATA_RULES,
    invalid("::", "expected a keyword with one colon"),
    invalid("#", "expected a tag, {, _, #, ^ or a map's namespace after #"),
  ],
  spell: ({ kind, content }) => (kind === "string" ? `"${escapeString(content)}"` : content),
};

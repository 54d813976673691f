import { DEFAULT_CONVENTIONS } from "../../syntax/conventions.js";
import type { DialectTable } from "../../syntax/dialect.js";
import {
  escaper,
  type Escapes,
  hex,
  type Quoting,
  scalarEscape,
  unquote,
} from "../../syntax/quoting.js";
import {
  type AtomValue,
  blockComment,
  brackets,
  invalid,
  lineComment,
  PLAIN_WORD,
  prefix,
  QUOTE_PREFIXES,
  quoted,
  rule,
  string,
  SYNTAX_PREFIXES,
  taggedOpener,
  Token,
  word,
} from "../../syntax/rules.js";
import { runThrough } from "../../syntax/runs.js";
import type { Fail } from "../../text/errors.js";
import { RACKET_SWITCHES } from "../racket/languages.js";
import { UNIT_ESCAPE } from "../standard.js";
import { NUMBER_LIKE, schemeAtoms } from "./atoms.js";
import { schemeUnits } from "./units.js";

const R7RS_ESCAPES = {
  '"': '"',
  "\\": "\\",
  "|": "|",
  a: "\x07",
  b: "\b",
  t: "\t",
  n: "\n",
  r: "\r",
};

const escapes: Escapes = {
  // Escapes that R7RS leaves undefined are read as Guile reads them, but never written.
  short: { ...R7RS_ESCAPES, f: "\f", v: "\v", 0: "\0", "(": "(" },
  long: [
    scalarEscape(/[xX]([\da-fA-F]+);/y),
    { pattern: /[ \t]*(?:\r\n|\n|\r)[ \t]*/y, decode: () => "" },
    UNIT_ESCAPE,
  ],
};

const spellCode = (code: number): string => `\\x${hex(code, 1)};`;
const escapeString = escaper(/["\\\0-\x1f\x7f]/g, R7RS_ESCAPES, spellCode);
const escapeSymbol = escaper(/[|\\\0-\x1f\x7f]/g, R7RS_ESCAPES, spellCode);

const NOT_IN_IDENTIFIER = /[^\w!$%&*/:<=>?^~+.@\u00a1-\uffff-]|\s/;
const NOT_A_NAME = /^(?:$|@|[+-]?\.?\d|[+-]?\.$|[+-](?:i$|inf\.0|nan\.0))/i;

function symbolBetweenBars(content: string): AtomValue {
  const needsBars = NOT_IN_IDENTIFIER.test(content) || NOT_A_NAME.test(content);
  return { kind: needsBars ? "quoted" : "bare", content };
}

const IN_BRACES: Quoting = {
  quote: "}",
  escapes: { short: {}, long: [scalarEscape(/x([\da-fA-F]+);/y)], others: "character" },
};

/** Reads Guile's `#{a b}#`. */
function readExtendedSymbol(token: string, fail: Fail): AtomValue {
  return symbolBetweenBars(unquote(token.slice(0, -1), 1, IN_BRACES, fail));
}

// A `#!` line is the whole comment in other Schemes, so Guile's `!#` counts only if it comes soon.
const SCRIPT_HEADER = /#!(?=[/ ])[^]{0,4096}?\s!#/y;
const SCRIPT_HEADER_SO_FAR = /#!(?:(?=[/ ])(?:(?!\s!#)[^]){0,4098})?$/y;

/** SRFI 110 and SRFI 105, in which `f(x)` is a call. The second changes only what is in braces. */
const INFIX_SWITCHES =
  /#!sweet(?![\w-])|(?:#!curly-infix(?:-and-bracket-lists)?(?![\w-])|\(read-enable\s+'curly-infix\))(?=[^{]*\{)/g;

/** R7RS, with the square brackets and syntax prefixes that most Schemes add. */
export const scheme: DialectTable = {
  name: "scheme",
  files: /\.(?:scm|sld|ss)$/i,
  conventions: {
    ...DEFAULT_CONVENTIONS,
    true: ["#t", "#true"],
    false: ["#f", "#false"],
    null: ["null"],
    objects: ["alist", "plist"],
  },
  atoms: schemeAtoms,
  names: { misread: new RegExp(`${NOT_IN_IDENTIFIER.source}|${NUMBER_LIKE.source}`, "i") },
  units: schemeUnits,
  blanks: " \t\n\r\f\v",
  delimiters: '()[]";|\0',
  word: PLAIN_WORD,
  syntaxSwitches: [INFIX_SWITCHES, RACKET_SWITCHES],
  beforeBraces: [rule(Token.Comment, "#!", { pattern: /#!(?:no-)?fold-case(?=[{}])/iy })],
  rules: [
    ...brackets("("),
    ...brackets("["),
    ...QUOTE_PREFIXES,
    string({ quote: '"', escapes }),
    quoted("|", { quote: "|", escapes }, symbolBetweenBars),
    lineComment(";"),
    blockComment("#|", "|#"),
    rule(Token.Discard, "#;"),
    rule(Token.Comment, "#!", { pattern: SCRIPT_HEADER, undecided: SCRIPT_HEADER_SO_FAR }),
    rule(Token.Comment, "#!", { pattern: /#![\r\n]/y, run: runThrough("!#", false), closer: "!#" }),
    lineComment("#!/"),
    lineComment("#! "),
    rule(Token.Comment, "#!", { pattern: /#!(?:no-)?fold-case(?=[ \t-\r()[\]";|]|$)/iy }),
    word("#\\", { pattern: /#\\[^]/y, plainKind: "bare" }),
    invalid("#\\", "expected a character after #\\"),
    taggedOpener(/#(?:v?u8|U8|[sufc]?\d{1,3})?\(/y, ")"),
    rule(Token.Prefix, "#", { pattern: /#\d{1,32}=/y }),
    ...SYNTAX_PREFIXES,
    prefix("#~", "gexp"),
    prefix("#$@", "ungexp-splicing"),
    prefix("#$", "ungexp"),
    prefix("#+@", "ungexp-native-splicing"),
    prefix("#+", "ungexp-native"),
    rule(Token.Atom, "#{", { run: runThrough("}#", true), closer: "}#", read: readExtendedSymbol }),
  ],
  spell: ({ kind, content }) => {
    if (kind === "bare") return content;
    return kind === "string" ? `"${escapeString(content)}"` : `|${escapeSymbol(content)}|`;
  },
};

import { DEFAULT_CONVENTIONS } from "../../syntax/conventions.js";
import type { DialectTable } from "../../syntax/dialect.js";
import {
  codeEscape,
  escaper,
  type LongEscape,
  type Quoting,
  scalarEscape,
} from "../../syntax/quoting.js";
import {
  type AtomValue,
  bare,
  blockComment,
  brackets,
  invalid,
  lineComment,
  prefix,
  QUOTE_PREFIXES,
  type TokenRule,
  rule,
  string,
  SYNTAX_PREFIXES,
  taggedOpener,
  Token,
  word,
} from "../../syntax/rules.js";
import { hereStringRun, lineRun, quotedRun, rawBarsRun } from "../../syntax/runs.js";
import type { Fail } from "../../text/errors.js";
import { NUMBER_LIKE } from "../scheme/atoms.js";
import { racketUnits } from "../scheme/units.js";
import { COMMON_ESCAPES, spellUnit } from "../standard.js";
import { racketAtoms } from "./atoms.js";
import { AT_EXP, LANG_LINE, OTHER_LANG } from "./languages.js";

const LETTERS = { ...COMMON_ESCAPES, a: "\x07", v: "\v", e: "\x1b" };

const OCTAL: LongEscape = {
  pattern: /[0-7]{1,3}/y,
  decode: ([digits]) => {
    const code = parseInt(digits, 8);
    return code <= 0xff ? String.fromCharCode(code) : undefined;
  },
};

const SURROGATE_PAIR: LongEscape = {
  pattern: /u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y,
  decode: ([, high, low]) => String.fromCharCode(parseInt(high, 16), parseInt(low, 16)),
};

const STRING: Quoting = {
  quote: '"',
  escapes: {
    short: { ...LETTERS, "'": "'" },
    long: [
      OCTAL,
      codeEscape(/x([\da-fA-F]{1,2})/y, 16),
      SURROGATE_PAIR,
      scalarEscape(/u([\da-fA-F]{1,4})/y),
      scalarEscape(/U([\da-fA-F]{1,8})/y),
      { pattern: /\r\n?|\n/y, decode: () => "" },
    ],
  },
};

const escapeString = escaper(/["\\\0-\x1f\x7f]/g, LETTERS, spellUnit);

const NAME = { run: rawBarsRun, closer: "|", plainKind: "bare" } as const;
const NEEDS_BARS =
  /[\s\x85\0()[\]{}",'`;|\\]|^(?:$|\.$|#(?!%)|[+-]?\.?\d[\d#./@+defilst-]*$|[+-](?:i$|inf\.|nan\.))/i;

function readName(token: string): AtomValue {
  if (!/[|\\]/.test(token)) return bare(token);
  const content = token.replace(/\\([^])|\|([^|]*)\|/g, "$1$2");
  return { kind: NEEDS_BARS.test(content) ? "quoted" : "bare", content };
}

function readHereString(token: string): AtomValue {
  return { kind: "string", content: token.slice(token.indexOf("\n") + 1, token.lastIndexOf("\n")) };
}

const LINE_SO_FAR = /[^\n]{0,500}$/y;

function refuseLanguage(token: string, fail: Fail): never {
  const reason = `expected a language of S-expressions, but ${token} has a syntax of its own`;
  return fail("bad-token", reason, 0, token.length);
}

function languageMarker(source: string): Partial<TokenRule> {
  return { pattern: new RegExp(source, "y"), undecided: LINE_SO_FAR };
}

const LANGUAGE_RULES = ["#lang ", "#!"].flatMap((marker) => [
  rule(Token.Atom, marker, {
    ...languageMarker(OTHER_LANG),
    undecided: new RegExp(`${LINE_SO_FAR.source}|${AT_EXP}[^@]*$`, "y"),
    read: refuseLanguage,
  }),
  lineComment(marker, {
    ...languageMarker(String.raw`${LANG_LINE}(?=[ \t]{0,64}(?:;|\r?\n|$))`),
    run: lineRun(false),
  }),
  // Forms may follow on the same line.
  rule(Token.Comment, marker, languageMarker(String.raw`${LANG_LINE}(?=\s)`)),
]);

const LIST_TAG = String.raw`#(?:hash(?:eqv?|alw)?|s|(?:f[lx])?\d{0,32})`;
const CHARACTER = /#\\(?:[0-7]{3}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|\p{Alphabetic}{2,32}|[^])/uy;

/** Racket, with the default readtable. */
export const racket: DialectTable = {
  name: "racket",
  files: /\.rkt[ld]?$/i,
  conventions: {
    ...DEFAULT_CONVENTIONS,
    true: ["#t", "#true", "#T"],
    false: ["#f", "#false", "#F"],
    null: ["null"],
    objects: ["alist", "plist"],
  },
  names: { misread: new RegExp(`\\ufeff|${NUMBER_LIKE.source}`, "i") },
  atoms: racketAtoms,
  units: racketUnits,
  blanks:
    " \t\n\r\f\v\x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000",
  delimiters: "()[]{}\",'`;\0",
  wordSpecials: "\\|",
  word: word("", { ...NAME, read: readName }),
  commentsNeedLineFeed: true,
  hereStringMarker: "#<<",
  ban: { directive: new RegExp(AT_EXP, "g"), character: "@" },
  rules: [
    ...brackets("("),
    ...brackets("["),
    ...brackets("{"),
    ...QUOTE_PREFIXES,
    string(STRING),
    lineComment(";", { run: lineRun(false) }),
    ...SYNTAX_PREFIXES,
    word("#:", NAME),
    word("#%", { ...NAME, read: readName }),
    blockComment("#|", "|#"),
    rule(Token.Discard, "#;"),
    lineComment("#!/", { run: lineRun(false) }),
    lineComment("#! ", { run: lineRun(false) }),
    ...LANGUAGE_RULES,
    rule(Token.Atom, "#\\", { pattern: CHARACTER, plainKind: "bare" }),
    rule(Token.Atom, "#<<", {
      pattern: /#<<(?=[^\n]{1,255}\n)/y,
      undecided: LINE_SO_FAR,
      run: hereStringRun,
      closer: "line",
      read: readHereString,
    }),
    prefix("#&", "#&"),
    prefix("#ci", "#ci"),
    prefix("#cs", "#cs"),
    taggedOpener(new RegExp(String.raw`${LIST_TAG}\(`, "y"), ")"),
    taggedOpener(new RegExp(String.raw`${LIST_TAG}\[`, "y"), "]"),
    taggedOpener(new RegExp(String.raw`${LIST_TAG}\{`, "y"), "}"),
    word("#", { ...NAME, pattern: /#(?:(?:t|f|true|false)(?![\w-])|[bodxei](?=[\w#.+-]))/iy }),
    rule(Token.Atom, "#", { pattern: /#(?:[rp]x#?)?"/y, run: quotedRun(STRING) }),
    rule(Token.Prefix, "#", { pattern: /#\d{1,8}=/y }),
    rule(Token.Atom, "#", { pattern: /#\d{1,8}#/y }),
    invalid("#reader", "expected S-expressions, but #reader hands the text to another reader"),
    invalid("#", "expected one of the forms that Racket allows after #"),
  ],
  spell: ({ kind, content }) => {
    if (kind === "bare") return content;
    if (kind === "string") return `"${escapeString(content)}"`;
    return `|${content.replaceAll("|", "|\\||")}|`;
  },
};

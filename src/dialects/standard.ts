import { type Conventions, DEFAULT_CONVENTIONS } from "../syntax/conventions.js";
import type { DialectTable } from "../syntax/dialect.js";
import { codeEscape, escaper, hex, type Quoting } from "../syntax/quoting.js";
import {
  type AtomValue,
  bare,
  blockComment,
  brackets,
  lineComment,
  PLAIN_WORD,
  QUOTE_PREFIXES,
  quoted,
  rule,
  string,
  taggedOpener,
  Token,
  word,
} from "../syntax/rules.js";
import { DEFAULT_UNITS } from "../syntax/unit-table.js";
import { RACKET_SWITCHES } from "./racket/languages.js";

/** The one-letter escapes that JSON, Java and most Lisps share. */
export const COMMON_ESCAPES = { '"': '"', "\\": "\\", n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };
/** `\uXXXX`, which gives one UTF-16 unit. */
export const UNIT_ESCAPE = codeEscape(/u([\da-fA-F]{4})/y, 16);

/** Spells one UTF-16 unit as `\uXXXX`. */
export function spellUnit(code: number): string {
  return `\\u${hex(code, 4)}`;
}

const long = [UNIT_ESCAPE, codeEscape(/u\{([\da-fA-F]+)\}/y, 16)];
const BAR_ESCAPES = { ...COMMON_ESCAPES, "|": "|" };
const STRING: Quoting = { quote: '"', escapes: { short: COMMON_ESCAPES, long } };
const BARS: Quoting = { quote: "|", escapes: { short: BAR_ESCAPES, long } };

/** Escapes a string's content with {@link COMMON_ESCAPES} and {@link UNIT_ESCAPE}. */
export const escapeString = escaper(/["\\\0-\x1f\x7f\p{Cs}]/gu, COMMON_ESCAPES, spellUnit);
const escapeSymbol = escaper(/[|\\\0-\x1f\x7f\p{Cs}]/gu, BAR_ESCAPES, spellUnit);

// The reader takes control characters and lone surrogates in a bare atom, but they are written
// escaped, so that the text survives any file or terminal.
const NOT_IN_BARE = /[\0-\x20\x7f()[\]{}";|\ufeff\p{Cs}]/u;
const CHARACTER_START = /^#\\[^\0-\x1f\x7f\p{Cs}]/u;

/** Whether a bare atom with this content is written as it is. */
export function isBareSpelling(content: string): boolean {
  if (content.startsWith("#\\")) {
    const start = CHARACTER_START.exec(content);
    return start !== null && !NOT_IN_BARE.test(content.slice(start[0].length));
  }
  return content !== "" && !"'`,".includes(content[0]) && !NOT_IN_BARE.test(content);
}

/** A bare atom if the content can be written bare, and otherwise a string. */
export function bareOrString(content: string): AtomValue {
  return { kind: isBareSpelling(content) ? "bare" : "string", content };
}

/** The spelling that `toString` writes. Every atom has exactly one, and no two share it. */
export function spellStandard({ kind, content }: AtomValue): string {
  if (kind === "string") return `"${escapeString(content)}"`;
  if (kind === "quoted") return `|${escapeSymbol(content)}|`;
  return isBareSpelling(content) ? content : spellProtected(content);
}

function spellProtected(content: string): string {
  return `#bare"${escapeString(content)}"`;
}

/** What notmuch writes, and the booleans of other Lisps. */
export const NOTMUCH: Conventions = {
  ...DEFAULT_CONVENTIONS,
  true: ["t", "true", "#t"],
  false: ["nil", "false", "#f"],
  null: ["nil"],
  numbers: "rounded",
};

/** What most Lisps share. It can spell every tree. */
export const standard: DialectTable = {
  name: "standard",
  files: /\.sexpr?$/i,
  conventions: NOTMUCH,
  units: { ...DEFAULT_UNITS, dots: "pair" },
  blanks: " \t\n\r\f\v",
  delimiters: '()[]{}";|\0',
  word: PLAIN_WORD,
  syntaxSwitches: [RACKET_SWITCHES],
  rules: [
    ...brackets("("),
    ...brackets("["),
    ...brackets("{"),
    ...QUOTE_PREFIXES,
    string(STRING),
    quoted("|", BARS, (content) => ({ kind: "quoted", content })),
    quoted('#bare"', STRING, bare),
    lineComment(";"),
    blockComment("#|", "|#"),
    rule(Token.Discard, "#;"),
    word("#\\", { pattern: /#\\[^]/y, plainKind: "bare" }),
    taggedOpener(/#[^\s\0-\x1f\x7f()[\]{}";|\\\p{Cs}]{0,255}\(/uy, ")"),
    taggedOpener(/#[^\s\0-\x1f\x7f()[\]{}";|\\\p{Cs}]{0,255}\[/uy, "]"),
    taggedOpener(/#[^\s\0-\x1f\x7f()[\]{}";|\\\p{Cs}]{0,255}\{/uy, "}"),
  ],
  spell: spellStandard,
  spellProtected,
};

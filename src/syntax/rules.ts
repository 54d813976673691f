// The vocabulary that dialect tables are written in.
import type { Fail } from "../text/errors.js";
import { type Quoting, unquote } from "./quoting.js";
import { blockRun, lineRun, quotedRun, type Run, wordRun } from "./runs.js";

/** How an atom is written: as it is, as a string, or as a symbol between bars. */
export type AtomKind = "bare" | "string" | "quoted";

/** All that makes one atom equal to another. */
export interface AtomValue {
  readonly kind: AtomKind;
  readonly content: string;
}

/** Decodes the whole text of a token. */
type ReadAtom = (token: string, fail: Fail) => AtomValue;

/** What the scanner found. */
export const enum Token {
  Atom,
  Open,
  Close,
  /** Makes a list of itself and the forms after it, as `'` does. */
  Prefix,
  /** Drops the form after it, as `#;` does. */
  Discard,
  Comment,
  /** Text that the dialect does not allow. The scanner throws on it. */
  Invalid,
  /** The chunk ended, and the next one is needed. */
  More,
  End,
}

/** One kind of token: a marker of bounded length, and then perhaps a run. */
export interface TokenRule {
  readonly token: Token;
  /** The text that the token starts with. */
  readonly marker: string;
  /** Sticky. If given, it is the whole marker, and must match too. */
  readonly pattern: RegExp | undefined;
  /** Sticky. Matches the end of a chunk if more text could change what `pattern` matches. */
  readonly undecided: RegExp;
  readonly run: Run | undefined;
  /** Gives an atom, or the head of a prefix's list. */
  readonly read: ReadAtom;
  /** Set if a token with nothing to decode is of this kind, so that `read` can be skipped. */
  readonly plainKind: "bare" | "string" | undefined;
  /** What ends the list, string or block comment. */
  readonly closer: string;
  /** How many forms a prefix or a discard takes. */
  readonly arity: number;
  /** Whether the marker counts only as the first thing on its line. */
  readonly startsLine: boolean;
  /** Why the token is invalid. */
  readonly reason: string;
}

/** A bare atom with this content. */
export function bare(content: string): AtomValue {
  return { kind: "bare", content };
}

const NO_DELIMITER_YET = /[^\s()[\]{}";|]{0,600}$/y;

/** Makes a rule. All rules have every field, which keeps the scanner's reads of them fast. */
export function rule(token: Token, marker: string, fields: Partial<TokenRule> = {}): TokenRule {
  return {
    token,
    marker,
    pattern: fields.pattern,
    undecided: fields.undecided ?? NO_DELIMITER_YET,
    run: fields.run,
    read: fields.read ?? bare,
    plainKind: fields.plainKind,
    closer: fields.closer ?? "",
    arity: fields.arity ?? 1,
    startsLine: fields.startsLine ?? false,
    reason: fields.reason ?? "",
  };
}

/** The closing bracket for an opener such as `(` or `#{`. */
export function closerOf(opener: string): string {
  if (opener.endsWith("(")) return ")";
  return opener.endsWith("[") ? "]" : "}";
}

/** The rules for an opening bracket and its closer. */
export function brackets(opener: string): TokenRule[] {
  const closer = closerOf(opener);
  return [rule(Token.Open, opener, { closer }), rule(Token.Close, closer)];
}

/** An opener that starts with `#`, and whose closer has a rule already. */
export function taggedOpener(pattern: RegExp, closer: string): TokenRule {
  return rule(Token.Open, "#", { pattern, closer });
}

/** A prefix that reads as a list with the bare atom `head` first. */
export function prefix(marker: string, head: string, arity = 1): TokenRule {
  const value = bare(head);
  return rule(Token.Prefix, marker, { read: () => value, arity });
}

/** The prefixes that most Lisps share. */
export const QUOTE_PREFIXES: readonly TokenRule[] = [
  prefix("'", "quote"),
  prefix("`", "quasiquote"),
  prefix(",@", "unquote-splicing"),
  prefix(",", "unquote"),
];

/** The prefixes of syntax objects, which Racket and most Schemes share. */
export const SYNTAX_PREFIXES: readonly TokenRule[] = [
  prefix("#'", "syntax"),
  prefix("#`", "quasisyntax"),
  prefix("#,@", "unsyntax-splicing"),
  prefix("#,", "unsyntax"),
];

/** A comment that ends with its line. */
export function lineComment(marker: string, fields: Partial<TokenRule> = {}): TokenRule {
  return rule(Token.Comment, marker, { run: lineRun(true), ...fields });
}

/** Whether a rule is that of a comment that ends with its line. */
export function isLineComment({ token, run, closer }: TokenRule): boolean {
  return token === Token.Comment && run !== undefined && closer === "";
}

/** A comment that nests. */
export function blockComment(opener: string, closer: string): TokenRule {
  return rule(Token.Comment, opener, { run: blockRun(opener, closer), closer });
}

/** An atom between quotes. `marker` ends with the opening quote. */
export function quoted(
  marker: string,
  quoting: Quoting,
  toAtom: (content: string) => AtomValue,
): TokenRule {
  return rule(Token.Atom, marker, {
    run: quotedRun(quoting),
    closer: quoting.quote,
    read: (token, fail) => toAtom(unquote(token, marker.length - 1, quoting, fail)),
  });
}

/** A string atom. */
export function string(quoting: Quoting): TokenRule {
  const fields = quoted(quoting.quote, quoting, (content) => ({ kind: "string", content }));
  return rule(Token.Atom, quoting.quote, { ...fields, plainKind: "string" });
}

/** An atom that starts with `marker` and goes on as a bare atom does. */
export function word(marker: string, fields: Partial<TokenRule> = {}): TokenRule {
  return rule(Token.Atom, marker, { run: wordRun, ...fields });
}

/** The rule for a bare atom that is its own content. */
export const PLAIN_WORD: TokenRule = word("", { plainKind: "bare" });

/** A marker that is always an error. */
export function invalid(marker: string, reason: string): TokenRule {
  return rule(Token.Invalid, marker, { reason });
}

/** Every character up to the space, for dialects in which all of them are blanks. */
export const CONTROLS_AND_SPACE = String.fromCharCode(...Array(0x21).keys());

// What a dialect can spell is decided by reading the spelling back, so that the printers cannot
// drift from the scanner.
import { ParseError } from "../text/errors.js";
import { Source } from "../text/source.js";
import type { Dialect } from "./dialect.js";
import { type AtomValue, isLineComment, type TokenRule, Token } from "./rules.js";
import { Scanner } from "./scanner.js";

/** Stands before a trial spelling, since some markers count only at the start of a line. */
const LEAD = "x ";

/** No marker that is a pattern is longer than this. */
const LONGEST_PATTERN = 600;

/** A prefix, as it is written. */
interface Prefix {
  readonly text: string;
  /** How many forms follow it. */
  readonly arity: number;
  /** Whether a blank must follow it. */
  readonly spaced: boolean;
}

/** The rule and value of `text`, if it is exactly one token of the kind `token`. */
function readToken(
  text: string,
  token: Token,
  dialect: Dialect,
): { rule: TokenRule; value: AtomValue } | undefined {
  const scanner = new Scanner(new Source("", `${LEAD}${text} `), dialect);
  scanner.position = LEAD.length;
  try {
    if (scanner.next() !== token || scanner.text() !== text) return undefined;
    return { rule: scanner.rule, value: scanner.rule.read(text, scanner.fail) };
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** The value of `text`, if it is exactly one atom. */
export function readAtom(text: string, dialect: Dialect): AtomValue | undefined {
  return readToken(text, Token.Atom, dialect)?.value;
}

/** How the dialect writes an atom, if it can. */
export function spellAtom(atom: AtomValue, dialect: Dialect): string | undefined {
  const text = dialect.table.spell(atom);
  return readsAsAtom(text, atom, dialect) ? text : undefined;
}

/** Whether `text` is a spelling of the atom. */
export function readsAsAtom(text: string, atom: AtomValue, dialect: Dialect): boolean {
  if (atom.kind === "bare" && text === atom.content && dialect.isPlainWord(text)) return true;
  const read = readAtom(text, dialect);
  return read?.content === atom.content && (dialect.table.kindless || read.kind === atom.kind);
}

/** Whether lists can start with `opener` in the dialect. */
export function hasOpener(opener: string, dialect: Dialect): boolean {
  return opener === "(" || (!/\s/.test(opener) && !!readToken(opener, Token.Open, dialect));
}

const fixedPrefixes = new WeakMap<Dialect, Map<string, Prefix>>();

function listFixedPrefixes(dialect: Dialect): Map<string, Prefix> {
  const prefixes = new Map<string, Prefix>();
  for (const { token, marker, pattern, arity } of dialect.rules) {
    if (token !== Token.Prefix || pattern !== undefined) continue;
    const head = readToken(marker, token, dialect)?.value.content ?? marker;
    prefixes.set(head, { text: marker, arity, spaced: false });
  }
  fixedPrefixes.set(dialect, prefixes);
  return prefixes;
}

/** The prefix that reads as a list with the bare atom `head` first, if the dialect has one. */
export function prefixFor(head: string, dialect: Dialect): Prefix | undefined {
  const fixed = (fixedPrefixes.get(dialect) ?? listFixedPrefixes(dialect)).get(head);
  if (fixed !== undefined || !head.startsWith("#")) return fixed;
  const read = readToken(head, Token.Prefix, dialect);
  if (read?.value.content !== head) return undefined;
  return { text: head, arity: read.rule.arity, spaced: read.rule.run !== undefined };
}

/** Whether the opener or prefix `left` would become another marker if `right` touched it. */
export function extendsMarker(left: string, right: string, dialect: Dialect): boolean {
  for (const { rule } of dialect.candidates[left.charCodeAt(0)] ?? []) {
    const { marker } = rule;
    if (marker[left.length] === right[0] && marker.startsWith(left)) return true;
  }
  return false;
}

/** Whether `text` would be taken for a comment as the first thing on a line. */
export function cannotStartLine(text: string, dialect: Dialect): boolean {
  const candidates = dialect.candidates[text.charCodeAt(0)] ?? [];
  return candidates.some(({ rule }) => rule.startsLine && text.startsWith(rule.marker));
}

/** Whether the tokens in `left` would read differently if `right` touched them. */
export function wouldFuse(left: string, right: string, dialect: Dialect): boolean {
  if (dialect.isBlank(right.charCodeAt(0))) return false;
  const boundary = LEAD.length + left.length;
  const reach = Math.max(LONGEST_PATTERN, dialect.longestMarker);
  const text = `${LEAD}${left}${right.slice(0, reach)} `;
  const scanner = new Scanner(new Source("", text), dialect, false);
  try {
    while (scanner.next() !== Token.More && scanner.end <= boundary);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
  }
  return scanner.start < boundary;
}

/** Whether the line `text` is a line comment, and not the start of something with a longer marker. */
export function readsAsLineComment(text: string, dialect: Dialect): boolean {
  const candidates = dialect.candidates[text.charCodeAt(0)] ?? [];
  const first = candidates.find(({ rule }) => text.startsWith(rule.marker));
  return first !== undefined && isLineComment(first.rule);
}

/** Whether `text` may hold a here string, in which a CR counts as any other character does. */
export function mayHoldHereString(text: string, { table }: Dialect): boolean {
  return table.hereStringMarker !== undefined && text.includes(table.hereStringMarker);
}

/** Whether the last line of `text` ends a here string, so that only a line feed may follow. */
export function endsWithHereString(text: string, dialect: Dialect): boolean {
  if (!mayHoldHereString(text, dialect)) return false;
  const lastLine = text.slice(text.lastIndexOf("\n") + 1);
  return lastLine !== "" && text.includes(`${dialect.table.hereStringMarker}${lastLine}\n`);
}

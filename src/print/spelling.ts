// How one node starts in a dialect. Every printer asks here, so that all of them agree.
import type { DefinedDialect } from "../dialects/define/defined-dialect.js";
import { type DialectName, dialectNamed } from "../dialects/registry.js";
import { isBareSpelling } from "../dialects/standard.js";
import type { Dialect } from "../syntax/dialect.js";
import { quoteRefused } from "../syntax/names.js";
import { closerOf, Token } from "../syntax/rules.js";
import { hasOpener, prefixFor, spellAtom } from "../syntax/spelling.js";
import { quoteText, requireObject } from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import { BYTE_ORDER_MARK } from "../text/source.js";
import { layoutKey } from "../tree/nodes/annotations.js";
import { requireList } from "../tree/nodes/node-checks.js";
import { isImplied, SPELLED } from "../tree/nodes/origin.js";
import { categoryIn, type SAtom } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { Written } from "./written.js";

/** How to print. */
export interface PrintOptions {
  /** The syntax to write. By default `"standard"`, wherever the tree came from. */
  readonly dialect?: DialectName | DefinedDialect | undefined;
  /**
   * Gets each node that is written, children before their list, with its offsets in the returned
   * text. The head that a prefix stands for has the prefix's span.
   */
  readonly onNode?: ((node: Sexpr, start: number, end: number) => void) | undefined;
}

/** What a list's elements stand between. */
export interface Delimiters {
  /** A bracket, or a prefix with any blank that it needs. */
  readonly open: string;
  readonly close: string;
  /** Whether `open` is a prefix, and so stands for the first element too. */
  readonly prefixed: boolean;
}

/** Marks a list that was left open in a faulty text, and is to get its closer. */
export const CLOSED = layoutKey<true>("closed");

const PARENTHESES: Delimiters = { open: "(", close: ")", prefixed: false };

/** The dialect that the options name. */
export function dialectOf(options: PrintOptions = {}): Dialect {
  requireObject("options", options);
  const { dialect = "standard" } = options;
  return dialectNamed(dialect);
}

/** The error for a node that the dialect has no way to write. */
function unprintable(node: Sexpr | undefined, what: string, dialect: Dialect): SexprError {
  const reason = `the ${dialect.name} dialect cannot spell ${what}`;
  return new SexprError("unprintable", reason, node ?? SourceLocation.DEFAULT);
}

/** Why a dialect with no line comments cannot take a comment from elsewhere. */
export function lackOfComments({ name, rules }: Dialect): string {
  const hasComments = rules.some(({ token }) => token === Token.Comment);
  return `the ${name} dialect has no ${hasComments ? "line " : ""}comments`;
}

/** How a template or `symbolIn` in this dialect wrote an atom, if not in the usual way. */
export function templateSpelling(atom: Sexpr, dialect: Dialect): string | undefined {
  const spelled = atom.meta(SPELLED);
  return spelled?.dialect === dialect ? spelled.text : undefined;
}

/** How an atom was written, if it was read in this dialect. */
export function writtenSpelling(atom: SAtom, dialect: Dialect): string | undefined {
  const own = templateSpelling(atom, dialect);
  if (own !== undefined) return own;
  const written = Written.behind(atom);
  return written?.parsed.dialect === dialect && written.spells(atom) ? written.spelling : undefined;
}

/** A bare name between bars, if it is new to the dialect and the real reader needs them. */
function barredSpelling(atom: SAtom, dialect: Dialect): string | undefined {
  const name = atom.content();
  // After `#` comes a reader's own syntax, which bars would turn into a name.
  if (atom.kind() !== "bare" || name.startsWith("#")) return undefined;
  const text = quoteRefused(name, dialect);
  if (text === undefined || writtenSpelling(atom, dialect) !== undefined) return undefined;
  const isName =
    isBareSpelling(name) &&
    atom.category() === "identifier" &&
    categoryIn(atom, dialect) !== "character";
  return isName ? text : undefined;
}

/** The dialect's own spelling of an atom. A name gets the bars that the real reader needs. */
export function freshSpelling(atom: SAtom, dialect: Dialect): string {
  return barredSpelling(atom, dialect) ?? plainSpelling(atom, dialect);
}

/** As {@link freshSpelling}, for a text that must read back equal, which bars would prevent. */
export function exactSpelling(atom: SAtom, dialect: Dialect): string {
  if (barredSpelling(atom, dialect) === undefined) return plainSpelling(atom, dialect);
  const what = `the name ${quoteText(atom.content())} bare; make it with SAtom.symbolIn`;
  throw unprintable(atom, what, dialect);
}

function plainSpelling(atom: SAtom, dialect: Dialect): string {
  const value = { kind: atom.kind(), content: atom.content() };
  const text = spellAtom(value, dialect);
  if (text !== undefined) return text;
  throw unprintable(atom, `the ${value.kind} atom ${quoteText(value.content)}`, dialect);
}

/** The delimiters of a list: a prefix where one fits, unless the list was written out. */
export function delimitersOf(list: SList, dialect: Dialect): Delimiters {
  const open = list.opener();
  if (open !== "(") {
    if (!hasOpener(open, dialect)) {
      throw unprintable(list, `a list that opens with ${open}`, dialect);
    }
    return { open, close: closerOf(open), prefixed: false };
  }
  const head = list.size() <= 3 ? list.head() : undefined;
  const prefix = head === undefined ? undefined : prefixFor(head, dialect);
  if (head === undefined || prefix?.arity !== list.size() - 1) return PARENTHESES;

  const canBeWrittenOut = spellAtom({ kind: "bare", content: head }, dialect) !== undefined;
  if (canBeWrittenOut && wasWrittenOut(list, head, dialect)) return PARENTHESES;
  return { open: prefix.spaced ? `${prefix.text} ` : prefix.text, close: "", prefixed: true };
}

function wasWrittenOut(list: SList, head: string, dialect: Dialect): boolean {
  const written = Written.behind(list);
  const hadBrackets = written?.parsed.dialect === dialect && !written.isPrefixed;
  if (!dialect.units.prefixesOnly?.has(head)) return hadBrackets && written.head === head;
  // Here the two mean different things, so what counts is how the head itself came to be.
  const atom = list.first() as SAtom;
  return !isImplied(atom) && (hadBrackets || writtenSpelling(atom, dialect) !== undefined);
}

/**
 * The delimiters of a parsed list, in its own dialect.
 * @param isTidied - Whether they get their usual blanks, in place of those that they had.
 */
export function writtenDelimiters(list: Written, isTidied: boolean): Delimiters {
  const { opener, parsed } = list;
  if (list.isPrefixed) {
    const isSpaced = isTidied && opener.length > 1 && prefixFor(opener, parsed.dialect)?.spaced;
    return { open: isSpaced ? `${opener} ` : opener, close: "", prefixed: true };
  }
  if (list.closerStart === list.end) return { open: opener, close: "", prefixed: false };
  if (opener === "(") return PARENTHESES;
  const open = isTidied ? parsed.dialect.withoutBlanks(opener) : opener;
  return { open, close: closerOf(opener), prefixed: false };
}

/** The delimiters of a list that stands for a parsed one, which stay if they still fit. */
export function delimitersAfterEdit(
  list: SList,
  old: SList | undefined,
  dialect: Dialect,
  isTidied: boolean,
): Delimiters {
  const written = old && Written.behind(old);
  if (written?.parsed.dialect === dialect && !written.isRoot && old?.opener() === list.opener()) {
    const isLeftOpen = !written.isPrefixed && written.closerStart === written.end;
    const staysOpen = Written.behind(list)?.isFaulty && !list.meta(CLOSED);
    if (isLeftOpen && !staysOpen) return delimitersOf(list, dialect);
    const isAlike =
      list.head() === old.head() &&
      list.size() === old.size() &&
      !dialect.units.prefixesOnly?.has(list.head() ?? "");
    if (isAlike || list.opener() !== "(" || isLeftOpen) return writtenDelimiters(written, isTidied);
  }
  return delimitersOf(list, dialect);
}

/** Before a parenthesis, these may be a reader macro that the dialect lacks, as in `#hash(`. */
const TAG = /^(?:#(?![tf]$|true$|false$|\\)|[@~^$%]+$)/;

/**
 * Whether the node from `start` and the one that follows it at `end` must go on touching. They may
 * be one token in a syntax that the dialect does not know, unless a plain parenthesis parts them.
 */
export function mustTouch(text: string, start: number, end: number): boolean {
  if (text[end - 1] === ")") return false;
  return text[end] !== "(" || TAG.test(text.slice(start, end));
}

/** Whether two nodes, or those that they are edits of, were neighbours that must go on touching. */
export function touchedInSource(left: Sexpr, right: Sexpr): boolean {
  const first = Written.behind(left);
  const second = first && Written.behind(right);
  if (second === undefined || first?.parsed !== second.parsed || first.end !== second.start) {
    return false;
  }
  return (
    !first.isPrefix && !second.isPrefix && mustTouch(first.parsed.text, first.start, first.end)
  );
}

/** Keeps an atom that starts with U+FEFF from being read as a byte-order mark. */
export function guardStart(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? ` ${text}` : text;
}

/** The error for an atom that has to start a line, where it would be a comment. */
export function commentLike(node: Sexpr | undefined, dialect: Dialect): SexprError {
  return unprintable(node, "this atom at the start of a line", dialect);
}

/** Returns `value` if it is a list that a file can stand for. */
export function requireForms(name: string, value: unknown, dialect: Dialect): SList {
  const root = requireList(name, value);
  if (root.opener() === "(") return root;
  throw unprintable(root, `a file whose forms are in ${root.opener()}`, dialect);
}

/** A Lisp string's spelling, with a line feed for each `\n`. */
export function withRealLineEnds(spelling: string): string {
  return spelling.replace(/\\./g, (escape) => (escape === "\\n" ? "\n" : escape));
}

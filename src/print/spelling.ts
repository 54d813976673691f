// How one node starts in a dialect. Every printer asks here, so that all of them agree.
import { type DialectName, dialectNamed } from "../syntax/dialects/index.js";
import type { Dialect } from "../syntax/dialect.js";
import { closerOf } from "../syntax/rules.js";
import { hasOpener, prefixFor, spellAtom } from "../syntax/spelling.js";
import { Shape } from "../syntax/tape/tape.js";
import { quoteText, requireObject } from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import { BYTE_ORDER_MARK } from "../text/source.js";
import { headOf } from "../tree/list-base.js";
import { requireList } from "../tree/node-checks.js";
import { indexOf, recordOf, tapeOf } from "../tree/origin.js";
import type { SAtom } from "../tree/satom.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";

/** How to print. */
export interface PrintOptions {
  /** The syntax to write. By default `"standard"`, wherever the tree came from. */
  readonly dialect?: DialectName | undefined;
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

const PARENTHESES: Delimiters = { open: "(", close: ")", prefixed: false };

/** The dialect that the options name. */
export function dialectOf(options: PrintOptions = {}): Dialect {
  requireObject("options", options);
  const { dialect = "standard" } = options;
  return dialectNamed(dialect);
}

/** The error for a node that the dialect has no way to write. */
export function unprintable(node: Sexpr, what: string, dialect: Dialect): SexprError {
  const reason = `the ${dialect.name} dialect cannot spell ${what}`;
  return new SexprError("unprintable", reason, node.location());
}

/** How an atom was written, if it was read in this dialect. */
export function writtenSpelling(atom: SAtom, dialect: Dialect): string | undefined {
  const tape = tapeOf(atom);
  if (tape?.dialect !== dialect) return undefined;
  // The head of a prefixed list has the span of the prefix, which is no spelling of the atom.
  return tape.isPrefix(indexOf(atom)) ? undefined : tape.spelling(indexOf(atom));
}

/** The dialect's own spelling of an atom. */
export function freshSpelling(atom: SAtom, dialect: Dialect): string {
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
  const head = list.size() <= 3 ? headOf(list) : undefined;
  const prefix = head === undefined ? undefined : prefixFor(head, dialect);
  if (head === undefined || prefix?.arity !== list.size() - 1) return PARENTHESES;

  const canBeWrittenOut = spellAtom({ kind: "bare", content: head }, dialect) !== undefined;
  if (canBeWrittenOut && wasWrittenOut(list, head, dialect)) return PARENTHESES;
  return { open: prefix.spaced ? `${prefix.text} ` : prefix.text, close: "", prefixed: true };
}

function wasWrittenOut(list: SList, head: string, dialect: Dialect): boolean {
  const record = recordOf(list);
  if (record?.tape.dialect !== dialect) return false;
  const { tape, index } = record;
  return tape.shape(index) === Shape.List && tape.head(index) === head;
}

/** Keeps an atom that starts with U+FEFF from being read as a byte-order mark. */
export function guardStart(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? ` ${text}` : text;
}

/** The error for an atom that has to start a line, where it would be a comment. */
export function commentLike(node: Sexpr, dialect: Dialect): SexprError {
  return unprintable(node, "this atom at the start of a line", dialect);
}

/** Returns `value` if it is a list that a file can stand for. */
export function requireForms(name: string, value: unknown, dialect: Dialect): SList {
  const root = requireList(name, value);
  if (root.opener() === "(") return root;
  throw unprintable(root, `a file whose forms are in ${root.opener()}`, dialect);
}

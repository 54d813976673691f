// The one module of the printers that knows records. The rest see text and offsets.
import type { Dialect } from "../syntax/dialect.js";
import { FaultyDialect } from "../syntax/recovery/faulty-dialect.js";
import { Shape, type Tape } from "../syntax/tape/tape.js";
import type { Source } from "../text/source.js";
import { requireList } from "../tree/nodes/node-checks.js";
import { recordIndexOf, recordOf, tapeOf } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";

/** A text that was parsed. There is one such object for each parse. */
export interface ParsedText {
  readonly text: string;
  readonly source: Source;
  readonly dialect: Dialect;
  /** In a faulty text, the ends of the stretches that were passed over, by their starts. */
  readonly skipped?: ReadonlyMap<number, number> | undefined;
}

/** Gets the tokens of a parsed node, and the gaps between them, in the order of the text. */
export interface TokenVisitor {
  /** The blanks and comments before an element or a closer, which may be none. */
  gap(start: number, end: number): void;
  atom(start: number, end: number): void;
  /** Tells whether to enter a list. One that is passed over is not closed either. */
  open(list: Written): boolean;
  /** A list that is written as a prefix has no closer, so `start` is then `end`. */
  close(start: number, end: number): void;
}

/** A parsed node as it stands in its text. */
export class Written {
  readonly start: number;
  readonly end: number;

  private constructor(
    private readonly tape: Tape,
    private readonly index: number,
  ) {
    this.start = tape.start(index);
    this.end = tape.end(index);
  }

  /** The text of a node that is exactly as it was parsed. */
  static of(node: Sexpr): Written | undefined {
    const tape = tapeOf(node);
    return tape && new Written(tape, recordIndexOf(node));
  }

  /** The text of the parsed node that `node` is, or whose location it has taken. */
  static behind(node: Sexpr): Written | undefined {
    const record = recordOf(node);
    return record && new Written(record.tape, record.index);
  }

  /** The text of an argument that must be the root of a parse. */
  static root(name: string, value: unknown): Written {
    const written = Written.of(requireList(name, value));
    if (written?.isRoot) return written;
    throw new TypeError(`${name} must be the very list that SList.parse or parseFile returned`);
  }

  get parsed(): ParsedText {
    return this.tape;
  }

  get spelling(): string {
    return this.tape.spelling(this.index);
  }

  /** Whether this wraps a text's forms, and so has no brackets. */
  get isRoot(): boolean {
    return this.tape.isRoot(this.index);
  }

  /** Whether this is a list that is written as a prefix, as `'a` is. */
  get isPrefixed(): boolean {
    return this.tape.shape(this.index) === Shape.Prefixed;
  }

  /** Whether this is the head that a prefix stands for. Its text is no spelling of that atom. */
  get isPrefix(): boolean {
    return this.tape.isPrefix(this.index);
  }

  /** Whether this is a list with no closer, or an atom that could not be read. */
  get isFaulty(): boolean {
    const { tape, index } = this;
    return tape.skipped !== undefined && FaultyDialect.isRepair(tape.rule(index), tape.dialect);
  }

  get isList(): boolean {
    return this.tape.isList(this.index);
  }

  /** The content of a list's first element, if that is a bare atom. */
  get head(): string | undefined {
    return this.isList ? this.tape.head(this.index) : undefined;
  }

  /** The spelling of a list's first element, if that is an atom and the list is no prefix. */
  get headSpelling(): string | undefined {
    const { tape, index } = this;
    const first = tape.following(index);
    const hasHead = !this.isPrefixed && tape.length(index) > 0 && !tape.isList(first);
    return hasHead ? tape.spelling(first) : undefined;
  }

  /** How many nodes a list's tree has. */
  get size(): number {
    return this.tape.size(this.index);
  }

  get height(): number {
    return this.isList ? this.tape.height(this.index) : 1;
  }

  /** Just past a list's opener or prefix, or a root's byte-order mark. */
  get openerEnd(): number {
    const { tape, index } = this;
    if (this.isRoot) return tape.source.contentStart;
    return this.isPrefixed ? tape.end(tape.following(index)) : tape.openerEnd(index);
  }

  /** A list's opener or prefix, as it was written. */
  get opener(): string {
    if (this.tape.text[this.start] === "(" && this.openerEnd === this.start + 1) return "(";
    return this.isRoot ? "" : this.tape.text.slice(this.start, this.openerEnd);
  }

  get closerStart(): number {
    return this.tape.closerStart(this.index);
  }

  /** Whether this is an atom with the kind and content of `node`. */
  spells(node: Sexpr): boolean {
    const { tape, index } = this;
    if (node.isList() || this.isList || this.isPrefix) return false;
    if (tapeOf(node) === tape && recordIndexOf(node) === index) return true;
    return tape.content(index) === node.content() && tape.kind(index) === node.kind();
  }

  /** A list's elements, lazily. The first of a prefixed list is its prefix. */
  *elements(): Generator<Written, void> {
    const { tape } = this;
    const end = tape.after(this.index);
    for (let index = tape.following(this.index); index < end; index = tape.after(index)) {
      yield new Written(tape, index);
    }
  }

  /** Shows a visitor this node, and makes none. A root has only its forms and the gaps around them. */
  scan(visitor: TokenVisitor): void {
    const { tape } = this;
    const open: Written[] = this.isRoot ? [this] : [];
    let position = this.isRoot ? this.openerEnd : this.start;
    let index = this.isRoot ? tape.following(this.index) : this.index;
    do {
      const parent = open.at(-1);
      if (parent !== undefined && index === tape.after(parent.index)) {
        visitor.gap(position, parent.closerStart);
        if (!parent.isRoot) visitor.close(parent.closerStart, parent.end);
        position = parent.end;
        open.pop();
        continue;
      }
      if (parent !== undefined) visitor.gap(position, tape.start(index));
      const list = tape.isList(index) ? new Written(tape, index) : undefined;
      if (list !== undefined && visitor.open(list)) {
        open.push(list);
        position = list.openerEnd;
        index = tape.following(list.isPrefixed ? tape.following(index) : index);
      } else {
        position = tape.end(index);
        if (list === undefined) visitor.atom(tape.start(index), position);
        index = tape.after(index);
      }
    } while (open.length > 0);
  }
}

/** The text of a node that is known to be exactly as it was parsed. */
export function writtenOf(node: Sexpr): Written {
  return Written.of(node) as Written;
}

import { locate, type SourceLocation } from "../../text/location.js";
import type { Source } from "../../text/source.js";
import { type Dialect, ROOT_ID } from "../dialect.js";
import { type AtomKind, type AtomValue, type TokenRule, Token } from "../rules.js";

/** The cells of a record, as distances from its first. An atom has only the first three. */
export const enum Cell {
  /** A `Shape` in the low bits, and the id of the rule that was matched above them. */
  Tag,
  Start,
  End,
  /** How many cells the list and its descendants take. */
  Extent,
  /** How many children it has. */
  Length,
  Leaves,
  Height,
}

/** The sizes of records, in cells. */
export const enum RecordSize {
  Atom = 3,
  List = 7,
}

/** How `Cell.Tag` is divided. */
export const enum Tag {
  ShapeBits = 3,
  ShapeMask = 7,
}

/** What a record stands for. Every shape from `List` on is a list. */
export const enum Shape {
  /** A bare atom that is its own content. */
  PlainBare,
  /** A string whose content is the text between its quotes. */
  PlainString,
  /** An atom that its rule must decode. */
  Spelled,
  List,
  /** A list written as a prefix. Its first child has the prefix's own span. */
  Prefixed,
}

/** Names one parsed node. */
export interface TapeRecord {
  readonly tape: Tape;
  readonly index: number;
}

function alreadyChecked(): never {
  throw new Error("a token on the tape failed to decode");
}

/**
 * Parsed text as records in preorder. A node is the index of its record. A finished record never
 * changes, and holds no index of another, so records can be moved as a block.
 */
export class Tape {
  readonly text: string;

  constructor(
    readonly source: Source,
    readonly dialect: Dialect,
    readonly cells: Int32Array,
    /** In a faulty text, the ends of the stretches that were passed over, by their starts. */
    readonly skipped?: ReadonlyMap<number, number>,
  ) {
    this.text = source.text;
  }

  shape(index: number): Shape {
    return this.cells[index] & Tag.ShapeMask;
  }

  isList(index: number): boolean {
    return this.shape(index) >= Shape.List;
  }

  /** Whether this is the list that wraps a whole text's forms. */
  isRoot(index: number): boolean {
    return this.cells[index] >> Tag.ShapeBits === ROOT_ID;
  }

  /** Whether this tape holds a whole text under a root, and not forms from a stream. */
  isWhole(): boolean {
    return this.isRoot(0);
  }

  /** Whether this is the atom that a prefix such as `'` stands for. */
  isPrefix(index: number): boolean {
    return this.shape(index) === Shape.Spelled && this.rule(index).token === Token.Prefix;
  }

  rule(index: number): TokenRule {
    return this.dialect.rules[this.cells[index] >> Tag.ShapeBits];
  }

  start(index: number): number {
    return this.cells[index + Cell.Start];
  }

  end(index: number): number {
    return this.cells[index + Cell.End];
  }

  /** The node's text, as it was written. */
  spelling(index: number): string {
    return this.text.slice(this.start(index), this.end(index));
  }

  /** The index just past the node and its descendants, which is that of its next sibling. */
  after(index: number): number {
    return index + (this.isList(index) ? this.cells[index + Cell.Extent] : RecordSize.Atom);
  }

  /** The next node in preorder. */
  following(index: number): number {
    return index + (this.isList(index) ? RecordSize.List : RecordSize.Atom);
  }

  length(list: number): number {
    return this.cells[list + Cell.Length];
  }

  leaves(list: number): number {
    return this.cells[list + Cell.Leaves];
  }

  height(list: number): number {
    return this.cells[list + Cell.Height];
  }

  /** How many nodes the list's tree has: its cells are those of its atoms and its lists. */
  size(list: number): number {
    const leaves = this.leaves(list);
    return leaves + (this.cells[list + Cell.Extent] - leaves * RecordSize.Atom) / RecordSize.List;
  }

  /** The indexes of a list's children. */
  children(list: number): number[] {
    const children: number[] = [];
    const end = this.after(list);
    for (let child = this.following(list); child < end; child = this.after(child)) {
      children.push(child);
    }
    return children;
  }

  /** The offset just past a list's opener. A root and a prefixed list have none. */
  openerEnd(list: number): number {
    if (this.shape(list) === Shape.Prefixed) return this.start(list);
    const { marker, pattern } = this.rule(list);
    if (pattern === undefined) return this.start(list) + marker.length;
    pattern.lastIndex = this.start(list);
    pattern.test(this.text);
    return pattern.lastIndex;
  }

  /** The offset of a list's closer, or of its end if it has none. */
  closerStart(list: number): number {
    return this.end(list) - this.rule(list).closer.length;
  }

  opener(list: number): string {
    if (this.shape(list) === Shape.Prefixed || this.isRoot(list)) return "(";
    const { marker, pattern } = this.rule(list);
    if (pattern === undefined) return marker;
    return this.dialect.withoutBlanks(this.text.slice(this.start(list), this.openerEnd(list)));
  }

  /** The content of a list's first element, if that is a bare atom. */
  head(list: number): string | undefined {
    const first = this.following(list);
    const isBare = this.length(list) > 0 && !this.isList(first) && this.kind(first) === "bare";
    return isBare ? this.content(first) : undefined;
  }

  kind(atom: number): AtomKind {
    const shape = this.shape(atom);
    if (shape === Shape.Spelled) return this.decode(atom).kind;
    return shape === Shape.PlainBare ? "bare" : "string";
  }

  content(atom: number): string {
    const shape = this.shape(atom);
    if (shape === Shape.PlainBare) return this.spelling(atom);
    if (shape === Shape.Spelled) return this.decode(atom).content;
    return this.text.slice(this.start(atom) + 1, this.end(atom) - 1);
  }

  /** An atom's kind and content, by its rule. */
  decode(atom: number): AtomValue {
    return this.rule(atom).read(this.spelling(atom), alreadyChecked);
  }

  location(index: number): SourceLocation {
    const record = { tape: this, index };
    return locate({ source: this.source, start: this.start(index), end: this.end(index), record });
  }
}

import type { AtomKind } from "../../syntax/rules.js";
import { RecordSize, type Tape } from "../../syntax/tape/tape.js";
import { recordIndexOf, tapeOf } from "../nodes/origin.js";
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";

/** Steps through a tree in preorder, and makes no node until asked. `node.walk()` gives one. */
export class TreeWalker {
  /** The current node, or the outermost parsed node around it. */
  #anchor: Sexpr;
  /** The built lists around the anchor, and the index of the child that each is at. */
  readonly #lists: SList[] = [];
  readonly #indexes: number[] = [];

  /** Set while the anchor is parsed. */
  #tape: Tape | undefined;
  #record = 0;
  /** The records of the parsed lists around the current one, and where the innermost ends. */
  readonly #open: number[] = [];
  #end = 0;
  /** For each level below the anchor, the node that was last asked for there. */
  #made: Sexpr[] = [];

  #state: "before" | "at" | "skipping" | "after" = "before";

  /** @internal */
  constructor(root: Sexpr) {
    this.#anchor = root;
  }

  /** Moves to the next node, which at first is the root. Tells whether there was one. */
  next(): boolean {
    const tape = this.#tape;
    if (tape === undefined) return this.#nextBuilt();
    let record = this.#record;
    if (!tape.isList(record)) {
      record += RecordSize.Atom;
    } else if (this.#state === "skipping") {
      record = tape.after(record);
    } else {
      this.#open.push(record);
      this.#end = tape.after(record);
      record += RecordSize.List;
    }
    this.#state = "at";

    const open = this.#open;
    while (record === this.#end) {
      open.pop();
      if (open.length === 0) return this.#nextSibling();
      this.#end = tape.after(open[open.length - 1]);
    }
    this.#record = record;
    return true;
  }

  /** Makes the next move pass over this node's descendants. */
  skip(): void {
    if (this.#state === "at") this.#state = "skipping";
  }

  /** How many lists are around this node: 0 at the root. */
  depth(): number {
    return this.#lists.length + this.#open.length;
  }

  /** Whether this node is an atom. */
  isAtom(): boolean {
    const tape = this.#tape;
    return tape === undefined ? this.node().isAtom() : !tape.isList(this.#record);
  }

  /** This atom's kind. A list has none. */
  kind(): AtomKind | undefined {
    if (!this.isAtom()) return undefined;
    return this.#tape?.kind(this.#record) ?? this.#anchor.asAtom().kind();
  }

  /** This atom's content. A list has none. */
  content(): string | undefined {
    if (!this.isAtom()) return undefined;
    return this.#tape?.content(this.#record) ?? this.#anchor.asAtom().content();
  }

  /** The content of this list's first child, if that is a bare atom. */
  head(): string | undefined {
    if (this.isAtom()) return undefined;
    const tape = this.#tape;
    return tape === undefined ? this.#anchor.asList().head() : tape.head(this.#record);
  }

  /** The offset of this node's location. */
  offset(): number {
    const tape = this.#tape;
    if (tape === undefined) return this.node().location().offset();
    return tape.source.origin.offset + tape.start(this.#record);
  }

  /** This node, as the object that its list hands out. */
  node(): Sexpr {
    if (this.#state === "before" || this.#state === "after") {
      throw new Error("the walker is at no node: next() must have given true");
    }
    if (this.#tape === undefined) return this.#anchor;
    const made = this.#made;
    const recordAt = (level: number): number => this.#open[level] ?? this.#record;
    let level = Math.min(this.#open.length, made.length - 1);
    while (recordIndexOf(made[level]) !== recordAt(level)) level--;
    for (; level < this.#open.length; level++) {
      made[level + 1] = childWithRecord(made[level].asList(), recordAt(level + 1));
    }
    return made[level];
  }

  #nextBuilt(): boolean {
    const node = this.#anchor;
    if (this.#state === "before") return this.#moveTo(node);
    if (this.#state !== "at" || node.isAtom() || node.isEmpty()) return this.#nextSibling();
    this.#lists.push(node);
    this.#indexes.push(0);
    return this.#moveTo(node.first());
  }

  #nextSibling(): boolean {
    for (let level = this.#lists.length - 1; level >= 0; level--) {
      const list = this.#lists[level];
      if (++this.#indexes[level] < list.size()) return this.#moveTo(list.get(this.#indexes[level]));
      this.#lists.pop();
      this.#indexes.pop();
    }
    this.#tape = undefined;
    this.#state = "after";
    return false;
  }

  #moveTo(node: Sexpr): boolean {
    this.#anchor = node;
    this.#state = "at";
    this.#tape = tapeOf(node);
    if (this.#tape !== undefined) {
      this.#record = recordIndexOf(node);
      this.#end = this.#tape.after(this.#record);
      this.#made = [node];
    }
    return true;
  }
}

/** The children of a parsed list are in the order of their records. */
function childWithRecord(list: SList, record: number): Sexpr {
  let low = 0;
  for (let high = list.size() - 1; low < high;) {
    const middle = (low + high) >>> 1;
    if (recordIndexOf(list.get(middle)) < record) low = middle + 1;
    else high = middle;
  }
  return list.get(low);
}

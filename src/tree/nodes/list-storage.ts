// How a list keeps its children. No other module knows these cases:
//
// | Case   | `#children`    | For                                                               |
// | Unread | `undefined`    | A parsed list, until it is first asked for a child                |
// | Fields | How many       | Up to four, in `#first` to `#fourth`                              |
// | Array  | The array      | Up to 32, and any number in a parsed list that nobody has edited  |
// | Rope   | A `WideVector` | The rest                                                          |
//
// Most lists are short, and an array is two more objects for the collector to move: hence the fields.
// A list goes from one case to a later one unseen, since it always hands out the same children.
import type { Tape } from "../../syntax/tape/tape.js";
import { SexprError } from "../../text/errors.js";
import {
  concatVectors,
  editable,
  spliceVector,
  type Vector,
  vectorOf,
  WideVector,
} from "../vectors/vector.js";
import { noIndex } from "./child-checks.js";
import { showOpener } from "./interop.js";
import { NOT_PARSED, type Origin, originOf, recordIndexOf, tapeOf } from "./origin.js";
import { type Sexpr, SexprBase } from "./sexpr.js";
import type { SList } from "./slist.js";

const MOST_IN_FIELDS = 4;
/** `concat` shares, so without a limit a list could double until its indexes were not exact. */
const MOST_CHILDREN = 2 ** 31 - 1;

/** The keys of what the storage and `SList` ask of each other. None checks its arguments. */
export const NODE_AT: unique symbol = Symbol("nodeAt");
export const SPLICE: unique symbol = Symbol("splice");
export const CONCAT: unique symbol = Symbol("concat");
export const RELABEL: unique symbol = Symbol("relabel");

/** What a built list knows without looking at its children. For a parsed one, the tape knows it. */
class Summary {
  readonly opener: string;
  readonly size: number;
  readonly leaves: number;
  readonly height: number;

  constructor(opener: string, children: Vector) {
    let nodes = 0;
    let leaves = 0;
    let tallest = 0;
    if (children instanceof WideVector) {
      ({ nodes, leaves } = children);
      tallest = children.heights.tallest;
    } else {
      for (let index = 0; index < children.length; index++) {
        const child = children[index];
        nodes += child.treeSize();
        leaves += child.treeLeafCount();
        tallest = Math.max(tallest, child.treeHeight());
      }
    }
    this.opener = opener;
    this.size = nodes + 1;
    this.leaves = leaves;
    this.height = tallest + 1;
  }
}

type ListClass = new (origin: Origin, index: number, opener: string, children: Vector) => SList;

/** The members of {@link SList} that know how its children are kept. */
export abstract class ListStorage extends SexprBase {
  #children: undefined | number | Vector;
  #first: Sexpr | undefined;
  #second: Sexpr | undefined;
  #third: Sexpr | undefined;
  #fourth: Sexpr | undefined;
  readonly #summary: Summary | undefined;

  /** @internal A parsed list is given no children. */
  constructor(origin: Tape | Origin, index: number, opener: string, children?: Vector) {
    super(origin, index);
    if (children !== undefined) {
      this.#summary = new Summary(opener, children);
      ListStorage.#keep(this, children);
    }
    showOpener(this, opener, children?.length ?? (origin as Tape).length(index));
  }

  // The helpers are static because a private instance method would add a field to every list.
  static #keep(list: ListStorage, children: Vector): void {
    const { length } = children;
    if (length > MOST_IN_FIELDS || children instanceof WideVector) {
      list.#children = children;
      return;
    }
    list.#children = length;
    if (length > 0) list.#first = children[0];
    if (length > 1) list.#second = children[1];
    if (length > 2) list.#third = children[2];
    if (length > 3) list.#fourth = children[3];
  }

  /** Makes the children of a parsed list. */
  static #read(list: ListStorage): number | Vector {
    const tape = tapeOf(list) as Tape;
    const record = recordIndexOf(list);
    // Sized once: an array that grows by `push` keeps room for 17.
    const children = new Array<Sexpr>(tape.length(record));
    let child = tape.following(record);
    for (let index = 0; index < children.length; index++) {
      children[index] = list[NODE_AT](tape, child);
      child = tape.after(child);
    }
    ListStorage.#keep(list, children);
    return list.#children as number | Vector;
  }

  static #vector(list: ListStorage): Vector {
    const children = list.#children ?? ListStorage.#read(list);
    return typeof children === "number" ? list.toArray() : (list.#children = editable(children));
  }

  static #edited(list: ListStorage, children: Vector): SList {
    if (children.length > MOST_CHILDREN) {
      const reason = `a list may have at most ${MOST_CHILDREN} children`;
      throw new SexprError("too-large", reason, list);
    }
    return new (list.constructor as ListClass)(originOf(list), NOT_PARSED, list.opener(), children);
  }

  /**
   * How many children this list has.
   * @group Reading
   */
  size(): number {
    const children = this.#children;
    if (typeof children === "number") return children;
    return children?.length ?? (tapeOf(this) as Tape).length(recordIndexOf(this));
  }

  /**
   * The child at `index`. Throws a `RangeError` if there is none.
   * @group Reading
   */
  get(index: number): Sexpr {
    const children = this.#children ?? ListStorage.#read(this);
    let child: Sexpr | undefined;
    if (typeof children === "number") {
      if (index === 0) child = this.#first;
      else if (index === 1) child = this.#second;
      else if (index === 2) child = this.#third;
      else if (index === 3) child = this.#fourth;
    } else if (Number.isInteger(index) && index >= 0 && index < children.length) {
      child = children instanceof WideVector ? children.get(index) : children[index];
    }
    if (child === undefined) throw noIndex(this as SexprBase as SList, index);
    return child;
  }

  /**
   * The children in a new array.
   * @group Reading
   */
  toArray(): Sexpr[] {
    const children = this.#children ?? ListStorage.#read(this);
    if (children instanceof WideVector) return children.toArray();
    if (typeof children !== "number") return children.slice();
    const items = new Array<Sexpr>(children);
    for (let index = 0; index < children; index++) items[index] = this.get(index);
    return items;
  }

  /**
   * What opens this list: `(`, `[`, `{`, or one of them after a tag, as in `#(` or `#u8(`.
   * @group Reading
   */
  opener(): string {
    return this.#summary?.opener ?? (tapeOf(this) as Tape).opener(recordIndexOf(this));
  }

  override treeSize(): number {
    return this.#summary?.size ?? (tapeOf(this) as Tape).size(recordIndexOf(this));
  }

  override treeHeight(): number {
    return this.#summary?.height ?? (tapeOf(this) as Tape).height(recordIndexOf(this));
  }

  override treeLeafCount(): number {
    return this.#summary?.leaves ?? (tapeOf(this) as Tape).leaves(recordIndexOf(this));
  }

  /** @internal Makes the node for a record. */
  abstract [NODE_AT](tape: Tape, index: number): Sexpr;

  /** @internal This list with `added` in place of the children from `start` up to `end`. */
  [SPLICE](start: number, end: number, added: readonly Sexpr[]): SList {
    // Most edits set one child of a short list, for which one copy is enough.
    if (typeof this.#children === "number" && added.length === 1 && end === start + 1) {
      const children = this.toArray();
      children[start] = added[0];
      return ListStorage.#edited(this, children);
    }
    return ListStorage.#edited(this, spliceVector(ListStorage.#vector(this), start, end, added));
  }

  /** @internal This list followed by the children of another, or by some nodes. */
  [CONCAT](added: ListStorage | readonly Sexpr[]): SList {
    const right = added instanceof ListStorage ? ListStorage.#vector(added) : vectorOf(added);
    return ListStorage.#edited(this, concatVectors(ListStorage.#vector(this), right));
  }

  /** @internal The same children under another origin and opener. */
  [RELABEL](origin: Origin, opener: string): SList {
    const children = ListStorage.#vector(this);
    return new (this.constructor as ListClass)(origin, NOT_PARSED, opener, children);
  }
}

Object.freeze(ListStorage.prototype);

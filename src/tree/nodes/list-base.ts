import { List, OrderedMap } from "immutable";
import { requireFunction, requireNumber, requireString } from "../../text/arguments.js";
import { keyIndexes, valueIndex } from "./keys.js";
import { requireNode, requireNodes } from "./node-checks.js";
import { recordIndexOf, tapeOf } from "./origin.js";
import { type Sexpr, SexprBase } from "./sexpr.js";
import type { SList } from "./slist.js";

/** The members of {@link SList} that only look at its children. */
export abstract class ListBase extends SexprBase implements Iterable<Sexpr> {
  /** How many children this list has. */
  abstract size(): number;

  /** The child at `index`. Throws a `RangeError` if there is none. */
  abstract get(index: number): Sexpr;

  /** The children in a new array. */
  abstract toArray(): Sexpr[];

  /** The same as {@link size}, as a property. */
  get length(): number {
    return this.size();
  }

  /** Whether this list has no children. */
  isEmpty(): boolean {
    return this.size() === 0;
  }

  /** The child at `index`, if there is one. A negative index counts back from the end. */
  at(index: number): Sexpr | undefined {
    const position = requireNumber("index", index) < 0 ? index + this.size() : index;
    const exists = Number.isInteger(position) && position >= 0 && position < this.size();
    return exists ? this.get(position) : undefined;
  }

  /** The first child. Throws a `RangeError` if this list is empty. */
  first(): Sexpr {
    return this.get(0);
  }

  /** The last child. Throws a `RangeError` if this list is empty. */
  last(): Sexpr {
    return this.get(Math.max(0, this.size() - 1));
  }

  /** The index of the first child that equals `node`, or -1. */
  indexOf(node: Sexpr): number {
    requireNode("node", node);
    return this.findIndex((child) => child.equals(node));
  }

  /** The index of the last child that equals `node`, or -1. */
  lastIndexOf(node: Sexpr): number {
    requireNode("node", node);
    let index = this.size() - 1;
    while (index >= 0 && !this.get(index).equals(node)) index--;
    return index;
  }

  /** Whether some child equals `node`. */
  contains(node: Sexpr): boolean {
    return this.indexOf(node) >= 0;
  }

  /** Whether each of `nodes` equals some child. */
  containsAll(nodes: Iterable<Sexpr>): boolean {
    const children = this.toList().toSet();
    return requireNodes("nodes", nodes).every((node) => children.has(node));
  }

  /** The first child that passes `test`. */
  find<T extends Sexpr>(test: (child: Sexpr, index: number) => child is T): T | undefined;
  find(test: (child: Sexpr, index: number) => unknown): Sexpr | undefined;
  find(test: (child: Sexpr, index: number) => unknown): Sexpr | undefined {
    const index = this.findIndex(test);
    return index < 0 ? undefined : this.get(index);
  }

  /** The index of the first child that passes `test`, or -1. */
  findIndex(test: (child: Sexpr, index: number) => unknown): number {
    requireFunction("test", test);
    for (let index = 0; index < this.size(); index++) {
      if (test(this.get(index), index)) return index;
    }
    return -1;
  }

  /** The content of the first child, if that is a bare atom. */
  override head(): string | undefined {
    const tape = tapeOf(this);
    // Read from the tape, so that looking at a list's head makes no node for its children.
    if (tape !== undefined) return tape.head(recordIndexOf(this));
    const head = this.at(0);
    return head?.isAtom() && head.kind() === "bare" ? head.content() : undefined;
  }

  /** Whether any child passes a test. */
  some(test: (child: Sexpr, index: number) => unknown): boolean {
    return this.findIndex(test) >= 0;
  }

  /** Whether every child passes a test. */
  every(test: (child: Sexpr, index: number) => unknown): boolean {
    requireFunction("test", test);
    return !this.some((child, index) => !test(child, index));
  }

  /** Calls `action` on each child. */
  forEach(action: (child: Sexpr, index: number) => void): void {
    requireFunction("action", action);
    for (let index = 0; index < this.size(); index++) action(this.get(index), index);
  }

  /** The first sublist whose head is the bare atom `name`. */
  child(name: string): SList | undefined {
    requireString("name", name);
    return this.find((child) => hasHead(child, name));
  }

  /** Every sublist whose head is the bare atom `name`. */
  children(name: string): SList[] {
    requireString("name", name);
    return this.toArray().filter((child) => hasHead(child, name));
  }

  /** The children in an `Immutable.List`. */
  toList(): List<Sexpr> {
    // A copy: the fields of a `List` can be assigned to, so the vector's own is never handed out.
    return List(this.toArray());
  }

  /**
   * A map from each sublist's first element to its last, in which a later key wins. It is
   * `undefined` unless every child is a list of two or more.
   */
  asMap(): OrderedMap<Sexpr, Sexpr> | undefined {
    const entries: [Sexpr, Sexpr][] = [];
    for (const child of this) {
      if (child.isAtom() || child.size() < 2) return undefined;
      entries.push([child.first(), child.last()]);
    }
    return OrderedMap(entries);
  }

  /** The keys and values of a map or a property list. A list of odd size starts with a head. */
  pairs(): [key: Sexpr, value: Sexpr][] {
    return keyIndexes(asList(this)).map((index) => [this.get(index), this.get(index + 1)]);
  }

  /** The value of the first such key among the {@link pairs}. A string means that bare atom. */
  value(key: Sexpr | string): Sexpr | undefined {
    const index = valueIndex(asList(this), key);
    return index < 0 ? undefined : this.get(index);
  }

  /** Iterates over the children. */
  *[Symbol.iterator](): IterableIterator<Sexpr> {
    for (let index = 0; index < this.size(); index++) yield this.get(index);
  }
}

// `Map` and its like read an entry by these two keys, and would take every pair for `undefined`s.
for (const index of [0, 1]) {
  Object.defineProperty(ListBase.prototype, index, {
    get(this: ListBase): Sexpr | undefined {
      return this.at(index);
    },
  });
}
Object.freeze(ListBase.prototype);

/** `SList` is the only subclass. */
function asList(list: ListBase): SList {
  return list as SList;
}

function hasHead(node: Sexpr, name: string): node is SList {
  return node.head() === name;
}

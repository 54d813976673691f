import { List, OrderedMap } from "immutable";
import {
  isIterable,
  quoteText,
  requireFunction,
  requireInteger,
  requireNumber,
  requireString,
  wrongType,
} from "../syntax/arguments.js";
import { dialectNamed } from "../syntax/dialects/index.js";
import { readFileTape, resolveResource } from "../syntax/files.js";
import { SourceLocation } from "../syntax/location.js";
import type { FilePath, ParseOptions } from "../syntax/options.js";
import { hasOpener } from "../syntax/spelling.js";
import type { Tape } from "../syntax/tape.js";
import { HASH, type HashCache } from "./hash.js";
import { type Mutator as Cursor, Mutator, rootMutator } from "./mutator.js";
import { indexOf, NOT_PARSED, takeLocation, tapeOf } from "./origin.js";
import { parseArguments } from "./parse-arguments.js";
import { parsedAtom, type SAtom, type WithLocation } from "./satom.js";
import { requireNode, type Sexpr, SexprBase } from "./sexpr.js";
import { listToString } from "./text.js";
import { firstSet, type Vector, vectorOf } from "./vector.js";

/** Makes the node for a list's record. */
export let parsedList: (tape: Tape, index: number) => SList;

/** Makes a list that may keep `items`, with no checks. */
export let buildList: (
  items: readonly Sexpr[],
  location?: SourceLocation,
  opener?: string,
) => SList;

let hashes: HashCache;

/** Makes the node for any record. */
export function parsedNode(tape: Tape, index: number): Sexpr {
  return tape.isList(index) ? parsedList(tape, index) : parsedAtom(tape, index);
}

/**
 * An immutable list of nodes. An edit returns a new list that shares all that it did not touch and
 * keeps this one's location and opener. If nothing changes, it returns this list.
 */
export class SList extends SexprBase implements Iterable<Sexpr> {
  /** The class of {@link mutator}'s cursors, under its Java name. */
  static readonly Mutator: typeof Mutator = Mutator;

  // A built list has a vector. A parsed one makes an array when first asked for a child, and turns
  // it into a vector when first edited. Either way it always hands out the same child objects.
  #children: Sexpr[] | Vector | undefined;
  readonly #opener: string;
  #hash: number | undefined;

  static {
    parsedList = (tape, index) => new SList(tape, index, undefined, tape.opener(index));
    buildList = (items, location = SourceLocation.DEFAULT, opener = "(") =>
      new SList(location, NOT_PARSED, vectorOf(items), opener);
    hashes = {
      get: (list) => list.#hash,
      set: (list, hash) => {
        list.#hash = hash;
      },
    };
  }

  private constructor(
    origin: Tape | SourceLocation,
    index: number,
    children: Vector | undefined,
    opener: string,
  ) {
    super(origin, index);
    this.#children = children;
    this.#opener = opener;
    // One read-only property serves two libraries. Of an iterable, `toEqual` compares only elements
    // and own properties, so it would take `[a]` for `(a)`. And Immutable.js takes an empty list's
    // `size` method for a number unless the list has exactly one own property.
    if (opener !== "(" || this.isEmpty()) {
      Object.defineProperty(this, "opensWith", { value: opener, enumerable: true });
    }
  }

  // These helpers are static because a private instance method would add a field to every list.
  static #items(list: SList): Sexpr[] | Vector {
    return (list.#children ??= parsedChildren(tapeOf(list) as Tape, indexOf(list)));
  }

  static #vector(list: SList): Vector {
    const items = SList.#items(list);
    return Array.isArray(items) ? (list.#children = vectorOf(items)) : items;
  }

  static #edited(list: SList, children: Vector): SList {
    return new SList(list.location(), NOT_PARSED, children, list.opener());
  }

  /** A list of the given nodes, with an optional location first. */
  static of(...args: WithLocation<Sexpr[]>): SList {
    const [location, nodes] = takeLocation(args);
    return buildList(requireNodes("nodes", nodes), location);
  }

  /** A list of the nodes that an iterable or an iterator gives, with an optional location first. */
  static copyOf(...args: WithLocation<[nodes: Iterable<Sexpr> | Iterator<Sexpr>]>): SList {
    const [location, [nodes]] = takeLocation(args);
    const isIterator = !isIterable(nodes) && typeof Object(nodes).next === "function";
    const iterable = isIterator ? { [Symbol.iterator]: () => nodes } : nodes;
    return buildList(requireNodes("nodes", iterable), location);
  }

  /** One `(key value)`, or `(key separator value)`, for each entry of a `Map` or Immutable map. */
  static fromMap(
    ...args: WithLocation<[map: Iterable<readonly [Sexpr, Sexpr]>, separator?: Sexpr]>
  ): SList {
    const [location, [map, separator]] = takeLocation(args);
    if (!isIterable(map)) throw wrongType("map", "a Map", map);
    const between = separator === undefined ? [] : [requireNode("separator", separator)];
    const entries = Array.from(map, (entry) => {
      if (!Array.isArray(entry)) throw wrongType("an entry of map", "a key and a value", entry);
      const key = requireNode("a key of map", entry[0]);
      return buildList([key, ...between, requireNode("a value of map", entry[1])], location);
    });
    return buildList(entries, location);
  }

  /**
   * Reads text or bytes, and wraps the forms in one list: `(1 2) (3 4)` gives `((1 2) (3 4))`.
   * @throws {@link ParseError} if the input is malformed or past a limit.
   */
  static parse(text: string | Uint8Array, options?: ParseOptions): SList;
  /** The Java library's form, with the name of the source first. */
  static parse(source: string, text: string | Uint8Array, options?: ParseOptions): SList;
  static parse(first: unknown, second?: unknown, third?: unknown): SList {
    return parsedList(parseArguments(first, second, third), 0);
  }

  /** Reads a file as {@link parse} reads bytes. Its extension picks the dialect unless one is given. */
  static parseFile(file: FilePath, options?: ParseOptions): SList {
    return parsedList(readFileTape(file, options), 0);
  }

  /**
   * Reads a file that is found as a module would be, in a package or beside the caller.
   * @param base - The caller's `import.meta.url`. By default, the working directory.
   */
  static parseResource(specifier: string, base?: FilePath, options?: ParseOptions): SList {
    return SList.parseFile(resolveResource(specifier, base), options);
  }

  /** How many children this list has. */
  size(): number {
    return this.#children?.length ?? (tapeOf(this) as Tape).length(indexOf(this));
  }

  /** The same as {@link size}, as a property. */
  get length(): number {
    return this.size();
  }

  /** Whether this list has no children. */
  isEmpty(): boolean {
    return this.size() === 0;
  }

  /** The child at `index`. Throws a `RangeError` if there is none. */
  get(index: number): Sexpr {
    const items = SList.#items(this);
    if (!Number.isInteger(index) || index < 0 || index >= items.length) throw noIndex(this, index);
    return Array.isArray(items) ? items[index] : items.get(index);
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

  /** All children but the first. The empty list is its own tail. O(log n). */
  tail(): SList {
    return this.isEmpty() ? this : SList.#edited(this, SList.#vector(this).rest());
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
  head(): string | undefined {
    return headOf(this);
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

  /** The children from `start` up to, but not including, `end`. */
  subList(start: number, end: number = this.size()): SList {
    requireInteger("start", start, 0, this.size());
    requireInteger("end", end, start, this.size());
    const items = Array.from({ length: end - start }, (_, index) => this.get(start + index));
    return withChildren(this, items);
  }

  /** The children in a new array. */
  toArray(): Sexpr[] {
    const items = SList.#items(this);
    return Array.isArray(items) ? items.slice() : items.toArray();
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

  /** Iterates over the children. */
  *[Symbol.iterator](): IterableIterator<Sexpr> {
    for (let index = 0; index < this.size(); index++) yield this.get(index);
  }

  /** This list with `node` at `index`, which must exist. O(log n). */
  set(index: number, node: Sexpr): SList {
    if (this.get(index) === requireNode("node", node)) return this;
    const items = SList.#items(this);
    const copy = Array.isArray(items) ? firstSet(this, items, index, node) : undefined;
    return SList.#edited(this, copy ?? SList.#vector(this).set(index, node));
  }

  /** This list with `node` at its end. O(log n). */
  append(node: Sexpr): SList {
    return SList.#edited(this, SList.#vector(this).append(requireNode("node", node)));
  }

  /** This list with `node` at its start. O(log n). */
  prepend(node: Sexpr): SList {
    return SList.#edited(this, SList.#vector(this).prepend(requireNode("node", node)));
  }

  /** This list with `node` inserted at `index`, from 0 to the size. Linear, except at either end. */
  insert(index: number, node: Sexpr): SList {
    if (requireInteger("index", index, 0, this.size()) === 0) return this.prepend(node);
    if (index === this.size()) return this.append(node);
    return withChildren(this, this.toArray().toSpliced(index, 0, requireNode("node", node)));
  }

  /** This list without the child at `index`. Linear, except at the start. */
  remove(index: number): SList {
    this.get(index);
    return index === 0 ? this.tail() : withChildren(this, this.toArray().toSpliced(index, 1));
  }

  /** This list followed by the elements of each list or other iterable. */
  concat(...lists: Iterable<Sexpr>[]): SList {
    const added = lists.flatMap((list) => requireNodes("lists", list));
    return withChildren(this, this.toArray().concat(added));
  }

  /** This list with each child replaced by the node that `fn` returns for it. */
  map(fn: (child: Sexpr, index: number) => Sexpr): SList {
    requireFunction("fn", fn);
    const items = this.toArray().map((child, index) =>
      requireNode("the result of fn", fn(child, index)),
    );
    return withChildren(this, items);
  }

  /** This list with only the children that pass `test`. */
  filter(test: (child: Sexpr, index: number) => unknown): SList {
    requireFunction("test", test);
    const items = this.toArray().filter((child, index) => test(child, index));
    return withChildren(this, items);
  }

  /** What opens this list: `(`, `[`, `{`, or one of them after a tag, as in `#(` or `#u8(`. */
  opener(): string {
    return this.#opener;
  }

  /** This list with another {@link SList.opener}. The closer follows from it. */
  withOpener(opener: string): SList {
    if (requireString("opener", opener) === this.opener()) return this;
    if (!hasOpener(opener, dialectNamed("standard"))) {
      const expected = "(, [ or {, perhaps after # and a tag";
      throw new RangeError(`opener must be ${expected}, but got ${quoteText(opener)}`);
    }
    return new SList(this.location(), NOT_PARSED, SList.#vector(this), opener);
  }

  /** A cursor at this list, for edits deep inside it. */
  mutator(): Mutator {
    return rootMutator(this);
  }

  override isAtom(): this is SAtom {
    return false;
  }

  override isList(): this is SList {
    return true;
  }

  override treeSize(): number {
    return tapeOf(this)?.size(indexOf(this)) ?? SList.#vector(this).nodes + 1;
  }

  override treeHeight(): number {
    return tapeOf(this)?.height(indexOf(this)) ?? SList.#vector(this).tallest + 1;
  }

  override treeLeafCount(): number {
    return tapeOf(this)?.leaves(indexOf(this)) ?? SList.#vector(this).leaves;
  }

  override hashCode(): number {
    return this.#hash ?? HASH.tree(this, hashes);
  }

  override toString(): string {
    return listToString(this);
  }
}

// `Map` and its like read an entry by these two keys, and would take every pair for `undefined`s.
for (const index of [0, 1]) {
  Object.defineProperty(SList.prototype, index, {
    get(this: SList): Sexpr | undefined {
      return this.at(index);
    },
  });
}
Object.freeze(SList.prototype);

/** The types that {@link SList} names, as its Java original does. */
// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to name a nested type
export declare namespace SList {
  /** A cursor into a list. */
  type Mutator = Cursor;
}

function parsedChildren(tape: Tape, list: number): Sexpr[] {
  // Sized once: an array that grows by `push` keeps room for 17.
  const children = new Array<Sexpr>(tape.length(list));
  let child = tape.following(list);
  for (let index = 0; index < children.length; index++) {
    children[index] = parsedNode(tape, child);
    child = tape.after(child);
  }
  return children;
}

/** `list` with other children, or `list` itself if they are the same. It may keep `items`. */
export function withChildren(list: SList, items: readonly Sexpr[]): SList {
  const isSame = items.length === list.size() && items.every((item, at) => item === list.get(at));
  return isSame ? list : buildList(items, list.location(), list.opener());
}

/** The content of the first element of `node`, if that is a bare atom. */
export function headOf(node: Sexpr): string | undefined {
  if (node.isAtom() || node.isEmpty()) return undefined;
  const tape = tapeOf(node);
  // Read from the tape, so that looking at a list's head makes no node for its children.
  if (tape !== undefined) return tape.head(indexOf(node));
  const head = node.first();
  return head.isAtom() && head.kind() === "bare" ? head.content() : undefined;
}

function hasHead(node: Sexpr, name: string): node is SList {
  return headOf(node) === name;
}

function requireNodes(name: string, nodes: unknown): Sexpr[] {
  if (!isIterable(nodes)) throw wrongType(name, "an iterable of nodes", nodes);
  return Array.from(nodes, (node, index) =>
    node instanceof SexprBase ? (node as Sexpr) : requireNode(`${name}[${index}]`, node),
  );
}

function noIndex(list: SList, index: number): RangeError {
  const location = list.location();
  const place = location === SourceLocation.DEFAULT ? "" : `${location.toString()}: `;
  const missing = requireNumber("index", index);
  return new RangeError(`${place}a list of ${list.size()} has no index ${missing}`);
}

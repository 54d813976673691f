import { List, OrderedMap } from "immutable";
import type { ParseOptions } from "../../dialects/options.js";
import { dialectNamed } from "../../dialects/registry.js";
import { hasOpener } from "../../syntax/spelling.js";
import type { Tape } from "../../syntax/tape/tape.js";
import {
  isIterable,
  quoteText,
  requireFunction,
  requireInteger,
  requireLimit,
  requireNumber,
  requireString,
  wrongType,
} from "../../text/arguments.js";
import type { FilePath } from "../../text/file-path.js";
import { resolveResource } from "../../text/files.js";
import { SourceLocation } from "../../text/location.js";
import { HASH, type HashCache } from "../compare/hash.js";
import { type Editor, editTree } from "../edit/batch.js";
import { type Mutator as Cursor, Mutator } from "../edit/mutator.js";
import { parseArguments, readFileTape } from "../parse/parse-arguments.js";
import { listToString } from "../to-string/text.js";
import { vectorOf } from "../vectors/vector.js";
import { hasChildrenAt } from "./child-checks.js";
import { DETACH, detachString } from "./detach.js";
import { readAsEntries } from "./interop.js";
import { keyIndexes, valueIndex, withoutKey } from "./keys.js";
import { CONCAT, ListStorage, NODE_AT, RELABEL, SPLICE } from "./list-storage.js";
import { checkNodes, flattenNodes, REBUILD, requireNode, requireNodes } from "./node-checks.js";
import {
  NOT_PARSED,
  type Origin,
  originOf,
  recordIndexOf,
  takeLocation,
  tapeOf,
  WITH_ORIGIN,
} from "./origin.js";
import { parsedAtom, SAtom } from "./satom.js";
import type { Sexpr } from "./sexpr.js";

const NO_NODES: readonly Sexpr[] = [];

/**
 * An immutable list of nodes. An edit returns a new list that shares all that it did not touch and
 * keeps this one's location, annotations and opener. If nothing changes, it returns this list.
 * @example
 * ```ts
 * import { SAtom, SList } from "immutable-sexpr";
 *
 * const point = SList.parse("(at 1 2)").first().asList();
 * console.log(point.append(SAtom.fromInt(90)), point); // => (at 1 2 90) (at 1 2)
 * ```
 * @groupDescription Making and parsing
 * Parsing wraps the forms of a text in one list. {@link parseOne} reads a single form.
 * ```ts
 * import { SAtom, SList } from "immutable-sexpr";
 *
 * console.log(SList.parse("(a 1) (b 2)")); // => ((a 1) (b 2))
 * console.log(SList.of(SAtom.symbol("a"), SAtom.fromInt(1))); // => (a 1)
 * ```
 * @groupDescription Reading
 * These look at a list's own children, by index, by head or with a test.
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 *
 * const pad = parseOne("(pad 1 (at 2 3))").asList();
 * console.log(pad.head(), pad.size(), pad.get(1), pad.child("at")); // => pad 3 1 (at 2 3)
 * ```
 * @groupDescription Maps and keys
 * `asMap` reads a list of entries. The others read keys and values that alternate.
 * ```ts
 * import { parseOne, SAtom, SList } from "immutable-sexpr";
 *
 * const job = parseOne("(:retries 3)").asList();
 * console.log(job.withValue(":retries", SAtom.fromInt(5))); // => (:retries 5)
 * console.log(SList.parse("(a 1) (b 2)").asMap()?.get(SAtom.symbol("b"))); // => 2
 * ```
 * @groupDescription Editing
 * An edit returns a list, and leaves this one as it is.
 * ```ts
 * import { SAtom, SList } from "immutable-sexpr";
 *
 * const list = SList.parse("a b c");
 * console.log(list.remove(0).append(SAtom.symbol("d")), list); // => (b c d) (a b c)
 * ```
 * @groupDescription Kinds and sizes
 * Every node knows whether it is a list, and how large its tree is.
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 *
 * const tree = parseOne("(a (b c))");
 * console.log(tree.isList(), tree.treeSize(), tree.treeHeight()); // => true 5 3
 * ```
 * @groupDescription Traversing and transforming
 * These reach every node of the tree, at any depth.
 * ```ts
 * import { parseOne, SAtom } from "immutable-sexpr";
 *
 * const tree = parseOne("(+ x (* x 2))");
 * const x = SAtom.symbol("x");
 * console.log(tree.transform((node) => (node.equals(x) ? SAtom.fromInt(7) : node)));
 * // => (+ 7 (* 7 2))
 * ```
 * @groupDescription Locations and annotations
 * A node knows where it came from, and can carry values of your own.
 * ```ts
 * import { metaKey, parseOne } from "immutable-sexpr";
 *
 * const TYPE = metaKey<string>("type");
 * const sum = parseOne("(+  1 2)");
 * console.log(sum.sourceText(), sum.withMeta(TYPE, "int").meta(TYPE)); // => (+  1 2) int
 * ```
 * @groupDescription Comparing and printing
 * Lists are compared by value. Their layout and locations take no part.
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 *
 * const list = parseOne("( a  b )");
 * console.log(list.equals(parseOne("(a b)")), list.toString()); // => true (a b)
 * ```
 */
export class SList extends ListStorage implements Iterable<Sexpr> {
  /**
   * The class of {@link mutator}'s cursors, under its Java name.
   * @group Traversing and transforming
   */
  static readonly Mutator: typeof Mutator = Mutator;

  static readonly #hashes: HashCache = {
    get: (list) => list.#hash,
    set: (list, hash) => (list.#hash = hash),
  };

  #hash: number | undefined;

  /**
   * A list of the given nodes, with an optional location first.
   * @group Making and parsing
   */
  static of(...nodes: Sexpr[]): SList;
  static of(location: SourceLocation, ...nodes: Sexpr[]): SList;
  static of(...args: unknown[]): SList {
    const location = args[0] instanceof SourceLocation ? args[0] : undefined;
    return buildList(checkNodes("nodes", location ? args.slice(1) : args), location);
  }

  /**
   * A list of the nodes that an iterable or an iterator gives, with an optional location first.
   * @group Making and parsing
   */
  static copyOf(nodes: Iterable<Sexpr> | Iterator<Sexpr>): SList;
  static copyOf(location: SourceLocation, nodes: Iterable<Sexpr> | Iterator<Sexpr>): SList;
  static copyOf(...args: unknown[]): SList {
    const [location, [nodes]] = takeLocation(args);
    const isIterator = !isIterable(nodes) && typeof Object(nodes).next === "function";
    const iterable = isIterator ? { [Symbol.iterator]: () => nodes } : nodes;
    return buildList(requireNodes("nodes", iterable), location);
  }

  /**
   * One `(key value)`, or `(key separator value)`, for each entry of a `Map` or Immutable map.
   * @group Making and parsing
   */
  static fromMap(map: Iterable<readonly [Sexpr, Sexpr]>, separator?: Sexpr): SList;
  static fromMap(
    location: SourceLocation,
    map: Iterable<readonly [Sexpr, Sexpr]>,
    separator?: Sexpr,
  ): SList;
  static fromMap(...args: unknown[]): SList {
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
   * @group Making and parsing
   */
  static parse(text: string | Uint8Array, options?: ParseOptions): SList;
  /** The Java library's form, with the name of the source first. */
  static parse(source: string, text: string | Uint8Array, options?: ParseOptions): SList;
  static parse(first: unknown, second?: unknown, third?: unknown): SList {
    return parsedList(parseArguments(first, second, third), 0);
  }

  /**
   * Reads a file as {@link parse} reads bytes. Its extension picks the dialect unless one is given.
   * @group Making and parsing
   */
  static parseFile(file: FilePath, options?: ParseOptions): SList {
    return parsedList(readFileTape(file, options), 0);
  }

  /**
   * Reads a file that is found as a module would be, in a package or beside the caller.
   * @param base - The caller's `import.meta.url`. By default, the working directory.
   * @group Making and parsing
   */
  static parseResource(specifier: string, base?: FilePath, options?: ParseOptions): SList {
    return SList.parseFile(resolveResource(specifier, base), options);
  }

  /**
   * The same as {@link size}, as a property.
   * @group Reading
   */
  get length(): number {
    return this.size();
  }

  /**
   * Whether this list has no children.
   * @group Reading
   */
  isEmpty(): boolean {
    return this.size() === 0;
  }

  /**
   * The child at `index`, if there is one. A negative index counts back from the end.
   * @group Reading
   */
  at(index: number): Sexpr | undefined {
    const position = requireNumber("index", index) < 0 ? index + this.size() : index;
    const exists = Number.isInteger(position) && position >= 0 && position < this.size();
    return exists ? this.get(position) : undefined;
  }

  /**
   * The first child. Throws a `RangeError` if this list is empty.
   * @group Reading
   */
  first(): Sexpr {
    return this.get(0);
  }

  /**
   * The last child. Throws a `RangeError` if this list is empty.
   * @group Reading
   */
  last(): Sexpr {
    return this.get(Math.max(0, this.size() - 1));
  }

  /**
   * The index of the first child that equals `node`, or -1.
   * @group Reading
   */
  indexOf(node: Sexpr): number {
    requireNode("node", node);
    return this.findIndex((child) => child.equals(node));
  }

  /**
   * The index of the last child that equals `node`, or -1.
   * @group Reading
   */
  lastIndexOf(node: Sexpr): number {
    requireNode("node", node);
    let index = this.size() - 1;
    while (index >= 0 && !this.get(index).equals(node)) index--;
    return index;
  }

  /**
   * Whether some child equals `node`.
   * @group Reading
   */
  contains(node: Sexpr): boolean {
    return this.indexOf(node) >= 0;
  }

  /**
   * Whether each of `nodes` equals some child.
   * @group Reading
   */
  containsAll(nodes: Iterable<Sexpr>): boolean {
    const children = this.toList().toSet();
    return requireNodes("nodes", nodes).every((node) => children.has(node));
  }

  /**
   * The first child that passes `test`.
   * @group Reading
   */
  find<T extends Sexpr>(test: (child: Sexpr, index: number) => child is T): T | undefined;
  find(test: (child: Sexpr, index: number) => unknown): Sexpr | undefined;
  find(test: (child: Sexpr, index: number) => unknown): Sexpr | undefined {
    const index = this.findIndex(test);
    return index < 0 ? undefined : this.get(index);
  }

  /**
   * The index of the first child that passes `test`, or -1.
   * @group Reading
   */
  findIndex(test: (child: Sexpr, index: number) => unknown): number {
    requireFunction("test", test);
    for (let index = 0; index < this.size(); index++) {
      if (test(this.get(index), index)) return index;
    }
    return -1;
  }

  /**
   * The content of the first child, if that is a bare atom.
   * @group Reading
   */
  override head(): string | undefined {
    const tape = tapeOf(this);
    // Read from the tape, so that looking at a list's head makes no node for its children.
    if (tape !== undefined) return tape.head(recordIndexOf(this));
    const head = this.size() > 0 ? this.get(0) : undefined;
    return head?.isAtom() && head.kind() === "bare" ? head.content() : undefined;
  }

  /**
   * Whether any child passes a test.
   * @group Reading
   */
  some(test: (child: Sexpr, index: number) => unknown): boolean {
    return this.findIndex(test) >= 0;
  }

  /**
   * Whether every child passes a test.
   * @group Reading
   */
  every(test: (child: Sexpr, index: number) => unknown): boolean {
    requireFunction("test", test);
    return !this.some((child, index) => !test(child, index));
  }

  /**
   * Calls `action` on each child.
   * @group Reading
   */
  forEach(action: (child: Sexpr, index: number) => void): void {
    requireFunction("action", action);
    for (let index = 0; index < this.size(); index++) action(this.get(index), index);
  }

  /**
   * The first sublist whose head is the bare atom `name`.
   * @group Reading
   */
  child(name: string): SList | undefined {
    requireString("name", name);
    return this.find((child) => hasHead(child, name));
  }

  /**
   * Every sublist whose head is the bare atom `name`.
   * @group Reading
   */
  children(name: string): SList[] {
    requireString("name", name);
    return this.toArray().filter((child) => hasHead(child, name));
  }

  /**
   * The children in an `Immutable.List`.
   * @group Reading
   */
  toList(): List<Sexpr> {
    // A copy: the fields of a `List` can be assigned to, so the vector's own is never handed out.
    return List(this.toArray());
  }

  /**
   * A map from each sublist's first element to its last, in which a later key wins. It is
   * `undefined` unless every child is a list of two or more.
   * @group Maps and keys
   */
  asMap(): OrderedMap<Sexpr, Sexpr> | undefined {
    const entries: [Sexpr, Sexpr][] = [];
    for (const child of this) {
      if (child.isAtom() || child.size() < 2) return undefined;
      entries.push([child.first(), child.last()]);
    }
    return OrderedMap(entries);
  }

  /**
   * The keys and values of a map or a property list. A list of odd size starts with a head.
   * @group Maps and keys
   */
  pairs(): [key: Sexpr, value: Sexpr][] {
    return keyIndexes(this).map((index) => [this.get(index), this.get(index + 1)]);
  }

  /**
   * The value of the first such key among the {@link pairs}. A string means that bare atom.
   * @group Maps and keys
   */
  value(key: Sexpr | string): Sexpr | undefined {
    const index = valueIndex(this, key);
    return index < 0 ? undefined : this.get(index);
  }

  /**
   * Iterates over the children.
   * @group Reading
   */
  *[Symbol.iterator](): IterableIterator<Sexpr> {
    for (let index = 0; index < this.size(); index++) yield this.get(index);
  }

  /**
   * All children but the first. The empty list is its own tail. O(log n).
   * @group Editing
   */
  tail(): SList {
    return this.isEmpty() ? this : this[SPLICE](0, 1, NO_NODES);
  }

  /**
   * The children from `start` up to, but not including, `end`.
   * @group Editing
   */
  subList(start: number, end: number = this.size()): SList {
    requireInteger("start", start, 0, this.size());
    requireInteger("end", end, start, this.size());
    if (end - start >= this.size() / 2) return this.splice(end).splice(0, start);
    return this[REBUILD](
      Array.from({ length: end - start }, (_, index) => this.get(start + index)),
    );
  }

  /**
   * This list with `node` at `index`, which must exist. O(log n).
   * @group Editing
   */
  set(index: number, node: Sexpr): SList {
    if (this.get(index) === requireNode("node", node)) return this;
    return this[SPLICE](index, index + 1, [node]);
  }

  /**
   * This list with `node` at its end. O(log n).
   * @group Editing
   */
  append(node: Sexpr): SList {
    return this[SPLICE](this.size(), this.size(), [requireNode("node", node)]);
  }

  /**
   * This list with `node` at its start. O(log n).
   * @group Editing
   */
  prepend(node: Sexpr): SList {
    return this[SPLICE](0, 0, [requireNode("node", node)]);
  }

  /**
   * This list with `node` inserted at `index`, from 0 to the size. O(log n).
   * @group Editing
   */
  insert(index: number, node: Sexpr): SList {
    requireInteger("index", index, 0, this.size());
    return this[SPLICE](index, index, [requireNode("node", node)]);
  }

  /**
   * This list without the child at `index`. O(log n).
   * @group Editing
   */
  remove(index: number): SList {
    this.get(index);
    return this[SPLICE](index, index + 1, NO_NODES);
  }

  /**
   * This list with `nodes` in place of `count` children from `start`, as an array's `toSpliced`. An
   * array among `nodes` is spliced too.
   * @group Editing
   */
  splice(start: number, count = Infinity, ...nodes: (Sexpr | readonly Sexpr[])[]): SList {
    const size = this.size();
    requireInteger("start", start, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
    const from = start < 0 ? Math.max(0, size + start) : Math.min(start, size);
    const to = Math.min(size, from + requireLimit("count", count, Infinity));
    const added = flattenNodes("each of nodes", nodes);
    return hasChildrenAt(this, from, to, added) ? this : this[SPLICE](from, to, added);
  }

  /**
   * This list followed by the elements of each list, in O(log n), or of each other iterable.
   * @group Editing
   */
  concat(...lists: Iterable<Sexpr>[]): SList {
    return lists.reduce((joined: SList, list) => {
      const added = list instanceof SList ? list : requireNodes("lists", list);
      return added.length === 0 ? joined : joined[CONCAT](added);
    }, this);
  }

  /**
   * This map or property list with the value of `key` set, or with that pair added.
   * @group Maps and keys
   */
  withValue(key: Sexpr | string, node: Sexpr): SList {
    const index = valueIndex(this, key);
    if (index >= 0) return this.set(index, node);
    const added = typeof key === "string" ? SAtom.of("bare", key) : key;
    return this.append(added).append(node);
  }

  /**
   * This map or property list without `key` and its value.
   * @group Maps and keys
   */
  without(key: Sexpr | string): SList {
    return withoutKey(this, key);
  }

  /**
   * Makes many edits anywhere in this tree, in one pass.
   * @throws {@link SexprError} if a target is not in this tree, or two edits contradict each other.
   * @group Editing
   */
  edit(describe: (editor: Editor) => void): SList {
    return editTree(this, describe);
  }

  /**
   * This list with each child replaced by the node, or the array of nodes, that `fn` returns.
   * @group Editing
   */
  flatMap(fn: (child: Sexpr, index: number) => Sexpr | readonly Sexpr[]): SList {
    requireFunction("fn", fn);
    const results = this.toArray().map((child, index) => fn(child, index));
    return this[REBUILD](flattenNodes("the result of fn", results));
  }

  /**
   * This list with each child replaced by the node that `fn` returns for it.
   * @group Editing
   */
  map(fn: (child: Sexpr, index: number) => Sexpr): SList {
    requireFunction("fn", fn);
    const items = this.toArray().map((child, index) =>
      requireNode("the result of fn", fn(child, index)),
    );
    return this[REBUILD](items);
  }

  /**
   * This list with only the children that pass `test`.
   * @group Editing
   */
  filter(test: (child: Sexpr, index: number) => unknown): SList {
    requireFunction("test", test);
    const items = this.toArray().filter((child, index) => test(child, index));
    return this[REBUILD](items);
  }

  /**
   * The prefix with which this list was written, such as `'` for `'a`, or `undefined` if it has
   * brackets. An edit keeps it as long as the list keeps that head and its number of children.
   * @group Reading
   */
  prefix(): string | undefined {
    const head = this.at(0);
    const tape = head && tapeOf(head);
    if (!head || !tape?.isPrefix(recordIndexOf(head))) return undefined;
    const fits = this.size() === tape.rule(recordIndexOf(head)).arity + 1 && this.opener() === "(";
    return fits ? tape.spelling(recordIndexOf(head)) : undefined;
  }

  /**
   * This list with another {@link SList.opener}. The closer follows from it.
   * @group Editing
   */
  withOpener(opener: string): SList {
    if (requireString("opener", opener) === this.opener()) return this;
    if (!hasOpener(opener, dialectNamed("standard"))) {
      const expected = "(, [ or {, perhaps after # and a tag";
      throw new RangeError(`opener must be ${expected}, but got ${quoteText(opener)}`);
    }
    return this[RELABEL](originOf(this), opener);
  }

  override isAtom(): this is SAtom {
    return false;
  }

  override isList(): this is SList {
    return true;
  }

  override hashCode(): number {
    return this.#hash ?? HASH.tree(this, SList.#hashes);
  }

  override toString(): string {
    return listToString(this);
  }

  /** @internal */
  [REBUILD](items: readonly Sexpr[]): SList {
    if (hasChildrenAt(this, 0, this.size(), items)) return this;
    return buildList(items, originOf(this), this.opener());
  }

  /** @internal */
  override [WITH_ORIGIN](origin: Origin): this {
    return this[RELABEL](origin, this.opener()) as this;
  }

  /** @internal */
  override [DETACH](origin: Origin, children: readonly Sexpr[]): SList {
    return buildList(children, origin, detachString(this.opener()));
  }

  /** @internal */
  override [NODE_AT](tape: Tape, index: number): Sexpr {
    return parsedNode(tape, index);
  }
}

readAsEntries(SList.prototype);
Object.freeze(SList.prototype);

/** The types that {@link SList} names, as its Java original does. */
// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to name a nested type
export declare namespace SList {
  /** A cursor into a list. */
  type Mutator = Cursor;
}

/** Makes a list that may keep `items`, with no checks. */
export function buildList(
  items: readonly Sexpr[],
  origin: Origin = SourceLocation.DEFAULT,
  opener = "(",
): SList {
  return new SList(origin, NOT_PARSED, opener, vectorOf(items));
}

/** Makes the node for a list's record. */
export function parsedList(tape: Tape, index: number): SList {
  return new SList(tape, index, tape.opener(index));
}

/** Makes the node for any record. */
export function parsedNode(tape: Tape, index: number): Sexpr {
  return tape.isList(index) ? parsedList(tape, index) : parsedAtom(tape, index);
}

function hasHead(node: Sexpr, name: string): node is SList {
  return node.head() === name;
}

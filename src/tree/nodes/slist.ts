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
  requireString,
  wrongType,
} from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import type { FilePath } from "../../text/file-path.js";
import { resolveResource } from "../../text/files.js";
import { SourceLocation } from "../../text/location.js";
import { type Editor, editTree } from "../edit/batch.js";
import { hasChildrenAt, noIndex } from "./child-checks.js";
import { HASH, type HashCache } from "../compare/hash.js";
import { withoutKey, withValue } from "./keys.js";
import { ListBase } from "./list-base.js";
import { type Mutator as Cursor, Mutator, rootMutator } from "../edit/mutator.js";
import { flattenNodes, REBUILD, requireNode, requireNodes } from "./node-checks.js";
import {
  recordIndexOf,
  NOT_PARSED,
  type Origin,
  originOf,
  takeLocation,
  tapeOf,
  WITH_ORIGIN,
} from "./origin.js";
import { parseArguments, readFileTape } from "../parse/parse-arguments.js";
import { parsedAtom, type SAtom } from "./satom.js";
import type { Sexpr } from "./sexpr.js";
import { listToString } from "../to-string/text.js";
import { concatVectors, Metrics, type Vector, vectorOf, vectorOver } from "../vectors/vector.js";

/** `concat` shares, so without a limit a list could double until its indexes were not exact. */
const MOST_CHILDREN = 2 ** 31 - 1;
const MOST_IN_FIELDS = 4;
const NO_NODES: readonly Sexpr[] = [];

/** Makes the node for a list's record. */
export let parsedList: (tape: Tape, index: number) => SList;

/** Makes a list that may keep `items`, with no checks. */
export let buildList: (items: readonly Sexpr[], origin?: Origin, opener?: string) => SList;

let hashes: HashCache;

/** Makes the node for any record. */
export function parsedNode(tape: Tape, index: number): Sexpr {
  return tape.isList(index) ? parsedList(tape, index) : parsedAtom(tape, index);
}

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
 */
export class SList extends ListBase {
  /** The class of {@link mutator}'s cursors, under its Java name. */
  static readonly Mutator: typeof Mutator = Mutator;

  // A list with few children may keep them in the four fields below. An array is two more objects,
  // and moving objects is most of the time that a first traversal takes. Then this has only their
  // metrics, or for a parsed list nothing. Any other built list has a vector. Any other parsed one
  // makes an array when first asked for a child, and turns it into a vector when first edited.
  // Either way it always hands out the same child objects.
  #children: Sexpr[] | Vector | Metrics | undefined;
  #first: Sexpr | undefined;
  #second: Sexpr | undefined;
  #third: Sexpr | undefined;
  #fourth: Sexpr | undefined;
  readonly #opener: string;
  #hash: number | undefined;

  static {
    parsedList = (tape, index) => new SList(tape, index, undefined, tape.opener(index));
    buildList = (items, origin = SourceLocation.DEFAULT, opener = "(") => {
      if (!fitsFields(items.length)) return new SList(origin, NOT_PARSED, vectorOf(items), opener);
      const list = new SList(origin, NOT_PARSED, new Metrics(items), opener);
      list.#first = items[0];
      list.#second = items.at(1);
      list.#third = items.at(2);
      list.#fourth = items.at(3);
      return list;
    };
    hashes = {
      get: (list) => list.#hash,
      set: (list, hash) => {
        list.#hash = hash;
      },
    };
  }

  private constructor(
    origin: Tape | Origin,
    index: number,
    children: Vector | Metrics | undefined,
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
  /** The children, unless they are in the fields. Those of a parsed list are made if need be. */
  static #items(list: SList): Sexpr[] | Vector | undefined {
    if (list.#first === undefined && list.#children === undefined) SList.#unfold(list);
    return list.#first === undefined ? (list.#children as Sexpr[] | Vector) : undefined;
  }

  static #unfold(list: SList): void {
    const tape = tapeOf(list) as Tape;
    const size = tape.length(recordIndexOf(list));
    if (!fitsFields(size)) {
      list.#children = parsedChildren(tape, recordIndexOf(list));
      return;
    }
    let child = tape.following(recordIndexOf(list));
    list.#first = parsedNode(tape, child);
    if (size > 1) list.#second = parsedNode(tape, (child = tape.after(child)));
    if (size > 2) list.#third = parsedNode(tape, (child = tape.after(child)));
    if (size > 3) list.#fourth = parsedNode(tape, tape.after(child));
  }

  static #vector(list: SList): Vector {
    const items = SList.#items(list);
    if (items === undefined) return vectorOf(list.toArray());
    return Array.isArray(items) ? (list.#children = vectorOver(items)) : items;
  }

  static #edited(list: SList, children: Vector): SList {
    if (children.length > MOST_CHILDREN) {
      const reason = `a list may have at most ${MOST_CHILDREN} children`;
      throw new SexprError("too-large", reason, list);
    }
    return new SList(originOf(list), NOT_PARSED, children, list.opener());
  }

  static #spliced(list: SList, start: number, end: number, added: readonly Sexpr[]): SList {
    // Most edits set one child of a short list, which needs no vector.
    if (added.length === 1 && end === start + 1 && SList.#items(list) === undefined) {
      const items = list.toArray();
      items[start] = added[0];
      return buildList(items, originOf(list), list.#opener);
    }
    return SList.#edited(list, SList.#vector(list).splice(start, end, added));
  }

  /** A list of the given nodes, with an optional location first. */
  static of(...nodes: Sexpr[]): SList;
  static of(location: SourceLocation, ...nodes: Sexpr[]): SList;
  static of(...args: unknown[]): SList {
    const [location, nodes] = takeLocation(args);
    return buildList(requireNodes("nodes", nodes), location);
  }

  /** A list of the nodes that an iterable or an iterator gives, with an optional location first. */
  static copyOf(nodes: Iterable<Sexpr> | Iterator<Sexpr>): SList;
  static copyOf(location: SourceLocation, nodes: Iterable<Sexpr> | Iterator<Sexpr>): SList;
  static copyOf(...args: unknown[]): SList {
    const [location, [nodes]] = takeLocation(args);
    const isIterator = !isIterable(nodes) && typeof Object(nodes).next === "function";
    const iterable = isIterator ? { [Symbol.iterator]: () => nodes } : nodes;
    return buildList(requireNodes("nodes", iterable), location);
  }

  /** One `(key value)`, or `(key separator value)`, for each entry of a `Map` or Immutable map. */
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
  override size(): number {
    return this.#children?.length ?? (tapeOf(this) as Tape).length(recordIndexOf(this));
  }

  /** The child at `index`. Throws a `RangeError` if there is none. */
  override get(index: number): Sexpr {
    const items = SList.#items(this);
    if (items === undefined) {
      if (index === 0) return this.#first as Sexpr;
      if (index === 1 && this.#second !== undefined) return this.#second;
      if (index === 2 && this.#third !== undefined) return this.#third;
      if (index === 3 && this.#fourth !== undefined) return this.#fourth;
      throw noIndex(this, index);
    }
    if (!Number.isInteger(index) || index < 0 || index >= items.length) throw noIndex(this, index);
    return Array.isArray(items) ? items[index] : items.get(index);
  }

  /** All children but the first. The empty list is its own tail. O(log n). */
  tail(): SList {
    return this.isEmpty() ? this : SList.#spliced(this, 0, 1, NO_NODES);
  }

  /** The children from `start` up to, but not including, `end`. */
  subList(start: number, end: number = this.size()): SList {
    requireInteger("start", start, 0, this.size());
    requireInteger("end", end, start, this.size());
    if (end - start >= this.size() / 2) return this.splice(end).splice(0, start);
    return this[REBUILD](
      Array.from({ length: end - start }, (_, index) => this.get(start + index)),
    );
  }

  /** The children in a new array. */
  override toArray(): Sexpr[] {
    const items = SList.#items(this);
    if (items !== undefined) return Array.isArray(items) ? items.slice() : items.toArray();
    const children = new Array<Sexpr>(this.size());
    for (let index = 0; index < children.length; index++) children[index] = this.get(index);
    return children;
  }

  /** This list with `node` at `index`, which must exist. O(log n). */
  set(index: number, node: Sexpr): SList {
    if (this.get(index) === requireNode("node", node)) return this;
    return SList.#spliced(this, index, index + 1, [node]);
  }

  /** This list with `node` at its end. O(log n). */
  append(node: Sexpr): SList {
    return SList.#spliced(this, this.size(), this.size(), [requireNode("node", node)]);
  }

  /** This list with `node` at its start. O(log n). */
  prepend(node: Sexpr): SList {
    return SList.#spliced(this, 0, 0, [requireNode("node", node)]);
  }

  /** This list with `node` inserted at `index`, from 0 to the size. O(log n). */
  insert(index: number, node: Sexpr): SList {
    requireInteger("index", index, 0, this.size());
    return SList.#spliced(this, index, index, [requireNode("node", node)]);
  }

  /** This list without the child at `index`. O(log n). */
  remove(index: number): SList {
    this.get(index);
    return SList.#spliced(this, index, index + 1, NO_NODES);
  }

  /**
   * This list with `nodes` in place of `count` children from `start`, as an array's `toSpliced`. An
   * array among `nodes` is spliced too.
   */
  splice(start: number, count = Infinity, ...nodes: (Sexpr | readonly Sexpr[])[]): SList {
    const size = this.size();
    requireInteger("start", start, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
    const from = start < 0 ? Math.max(0, size + start) : Math.min(start, size);
    const to = Math.min(size, from + requireLimit("count", count, Infinity));
    const added = flattenNodes("each of nodes", nodes);
    return hasChildrenAt(this, from, to, added) ? this : SList.#spliced(this, from, to, added);
  }

  /** This list followed by the elements of each list, in O(log n), or of each other iterable. */
  concat(...lists: Iterable<Sexpr>[]): SList {
    let children = SList.#vector(this);
    for (const list of lists) {
      const added =
        list instanceof SList ? SList.#vector(list) : vectorOf(requireNodes("lists", list));
      children = concatVectors(children, added);
    }
    return children.length === this.size() ? this : SList.#edited(this, children);
  }

  /** This map or property list with the value of `key` set, or with that pair added. */
  withValue(key: Sexpr | string, node: Sexpr): SList {
    return withValue(this, key, node);
  }

  /** This map or property list without `key` and its value. */
  without(key: Sexpr | string): SList {
    return withoutKey(this, key);
  }

  /**
   * Makes many edits anywhere in this tree, in one pass.
   * @throws {@link SexprError} if a target is not in this tree, or two edits contradict each other.
   */
  edit(describe: (editor: Editor) => void): SList {
    return editTree(this, describe);
  }

  /** This list with each child replaced by the node, or the array of nodes, that `fn` returns. */
  flatMap(fn: (child: Sexpr, index: number) => Sexpr | readonly Sexpr[]): SList {
    requireFunction("fn", fn);
    const results = this.toArray().map((child, index) => fn(child, index));
    return this[REBUILD](flattenNodes("the result of fn", results));
  }

  /** This list with each child replaced by the node that `fn` returns for it. */
  map(fn: (child: Sexpr, index: number) => Sexpr): SList {
    requireFunction("fn", fn);
    const items = this.toArray().map((child, index) =>
      requireNode("the result of fn", fn(child, index)),
    );
    return this[REBUILD](items);
  }

  /** This list with only the children that pass `test`. */
  filter(test: (child: Sexpr, index: number) => unknown): SList {
    requireFunction("test", test);
    const items = this.toArray().filter((child, index) => test(child, index));
    return this[REBUILD](items);
  }

  /** What opens this list: `(`, `[`, `{`, or one of them after a tag, as in `#(` or `#u8(`. */
  opener(): string {
    return this.#opener;
  }

  /**
   * The prefix with which this list was written, such as `'` for `'a`, or `undefined` if it has
   * brackets. An edit keeps it as long as the list keeps that head and its number of children.
   */
  prefix(): string | undefined {
    const head = this.at(0);
    const tape = head && tapeOf(head);
    if (!head || !tape?.isPrefix(recordIndexOf(head))) return undefined;
    const fits = this.size() === tape.rule(recordIndexOf(head)).arity + 1 && this.opener() === "(";
    return fits ? tape.spelling(recordIndexOf(head)) : undefined;
  }

  /** This list with another {@link SList.opener}. The closer follows from it. */
  withOpener(opener: string): SList {
    if (requireString("opener", opener) === this.opener()) return this;
    if (!hasOpener(opener, dialectNamed("standard"))) {
      const expected = "(, [ or {, perhaps after # and a tag";
      throw new RangeError(`opener must be ${expected}, but got ${quoteText(opener)}`);
    }
    return new SList(originOf(this), NOT_PARSED, SList.#vector(this), opener);
  }

  /** A cursor at this list, for edits deep inside it. */
  mutator(): Mutator {
    return rootMutator(this);
  }

  /** @internal */
  [REBUILD](items: readonly Sexpr[]): SList {
    if (hasChildrenAt(this, 0, this.size(), items)) return this;
    return buildList(items, originOf(this), this.#opener);
  }

  /** @internal */
  override [WITH_ORIGIN](origin: Origin): this {
    return new SList(origin, NOT_PARSED, SList.#vector(this), this.#opener) as this;
  }

  override isAtom(): this is SAtom {
    return false;
  }

  override isList(): this is SList {
    return true;
  }

  override treeSize(): number {
    return tapeOf(this)?.size(recordIndexOf(this)) ?? (this.#children as Metrics).nodes + 1;
  }

  override treeHeight(): number {
    return tapeOf(this)?.height(recordIndexOf(this)) ?? (this.#children as Metrics).tallest + 1;
  }

  override treeLeafCount(): number {
    return tapeOf(this)?.leaves(recordIndexOf(this)) ?? (this.#children as Metrics).leaves;
  }

  override hashCode(): number {
    return this.#hash ?? HASH.tree(this, hashes);
  }

  override toString(): string {
    return listToString(this);
  }
}

Object.freeze(SList.prototype);

/** The types that {@link SList} names, as its Java original does. */
// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to name a nested type
export declare namespace SList {
  /** A cursor into a list. */
  type Mutator = Cursor;
}

function fitsFields(size: number): boolean {
  return size > 0 && size <= MOST_IN_FIELDS;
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

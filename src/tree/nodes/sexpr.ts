import {
  isForeignNode,
  OWN_NODE,
  requireChoice,
  requireFunction,
  wrongType,
} from "../../text/arguments.js";
import type { SexprErrorCode } from "../../text/errors.js";
import { SourceLocation, spanOf } from "../../text/location.js";
import { type MetaKey, requireKey } from "./annotations.js";
import { DETACH, detachedOriginOf } from "./detach.js";
import { Mutator } from "../edit/mutator.js";
import { equalTrees } from "../compare/equality.js";
import { requireNode } from "./node-checks.js";
import { compareTrees } from "../compare/ordering.js";
import {
  Annotated,
  annotated,
  annotationsOf,
  bareOriginOf,
  Given,
  Located,
  type Origin,
  recordIndexOf,
  tapeOf,
  WITH_ORIGIN,
} from "./origin.js";
import type { SAtom } from "./satom.js";
import type { SList } from "./slist.js";
import { stringTagOf } from "./interop.js";
import { inspectText } from "../to-string/text.js";
import { foldTree, transformTree, type Visitor } from "../traverse/transform.js";
import {
  isShared,
  nodesOf,
  ORDERS,
  search,
  type SharingOptions,
  type TraversalOrder,
} from "../traverse/traversal.js";
import { TreeWalker } from "../traverse/tree-walker.js";
import { Walker } from "../traverse/walker.js";

/** Any node. It is a union, so `isAtom()` and `isList()` narrow both branches of an `if`. */
export type Sexpr = SAtom | SList;

/** The members that atoms and lists share. */
export abstract class SexprBase extends Located {
  /**
   * Whether this is an atom.
   * @group Kinds and sizes
   */
  abstract isAtom(): this is SAtom;

  /**
   * Whether this is a list.
   * @group Kinds and sizes
   */
  abstract isList(): this is SList;

  /**
   * How many nodes this tree has, this one included. Constant time, and exact up to 2^53.
   * @group Kinds and sizes
   */
  abstract treeSize(): number;

  /**
   * How many nodes the longest path down has: 1 for an atom or the empty list. Constant time.
   * @group Kinds and sizes
   */
  abstract treeHeight(): number;

  /**
   * How many atoms this tree has. Constant time, and exact up to 2^53.
   * @group Kinds and sizes
   */
  abstract treeLeafCount(): number;

  /**
   * A 32-bit hash that equal nodes share. It is the same in every process.
   * @group Comparing and printing
   */
  abstract hashCode(): number;

  /**
   * The text in the `standard` dialect, on one line and with no prefixes. It reads back equal.
   * @group Comparing and printing
   */
  abstract override toString(): string;

  /**
   * The content of a list's first child, if that is a bare atom. An atom has no head.
   * @group Reading
   */
  head(): string | undefined {
    return undefined;
  }

  /**
   * This node as an atom. Throws a `TypeError` with its location if it is a list.
   * @group Kinds and sizes
   */
  asAtom(): SAtom {
    if (this.isAtom()) return this;
    throw wrongCast(this, "expected an atom, but found a list");
  }

  /**
   * This node as a list. Throws a `TypeError` with its location if it is an atom.
   * @group Kinds and sizes
   */
  asList(): SList {
    if (this.isList()) return this;
    throw wrongCast(this, "expected a list, but found an atom");
  }

  /**
   * Searches level by level, and tells whether the search was stopped. Any truthy
   * result of `test` stops it, also that of `(n) => out.push(n)`. To see every node, use {@link nodes}.
   * @group Traversing and transforming
   */
  bfs(test: (node: Sexpr) => unknown): boolean {
    return find(this, "bfs", test) !== undefined;
  }

  /**
   * Searches as {@link preorder} does, and tells whether the search was stopped. Any truthy
   * result of `test` stops it, also that of `(n) => out.push(n)`. To see every node, use {@link nodes}.
   * @group Traversing and transforming
   */
  dfs(test: (node: Sexpr) => unknown): boolean {
    return this.preorder(test);
  }

  /**
   * Searches each list before its children, and tells whether the search was stopped. Any truthy
   * result of `test` stops it, also that of `(n) => out.push(n)`. To see every node, use {@link nodes}.
   * @group Traversing and transforming
   */
  preorder(test: (node: Sexpr) => unknown): boolean {
    return find(this, "preorder", test) !== undefined;
  }

  /**
   * Searches each list after its children, and tells whether the search was stopped. Any truthy
   * result of `test` stops it, also that of `(n) => out.push(n)`. To see every node, use {@link nodes}.
   * @group Traversing and transforming
   */
  postorder(test: (node: Sexpr) => unknown): boolean {
    return find(this, "postorder", test) !== undefined;
  }

  /**
   * Calls `before` on entering each node of this tree, and `after` on leaving it.
   * @group Traversing and transforming
   */
  traverse(before?: (node: Sexpr) => void, after?: (node: Sexpr) => void): void {
    if (before !== undefined) requireFunction("before", before);
    if (after !== undefined) requireFunction("after", after);
    for (const walker = new Walker(asNode(this)); walker.step();) {
      if (walker.entering) before?.(walker.node);
      else after?.(walker.node);
    }
  }

  /**
   * Every node of this tree, this one included, lazily.
   * @group Traversing and transforming
   */
  nodes(order?: TraversalOrder, options?: SharingOptions): IterableIterator<Sexpr>;
  /** The same, in preorder. */
  nodes(options: SharingOptions): IterableIterator<Sexpr>;
  nodes(order: unknown = "preorder", options?: SharingOptions): IterableIterator<Sexpr> {
    if (typeof order === "object" && order !== null) return this.nodes("preorder", order);
    return nodesOf(asNode(this), requireChoice("order", order, ORDERS), isShared(options));
  }

  /**
   * A walker that is just before this node. It is the fastest way to read a whole tree.
   * @group Traversing and transforming
   */
  walk(): TreeWalker {
    return new TreeWalker(asNode(this));
  }

  /**
   * The first node of this tree in preorder that passes `test`.
   * @group Traversing and transforming
   */
  findNode<T extends Sexpr>(test: (node: Sexpr) => node is T): T | undefined;
  findNode(test: (node: Sexpr) => unknown): Sexpr | undefined;
  findNode(test: (node: Sexpr) => unknown): Sexpr | undefined {
    return find(this, "preorder", test);
  }

  /**
   * Rebuilds this tree from the leaves up. `fn` gets each node, with its children already
   * transformed, and returns the node to take its place. All that does not change is shared.
   * @group Traversing and transforming
   */
  transform(fn: (node: Sexpr) => Sexpr, options?: SharingOptions): Sexpr;
  /**
   * Runs a pass that can carry a context, skip a subtree, and delete or splice. With `shared`, an
   * object is handled once for each context in which it is reached.
   */
  transform<Context = undefined>(visitor: Visitor<Context>, options?: SharingOptions): Sexpr;
  transform(how: ((node: Sexpr) => Sexpr) | Visitor<unknown>, options?: SharingOptions): Sexpr {
    return transformTree(asNode(this), how, isShared(options));
  }

  /**
   * Computes a value from the leaves up. `fn` gets each node and the values of its children.
   * @group Traversing and transforming
   */
  fold<T>(fn: (node: Sexpr, children: T[]) => T, options?: SharingOptions): T {
    requireFunction("fn", fn);
    return foldTree(asNode(this), fn, isShared(options));
  }

  /**
   * A cursor with this node as its root, for moves and edits deep inside it.
   * @group Traversing and transforming
   */
  mutator(): Mutator {
    return new Mutator(asNode(this), undefined, 0);
  }

  /**
   * The text of a node that is exactly as it was parsed. A built or edited one has none.
   * @group Locations and annotations
   */
  sourceText(): string | undefined {
    return tapeOf(this)?.spelling(recordIndexOf(this));
  }

  /**
   * An equal tree that keeps no text alive, as any parsed node keeps the whole of its own. It has the
   * same sharing, annotations, locations and dialect, but no comments, layout or excerpts.
   * @group Locations and annotations
   */
  detach(): this {
    const copy = (node: Sexpr, children: Sexpr[]): Sexpr =>
      node[DETACH](detachedOriginOf(node), children);
    return foldTree(asNode(this), copy, true) as SexprBase as this;
  }

  /**
   * An equal node at another location. Its children keep theirs.
   * @group Locations and annotations
   */
  withLocation(location: SourceLocation): this {
    if (!(location instanceof SourceLocation)) {
      throw wrongType("location", "a SourceLocation", location);
    }
    const annotations = annotationsOf(this);
    // A pass leaves a location that was made by hand as it is, so that needs no mark.
    const isKept = spanOf(location) === undefined || bareOriginOf(this) instanceof Given;
    if (isKept && location === this.location()) return this;
    return this[WITH_ORIGIN](annotated(new Given(location), annotations));
  }

  /**
   * This node's annotation under `key`, if it has one.
   * @group Locations and annotations
   */
  meta<T>(key: MetaKey<T>): T | undefined {
    requireKey(key);
    return annotationsOf(this)?.get(key) as T | undefined;
  }

  /**
   * An equal node with an annotation, which edits of a list keep. `undefined` removes it.
   * @group Locations and annotations
   */
  withMeta<T>(key: MetaKey<T>, value: NoInfer<T> | undefined): this {
    if (Object.is(this.meta(key), value)) return this;
    const annotations = new Map(annotationsOf(this)).set(key, value);
    return this[WITH_ORIGIN](new Annotated(bareOriginOf(this), annotations));
  }

  /** @internal */
  abstract [WITH_ORIGIN](origin: Origin): this;

  /** @internal */
  abstract [DETACH](origin: Origin, children: readonly Sexpr[]): Sexpr;

  /**
   * Whether `other` is a node with the same text. Locations take no part.
   * @throws A `TypeError` if `other` is a node from another copy of this package.
   * @group Comparing and printing
   */
  equals(other: unknown): boolean {
    if (other instanceof SexprBase) return equalTrees(asNode(this), asNode(other));
    if (isForeignNode(other)) throw wrongType("other", "an SAtom or an SList", other);
    return false;
  }

  /**
   * -1, 0 or 1, as the two nodes' texts are ordered by their UTF-16 units.
   * @group Comparing and printing
   */
  compareTo(other: Sexpr): number {
    return compareTrees(asNode(this), requireNode("other", other));
  }

  /**
   * The same as {@link toString}.
   * @group Comparing and printing
   */
  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return stringTagOf(asNode(this));
  }

  /** @internal */
  get [OWN_NODE](): true {
    return true;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](
    _: number,
    options?: { maxStringLength?: number | null },
  ): string {
    return inspectText(asNode(this), options?.maxStringLength ?? Infinity);
  }
}

// A frozen prototype makes `node.size = …` fail, at no cost for each node.
Object.freeze(SexprBase.prototype);

/**
 * The base class of {@link SAtom} and {@link SList}, for `x instanceof Sexpr`.
 * @example
 * ```ts
 * import { parseOne, Sexpr } from "immutable-sexpr";
 *
 * const value: unknown = parseOne("(a b)");
 * if (value instanceof Sexpr) console.log(value.treeSize()); // => 3
 * ```
 */
export const Sexpr = SexprBase as unknown as (abstract new () => Sexpr) & {
  /** Narrows the value to the union of atoms and lists. */
  [Symbol.hasInstance](value: unknown): value is Sexpr;
};

declare module "../../text/errors.js" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- it must repeat the class's own
  interface SexprError<Code extends string = SexprErrorCode> {
    /** The node at fault, where there is one. */
    readonly node: Sexpr | undefined;
  }
}

/** Atoms and lists are the only subclasses. */
function asNode(node: SexprBase): Sexpr {
  return node as Sexpr;
}

function find(
  root: SexprBase,
  order: TraversalOrder,
  test: (node: Sexpr) => unknown,
): Sexpr | undefined {
  requireFunction("test", test);
  return search(asNode(root), order, test);
}

function wrongCast(node: SexprBase, reason: string): TypeError {
  const location = node.location();
  if (location === SourceLocation.DEFAULT) return new TypeError(reason);
  return new TypeError(`${location.toString()}: ${reason}\n${location.excerpt()}`.trimEnd());
}

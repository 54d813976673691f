import { List } from "immutable";
import { HeightCounts } from "./height-counts.js";
import type { Sexpr } from "./sexpr.js";

/** Up to this many children sit in one plain array, as they would in one leaf of a `List`. */
const LEAF_WIDTH = 32;

/** The children of a list as a persistent vector, with their metrics. Indexes are not checked. */
export interface Vector {
  readonly length: number;
  /** The sum of the children's sizes. */
  readonly nodes: number;
  readonly leaves: number;
  /** The height of the tallest child, or 0. */
  readonly tallest: number;
  get(index: number): Sexpr;
  set(index: number, node: Sexpr): Vector;
  append(node: Sexpr): Vector;
  prepend(node: Sexpr): Vector;
  /** All but the first. */
  rest(): Vector;
  /** A new array. */
  toArray(): Sexpr[];
}

/** Makes a vector, which may keep `items`: the caller must not change that array again. */
export function vectorOf(items: readonly Sexpr[]): Vector {
  let nodes = 0;
  let leaves = 0;
  let tallest = 0;
  for (const item of items) {
    nodes += item.treeSize();
    leaves += item.treeLeafCount();
    tallest = Math.max(tallest, item.treeHeight());
  }
  if (items.length <= LEAF_WIDTH) return new ArrayVector(items, nodes, leaves, tallest);
  const heights = HeightCounts.of(items.map((item) => item.treeHeight()));
  return new WideVector(listOf(items), nodes, leaves, heights);
}

/**
 * `List(items)` makes its nodes where `unshift` does. After a million of them have survived, V8
 * allocates there in the old generation, which makes every later `prepend` ten times slower.
 */
function listOf(items: readonly Sexpr[]): List<Sexpr> {
  return List<Sexpr>().withMutations((list) => {
    for (const item of items) list.push(item);
  });
}

/** The wide arrays that {@link firstSet} has copied. */
const copied = new WeakSet<readonly Sexpr[]>();

/**
 * The children of a wide parsed list with one replaced, the first time that this is asked for.
 * Most such lists are edited once, and copying an array is far cheaper than building a `List`.
 */
export function firstSet(
  list: Sexpr,
  items: readonly Sexpr[],
  index: number,
  node: Sexpr,
): Vector | undefined {
  const old = items[index];
  const tallest = list.treeHeight() - 1;
  const mayGetLower = old.treeHeight() === tallest && node.treeHeight() < tallest;
  if (items.length <= LEAF_WIDTH || mayGetLower || copied.has(items)) return undefined;
  copied.add(items);
  const changed = items.slice();
  changed[index] = node;
  return new ArrayVector(
    changed,
    list.treeSize() - 1 - old.treeSize() + node.treeSize(),
    list.treeLeafCount() - old.treeLeafCount() + node.treeLeafCount(),
    Math.max(tallest, node.treeHeight()),
  );
}

class ArrayVector implements Vector {
  private persistent: Vector | undefined;

  constructor(
    private readonly items: readonly Sexpr[],
    readonly nodes: number,
    readonly leaves: number,
    readonly tallest: number,
  ) {}

  get length(): number {
    return this.items.length;
  }

  get(index: number): Sexpr {
    return this.items[index];
  }

  set(index: number, node: Sexpr): Vector {
    return this.ifWide()?.set(index, node) ?? vectorOf(this.items.with(index, node));
  }

  append(node: Sexpr): Vector {
    return this.ifWide()?.append(node) ?? vectorOf([...this.items, node]);
  }

  prepend(node: Sexpr): Vector {
    return this.ifWide()?.prepend(node) ?? vectorOf([node, ...this.items]);
  }

  rest(): Vector {
    return this.ifWide()?.rest() ?? vectorOf(this.items.slice(1));
  }

  toArray(): Sexpr[] {
    return this.items.slice();
  }

  /** A wide array comes only from {@link firstSet}, and is not copied a second time. */
  private ifWide(): Vector | undefined {
    return this.items.length > LEAF_WIDTH ? (this.persistent ??= vectorOf(this.items)) : undefined;
  }
}

class WideVector implements Vector {
  readonly tallest: number;

  constructor(
    private readonly items: List<Sexpr>,
    readonly nodes: number,
    readonly leaves: number,
    private readonly heights: HeightCounts,
  ) {
    this.tallest = heights.tallest();
  }

  get length(): number {
    return this.items.size;
  }

  get(index: number): Sexpr {
    return this.items.get(index) as Sexpr;
  }

  set(index: number, node: Sexpr): Vector {
    return this.changed(this.items.set(index, node), this.get(index), node);
  }

  append(node: Sexpr): Vector {
    return this.changed(this.items.push(node), undefined, node);
  }

  prepend(node: Sexpr): Vector {
    return this.changed(this.items.unshift(node), undefined, node);
  }

  rest(): Vector {
    if (this.length <= LEAF_WIDTH + 1) return vectorOf(this.toArray().slice(1));
    return this.changed(this.items.shift(), this.get(0), undefined);
  }

  toArray(): Sexpr[] {
    return this.items.toArray();
  }

  private changed(
    items: List<Sexpr>,
    removed: Sexpr | undefined,
    added: Sexpr | undefined,
  ): Vector {
    let { nodes, leaves, heights } = this;
    if (removed !== undefined) {
      nodes -= removed.treeSize();
      leaves -= removed.treeLeafCount();
      heights = heights.changed(removed.treeHeight(), -1);
    }
    if (added !== undefined) {
      nodes += added.treeSize();
      leaves += added.treeLeafCount();
      heights = heights.changed(added.treeHeight(), 1);
    }
    return new WideVector(items, nodes, leaves, heights);
  }
}

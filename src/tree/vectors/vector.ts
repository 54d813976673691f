import { HeightCounts } from "./height-counts.js";
import {
  Branch,
  itemsOf,
  join,
  LEAF_WIDTH,
  type Piece,
  type Rope,
  ropeOf,
  splice,
  Window,
} from "./rope.js";
import type { Sexpr } from "../nodes/sexpr.js";

/** What a list knows of its children without looking at them. */
export class Metrics {
  readonly length: number;
  /** The sum of the children's sizes. */
  readonly nodes: number = 0;
  readonly leaves: number = 0;
  /** The height of the tallest child, or 0. */
  readonly tallest: number = 0;

  constructor(items: readonly Sexpr[]) {
    this.length = items.length;
    for (const item of items) {
      this.nodes += item.treeSize();
      this.leaves += item.treeLeafCount();
      this.tallest = Math.max(this.tallest, item.treeHeight());
    }
  }
}

/** The children of a list as a persistent vector, with their metrics. Indexes are not checked. */
export interface Vector extends Metrics {
  get(index: number): Sexpr;
  /** Puts `added`, which it may keep, in place of the children from `start` up to `end`. */
  splice(start: number, end: number, added: readonly Sexpr[]): Vector;
  /** A new array. */
  toArray(): Sexpr[];
}

/** Makes a vector, which may keep `items`: the caller must not change that array again. */
export function vectorOf(items: readonly Sexpr[]): Vector {
  return items.length <= LEAF_WIDTH ? new NarrowVector(items) : measured(ropeOf(items), items);
}

/** A vector over the children of a parsed list, which copies none of them. */
export function vectorOver(items: readonly Sexpr[]): Vector {
  return items.length <= LEAF_WIDTH ? new NarrowVector(items) : measured(new Window(items), items);
}

/** One vector after the other. */
export function concatVectors(left: Vector, right: Vector): Vector {
  if (!(right instanceof WideVector)) return left.splice(left.length, left.length, right.toArray());
  if (!(left instanceof WideVector)) return right.splice(0, 0, left.toArray());
  return new WideVector(
    join(left.rope, right.rope),
    left.nodes + right.nodes,
    left.leaves + right.leaves,
    left.heights.plus(right.heights),
  );
}

function measured(rope: Rope<Sexpr>, items: readonly Sexpr[]): Vector {
  const { nodes, leaves } = new Metrics(items);
  return new WideVector(rope, nodes, leaves, HeightCounts.of(items));
}

class NarrowVector extends Metrics implements Vector {
  constructor(private readonly items: readonly Sexpr[]) {
    super(items);
  }

  get(index: number): Sexpr {
    return this.items[index];
  }

  splice(start: number, end: number, added: readonly Sexpr[]): Vector {
    const { items } = this;
    if (added.length === 1) return vectorOf(items.toSpliced(start, end - start, added[0]));
    return vectorOf(items.slice(0, start).concat(added, items.slice(end)));
  }

  toArray(): Sexpr[] {
    return this.items.slice();
  }
}

class WideVector implements Vector {
  readonly length: number;
  readonly tallest: number;
  /** The piece that was read last, and where it starts, so that reading in order needs no search. */
  private piece: Piece<Sexpr> | undefined;
  private pieceStart = 0;

  constructor(
    readonly rope: Rope<Sexpr>,
    readonly nodes: number,
    readonly leaves: number,
    readonly heights: HeightCounts,
  ) {
    this.length = rope.size;
    this.tallest = heights.tallest;
  }

  get(index: number): Sexpr {
    let piece: Rope<Sexpr> | undefined = this.piece;
    let offset = index - this.pieceStart;
    if (piece === undefined || offset < 0 || offset >= piece.size) {
      for (piece = this.rope, offset = index; piece instanceof Branch;) {
        const cut: number = piece.left.size;
        piece = offset < cut ? piece.left : piece.right;
        if (offset >= cut) offset -= cut;
      }
      this.piece = piece;
      this.pieceStart = index - offset;
    }
    return piece.get(offset) as Sexpr;
  }

  splice(start: number, end: number, added: readonly Sexpr[]): Vector {
    const rope = splice(this.rope, start, end, ropeOf(added));
    if (rope.size <= LEAF_WIDTH) return new NarrowVector(itemsOf(rope));
    // What stays is measured afresh if that is less work, or if the sums are too large to be exact.
    const isExact = this.nodes <= Number.MAX_SAFE_INTEGER;
    if (end - start > (isExact ? rope.size : 0)) return measured(rope, itemsOf(rope));

    let { nodes, leaves, heights } = this;
    for (let index = 0; index < Math.max(end - start, added.length); index++) {
      const gone = start + index < end ? this.get(start + index) : undefined;
      const come = added.at(index);
      nodes += (come?.treeSize() ?? 0) - (gone?.treeSize() ?? 0);
      leaves += (come?.treeLeafCount() ?? 0) - (gone?.treeLeafCount() ?? 0);
      heights = heights.exchanged(gone?.treeHeight(), come?.treeHeight());
    }
    return new WideVector(rope, nodes, leaves, heights);
  }

  toArray(): Sexpr[] {
    return itemsOf(this.rope);
  }
}

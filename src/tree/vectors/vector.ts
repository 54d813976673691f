// The children of a list as a persistent vector. Nothing here checks an index.
import type { Sexpr } from "../nodes/sexpr.js";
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

/** An array that never changes, and is copied by an edit if it is short, or else a rope. */
export type Vector = readonly Sexpr[] | WideVector;

/** The vector for a new list's children, which may keep `items`. */
export function vectorOf(items: readonly Sexpr[]): Vector {
  return items.length <= LEAF_WIDTH ? items : measured(ropeOf(items), items);
}

/** The same children, ready for edits: a long array becomes a rope, with no copy. */
export function editable(vector: Vector): Vector {
  if (vector instanceof WideVector || vector.length <= LEAF_WIDTH) return vector;
  return measured(new Window(vector), vector);
}

/** An editable vector with `added` in place of its children from `start` up to `end`. */
export function spliceVector(
  vector: Vector,
  start: number,
  end: number,
  added: readonly Sexpr[],
): Vector {
  if (vector instanceof WideVector) return vector.splice(start, end, added);
  if (added.length === 1) return vectorOf(vector.toSpliced(start, end - start, added[0]));
  return vectorOf(vector.slice(0, start).concat(added, vector.slice(end)));
}

/** One editable vector after the other. */
export function concatVectors(left: Vector, right: Vector): Vector {
  if (!(right instanceof WideVector)) return spliceVector(left, left.length, left.length, right);
  if (!(left instanceof WideVector)) return right.splice(0, 0, left);
  return new WideVector(
    join(left.rope, right.rope),
    left.nodes + right.nodes,
    left.leaves + right.leaves,
    left.heights.plus(right.heights),
  );
}

function measured(rope: Rope<Sexpr>, items: readonly Sexpr[]): WideVector {
  let nodes = 0;
  let leaves = 0;
  for (const item of items) {
    nodes += item.treeSize();
    leaves += item.treeLeafCount();
  }
  return new WideVector(rope, nodes, leaves, HeightCounts.of(items));
}

/** A rope of children, with metrics that an edit corrects without looking at the others. */
export class WideVector {
  readonly length: number;
  /** The piece that was read last, and where it starts, so that reading in order needs no search. */
  private piece: Piece<Sexpr> | undefined;
  private pieceStart = 0;

  constructor(
    readonly rope: Rope<Sexpr>,
    /** The sum of the children's sizes. */
    readonly nodes: number,
    readonly leaves: number,
    readonly heights: HeightCounts,
  ) {
    this.length = rope.size;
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
    if (rope.size <= LEAF_WIDTH) return itemsOf(rope);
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

// A persistent sequence as a balanced tree of pieces. It knows nothing of nodes, and checks no index.
import { List } from "immutable";

/** Up to this many items sit in one plain array, as they would in one leaf of a `List`. */
export const LEAF_WIDTH = 32;

/** An item that is put into a long window takes this many neighbours along, to keep pieces few. */
const MARGIN = 4;

/** A stretch of an array that never changes. */
export class Window<T> {
  constructor(
    readonly items: readonly T[],
    readonly start = 0,
    readonly size = items.length,
  ) {}

  get(index: number): T {
    return this.items[this.start + index];
  }

  slice(start: number, end: number): Window<T> {
    return new Window(this.items, this.start + start, end - start);
  }

  toArray(): T[] {
    return this.items.slice(this.start, this.start + this.size);
  }
}

/** Two ropes whose depths differ by at most one. */
export class Branch<T> {
  readonly size: number;
  readonly depth: number;

  constructor(
    readonly left: Rope<T>,
    readonly right: Rope<T>,
  ) {
    this.size = left.size + right.size;
    this.depth = Math.max(depthOf(left), depthOf(right)) + 1;
  }
}

/** A leaf of a rope. */
export type Piece<T> = List<T> | Window<T>;

/** A sequence. */
export type Rope<T> = Piece<T> | Branch<T>;

const EMPTY = new Window<never>([]);

function depthOf<T>(rope: Rope<T>): number {
  return rope instanceof Branch ? rope.depth : 0;
}

/** A rope that may keep `items`. */
export function ropeOf<T>(items: readonly T[]): Piece<T> {
  if (items.length <= LEAF_WIDTH) return new Window(items);
  // `List(items)` makes its nodes where `unshift` does. After a million of them have survived, V8
  // allocates there in the old generation, which makes every later `prepend` ten times slower.
  return List<T>().withMutations((list) => {
    for (const item of items) list.push(item);
  });
}

/** The items, in a new array. */
export function itemsOf<T>(rope: Rope<T>, into?: T[]): T[] {
  if (rope instanceof Branch) return itemsOf(rope.right, itemsOf(rope.left, into));
  if (into === undefined) return rope.toArray();
  for (let index = 0; index < rope.size; index++) into.push(rope.get(index) as T);
  return into;
}

/** One rope after the other. */
export function join<T>(left: Rope<T>, right: Rope<T>): Rope<T> {
  if (left.size === 0) return right;
  if (right.size === 0) return left;
  if (left.size + right.size <= LEAF_WIDTH) return new Window(itemsOf(right, itemsOf(left)));
  const lean = depthOf(left) - depthOf(right);
  if (lean > 1 && left instanceof Branch) return balanced(left.left, join(left.right, right));
  if (lean < -1 && right instanceof Branch) return balanced(join(left, right.left), right.right);
  return new Branch(left, right);
}

/** A branch of two ropes whose depths differ by at most two, rotated as in an AVL tree. */
function balanced<T>(left: Rope<T>, right: Rope<T>): Rope<T> {
  const lean = depthOf(left) - depthOf(right);
  if (lean > 1 && left instanceof Branch) {
    const { left: outer, right: inner } = left;
    return inner instanceof Branch && inner.depth > depthOf(outer)
      ? new Branch(new Branch(outer, inner.left), new Branch(inner.right, right))
      : new Branch(outer, new Branch(inner, right));
  }
  if (lean < -1 && right instanceof Branch) {
    const { left: inner, right: outer } = right;
    return inner instanceof Branch && inner.depth > depthOf(outer)
      ? new Branch(new Branch(left, inner.left), new Branch(inner.right, outer))
      : new Branch(new Branch(left, inner), outer);
  }
  return new Branch(left, right);
}

/** The rope with `added` in place of the items from `start` up to `end`. */
export function splice<T>(rope: Rope<T>, start: number, end: number, added: Rope<T>): Rope<T> {
  if (start === 0 && end === rope.size) return added;
  if (!(rope instanceof Branch)) return splicePiece(rope, start, end, added);
  const { left, right } = rope;
  const cut = left.size;
  if (end <= cut) return join(splice(left, start, end, added), right);
  if (start >= cut) return join(left, splice(right, start - cut, end - cut, added));
  return join(splice(left, start, cut, added), splice(right, 0, end - cut, EMPTY));
}

function splicePiece<T>(piece: Piece<T>, start: number, end: number, added: Rope<T>): Rope<T> {
  if (added instanceof Window && added.size === 1 && end - start <= 1) {
    const item = added.get(0);
    if (piece instanceof Window) return putInWindow(piece, start, end, item);
    if (end > start) return piece.set(start, item);
    if (start === piece.size) return piece.push(item);
    if (start === 0) return piece.unshift(item);
  }
  return around(piece, start, end, added);
}

function putInWindow<T>(window: Window<T>, start: number, end: number, item: T): Rope<T> {
  const margin = window.size - (end - start) < LEAF_WIDTH ? LEAF_WIDTH : MARGIN;
  const from = Math.max(0, start - margin);
  const to = Math.min(window.size, end + margin);
  const near: T[] = [];
  for (let index = from; index < start; index++) near.push(window.get(index));
  near.push(item);
  for (let index = end; index < to; index++) near.push(window.get(index));
  return around(window, from, to, new Window(near));
}

function around<T>(piece: Piece<T>, start: number, end: number, middle: Rope<T>): Rope<T> {
  const front = start > 0 ? join(piece.slice(0, start), middle) : middle;
  return end < piece.size ? join(front, piece.slice(end, piece.size)) : front;
}

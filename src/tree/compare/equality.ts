import { Cell, RecordSize, Shape, type Tape } from "../../syntax/tape/tape.js";
import { recordIndexOf, isUntouched, tapeOf } from "../nodes/origin.js";
import type { Sexpr } from "../nodes/sexpr.js";

/** Comparing a smaller tree again is cheaper than remembering it. */
const SMALLEST_REMEMBERED = 64;

/** The pairs of large nodes that a comparison has met, so that shared ones are compared once. */
export class PairSet {
  private partners: Map<Sexpr, Sexpr | Set<Sexpr>> | undefined;

  /** Notes a pair, and tells whether it has to be compared. */
  add(left: Sexpr, right: Sexpr): boolean {
    if (left.treeSize() < SMALLEST_REMEMBERED) return true;
    const known = (this.partners ??= new Map()).get(left);
    if (known instanceof Set) return known.size < known.add(right).size;
    if (known === right) return false;
    this.partners.set(left, known === undefined ? right : new Set([known, right]));
    return true;
  }
}

/** Past 2^53 a size is rounded, and so depends on how the tree was built. */
function differInSize(left: Sexpr, right: Sexpr): boolean {
  const [leftSize, rightSize] = [left.treeSize(), right.treeSize()];
  return leftSize !== rightSize && Math.min(leftSize, rightSize) <= Number.MAX_SAFE_INTEGER;
}

/** Whether two trees have the same text, decided without writing it. */
export function equalTrees(first: Sexpr, second: Sexpr): boolean {
  if (first.isAtom() && !(isUntouched(first) && isUntouched(second))) {
    return (
      second.isAtom() && first.content() === second.content() && first.kind() === second.kind()
    );
  }
  const pending = [first, second];
  const met = new PairSet();
  while (pending.length > 0) {
    const right = pending.pop() as Sexpr;
    const left = pending.pop() as Sexpr;
    if (left === right) continue;
    if (differInSize(left, right) || left.treeHeight() !== right.treeHeight()) return false;
    if (!met.add(left, right)) continue;

    const leftTape = tapeOf(left);
    const rightTape = tapeOf(right);
    if (leftTape !== undefined && rightTape !== undefined) {
      if (!equalRecords(leftTape, recordIndexOf(left), rightTape, recordIndexOf(right))) {
        return false;
      }
    } else if (left.isAtom()) {
      if (!right.isAtom() || left.kind() !== right.kind()) return false;
      if (left.content() !== right.content()) return false;
    } else {
      if (!right.isList() || left.size() !== right.size()) return false;
      if (left.opener() !== right.opener()) return false;
      for (let index = left.size() - 1; index >= 0; index--) {
        pending.push(left.get(index), right.get(index));
      }
    }
  }
  return true;
}

/** Preorder and the lists' lengths fix a tree's shape, so one pass over both tapes decides. */
function equalRecords(left: Tape, leftRoot: number, right: Tape, rightRoot: number): boolean {
  const end = left.after(leftRoot);
  const shift = rightRoot - leftRoot;
  for (let index = leftRoot; index < end;) {
    const other = index + shift;
    if (left.isList(index)) {
      if (!right.isList(other) || left.length(index) !== right.length(other)) return false;
      if (left.opener(index) !== right.opener(other)) return false;
      index += RecordSize.List;
    } else {
      if (right.isList(other) || !equalAtoms(left, index, right, other)) return false;
      index += RecordSize.Atom;
    }
  }
  return true;
}

function equalAtoms(left: Tape, leftAtom: number, right: Tape, rightAtom: number): boolean {
  if (left.shape(leftAtom) === Shape.Spelled || right.shape(rightAtom) !== left.shape(leftAtom)) {
    // One dialect reads one spelling in one way, so there is no need to decode it.
    const isSameDialect = left.dialect === right.dialect;
    if (isSameDialect && left.spelling(leftAtom) === right.spelling(rightAtom)) return true;
    const sameKind = left.kind(leftAtom) === right.kind(rightAtom);
    return sameKind && left.content(leftAtom) === right.content(rightAtom);
  }
  // Plain atoms are compared in place, since cutting out their text costs more than reading it.
  const start = left.cells[leftAtom + Cell.Start];
  const end = left.cells[leftAtom + Cell.End];
  const shift = right.cells[rightAtom + Cell.Start] - start;
  if (right.cells[rightAtom + Cell.End] !== end + shift) return false;
  for (let offset = start; offset < end; offset++) {
    if (left.text.charCodeAt(offset) !== right.text.charCodeAt(offset + shift)) return false;
  }
  return true;
}

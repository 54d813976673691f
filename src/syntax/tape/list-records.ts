// How a list's record is filled in. The unfinished lists form a stack inside the tape itself: until
// a list closes, its `Extent` is the distance back to its parent, or 0 if it has none, and its
// `Leaves` is the count of leaves that came before it.
import { Cell } from "./tape.js";

/** The parent of a list that has none. */
export const NO_LIST = -1;

/** Starts the record of a list, but for its offsets. */
export function writeOpenList(
  cells: Int32Array,
  list: number,
  tag: number,
  parent: number,
  leaves: number,
): void {
  cells[list] = tag;
  cells[list + Cell.Extent] = parent === NO_LIST ? 0 : list - parent;
  cells[list + Cell.Length] = 0;
  cells[list + Cell.Leaves] = leaves;
  cells[list + Cell.Height] = 1;
}

/** Counts a finished node as a child of an unfinished list. */
export function countChild(cells: Int32Array, list: number, height: number): void {
  cells[list + Cell.Length]++;
  if (height >= cells[list + Cell.Height]) cells[list + Cell.Height] = height + 1;
}

/** Finishes the record of a list whose descendants reach up to `used`, and returns its height. */
export function writeClosedList(
  cells: Int32Array,
  list: number,
  end: number,
  used: number,
  leaves: number,
): number {
  cells[list + Cell.End] = end;
  cells[list + Cell.Extent] = used - list;
  cells[list + Cell.Leaves] = leaves - cells[list + Cell.Leaves];
  return cells[list + Cell.Height];
}

// An element that is added to a list is spaced like the old ones that have its role.
import type { SList } from "../../tree/slist.js";
import type { Units } from "../../units/units.js";
import type { OldLines } from "./old-lines.js";

/** A key starts a group, such as a pair or an instruction, and a value goes on with it. */
export type Role = "key" | "value" | "list" | "atom";

/** The index of the first key, if a parsed list has one pair on each line. */
export function firstPairIndex(lines: OldLines): number | undefined {
  const size = lines.list.size();
  if (size < 4) return undefined;
  const first = size % 2;
  for (let gap = first + 1; gap < size; gap++) {
    const isKey = (gap - first) % 2 === 0;
    if ((lines.columnAt(gap) !== undefined) !== isKey) return undefined;
  }
  return first;
}

/** The role of a list's child. */
export function roleOf(
  list: SList,
  index: number,
  firstPair: number | undefined,
  units: Units,
): Role {
  if (units.bondAt(index) !== undefined) return "value";
  if (units.bondAt(index + 1) !== undefined || units.isInstruction(index)) return "key";
  if (firstPair !== undefined && units.firstEntry === undefined && index >= firstPair) {
    return (index - firstPair) % 2 === 0 ? "key" : "value";
  }
  return list.get(index).isList() ? "list" : "atom";
}

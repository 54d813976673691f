import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Units } from "../../units/units.js";

/**
 * How well the gap before an old child shows what should stand before a new one. It is 0, for not
 * at all, if one gap lies inside a unit and the other between two.
 */
export function likeness(
  list: SList,
  index: number,
  old: SList,
  gap: number,
  unitsOf: (list: SList) => Units,
): number {
  const [units, oldUnits] = [unitsOf(list), unitsOf(old)];
  const isInside = units.bondAt(index) !== undefined;
  if (isInside !== (oldUnits.bondAt(gap) !== undefined)) return 0;
  const [node, other] = [list.get(index), old.get(gap)];
  // That a list stands below its key is no reason for an atom to.
  if (isInside && node.isAtom() && other.isList()) return 0;

  const isSameKind = isInside || startsGroup(units, index) === startsGroup(oldUnits, gap);
  const before = gap > 0 && isSameKind ? resemblance(list.get(index - 1), old.get(gap - 1)) : 0;
  return 1 + 16 * Number(isSameKind) + 3 * resemblance(node, other) + before;
}

function startsGroup(units: Units, index: number): boolean {
  return units.bondAt(index + 1) !== undefined || units.isInstruction(index);
}

/** A block of lists with one head is often tighter than what surrounds it. */
function resemblance(node: Sexpr, other: Sexpr): number {
  if (node.isList() !== other.isList()) return 0;
  return node.isList() && node.head() === other.head() ? 2 : 1;
}

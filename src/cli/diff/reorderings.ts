// Which children of a list only changed their order, so that a heading tells all of it.
import type { AfterSpot } from "../../align/content/spots.js";
import type { Spot } from "../../align/spots.js";
import type { UnitTable } from "../../syntax/unit-table.js";
import { dialectOfTree } from "../../tree/nodes/origin.js";
import type { SList } from "../../tree/nodes/slist.js";
import { keyOf } from "../../units/names.js";
import { plainName, unitsOf } from "../../units/units.js";

/** The arguments of these are branches or steps, even where they look like units with keys. */
const BRANCHES_OR_STEPS = /^(?:if|and|or|doto)$|->>?$/;

function isOrdered(list: SList, table: UnitTable): boolean {
  const head = plainName(list.head(), table);
  return (
    BRANCHES_OR_STEPS.test(head) ||
    table.instructions?.holders.has(head) === true ||
    table.conditionals?.test(list.opener()) === true
  );
}

/** For each child, what finds it wherever it stands: a key that no other unit has, and its part. */
function addressesIn({ node, parent, index }: Spot): (string | undefined)[] {
  const list = node.asList();
  const table = dialectOfTree(list).units;
  const units = unitsOf(list, parent && { head: parent.node.head(), index }, table);
  // Entries outside a map are bindings, clauses or assignments, which take effect in turn.
  const isSequence = units.firstEntry !== undefined && !table.maps?.test(list.opener());
  if (isSequence || isOrdered(list, table)) return [];

  const keyed = Array.from(units, (unit) => ({ ...unit, key: keyOf(list, unit, table) }));
  const counts = new Map<string | undefined, number>();
  for (const { key } of keyed) counts.set(key, (counts.get(key) ?? 0) + 1);
  return keyed.flatMap(({ key, start, end }) => {
    const isUnique = key !== undefined && counts.get(key) === 1;
    return Array.from({ length: end - start }, (_, part) =>
      isUnique ? `${part} ${key}` : undefined,
    );
  });
}

/**
 * The children that were in the same list before, and whose position in it tells nothing: top-level
 * forms, and units with a key that have passed nothing without one.
 * - Old: `{:a 1⏎ :b 2⏎ :c 3}`
 * - New: `{:a 1⏎ :c 3⏎ :b 2}`, where a heading tells all. The same in a `let` would be marked.
 */
export function freeToMove(list: AfterSpot): Set<AfterSpot> {
  const { partner } = list;
  if (partner === undefined) return new Set();
  const kept = list.children.flatMap((spot) => {
    return spot.partner?.parent === partner ? [{ spot, oldIndex: spot.partner.index }] : [];
  });
  if (list.parent === undefined) return new Set(kept.map(({ spot }) => spot));

  const [was, is] = [addressesIn(partner), addressesIn(list)];
  const free = new Set<AfterSpot>();
  const hasKey = (spot: AfterSpot, oldIndex: number): boolean =>
    is[spot.index] !== undefined && is[spot.index] === was[oldIndex];
  let lastFixed = -1;
  for (const { spot, oldIndex } of kept) {
    if (!hasKey(spot, oldIndex)) lastFixed = Math.max(lastFixed, oldIndex);
    else if (oldIndex > lastFixed) free.add(spot);
  }
  let nextFixed = Infinity;
  for (const { spot, oldIndex } of kept.reverse()) {
    if (!hasKey(spot, oldIndex)) nextFixed = Math.min(nextFixed, oldIndex);
    else if (oldIndex > nextFixed) free.delete(spot);
  }
  return free;
}

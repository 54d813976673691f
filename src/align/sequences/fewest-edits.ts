// Edit distance by furthest-reaching diagonals (Ukkonen), cut off so that it stays linear.

const UNREACHED = -1;
const COMPARISONS_PER_ITEM = 64;

/** The furthest old index on each diagonal (new index less old), from minus the number of edits. */
type Front = Int32Array;

/**
 * The pairs of indexes that the fewest insertions, removals and replacements leave alone. There are
 * none if the two sequences differ too much to find out cheaply.
 */
export function keptByFewestEdits(
  oldCount: number,
  newCount: number,
  isSame: (oldAt: number, newAt: number) => boolean,
): [oldAt: number, newAt: number][] {
  const mostEdits = 8 + Math.sqrt(oldCount + newCount);
  const goal = newCount - oldCount;
  if (Math.abs(goal) > mostEdits) return [];
  let comparisonsLeft = COMPARISONS_PER_ITEM * (oldCount + newCount);
  const fronts: Front[] = [];
  const reach = (edits: number, diagonal: number): number =>
    Math.abs(diagonal) > edits ? UNREACHED : fronts[edits][diagonal + edits];

  /** How far the last edit can get on a diagonal, and the diagonal that it comes from. */
  const lastEdit = (edits: number, diagonal: number): [start: number, from: number] => {
    let best: [number, number] = [edits === 0 ? 0 : UNREACHED, diagonal];
    for (const from of [diagonal, diagonal + 1, diagonal - 1]) {
      const reached = reach(edits - 1, from);
      const start = from < diagonal ? reached : reached + 1;
      const fits = reached !== UNREACHED && start <= oldCount && start + diagonal <= newCount;
      if (fits && start > best[0]) best = [start, from];
    }
    return best;
  };

  do {
    const edits = fronts.length;
    if (edits > mostEdits) return [];
    const front = new Int32Array(2 * edits + 1);
    for (let diagonal = -edits; diagonal <= edits; diagonal++) {
      let [at] = lastEdit(edits, diagonal);
      const end = at === UNREACHED ? at : Math.min(oldCount, newCount - diagonal);
      for (; at < end && isSame(at, at + diagonal); at++) if (comparisonsLeft-- === 0) return [];
      front[diagonal + edits] = at;
    }
    fronts.push(front);
  } while (reach(fronts.length - 1, goal) !== oldCount);

  const kept: [number, number][] = [];
  for (let edits = fronts.length - 1, diagonal = goal; edits >= 0; edits--) {
    const [start, from] = lastEdit(edits, diagonal);
    for (let at = start; at < reach(edits, diagonal); at++) kept.push([at, at + diagonal]);
    diagonal = from;
  }
  return kept;
}

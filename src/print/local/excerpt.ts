// Of a wide list, only the children near a change need be aligned and spaced.
import { isPlainEditOf } from "../../tree/nodes/origin.js";
import { buildList, type SList } from "../../tree/nodes/slist.js";
import { OldGaps, ownedGaps } from "../comments/owners.js";
import { type Written, writtenOf } from "../written.js";

/** The head and the first argument, which say what a list is. */
const LEAD = 2;
/** Further than any child looks for a sibling to imitate. */
const MARGIN = 24;

/** An old list and its edit, or the same part of both. */
export interface Excerpt {
  readonly old: SList;
  readonly edited: SList;
  readonly gaps: OldGaps;
  /** Where it is cut: the starts of two untouched children, between which what is written counts. */
  readonly start?: number | undefined;
  readonly end?: number | undefined;
}

/** Two lists without the long runs that they share at their ends, if they have any. */
export function excerptOf(old: SList, edited: SList): Excerpt | undefined {
  const [size, newSize] = [old.size(), edited.size()];
  const most = Math.min(size, newSize);
  if (most <= 2 * MARGIN || !isPlainEditOf(edited, old)) return undefined;
  let [before, after] = [0, 0];
  while (before < most && old.get(before) === edited.get(before)) before++;
  while (before + after < most && old.get(size - 1 - after) === edited.get(newSize - 1 - after)) {
    after++;
  }
  // An even number is left out, so that keys stay keys.
  const skipped = 2 * Math.floor(Math.max(0, before - MARGIN - LEAD) / 2);
  const dropped = Math.max(0, after - MARGIN);
  if (skipped + dropped === 0) return undefined;

  const indexesUpTo = (end: number): number[] =>
    Array.from({ length: end - dropped - skipped }, (_, at) => (at < LEAD ? at : at + skipped));
  const cut = (list: SList): SList =>
    buildList(
      indexesUpTo(list.size()).map((index) => list.get(index)),
      old.location(),
      old.opener(),
    );
  const written = (index: number): Written => writtenOf(old.get(index));
  const excerpt = cut(old);
  return {
    old: excerpt,
    edited: cut(edited),
    gaps: new OldGaps([[excerpt, ownedGaps(old, [...indexesUpTo(size), size])]]),
    start: skipped > 0 ? written(LEAD + skipped + 1).start : undefined,
    end: dropped > 0 ? written(size - dropped - 2).start : undefined,
  };
}

import { RecordSize, type TapeRecord } from "../syntax/tape/tape.js";
import { indexOf, tapeOf } from "../tree/origin.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";
import { ListLayout } from "./layout.js";
import { extentOf } from "./survivors.js";

/** The slot of a child that was inserted. */
export const NO_SLOT = -1;

/** A changed child takes its spacing from siblings this near, so they are never folded away. */
const CONTEXT = 4;

/** The children of an edited list that have to be looked at. */
export interface Outline {
  readonly children: Sexpr[];
  /** Each child's position in the edited tree, and then the list's end. */
  readonly positions: number[];
  /** The slot of each child that is plainly where it was, and otherwise `NO_SLOT`. */
  readonly slots: number[];
  readonly layout: ListLayout | undefined;
}

/**
 * Finds the children that have not moved. With `folds`, the inside of each long run of those is left
 * out, of the layout too, where it becomes part of one untouched gap. That is what keeps a small
 * change to a wide list cheap.
 */
export function outlineOf(
  list: SList,
  position: number,
  model: TapeRecord | undefined,
  folds: boolean,
): Outline {
  const all = list.toArray();
  const records = model?.tape.children(model.index) ?? [];
  const unmoved = unmovedSlots(all, records, model);
  const children: Sexpr[] = [];
  const positions = [position + RecordSize.List];
  const slots: number[] = [];
  const keptRecords: number[] = [];
  let nextRecord = 0;
  let folded = 0;

  for (let index = 0, runStart = 0; index < all.length; index++) {
    const slot = unmoved[index];
    if (slot === NO_SLOT || (index > 0 && unmoved[index - 1] !== slot - 1)) runStart = index;
    const count = folds && index - runStart === CONTEXT + 1 ? foldable(unmoved, index) : 0;
    if (count > 0) {
      while (nextRecord < slot) keptRecords.push(records[nextRecord++]);
      positions[children.length] += records[slot + count] - records[slot];
      nextRecord += count;
      folded += count;
      index += count - 1;
      continue;
    }
    positions.push(positions[children.length] + extentOf(all[index]));
    children.push(all[index]);
    slots.push(slot === NO_SLOT ? slot : slot - folded);
  }
  const kept = keptRecords.concat(records.slice(nextRecord));
  return {
    children,
    positions,
    slots,
    layout: model && new ListLayout(model.tape, model.index, kept),
  };
}

/** How much of the run from `start` can be folded. It is even, so that a map's keys stay keys. */
function foldable(unmoved: readonly number[], start: number): number {
  let end = start;
  while (unmoved[end] === unmoved[start - 1] + (end - start) + 1) end++;
  return Math.max(0, end - start - CONTEXT) & ~1;
}

/** Those that begin both lists, those that end both, and in lists of one length, any in its place. */
function unmovedSlots(
  children: readonly Sexpr[],
  records: readonly number[],
  model: TapeRecord | undefined,
): number[] {
  const slots = new Array<number>(children.length).fill(NO_SLOT);
  const isAt = (child: number, slot: number): boolean =>
    indexOf(children[child]) === records[slot] && tapeOf(children[child]) === model?.tape;
  const shared = Math.min(children.length, records.length);
  const shift = records.length - children.length;

  let first = 0;
  for (; first < shared && isAt(first, first); first++) slots[first] = first;
  for (let child = children.length - 1; child >= first && child + shift >= first; child--) {
    if (isAt(child, child + shift)) slots[child] = child + shift;
    else if (shift !== 0) break;
  }
  return slots;
}

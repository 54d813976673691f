// Decides which child of an edited list takes the place of which child of the parsed one.
import { lastAtOrBefore } from "../text/source.js";
import { headOf } from "../tree/list-base.js";
import { indexOf, recordOf, tapeOf } from "../tree/origin.js";
import type { Sexpr } from "../tree/sexpr.js";
import { parsedNode } from "../tree/slist.js";
import type { ListLayout } from "./layout.js";
import { NO_SLOT, type Outline } from "./outline.js";
import type { Survivors } from "./survivors.js";

/** Taller trees are compared by size, or each level of a deep one would hash all below it again. */
const TALLEST_HASHED = 64;

/** Children, and slots, that are still unpaired between two pairs. Ends are excluded. */
interface Stretch {
  readonly firstChild: number;
  readonly childEnd: number;
  readonly firstSlot: number;
  readonly slotEnd: number;
}

/** Proposes a slot for each child of a stretch. Proposals may cross or lie outside it. */
type Proposer = (stretch: Stretch) => number[];

/** The slot of each child, ascending but for `NO_SLOT`. Surer evidence is used first. */
export function alignChildren(
  { children, positions, slots: unmoved }: Outline,
  layout: ListLayout,
  survivors: Survivors,
): number[] {
  const { tape } = layout;
  const childrenOf = (stretch: Stretch): Sexpr[] =>
    children.slice(stretch.firstChild, stretch.childEnd);
  const ownIndex = (child: Sexpr): number => {
    const record = recordOf(child);
    return record?.tape === tape ? record.index : -1;
  };

  // Two that have been swapped take each other's place, which leaves the layout as it was.
  const swapped: Proposer = (stretch) => {
    if (children.length !== layout.children.length) return [];
    const isAt = (child: Sexpr, slot: number): boolean =>
      tapeOf(child) === tape && indexOf(child) === layout.children[slot];
    return childrenOf(stretch).map((child, offset) => {
      const slot = stretch.firstChild + offset;
      const other = layout.slotHolding(ownIndex(child));
      return other >= 0 && isAt(child, other) && isAt(children[other], slot) ? slot : NO_SLOT;
    });
  };

  // A node may stand beside an edited copy of itself. The likelier original goes first.
  const byRecord =
    (isUntouched: boolean): Proposer =>
    (stretch) =>
      childrenOf(stretch).map((child) => {
        const index = isUntouched && tapeOf(child) === undefined ? -1 : ownIndex(child);
        const slot = layout.slotHolding(index);
        return layout.children[slot] === index ? slot : NO_SLOT;
      });

  const byWrapping: Proposer = (stretch) => {
    const proposals = childrenOf(stretch).map((child) => layout.slotHolding(ownIndex(child)));
    for (let slot = stretch.slotEnd - 1; slot >= stretch.firstSlot; slot--) {
      const position = survivors.of({ tape, index: layout.children[slot] })?.start ?? -1;
      const child = lastAtOrBefore(positions, position);
      const isInStretch = child >= stretch.firstChild && child < stretch.childEnd;
      if (isInStretch) proposals[child - stretch.firstChild] = slot;
    }
    return proposals;
  };

  const byKey =
    (keyOf: (node: Sexpr) => unknown): Proposer =>
    (stretch) => {
      const nodes = childrenOf(stretch);
      // As many atoms as there were slots have been set, whatever values they happen to repeat.
      const isSameCount = nodes.length === stretch.slotEnd - stretch.firstSlot;
      if (isSameCount && nodes.every((node) => node.isAtom())) return [];
      const slotsByKey = new Map<unknown, number[]>();
      for (let slot = stretch.slotEnd - 1; slot >= stretch.firstSlot; slot--) {
        const key = keyOf(parsedNode(tape, layout.children[slot]));
        if (!slotsByKey.has(key)) slotsByKey.set(key, []);
        slotsByKey.get(key)?.push(slot);
      }
      return nodes.map((node) => slotsByKey.get(keyOf(node))?.pop() ?? NO_SLOT);
    };

  const inOrder: Proposer = (stretch) =>
    childrenOf(stretch).map((_, offset) => stretch.firstSlot + offset);

  const slots = unmoved.slice();
  const byOrigin = [swapped, byRecord(true), byRecord(false), byWrapping];
  for (const proposer of [...byOrigin, byKey(fingerprint), byKey(headOf), inOrder]) {
    for (const stretch of unpairedStretches(slots, layout.children.length)) {
      const { firstChild, childEnd, firstSlot, slotEnd } = stretch;
      const isOneForOne = childEnd - firstChild === 1 && slotEnd - firstSlot === 1;
      const proposals = isOneForOne ? [firstSlot] : proposer(stretch);
      for (const offset of longestAscending(proposals, firstSlot, slotEnd)) {
        slots[firstChild + offset] = proposals[offset];
      }
    }
  }
  return slots;
}

function fingerprint(node: Sexpr): number {
  return node.treeHeight() <= TALLEST_HASHED ? node.hashCode() : node.treeSize();
}

function unpairedStretches(slots: readonly number[], slotCount: number): Stretch[] {
  const stretches: Stretch[] = [];
  let firstChild = 0;
  let firstSlot = 0;
  for (let child = 0; child <= slots.length; child++) {
    const slot = child < slots.length ? slots[child] : slotCount;
    if (slot === NO_SLOT) continue;
    if (child > firstChild && slot > firstSlot) {
      stretches.push({ firstChild, childEnd: child, firstSlot, slotEnd: slot });
    }
    firstChild = child + 1;
    firstSlot = slot + 1;
  }
  return stretches;
}

/** The indexes of a longest strictly ascending run of the values from `min` up to `end`. */
function longestAscending(values: readonly number[], min: number, end: number): number[] {
  // For each length: the least value that ends a run so long, and its index.
  const lastValues: number[] = [];
  const lastIndexes: number[] = [];
  const previous = values.map(() => -1);
  values.forEach((value, index) => {
    if (value < min || value >= end) return;
    const extendsLongest = value > (lastValues.at(-1) ?? -1);
    const length = extendsLongest ? lastValues.length : lastAtOrBefore(lastValues, value - 1) + 1;
    if (lastValues[length] === value) return;
    lastValues[length] = value;
    lastIndexes[length] = index;
    if (length > 0) previous[index] = lastIndexes[length - 1];
  });
  const run: number[] = [];
  for (let index = lastIndexes.at(-1) ?? -1; index >= 0; index = previous[index]) run.push(index);
  return run;
}

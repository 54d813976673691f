// Finds the lines that differ between two texts, in near linear time.
import { longestAscending } from "./ascending.js";

/** The old lines from `oldStart` up to `oldEnd` give way to the new lines of the other range. */
export interface LineChange {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** Each round reads a line at most once, so this bounds the time. What is left is replaced whole. */
const ROUNDS = 8;

function placesOf(lines: readonly string[], start: number, end: number): Map<string, number[]> {
  const places = new Map<string, number[]>();
  for (let index = start; index < end; index++) {
    const known = places.get(lines[index]);
    if (known === undefined) places.set(lines[index], [index]);
    else known.push(index);
  }
  return places;
}

/**
 * For each old line of a range, the index of an equal new line, or -1. Lines that are as common on
 * both sides are the surest partners, so others are paired only if there are none of those.
 */
function partnersIn(
  range: LineChange,
  before: readonly string[],
  after: readonly string[],
): number[] {
  const oldPlaces = placesOf(before, range.oldStart, range.oldEnd);
  const newPlaces = placesOf(after, range.newStart, range.newEnd);
  const shared = Array.from(oldPlaces, ([line, from]) => ({ from, to: newPlaces.get(line) ?? [] }));
  const balanced = shared.filter(({ from, to }) => from.length === to.length);
  const partners = new Array<number>(range.oldEnd - range.oldStart).fill(-1);
  for (const { from, to } of balanced.length > 0 ? balanced : shared) {
    from.forEach((index, nth) => (partners[index - range.oldStart] = to[nth] ?? -1));
  }
  return partners;
}

/** The changes that turn `before` into `after`, in order. They are few, but not always the fewest. */
export function changedLines(before: readonly string[], after: readonly string[]): LineChange[] {
  const changes: LineChange[] = [];
  const compare = ({ oldStart, oldEnd, newStart, newEnd }: LineChange, round: number): void => {
    const hasBothSides = (): boolean => oldStart < oldEnd && newStart < newEnd;
    while (hasBothSides() && before[oldStart] === after[newStart]) {
      oldStart++;
      newStart++;
    }
    while (hasBothSides() && before[oldEnd - 1] === after[newEnd - 1]) {
      oldEnd--;
      newEnd--;
    }
    if (oldStart === oldEnd && newStart === newEnd) return;

    const range = { oldStart, oldEnd, newStart, newEnd };
    const partners = hasBothSides() && round < ROUNDS ? partnersIn(range, before, after) : [];
    const anchors = longestAscending(partners);
    if (anchors.length === 0) {
      changes.push(range);
      return;
    }
    for (const anchor of anchors) {
      const gap = { oldStart, oldEnd: range.oldStart + anchor, newStart, newEnd: partners[anchor] };
      compare(gap, round + 1);
      oldStart = gap.oldEnd + 1;
      newStart = gap.newEnd + 1;
    }
    compare({ oldStart, oldEnd, newStart, newEnd }, round + 1);
  };
  compare({ oldStart: 0, oldEnd: before.length, newStart: 0, newEnd: after.length }, 0);
  return changes;
}

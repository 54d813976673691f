// Finds the lines that differ between two texts, in near linear time.
import { longestAscending } from "./ascending.js";

/** The old lines from `oldStart` up to `oldEnd` give way to the new lines of the other range. */
export interface LineChange {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** An array of lines, or what cuts each out of a text when asked. */
export interface Lines {
  readonly length: number;
  at(index: number): string | undefined;
}

/** Each round reads a line at most once, so this bounds the time. What is left is replaced whole. */
const ROUNDS = 8;

/**
 * For each old line of a range, the index of an equal new line, or -1. Lines that are as common on
 * both sides are the surest partners, so others are paired only if there are none of those.
 */
function partnersIn(range: LineChange, before: Lines, after: Lines): number[] {
  const { oldStart, oldEnd, newStart, newEnd } = range;
  // Equal lines get one number, so that all else can be kept in typed arrays.
  const numbers = new Map<string | undefined, number>();
  const oldNumbers = new Int32Array(oldEnd - oldStart).map((_, index) => {
    const line = before.at(oldStart + index);
    return numbers.get(line) ?? numbers.set(line, numbers.size).size - 1;
  });
  const surplus = new Int32Array(numbers.size);
  for (const number of oldNumbers) surplus[number]++;

  // The new lines with each number, as a linked list.
  const firstFree = new Int32Array(numbers.size).fill(-1);
  const nextEqual = new Int32Array(newEnd - newStart);
  for (let index = newEnd - 1; index >= newStart; index--) {
    const number = numbers.get(after.at(index));
    if (number === undefined) continue;
    surplus[number]--;
    nextEqual[index - newStart] = firstFree[number];
    firstFree[number] = index;
  }

  const hasBalanced = surplus.includes(0);
  return Array.from(oldNumbers, (number) => {
    const partner = hasBalanced && surplus[number] !== 0 ? -1 : firstFree[number];
    if (partner >= 0) firstFree[number] = nextEqual[partner - newStart];
    return partner;
  });
}

/** The changes that turn `before` into `after`, in order. They are few, but not always the fewest. */
export function changedLines(before: Lines, after: Lines): LineChange[] {
  const changes: LineChange[] = [];
  const compare = ({ oldStart, oldEnd, newStart, newEnd }: LineChange, round: number): void => {
    const hasBothSides = (): boolean => oldStart < oldEnd && newStart < newEnd;
    while (hasBothSides() && before.at(oldStart) === after.at(newStart)) {
      oldStart++;
      newStart++;
    }
    while (hasBothSides() && before.at(oldEnd - 1) === after.at(newEnd - 1)) {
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

import type { TapeRecord } from "../syntax/tape/tape.js";
import { lastAtOrBefore } from "../text/source.js";
import { RecordMap } from "./record-map.js";
import type { Survivors } from "./survivors.js";

/** Where the loose comments of one parsed list have gone. Its gaps are named by their offsets. */
export class ListComments {
  private readonly taken = new Set<number>();
  /** For each list that kept gaps as they were: their starts and ends in turn, ascending. */
  private readonly kept: (readonly number[])[] = [];

  /** @param survivesWhole - Whether the list stands untouched somewhere, with all its comments. */
  constructor(private readonly survivesWhole: () => boolean) {}

  /** Whether any has been taken. */
  get areDisturbed(): boolean {
    return this.taken.size > 0;
  }

  isTaken(gapStart: number): boolean {
    return this.taken.has(gapStart);
  }

  /** Takes the comments of a gap for a new one, and tells whether they had no place yet. */
  take(gapStart: number): boolean {
    const isKept = this.kept.some((bounds) => lastAtOrBefore(bounds, gapStart) % 2 === 0);
    if (isKept || this.taken.has(gapStart) || this.survivesWhole()) return false;
    this.taken.add(gapStart);
    return true;
  }

  /** Notes gaps that are written as they were. They are not read, so this is cheap. */
  keep(bounds: readonly number[]): void {
    this.kept.push(bounds);
  }
}

/** Several slices of a list may each follow its layout. This lets a loose comment appear in one. */
export class LooseComments {
  private readonly lists = new RecordMap<ListComments>();

  constructor(private readonly survivors: Survivors) {}

  of(list: TapeRecord): ListComments {
    const survivesWhole = (): boolean => this.survivors.of(list)?.isUntouched ?? false;
    return this.lists.get(list) ?? this.lists.set(list, new ListComments(survivesWhole));
  }
}

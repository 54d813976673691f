// A new list is laid out as the text around it lays out lists that start in the same way.
import { nearest, type NewSpot } from "../../align/spots.js";
import type { SList } from "../../tree/slist.js";
import { MADE_BY } from "../../tree/template-layout.js";
import type { OldGaps } from "../comments/owners.js";
import type { Page } from "../write/page.js";
import { hasLineEnd, Written } from "../written.js";
import { OldLines } from "./old-lines.js";

/** An old list whose layout a new one imitates. */
export interface Precedent {
  readonly lines: OldLines;
  readonly isBroken: boolean;
  /** Whether it would have fitted on one line, so that any line break in it is its author's habit. */
  readonly wouldFit: boolean;
}

/** How many characters are searched on each side, and how many lists are taken in all. */
const WINDOW = 40_000;
const MOST = 24;
/** Lists whose sizes differ by more, in logarithms, say nothing of each other. */
const FURTHEST = 1.5;

/** Finds precedents in the text that is being edited. Each beginning is searched for once. */
export class Precedents {
  private readonly known = new Map<string, SList[]>();

  private readonly nearestOld = nearest<NewSpot>(
    ({ place, partner }) => (place ?? partner)?.root.node === this.root,
    ({ parent, index }) => parent?.children[index - 1] ?? parent,
  );

  constructor(
    private readonly root: SList,
    private readonly gaps: OldGaps,
    private readonly page: Page,
  ) {}

  /** Of the lists that start as a new one does, the most like it in size. */
  find(spot: NewSpot): Precedent | undefined {
    const list = spot.node as SList;
    // A template on one line has said what it wants.
    if (list.meta(MADE_BY) !== undefined) return undefined;
    let [best, least]: [SList | undefined, number] = [undefined, FURTHEST];
    for (const old of this.candidates(spot, list)) {
      const distance =
        Math.abs(Math.log(old.treeSize() / list.treeSize())) +
        Math.abs(Math.log(old.size() / list.size())) +
        Number(old.at(1)?.isList() !== list.at(1)?.isList());
      if (distance < least) [best, least] = [old, distance];
    }
    if (best === undefined) return undefined;
    const lines = new OldLines(best, this.gaps.of(best), this.page.style);
    const { spelling } = Written.of(best) as Written;
    const room = this.page.width - lines.openerColumn;
    const wouldFit = best.treeSize() < room && spelling.replace(/\s+/g, " ").length < room;
    return { lines, isBroken: hasLineEnd(spelling), wouldFit };
  }

  private candidates(spot: NewSpot, list: SList): readonly SList[] {
    const head = list.head();
    if (head === undefined) return [];
    const beginning = list.opener() + head;
    const found =
      this.known.get(beginning) ??
      this.search(beginning, this.offsetOf(spot)).filter((old) => old.head() === head);
    this.known.set(beginning, found);
    return found;
  }

  private offsetOf(spot: NewSpot): number {
    const { place, partner } = this.nearestOld(spot) ?? {};
    return (place ?? partner)?.node.location().offset() ?? 0;
  }

  private search(beginning: string, offset: number): SList[] {
    const start = Math.max(0, offset - WINDOW);
    const text = (Written.of(this.root) as Written).parsed.text.slice(start, offset + WINDOW);
    const offsets: number[] = [];
    for (let at = text.indexOf(beginning); at >= 0; at = text.indexOf(beginning, at + 1)) {
      if (text[at + beginning.length] <= " " || !/\w/.test(beginning)) offsets.push(start + at);
    }
    offsets.sort((left, right) => Math.abs(left - offset) - Math.abs(right - offset));
    return offsets.slice(0, MOST).flatMap((at) => this.listAt(at) ?? []);
  }

  /** The list that opens at an offset. There is none in a string or a comment. */
  private listAt(offset: number): SList | undefined {
    for (let list = this.root; !list.isEmpty();) {
      const startOf = (index: number): number => (Written.of(list.get(index)) as Written).start;
      let low = 0;
      for (let high = list.size() - 1; low < high;) {
        const middle = (low + high + 1) >>> 1;
        if (startOf(middle) <= offset) low = middle;
        else high = middle - 1;
      }
      const child = list.get(low);
      if (child.isAtom()) break;
      if (startOf(low) === offset) return child;
      list = child;
    }
    return undefined;
  }
}

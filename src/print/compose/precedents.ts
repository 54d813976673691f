// Finds, for a new list, the old ones in the text around it whose layout it can follow.
import type { NewSpot } from "../../align/history/spots.js";
import { nearest } from "../../align/spots.js";
import { countWhile } from "../../text/collections.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { writtenOf } from "../written.js";

/** How many characters are searched on each side, and how many lists are taken in all. */
const WINDOW = 100_000;
const MOST_SEARCHED = 24;
const MOST_PRECEDENTS = 5;
/** How many of a list's neighbours, on each side, are its rows. */
const REACH = 3;
/** How much nearer a row counts than a list from elsewhere. */
const ROW_BONUS = 0.3;
/** How many elements of two lists are compared, and what one that only starts otherwise costs. */
const COMPARED = 4;
const OTHER_START = 0.3;

/** Finds the lists of a text that start in some way. Each beginning is searched for once. */
export class SimilarLists {
  private readonly byBeginning = new Map<string, SList[]>();

  constructor(private readonly root: SList) {}

  /** Some lists with this beginning, near the offset at which it was first asked for. */
  startingWith(beginning: string, offset: () => number): readonly SList[] {
    const lists = this.byBeginning.get(beginning) ?? this.search(beginning, offset());
    this.byBeginning.set(beginning, lists);
    return lists;
  }

  private search(beginning: string, offset: number): SList[] {
    const start = Math.max(0, offset - WINDOW);
    const text = writtenOf(this.root).parsed.text.slice(start, offset + WINDOW);
    const offsets: number[] = [];
    for (let at = text.indexOf(beginning); at >= 0; at = text.indexOf(beginning, at + 1)) {
      if (text[at + beginning.length] <= " " || !/\w/.test(beginning)) offsets.push(start + at);
    }
    offsets.sort((left, right) => Math.abs(left - offset) - Math.abs(right - offset));
    return offsets.slice(0, MOST_SEARCHED).flatMap((at) => this.listAt(at) ?? []);
  }

  /** The list that opens at an offset. There is none in a string or a comment. */
  private listAt(offset: number): SList | undefined {
    for (let list = this.root; !list.isEmpty();) {
      const startOf = (index: number): number => writtenOf(list.get(index)).start;
      const last = countWhile(list.size() - 1, (index) => startOf(index + 1) <= offset);
      const child = list.get(last);
      if (child.isAtom()) break;
      if (startOf(last) === offset) return child;
      list = child;
    }
    return undefined;
  }
}

/** Finds precedents in the text that is being edited. */
export class Precedents {
  private readonly found = new Map<NewSpot, readonly SList[]>();

  private readonly nearestOld = nearest<NewSpot>(
    ({ predecessor, partner }) => (predecessor ?? partner)?.root.node === this.root,
    ({ parent, index }) => parent?.children[index - 1] ?? parent,
  );

  /**
   * @param root - The old tree, which may be a part of the text.
   * @param furthest - Lists that are more unlike than this say nothing of each other.
   */
  constructor(
    private readonly root: SList,
    private readonly similar: SimilarLists,
    private readonly furthest: number,
  ) {}

  /** The few old lists that are most like a new one, the best first. */
  of(spot: NewSpot): readonly SList[] {
    // A list's rows depend on the precedent of the new list around it.
    const way = [spot];
    for (let at = spot.parent; at && !this.modelOf(at) && !this.found.has(at); at = at.parent) {
      way.push(at);
    }
    for (const at of way.reverse()) if (!this.found.has(at)) this.found.set(at, this.choose(at));
    return this.found.get(spot) ?? [];
  }

  /** The old lists that stand about where a new one does, in its own list or that one's precedent. */
  rows(spot: NewSpot): SList[] {
    const { parent, node } = spot;
    const outer = parent && (this.modelOf(parent) ?? this.found.get(parent)?.at(0));
    if (outer === undefined) return [];
    const predecessor = this.nearestOld(spot)?.predecessor;
    const isBeside = predecessor?.parent?.node === outer;
    const middle = Math.min(isBeside ? predecessor.index : spot.index, outer.size() - 1);
    const rows: SList[] = [];
    for (let step = 0; step < REACH; step++) {
      for (const index of [middle - step, middle + step + 1]) {
        const row = index < 0 ? undefined : outer.at(index);
        if (row?.isList() && row.opener() === (node as SList).opener()) rows.push(row);
      }
    }
    return rows;
  }

  private modelOf({ model }: NewSpot): SList | undefined {
    return model?.root.node === this.root ? (model.node as SList) : undefined;
  }

  private choose(spot: NewSpot): SList[] {
    const own = spot.node as SList;
    const rows = this.rows(spot);
    const precedents: { list: SList; distance: number }[] = [];
    for (const list of new Set([...rows, ...this.startingAs(spot)])) {
      // Only in a call does the first element say what kind of list it is.
      if (own.opener() === "(" && list.head() !== own.head()) continue;
      const distance = unlikeness(own, list) - (rows.includes(list) ? ROW_BONUS : 0);
      if (distance < this.furthest) precedents.push({ list, distance });
    }
    precedents.sort((left, right) => left.distance - right.distance);
    return precedents.slice(0, MOST_PRECEDENTS).map(({ list }) => list);
  }

  private startingAs(spot: NewSpot): readonly SList[] {
    const list = spot.node as SList;
    const head = list.head();
    if (head === undefined) return [];
    return this.similar.startingWith(list.opener() + head, () => {
      const { predecessor, partner } = this.nearestOld(spot) ?? {};
      return (predecessor ?? partner)?.node.location().offset() ?? 0;
    });
  }
}

/**
 * How much two lists differ in size, in logarithms, and in their first elements.
 *     (f (g 1) x)   is nearer to a new `(f (g 2) y)` than
 *     (f x (g 1))   is, though both have its size.
 */
function unlikeness(list: SList, old: SList): number {
  const ratio = (left: number, right: number): number => Math.abs(Math.log(left / right));
  let sum = ratio(old.treeSize(), list.treeSize()) + ratio(old.size(), list.size());
  for (let index = 0; index < Math.min(COMPARED, list.size(), old.size()); index++) {
    const [own, other] = [list.get(index), old.get(index)];
    if (own.isList() !== other.isList()) sum += 1 / Math.max(1, index);
    else if (!startsAlike(own, other)) sum += OTHER_START;
  }
  return sum;
}

function startsAlike(node: Sexpr, other: Sexpr): boolean {
  return node.isList() ? node.head() === other.head() : node.equals(other);
}

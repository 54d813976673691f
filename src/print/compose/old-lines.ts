import { hasLineEnd } from "../../text/line-ends.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Units } from "../../units/units.js";
import type { OwnedGap } from "../comments/owners.js";
import type { Style } from "../style/style.js";
import { columnOf, indentationOf } from "../write/old-columns.js";
import { type NewLine, STYLED_LINE } from "../write/parts.js";
import { Written, writtenOf } from "../written.js";

/** How far a child looks, to each side, for a gap like its own. */
const REACH = 8;

/** Where the lines of a parsed list start. Gap `n` lies before child `n`, the last before the closer. */
export class OldLines {
  private byColumn: Map<number, number> | undefined;

  constructor(
    readonly list: SList,
    readonly gaps: readonly OwnedGap[],
    private readonly style: Style,
  ) {}

  get openerColumn(): number {
    const written = Written.behind(this.list) as Written;
    return written.isRoot ? 0 : columnOf(written, this.style);
  }

  /** The indentation of the line that a gap ends on, if it holds a line end. */
  columnAt(gap: number): number | undefined {
    const { last, comments } = this.gaps[gap];
    if (hasLineEnd(last.text)) return indentationOf(last, this.style);
    const blank = comments.findLast(({ before }) => hasLineEnd(before.text))?.before;
    return blank && indentationOf(blank, this.style);
  }

  startsLine(gap: number): boolean {
    return this.columnAt(gap) !== undefined;
  }

  /**
   * How another list indents a line that is like a gap's, wherever that list opens.
   * @param elementOf - Gives the element of that list that stands for a child of this one.
   */
  relativeLine(gap: number, elementOf: (child: number) => number): NewLine | undefined {
    const column = this.columnAt(gap);
    if (column === undefined) return undefined;
    const aligned = this.alignedWith(gap);
    const under = aligned === undefined ? undefined : elementOf(aligned);
    return {
      kind: "new line",
      blank: STYLED_LINE.blank,
      under,
      offset: column - this.openerColumn,
    };
  }

  /** The index of a child in the middle of an earlier line that a gap's line is aligned with. */
  alignedWith(gap: number): number | undefined {
    const index = (this.byColumn ??= this.midLineColumns()).get(this.columnAt(gap) ?? -1);
    return index !== undefined && index < gap ? index : undefined;
  }

  /** The gaps before children that lie around one and not before `from`, nearest first. */
  gapsAround(middle: number, from: number): number[] {
    const gaps: number[] = [];
    for (let step = 0; step < REACH; step++) gaps.push(middle + step, middle - step - 1);
    return gaps.filter((gap) => gap >= from && gap < this.list.size());
  }

  /**
   * The first of some gaps that lies inside a unit, or between two, as that before a new child does.
   * One before a node that starts as the child does comes first.
   *     (use a)⏎(use b)⏎⏎(run)   with `(use c)` before `(run)`
   *     (use a)⏎(use b)⏎(use c)⏎⏎(run)
   */
  likeGap(
    gaps: readonly number[],
    list: SList,
    index: number,
    unitsOf: (list: SList) => Units,
  ): number | undefined {
    const isInside = unitsOf(list).bondAt(index) !== undefined;
    const node = list.get(index);
    const like = gaps.filter((gap) => {
      if (isInside !== (unitsOf(this.list).bondAt(gap) !== undefined)) return false;
      // That a list stands below its key is no reason for an atom to.
      return !(isInside && node.isAtom() && this.list.get(gap).isList());
    });
    return like.find((gap) => isSameSort(node, this.list.get(gap))) ?? like.at(0);
  }

  private midLineColumns(): Map<number, number> {
    const byColumn = new Map<number, number>();
    for (let index = this.list.size() - 1; index > 0; index--) {
      if (this.columnAt(index) !== undefined) continue;
      byColumn.set(columnOf(writtenOf(this.list.get(index)), this.style), index);
    }
    return byColumn;
  }
}

function isSameSort(node: Sexpr, other: Sexpr): boolean {
  return node.isList() === other.isList() && node.head() === other.head();
}

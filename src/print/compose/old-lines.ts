import { hasLineEnd } from "../../text/line-ends.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { OwnedGap } from "../comments/owners.js";
import type { Style } from "../style/style.js";
import { columnOf, indentationOf } from "../write/old-columns.js";
import { type NewLine, STYLED_LINE } from "../write/parts.js";
import { Written, writtenOf } from "../written.js";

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

  private midLineColumns(): Map<number, number> {
    const byColumn = new Map<number, number>();
    for (let index = this.list.size() - 1; index > 0; index--) {
      if (this.columnAt(index) !== undefined) continue;
      byColumn.set(columnOf(writtenOf(this.list.get(index)), this.style), index);
    }
    return byColumn;
  }
}

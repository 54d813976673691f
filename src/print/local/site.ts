import { hasLineEnd } from "../../text/line-ends.js";
import { isPlainEditOf } from "../../tree/nodes/origin.js";
import type { SList } from "../../tree/nodes/slist.js";
import { readGap } from "../comments/gap.js";
import type { Indenter } from "../style/indenter.js";
import type { Style } from "../style/style.js";
import { writtenOf } from "../written.js";

/** An old list, and the list that stands in its place in the edited tree. */
export class Site {
  /** Its index in its parent. */
  readonly index: number;
  /** The children before this one are done. */
  private next = 0;
  private indenter: Indenter | undefined;
  /** The width of its closer and of those that follow it. */
  private closers = 0;

  /** @param firstEdit - How many edits there are before it. */
  constructor(
    readonly old: SList,
    readonly edited: SList,
    readonly parent: Site | undefined,
    readonly firstEdit: number,
  ) {
    this.index = parent === undefined ? 0 : parent.next - 1;
  }

  /** Whether the list is the old one, with other children at most in the places of the old. */
  hasOldShape(): boolean {
    const { old, edited } = this;
    if (this.next > 0) return true;
    return (
      old.size() === edited.size() && old.opener() === edited.opener() && isPlainEditOf(edited, old)
    );
  }

  /** Moves on to the next child that is not the old one, and gives its index, or else the size. */
  nextDifference(): number {
    const { old, edited } = this;
    const size = old.size();
    let index = this.next;
    while (index < size && old.get(index) === edited.get(index)) index++;
    this.next = index + 1;
    return index;
  }

  /** What the lists around it tell a writer, in a style that asks them only how deep they are. */
  surroundings(style: Style): { indenter: Indenter | undefined; closers: number } {
    const way: Site[] = [];
    for (let site = this.parent; site?.parent && !site.indenter; site = site.parent) way.push(site);
    for (const site of way.reverse()) {
      const { opener, isPrefixed } = writtenOf(site.old);
      const height = site.edited.treeHeight();
      site.indenter = style.indenter(opener, isPrefixed, 0, site.parent?.indenter, height);
      site.closers = site.closersAfter() + Number(!isPrefixed);
    }
    return { indenter: this.parent?.indenter, closers: this.closersAfter() };
  }

  /** Whether a comment ends the line on which the old list ends, after nothing but closers. */
  hasTrailingComment(): boolean {
    let { end } = writtenOf(this.old);
    for (let { parent, index } = this as Site; parent !== undefined; { parent, index } = parent) {
      const outer = writtenOf(parent.old);
      const next = parent.old.at(index + 1);
      const gapEnd = next ? writtenOf(next).start : outer.closerStart;
      const { comments, last } = readGap(outer.parsed, end, gapEnd);
      if (comments.length > 0) return !comments[0].ownLine;
      if (next !== undefined || hasLineEnd(last.text)) break;
      end = outer.end;
    }
    return false;
  }

  private closersAfter(): number {
    const { parent, index } = this;
    return index + 1 === parent?.old.size() ? parent.closers : 0;
  }
}

// What the children of a list ask for by themselves, whatever gaps the old list had.
import type { NewSpot } from "../../align/history/spots.js";
import { hasLineEnd } from "../../text/line-ends.js";
import type { SList } from "../../tree/nodes/slist.js";
import { MADE_BY } from "../../tree/parse/template-layout.js";
import { placeAt } from "../../units/place.js";
import { type Units, unitsOf } from "../../units/units.js";
import type { Blank } from "../comments/gap.js";
import { touchedInSource } from "../spelling.js";
import {
  FREE,
  type NewLine,
  ONE_SPACE,
  type SameLine,
  type Space,
  STYLED_LINE,
  TOUCHING,
} from "../write/parts.js";
import { OldLines } from "./old-lines.js";
import type { ListToSpace, SpacingContext } from "./context.js";
import { Imitation } from "./imitation.js";

/** A list with no more nodes than this is short enough to have its body on its line. */
const SHORT_FORM = 9;

/** Answers questions about one list's children: their units, their past, and their style. */
export class Children {
  readonly size: number;
  private readonly spots: readonly NewSpot[];
  private hasOldLines: boolean | undefined;
  private imitation: Imitation | undefined;

  constructor(
    private readonly list: ListToSpace,
    private readonly context: SpacingContext,
  ) {
    this.spots = list.spot.children;
    this.size = this.spots.length;
  }

  /** The units of this list, or of an old one if it stood here. */
  readonly units = (list: SList): Units => {
    if (this.list.isFile) return unitsOf(list, undefined, {});
    const { style, places } = this.context;
    return placeAt(this.list.spot, style.dialect.units, places).of(list).units;
  };

  linesOf(old: SList): OldLines {
    return new OldLines(old, this.context.gaps.of(old), this.context.style);
  }

  /** The space before a child, or the closer, of a list that follows no old one. */
  afresh(index: number): Space {
    const { first, isFile, parts } = this.list;
    if (index === first) return FREE;
    if (index === this.size) return this.byPrecedent(index);
    if (this.touches(index)) return TOUCHING;
    if (this.keepsLineStart(index)) return this.onLine(index, STYLED_LINE);
    if (isFile) return FREE;
    // A wrapper such as `(not …)` stays on the first line of what it wraps.
    const wrapsOne = this.size === 2 && this.spots[1].origin !== undefined;
    if (wrapsOne && parts[0].type === "word" && !this.isBody(index)) return ONE_SPACE;
    // Where old lines are kept, so is what shared one.
    this.hasOldLines ??= this.spots.some((_, at) => at > first && this.keepsLineStart(at));
    return this.hasOldLines && this.formerSpace(index) ? ONE_SPACE : this.byPrecedent(index);
  }

  /** Where no precedent shows whether a list that fits is broken, the style's stacked units do. */
  private byPrecedent(index: number): Space {
    const { list, context } = this;
    const { node } = list.spot;
    const { precedents, style } = context;
    // A template on one line has said what it wants.
    if (!precedents || list.first > 0 || list.isFile || node.meta(MADE_BY)) return FREE;
    this.imitation ??= new Imitation(list, context, precedents, this.units);
    if (index === this.size) return this.imitation.before(index, ONE_SPACE);
    const isOpen = style.isCode && this.imitation.breaksByHabit === undefined;
    if (isOpen && node.treeSize() > SHORT_FORM && this.isStacked(index)) return STYLED_LINE;
    return this.imitation.before(index, this.beside(index, ONE_SPACE.blank, STYLED_LINE));
  }

  /** Starts a line, after the empty lines that the child had above it, or else those of `like`. */
  onLine(index: number, line: NewLine, like = STYLED_LINE.blank): NewLine {
    const former = this.formerSpace(index);
    return { ...line, blank: former && hasLineEnd(former.text) ? former : like };
  }

  /** Stays on the line. In code, a unit for which that has no room goes on `line`. */
  beside(index: number, blank: Blank, line: NewLine): SameLine {
    const mayBreak = this.context.style.isCode && index > 1 && !this.isValue(index);
    return { kind: "same line", blank, otherwise: mayBreak ? line : undefined };
  }

  /** A unit that started a line still does, and none shares a line with a tall one. */
  needsLine(index: number): boolean {
    const isBesideTall = this.isTall(index - 1) || (index > 1 && this.isTall(index));
    return (isBesideTall || this.startedLine(index)) && !this.isValue(index);
  }

  /**
   * A place in the middle of a line is not for a body, or a tall element, that started a line.
   *     (if a b⏎    (c 1⏎       2))   with its branches swapped
   *     (if a⏎    (c 1⏎       2) …
   */
  insistsOnLine(index: number): boolean {
    const { origin, predecessor } = this.spots[index];
    if (origin === predecessor || !this.startedLine(index) || this.isValue(index)) return false;
    return (index > 1 && this.isTall(index)) || (this.isBody(index) && this.isFromElsewhere(index));
  }

  /**
   * Whether the style gives a unit a line: a form, a binding, an import, a body, a nested entry.
   *     (let [a 1] a)   with `b 2` added
   *     (let [a 1⏎      b 2] a)
   */
  isStacked(index: number): boolean {
    const { spot, isFile } = this.list;
    const { style } = this.context;
    if (isFile || this.isValue(index)) return isFile;
    const outer = spot.index === 1 ? spot.parent?.node.head() : undefined;
    const { firstEntry } = this.units(spot.node as SList);
    const holdsBindings = this.spots[0].node.isList() || firstEntry === 0;
    if (holdsBindings && style.table.binders?.has(style.plainName(outer))) return true;
    if (!style.isCode) return false;
    if (index > 1 && style.table.stacked?.has(style.plainName(spot.node.head()))) return true;
    if (firstEntry === undefined) return this.isBody(index) && this.spots[index].node.isList();
    return index > firstEntry && this.spots[index - 1].node.isList();
  }

  private isValue(index: number): boolean {
    return this.units(this.list.spot.node as SList).bondAt(index) !== undefined;
  }

  private isTall(index: number): boolean {
    return this.list.parts[index].width === Infinity;
  }

  isBody(index: number): boolean {
    const { isFile, spot } = this.list;
    const head = isFile ? undefined : spot.node.head();
    const usesHabit = head !== spot.model?.node.head();
    return index >= (this.context.style.bodyStart(head, usesHabit) ?? Infinity);
  }

  isFromElsewhere(index: number): boolean {
    const { origin } = this.spots[index];
    return origin !== undefined && origin.parent !== this.list.spot.model;
  }

  startedLine(index: number): boolean {
    const { origin } = this.spots[index];
    return origin !== undefined && this.context.gaps.startsLine(origin);
  }

  /** An element that started a line still does, unless a wrapper now starts that line for it. */
  keepsLineStart(index: number): boolean {
    const child = this.spots[index];
    const successor = child.origin?.successor;
    return this.startedLine(index) && (successor === child || !successor?.holds(child));
  }

  /** The blank between a child and the one before, if they were neighbours in their old list. */
  formerSpace(index: number): Blank | undefined {
    const [left, right] = [this.spots[index - 1].origin, this.spots[index].origin];
    if (!left || !right || left.parent !== right.parent || left.index + 1 !== right.index) {
      return undefined;
    }
    return this.context.gaps.before(right)?.space;
  }

  touches(index: number): boolean {
    return touchedInSource(this.spots[index - 1].node, this.spots[index].node);
  }
}

// What the children of a list ask for by themselves, whatever gaps the old list had.
import type { NewSpot } from "../../align/spots.js";
import type { Twin } from "../../align/twins.js";
import type { SList } from "../../tree/slist.js";
import { type Units, unitsOf } from "../../units/units.js";
import type { Blank } from "../comments/gap.js";
import type { OldGaps } from "../comments/owners.js";
import { touchedInSource } from "../spelling.js";
import type { Style } from "../style/style.js";
import {
  FREE,
  type NewLine,
  ONE_SPACE,
  type Part,
  type SameLine,
  type Space,
  STYLED_LINE,
  TOUCHING,
} from "../write/parts.js";
import { hasLineEnd } from "../written.js";
import { OldLines } from "./old-lines.js";
import type { Precedent, Precedents } from "./precedents.js";

/** What the spacing of every list depends on. */
export interface SpacingContext {
  readonly style: Style;
  readonly gaps: OldGaps;
  /** Whether lines follow the elements that they were aligned with. */
  readonly realigns: boolean;
  readonly twins: ReadonlyMap<NewSpot, Twin>;
  readonly precedents: Precedents | undefined;
}

/** One list, with the parts of its children. */
export interface ListToSpace {
  readonly spot: NewSpot;
  readonly parts: readonly Part[];
  /** The first child that is written: 1 after a prefix, and otherwise 0. */
  readonly first: number;
  readonly isFile: boolean;
  /** Whether a template's line breaks count. */
  readonly usesTemplate: boolean;
}

/** Answers questions about one list's children: their units, their past, and their style. */
export class Children {
  readonly size: number;
  private readonly spots: readonly NewSpot[];
  private known: Map<SList, Units> | undefined;
  private hasOldLines: boolean | undefined;
  private precedent: { readonly found: Precedent | undefined } | undefined;

  constructor(
    private readonly list: ListToSpace,
    private readonly context: SpacingContext,
  ) {
    this.spots = list.spot.children;
    this.size = this.spots.length;
  }

  /** The units of this list, or of an old one if it stood here. */
  readonly units = (list: SList): Units => {
    const { parent, index } = this.list.spot;
    const place = parent && { head: parent.node.head(), index };
    const table = this.list.isFile ? {} : this.context.style.dialect.units;
    const units = this.known?.get(list) ?? unitsOf(list, place, table);
    (this.known ??= new Map()).set(list, units);
    return units;
  };

  linesOf(old: SList): OldLines {
    return new OldLines(old, this.context.gaps.of(old), this.context.style);
  }

  /** The space before a child of a list that follows no old one. */
  afresh(index: number): Space {
    const { first, isFile, parts } = this.list;
    if (index === first) return FREE;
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

  /** A new list is broken where its precedent is. It is even if it fits, if that would have too. */
  private byPrecedent(index: number): Space {
    const { spot, first } = this.list;
    if (first > 0) return FREE;
    this.precedent ??= { found: this.context.precedents?.find(spot) };
    if (this.precedent.found === undefined) return FREE;
    const { lines, isBroken, wouldFit } = this.precedent.found;
    const units = this.units(lines.list);
    const isValue = this.isValue(index);
    let gap = Math.min(index, lines.list.size() - 1);
    if (!isValue) gap = units.at(gap).start;
    if (gap === 0 || isValue !== (units.bondAt(gap) !== undefined)) return FREE;

    const line = lines.relativeLine(gap, (child) => child);
    if (line !== undefined) return wouldFit ? line : { ...FREE, ifBroken: line };
    if (gap !== index) return FREE;
    if (lines.gaps[gap].space.text === "") return TOUCHING;
    return isBroken
      ? { ...FREE, ifBroken: this.beside(index, ONE_SPACE.blank, STYLED_LINE) }
      : FREE;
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
    const isBesideTall = index > 1 && (this.isTall(index) || this.isTall(index - 1));
    return (isBesideTall || this.startedLine(index)) && !this.isValue(index);
  }

  /** A place in the middle of a line is not for a body, or a tall element, that started a line. */
  insistsOnLine(index: number): boolean {
    const { origin, place } = this.spots[index];
    if (origin === place || !this.startedLine(index) || this.isValue(index)) return false;
    return (index > 1 && this.isTall(index)) || (this.isBody(index) && this.isFromElsewhere(index));
  }

  /** Whether the style gives a unit a line: a form, a binding, an import, a body, a nested entry. */
  isStacked(index: number): boolean {
    const { spot, isFile } = this.list;
    const { style } = this.context;
    if (isFile || this.isValue(index)) return isFile;
    const outer = spot.index === 1 ? spot.parent?.node.head() : undefined;
    const { firstEntry } = this.units(spot.node as SList);
    const holdsBindings = this.spots[0].node.isList() || firstEntry === 0;
    if (holdsBindings && style.table.binders?.has(outer ?? "")) return true;
    if (!style.isCode) return false;
    if (index > 1 && style.table.stacked?.has(spot.node.head() ?? "")) return true;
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

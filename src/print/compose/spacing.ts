// Decides what stands between the children of a list that was edited or made anew.
import type { NewSpot } from "../../align/spots.js";
import { headOf } from "../../tree/list-base.js";
import type { SList } from "../../tree/slist.js";
import { type Blank, breaksIn } from "../comments/gap.js";
import type { OldGaps, OwnedGap } from "../comments/owners.js";
import { touchedInSource } from "../spelling.js";
import type { Style } from "../style/style.js";
import { TemplateParts } from "../template-parts.js";
import {
  FREE,
  type NewLine,
  ONE_SPACE,
  type Part,
  type Space,
  STYLED_LINE,
  TOUCHING,
} from "../write/parts.js";
import { hasLineEnd, Written } from "../written.js";
import { ModelSpacing } from "./model-spacing.js";
import { OldLines } from "./old-lines.js";

/** What the spacing of every list depends on. */
export interface SpacingContext {
  readonly style: Style;
  readonly gaps: OldGaps;
  readonly realigns: boolean;
  /** Whether a template's line breaks count. */
  readonly usesTemplate: boolean;
}

/** A blank as a space. If it ends a line, the next is indented as `line` says. */
export function spaceOf(blank: Blank, line: () => NewLine): Space {
  return hasLineEnd(blank.text) ? { ...line(), blank } : { kind: "same line", blank };
}

/**
 * The spaces of one list. Each is, by the first that applies: a line break of its template, the gap
 * of its place in the old list, like its siblings', the line break that it had before it moved, or
 * left to the style.
 */
export class Spacing {
  readonly model: ModelSpacing | undefined;
  private readonly template: { parts: TemplateParts; lines: OldLines } | undefined;
  private readonly children: readonly NewSpot[];
  private hasOldLines: boolean | undefined;

  /**
   * @param parts - The children's parts.
   * @param first - The first child that is written: 1 after a prefix, and otherwise 0.
   */
  constructor(
    private readonly spot: NewSpot,
    private readonly parts: readonly Part[],
    private readonly first: number,
    private readonly isFile: boolean,
    private readonly context: SpacingContext,
  ) {
    const { style, gaps, realigns } = context;
    const linesOf = (list: SList): OldLines => new OldLines(list, gaps.of(list), style);
    const made = context.usesTemplate && !isFile ? TemplateParts.of(spot.node) : undefined;
    this.children = spot.children;
    this.template = made && { parts: made, lines: linesOf(made.template) };
    const { model } = spot;
    const written = model && Written.of(model.node);
    // The gaps of a prefix or a file are of no use between brackets.
    if (model && written?.isPrefixed === first > 0 && (isFile || !written.isRoot)) {
      const spacing = new ModelSpacing(
        spot,
        model,
        linesOf(model.node as SList),
        first,
        style,
        realigns,
      );
      if (!this.hasOutgrown(spacing)) this.model = spacing;
    }
  }

  /** The space before a child, or with the index after the last child, before the closer. */
  before(index: number): Space {
    if (index === this.children.length) return this.beforeCloser();
    if (this.template !== undefined) return this.byTemplate(index);
    return this.model ? this.byModel(index, this.model) : this.afresh(index);
  }

  /** How a child, or a comment above it, is indented if it starts a line. */
  lineAt(index: number): NewLine {
    return this.templateLine(index) ?? this.model?.lineAt(index) ?? STYLED_LINE;
  }

  /** The old gap that stands before a child, with its columns. */
  ownGap(index: number): OwnedGap | undefined {
    const gap = this.templateLine(index) ? undefined : this.model?.gapIndex(index);
    return gap === undefined ? undefined : this.model?.lines.gaps[gap];
  }

  /** Whether a child, or the closer, follows the same place as it did, across the same gap. */
  isUnmoved(index: number): boolean {
    const { model, children } = this;
    const place = index < children.length ? children[index].place?.index : model?.gapIndex(index);
    const previous = index > this.first ? children[index - 1].place?.index : this.first - 1;
    return place !== undefined && model?.gapIndex(index) === place && previous === place - 1;
  }

  /** An old list on one line says nothing about the layout of a larger one that replaces it. */
  private hasOutgrown({ isNew, lines }: ModelSpacing): boolean {
    const { node } = this.spot;
    if (!isNew || this.isFile || headOf(node) === headOf(lines.list)) return false;
    const isOneLine = !hasLineEnd((Written.of(lines.list) as Written).spelling);
    return isOneLine && node.treeSize() > lines.list.treeSize();
  }

  private byModel(index: number, model: ModelSpacing): Space {
    const { gaps } = model.lines;
    const own = model.gapIndex(index);
    const line = (): NewLine => model.lineAt(index);
    if (own !== undefined) {
      const { space } = gaps[own];
      // The place decides, but a body or a tall element that started a line still does.
      const isTall = index > 1 && this.parts[index].width === Infinity;
      const { origin, place } = this.children[index];
      const isMoved = !hasLineEnd(space.text) && origin !== place && this.startedLine(index);
      const wantsLine = isTall
        ? isMoved
        : isMoved && this.isBody(index) && this.isFromElsewhere(index);
      return wantsLine && model.roleAt(index) !== "value" ? line() : spaceOf(space, line);
    }

    if (this.touches(index)) return TOUCHING;
    const sibling = model.siblingGap(index);
    const like = sibling === undefined ? undefined : gaps[sibling].space;
    const former = this.formerSpace(index);
    if (like !== undefined && hasLineEnd(like.text)) {
      return {
        ...model.lineAt(index, sibling),
        blank: former && hasLineEnd(former.text) ? former : like,
      };
    }
    const isTall = this.parts[index].width + this.parts[index - 1].width === Infinity && index > 1;
    const isAlone = this.isFile && like === undefined;
    if (isAlone || (model.roleAt(index) !== "value" && (isTall || this.startedLine(index)))) {
      return former && hasLineEnd(former.text) ? { ...line(), blank: former } : line();
    }
    return like === undefined || like.text === "" ? ONE_SPACE : { kind: "same line", blank: like };
  }

  private afresh(index: number): Space {
    if (index === this.first) return FREE;
    if (this.touches(index)) return TOUCHING;
    const former = this.formerSpace(index);
    if (this.keepsLineStart(index)) {
      return former && hasLineEnd(former.text) ? { ...STYLED_LINE, blank: former } : STYLED_LINE;
    }
    // Where old lines are kept, so is what shared one.
    this.hasOldLines ??= this.children.some((_, at) => at > this.first && this.keepsLineStart(at));
    return former && this.hasOldLines && !this.isFile ? ONE_SPACE : FREE;
  }

  private byTemplate(index: number): Space {
    const { model, first } = this;
    const { parts, lines } = this.template as NonNullable<Spacing["template"]>;
    const part = parts.partOf[index];
    const { space } = lines.gaps[index === first ? Math.min(first, part) : part];
    const isInOldPlace = model !== undefined && !this.isFromElsewhere(index);
    const old =
      isInOldPlace && model.gapIndex(index) !== undefined ? this.byModel(index, model) : undefined;
    const startsPart = index === first || parts.partOf[index - 1] !== part;
    const former = startsPart ? undefined : this.formerSpace(index);

    const line = hasLineEnd(space.text) ? this.templateLine(index) : undefined;
    if (line !== undefined && (former === undefined || hasLineEnd(former.text))) {
      const kept = former ?? (old?.kind === "new line" ? old.blank : space);
      return { ...line, blank: former || breaksIn(kept) >= breaksIn(space) ? kept : space };
    }
    if (old !== undefined) return old;
    if (index === first) return TOUCHING;
    if (this.touches(index)) return TOUCHING;
    if (this.keepsLineStart(index) && (!startsPart || this.isBody(index))) {
      return { ...this.lineAt(index), blank: former ?? STYLED_LINE.blank };
    }
    return startsPart && space.text !== "" ? { kind: "same line", blank: space } : ONE_SPACE;
  }

  /** The indentation that the template gives a child or the closer, if it starts a line there. */
  private templateLine(index: number): NewLine | undefined {
    if (this.template === undefined) return undefined;
    const { parts, lines } = this.template;
    const gap = parts.partOf[index] ?? lines.list.size();
    const column = lines.columnAt(gap);
    if (column === undefined) return undefined;
    if (parts.startsMidLine && lines.list.location().line() === 1) return STYLED_LINE;
    const aligned = lines.alignedWith(gap);
    const under = aligned === undefined ? undefined : parts.firstChildFrom(aligned) - this.first;
    return { ...STYLED_LINE, under, offset: column - lines.openerColumn };
  }

  private beforeCloser(): Space {
    const { model, children, isFile } = this;
    const index = children.length;
    const line = this.templateLine(index);
    if (line !== undefined) return line;
    if (model === undefined) return FREE;

    const { list, gaps } = model.lines;
    const { space, comments } = gaps[list.size()];
    if (list.isEmpty() && index > 0) return isFile ? STYLED_LINE : TOUCHING;
    // A closer that only a comment had pushed down comes up again when something else ends the list.
    const wasPushed = !isFile && comments.length > 0 && !this.isUnmoved(index);
    const column = wasPushed ? model.lines.columnAt(list.size()) : undefined;
    if (column !== undefined && column > model.lines.openerColumn) return TOUCHING;
    return spaceOf(space, () => model.lineAt(index));
  }

  private isBody(index: number): boolean {
    const head = this.isFile ? undefined : headOf(this.spot.node);
    return index >= (this.context.style.bodyStart(head) ?? Infinity);
  }

  private isFromElsewhere(index: number): boolean {
    const { origin } = this.children[index];
    return origin !== undefined && origin.parent !== this.spot.model;
  }

  private startedLine(index: number): boolean {
    const { origin } = this.children[index];
    return origin !== undefined && this.context.gaps.startsLine(origin);
  }

  /** An element that started a line still does, unless a wrapper now starts that line for it. */
  private keepsLineStart(index: number): boolean {
    const child = this.children[index];
    const successor = child.origin?.successor;
    return this.startedLine(index) && (successor === child || !successor?.holds(child));
  }

  /** The blank between a child and the one before, if they were neighbours in their old list. */
  private formerSpace(index: number): Blank | undefined {
    const [left, right] = [this.children[index - 1].origin, this.children[index].origin];
    if (!left || !right || left.parent !== right.parent || left.index + 1 !== right.index) {
      return undefined;
    }
    return this.context.gaps.before(right)?.space;
  }

  private touches(index: number): boolean {
    return touchedInSource(this.children[index - 1].node, this.children[index].node);
  }
}

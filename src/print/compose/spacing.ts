// Decides what stands between the children of a list that was edited or made anew.
import type { NewSpot } from "../../align/spots.js";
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

interface Template {
  readonly parts: TemplateParts;
  readonly lines: OldLines;
}

/** A blank as a space. If it ends a line, the next is indented as `line` says. */
function spaceOf(blank: Blank, line: () => NewLine): Space {
  return hasLineEnd(blank.text) ? { ...line(), blank } : { kind: "same line", blank };
}

/**
 * The spaces of one list. Each is, by the first that applies: a line break of its template, the gap
 * of its place in the old list, like its siblings', the line break that it had before it moved, or
 * left to the style.
 */
export class Spacing {
  readonly model: ModelSpacing | undefined;
  private readonly template: Template | undefined;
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
    const isPrefixed = first > 0;
    if (model && written?.isPrefixed === isPrefixed && (isFile || !written.isRoot)) {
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
    if (this.template !== undefined) return this.byTemplate(index, this.template);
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
    if (!isNew || this.isFile || node.head() === lines.list.head()) return false;
    const isOneLine = !hasLineEnd((Written.of(lines.list) as Written).spelling);
    return isOneLine && node.treeSize() > lines.list.treeSize();
  }

  private byModel(index: number, model: ModelSpacing): Space {
    const own = model.gapIndex(index);
    if (own === undefined) return this.likeSiblings(index, model);
    const { space } = model.lines.gaps[own];
    if (!hasLineEnd(space.text) && this.insistsOnLine(index, model)) return model.lineAt(index);
    return spaceOf(space, () => model.lineAt(index));
  }

  /** A place in the middle of a line is not for a body, or a tall element, that started a line. */
  private insistsOnLine(index: number, model: ModelSpacing): boolean {
    const { origin, place } = this.children[index];
    if (origin === place || !this.startedLine(index) || model.roleAt(index) === "value") {
      return false;
    }
    return (index > 1 && this.isTall(index)) || (this.isBody(index) && this.isFromElsewhere(index));
  }

  /** The space before a child that has no gap of its own in the old list. */
  private likeSiblings(index: number, model: ModelSpacing): Space {
    if (this.touches(index)) return TOUCHING;
    const followsNewHead = index === 1 && model.isNew && this.children[0].place === undefined;
    if (followsNewHead && !this.isBody(index) && !this.startedLine(index)) return ONE_SPACE;

    const sibling = model.siblingGap(index);
    const like = sibling === undefined ? undefined : model.lines.gaps[sibling].space;
    if (like !== undefined && hasLineEnd(like.text)) {
      return { ...model.lineAt(index, sibling), blank: this.formerLineEnds(index) ?? like };
    }
    const isSecondOfSeries = like === undefined && (this.isFile || this.holdsBindings());
    const isBesideTall = index > 1 && (this.isTall(index) || this.isTall(index - 1));
    const needsLine = model.roleAt(index) !== "value" && (isBesideTall || this.startedLine(index));
    if (isSecondOfSeries || needsLine) {
      return { ...model.lineAt(index), blank: this.formerLineEnds(index) ?? STYLED_LINE.blank };
    }
    return like === undefined || like.text === "" ? ONE_SPACE : { kind: "same line", blank: like };
  }

  private afresh(index: number): Space {
    if (index === this.first) return FREE;
    if (this.touches(index)) return TOUCHING;
    if (this.keepsLineStart(index)) {
      return { ...STYLED_LINE, blank: this.formerLineEnds(index) ?? STYLED_LINE.blank };
    }
    if (this.isFile) return FREE;
    // A wrapper such as `(not …)` stays on the first line of what it wraps.
    const wrapsOne = this.children.length === 2 && this.children[1].origin !== undefined;
    if (wrapsOne && this.parts[0].type === "word" && !this.isBody(index)) return ONE_SPACE;
    // Where old lines are kept, so is what shared one.
    this.hasOldLines ??= this.children.some((_, at) => at > this.first && this.keepsLineStart(at));
    return this.hasOldLines && this.formerSpace(index) ? ONE_SPACE : FREE;
  }

  private byTemplate(index: number, { parts, lines }: Template): Space {
    const { model, first } = this;
    const part = parts.partOf[index];
    const { space } = lines.gaps[index === first ? Math.min(first, part) : part];
    const startsPart = index === first || parts.partOf[index - 1] !== part;
    const hasOldGap = model?.gapIndex(index) !== undefined && !this.isFromElsewhere(index);
    const old = hasOldGap ? this.byModel(index, model) : undefined;

    // The nodes of a run keep the lines that they had among themselves.
    const inRun = startsPart ? undefined : this.formerSpace(index);
    const line = hasLineEnd(space.text) ? this.templateLine(index) : undefined;
    if (line !== undefined && inRun === undefined) {
      const hadEmptyLine = old?.kind === "new line" && breaksIn(old.blank) >= breaksIn(space);
      return { ...line, blank: hadEmptyLine ? old.blank : space };
    }
    if (line !== undefined && inRun !== undefined) return spaceOf(inRun, () => line);

    // Where the template has no line break, an old one stays.
    if (old !== undefined) return old;
    if (index === first || this.touches(index)) return TOUCHING;
    if (this.keepsLineStart(index) && (!startsPart || this.isBody(index))) {
      return { ...this.lineAt(index), blank: this.formerLineEnds(index) ?? STYLED_LINE.blank };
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

  private isTall(index: number): boolean {
    return this.parts[index].width === Infinity;
  }

  private holdsBindings(): boolean {
    const { parent, index, children } = this.spot;
    const head = index === 1 && parent ? parent.node.head() : undefined;
    return children[0].node.isList() && !!this.context.style.table.binders?.has(head ?? "");
  }

  private isBody(index: number): boolean {
    const head = this.isFile ? undefined : this.spot.node.head();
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

  /** That blank, if it ended a line. It has any empty lines that stood between the two. */
  private formerLineEnds(index: number): Blank | undefined {
    const former = this.formerSpace(index);
    return former && hasLineEnd(former.text) ? former : undefined;
  }

  private touches(index: number): boolean {
    return touchedInSource(this.children[index - 1].node, this.children[index].node);
  }
}

// Decides what stands between the children of a list that was edited or made anew.
import type { OldSpot } from "../../align/history/spots.js";
import { isOldGap } from "../../align/history/twins.js";
import { hasLineEnd } from "../../text/line-ends.js";
import type { SList } from "../../tree/nodes/slist.js";
import { breaksIn } from "../comments/gap.js";
import type { OwnedGap } from "../comments/owners.js";
import { TemplateParts } from "../template-parts.js";
import {
  type NewLine,
  ONE_SPACE,
  type Space,
  spaceOf,
  STYLED_LINE,
  TOUCHING,
} from "../write/parts.js";
import { Written } from "../written.js";
import { Children } from "./children.js";
import type { ListToSpace, SpacingContext } from "./context.js";
import { ModelSpacing } from "./model-spacing.js";
import type { OldLines } from "./old-lines.js";

interface Template {
  readonly parts: TemplateParts;
  readonly lines: OldLines;
}

/** The spaces of one list. `before` lists the cases. */
export class Spacing {
  readonly model: ModelSpacing | undefined;
  private readonly template: Template | undefined;
  private readonly twin: OldLines | undefined;
  private readonly children: Children;

  constructor(
    private readonly list: ListToSpace,
    private readonly context: SpacingContext,
  ) {
    const { spot, first, isFile, usesTemplate } = list;
    const children = (this.children = new Children(list, context));
    const linesOf = (old: OldSpot | undefined): OldLines | undefined => {
      const written = old && Written.behind(old.node);
      // The gaps of a prefix or a file are of no use between brackets.
      const fits = old && written?.isPrefixed === first > 0 && (isFile || !written.isRoot);
      return fits ? children.linesOf(old.node as SList) : undefined;
    };
    const parts = usesTemplate ? TemplateParts.of(spot.node) : undefined;
    this.template = parts && { parts, lines: children.linesOf(parts.template) };
    this.twin = linesOf(context.twins.get(spot)?.old);
    const lines = linesOf(spot.model);
    const model =
      lines &&
      new ModelSpacing(spot, lines, children.units, first, context.style, context.realigns);
    this.model = model && !this.hasOutgrown(model) ? model : undefined;
  }

  /** The space before a child, or with the index after the last child, before the closer. */
  before(index: number): Space {
    const { template, model, children } = this;
    const byTwin = this.byTwin(index);
    if (byTwin !== undefined) return byTwin;
    if (index === children.size) return this.beforeCloser();
    if (template !== undefined) return this.byTemplate(index, template);
    if (model === undefined) return children.afresh(index);
    return (
      this.byOwnGap(index, model) ??
      this.byNeighbours(index, model) ??
      this.likeSibling(index, model) ??
      this.byStyle(index, model)
    );
  }

  /** How a child, or a comment above it, is indented if it starts a line. */
  lineAt(index: number): NewLine {
    return this.givenLine(index) ?? this.model?.lineAt(index) ?? STYLED_LINE;
  }

  /** The old gap that stands before a child, with its columns. */
  ownGap(index: number): OwnedGap | undefined {
    if (this.givenLine(index)) return this.template ? undefined : this.twin?.gaps[index];
    const gap = this.model?.gapIndex(index);
    return gap === undefined ? undefined : this.model?.lines.gaps[gap];
  }

  /** Whether a child, or the closer, follows the same place as it did, across the same gap. */
  isUnmoved(index: number): boolean {
    const { spot, first } = this.list;
    const gap = this.model?.gapIndex(index);
    const predecessor =
      index < spot.children.length ? spot.children[index].predecessor?.index : gap;
    const previous = index > first ? spot.children[index - 1].predecessor?.index : first - 1;
    return predecessor !== undefined && gap === predecessor && previous === predecessor - 1;
  }

  /**
   * An old list on one line says nothing about the layout of a larger one that replaces it.
   *     (if a b c)   rewritten as a `cond`, is laid out afresh:
   *     (cond⏎  (a b)⏎  (t c))
   */
  private hasOutgrown({ isNew, lines }: ModelSpacing): boolean {
    const { spot, isFile } = this.list;
    if (!isNew || isFile || this.twin || spot.node.head() === lines.list.head()) return false;
    const isOneLine = !hasLineEnd((Written.behind(lines.list) as Written).spelling);
    return isOneLine && spot.node.treeSize() > lines.list.treeSize();
  }

  /**
   * Beside a change that came from another version of the list, that version's gap stands.
   *     (f  a)   patched from `(f a⏎ b)`
   *     (f  a⏎  b)
   */
  private byTwin(index: number): Space | undefined {
    const { twin, template } = this;
    if (twin === undefined || template !== undefined || !this.isChanged(index)) return undefined;
    return spaceOf(twin.gaps[index].space, () => this.lineAt(index), true);
  }

  /** Only with realignment does a replacement change its gaps. A file keeps its two ends. */
  private isChanged(index: number): boolean {
    const { spot, isFile } = this.list;
    if (isFile && (index === 0 || index === this.children.size)) return false;
    const { twins, realigns } = this.context;
    const twin = twins.get(spot);
    if (twin?.old === spot.model) return true;
    return realigns ? !!twin?.hasMoved || !isOldGap(spot, index) : !this.isUnmoved(index);
  }

  /** A child keeps the gap of its place, but for a body or a tall one that started a line. */
  private byOwnGap(index: number, model: ModelSpacing): Space | undefined {
    const { children } = this;
    const own = model.gapIndex(index);
    if (own === undefined) return undefined;
    const { space } = model.lines.gaps[own];
    const becomesBody = this.context.realigns && children.isBody(index) && !children.isBody(own);
    const isPushedDown = !hasLineEnd(space.text) && (becomesBody || children.insistsOnLine(index));
    return isPushedDown ? this.lineAt(index) : spaceOf(space, () => this.lineAt(index));
  }

  /** What touched goes on touching, and a new head has the first argument beside it. */
  private byNeighbours(index: number, model: ModelSpacing): Space | undefined {
    const { children } = this;
    if (children.touches(index)) return TOUCHING;
    const followsNewHead = index === 1 && model.isNew && !this.list.spot.children[0].predecessor;
    const staysBeside = followsNewHead && !children.isBody(index) && !children.startedLine(index);
    return staysBeside ? ONE_SPACE : undefined;
  }

  /** A unit is parted from the one before as its siblings are, and a value from its key. */
  private likeSibling(index: number, model: ModelSpacing): Space | undefined {
    const { children } = this;
    const sibling = model.siblingGap(index);
    if (sibling === undefined) return undefined;
    const like = model.lines.gaps[sibling].space;
    if (hasLineEnd(like.text)) return children.onLine(index, model.lineAt(index, sibling), like);
    if (children.needsLine(index)) return children.onLine(index, model.lineAt(index));
    return children.beside(index, like.text === "" ? ONE_SPACE.blank : like, model.lineAt(index));
  }

  private byStyle(index: number, model: ModelSpacing): Space {
    const { children } = this;
    const line = model.lineAt(index);
    const startsLine = children.needsLine(index) || children.isStacked(index);
    return startsLine
      ? children.onLine(index, line)
      : children.beside(index, ONE_SPACE.blank, line);
  }

  private byTemplate(index: number, { parts, lines }: Template): Space {
    const { model, children } = this;
    const { first } = this.list;
    const part = parts.partOf[index];
    const { space } = lines.gaps[index === first ? Math.min(first, part) : part];
    const startsPart = index === first || parts.partOf[index - 1] !== part;
    const old = model && !children.isFromElsewhere(index) ? this.byOwnGap(index, model) : undefined;

    const line = hasLineEnd(space.text) ? this.givenLine(index) : undefined;
    if (line !== undefined) {
      // The nodes of a run keep the lines that they had among themselves.
      const inRun = startsPart ? undefined : children.formerSpace(index);
      if (inRun !== undefined) return spaceOf(inRun, () => line);
      const hadEmptyLine = old?.kind === "new line" && breaksIn(old.blank) >= breaksIn(space);
      return { ...line, blank: hadEmptyLine ? old.blank : space };
    }
    // Where the template has no line break, an old one stays.
    if (old !== undefined) return old;
    if (index === first || children.touches(index)) return TOUCHING;
    if (children.keepsLineStart(index) && (!startsPart || children.isBody(index))) {
      return children.onLine(index, this.lineAt(index));
    }
    return startsPart && space.text !== "" ? { kind: "same line", blank: space } : ONE_SPACE;
  }

  /** The indentation that the template or the twin gives a child or the closer. */
  private givenLine(index: number): NewLine | undefined {
    const { template } = this;
    const { first } = this.list;
    if (template === undefined) return this.twinLine(index);
    const { parts, lines } = template;
    const gap = parts.partOf[index] ?? lines.list.size();
    const line = lines.relativeLine(gap, (part) => parts.firstChildFrom(part) - first);
    return line && parts.startsMidLine && lines.list.location().line() === 1 ? STYLED_LINE : line;
  }

  private twinLine(index: number): NewLine | undefined {
    const { twin, model, context } = this;
    const { spot, first, isFile } = this.list;
    if (twin === undefined || twin.list === spot.model?.node) return undefined;
    const line = twin.relativeLine(index, (child) => child - first);
    const own = model?.gapIndex(index);
    // Where both agree, the old line stays as it is, with its comments' columns.
    const old =
      own === undefined ? undefined : model?.lines.relativeLine(own, (child) => child - first);
    if (old?.offset === line?.offset && old?.under === line?.under && isOldGap(spot, index)) {
      return undefined;
    }
    // The old lines of a list depend on its head, and on where its first argument stands.
    const isRealigned = context.realigns && !isFile && this.children.size > 0 && this.isChanged(1);
    return isRealigned || this.isChanged(index) ? line : undefined;
  }

  private beforeCloser(): Space {
    const { model } = this;
    const { isFile } = this.list;
    const index = this.children.size;
    const line = this.template && this.givenLine(index);
    if (line !== undefined) return line;
    if (model === undefined) return this.children.afresh(index);

    const { list, gaps } = model.lines;
    const { space, comments } = gaps[list.size()];
    if (list.isEmpty() && index > 0) return isFile ? STYLED_LINE : TOUCHING;
    // A closer that only a comment had pushed down comes up again when something else ends the list.
    const wasPushed = !isFile && comments.length > 0 && !this.isUnmoved(index);
    const column = wasPushed ? model.lines.columnAt(list.size()) : undefined;
    if (column !== undefined && column > model.lines.openerColumn) return TOUCHING;
    return spaceOf(space, () => model.lineAt(index));
  }
}

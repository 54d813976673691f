// Turns an edited tree into parts for the writer: aligns it, places its comments, and spaces it.
import { alignEdit } from "../../align/history/align-edit.js";
import type { NewSpot } from "../../align/history/spots.js";
import { preorder } from "../../align/spots.js";
import { hasLineEnd } from "../../text/line-ends.js";
import type { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { requireWritable } from "../../tree/to-string/text.js";
import { addComments } from "../comments/additions.js";
import { asksToIgnore, type Comment, hasComments } from "../comments/gap.js";
import { OldGaps } from "../comments/owners.js";
import { placeComments, withoutEchoes } from "../comments/place-comments.js";
import type { Placement } from "../comments/placement.js";
import {
  type Delimiters,
  delimitersAfterEdit,
  exactSpelling,
  freshSpelling,
  templateSpelling,
  touchedInSource,
  withRealLineEnds,
  writtenSpelling,
} from "../spelling.js";
import { isDefiner } from "../style/forms.js";
import { type Page, NO_DELIMITERS } from "../write/part-maker.js";
import { type Box, FREE, type Part, type Space, STYLED_LINE, TOUCHING } from "../write/parts.js";
import { freed, readParts } from "../write/read-parts.js";
import { Written, writtenOf } from "../written.js";
import type { SpacingContext } from "./context.js";
import { BoxFiller, type Joint } from "./fill-box.js";
import { Precedents, type SimilarLists } from "./precedents.js";
import { Spacing } from "./spacing.js";

/** Which old lines follow an edit. */
export type Reindent = "moved" | "aligned" | "none";

/** What to compose. */
export interface Job {
  readonly page: Page;
  /** The root of the text that is being edited, or the part of it that the tree stands for. */
  readonly original: SList | undefined;
  /** Searches that text. */
  readonly similar?: SimilarLists | undefined;
  /** Whether the tree stands for a file's forms. */
  readonly isFile: boolean;
  /** Which old spaces stay: all, those between unchanged neighbours, or none. */
  readonly keeps: "all" | "unchanged" | "none";
  readonly reindent: Reindent;
}

/** A node's part, and the comments that have come out of its end to follow its closer. */
interface Composed {
  readonly part: Part;
  readonly following: readonly Comment[];
}

const NO_COMMENTS: readonly Comment[] = [];
/** A list of points may hold arcs, which hold points. */
const TALLEST_FILLED = 4;
/** In code, lists that are more unlike than this say nothing of each other. */
const FURTHEST_PRECEDENT = 2.5;

/** The box that holds the forms of a file, or else the one node. */
export function compose(tree: Sexpr, job: Job): Box {
  const composer = new Composer(requireWritable(tree), job, new OldGaps(), false);
  const composed = composer.run();
  return job.isFile ? (composed.part as Box) : composer.alone(composed);
}

/** The box for a part of a text, unless a node or a comment crosses its edge, or the edge changes. */
export function composeInPlace(tree: SList, job: Job, gaps: OldGaps): Box | undefined {
  const composer = new Composer(requireWritable(tree), job, gaps, true);
  if (composer.hasMissed) return undefined;
  const composed = composer.run();
  return job.isFile ? (composed.part as Box) : composer.inPlace(composed);
}

class Composer {
  readonly hasMissed: boolean;
  private readonly root: NewSpot;
  private readonly placement: Placement;
  private readonly context: SpacingContext;
  /** The spots under `sexpr: ignore`, which keep their spaces in any case. */
  private readonly ignored = new Set<NewSpot | undefined>();

  constructor(
    tree: Sexpr,
    private readonly job: Job,
    private readonly gaps: OldGaps,
    isPart: boolean,
  ) {
    const { original, isFile, page } = job;
    const isWhole = (node: Sexpr): boolean => {
      const written = node.isList() && page.spans === undefined ? Written.of(node) : undefined;
      return written?.parsed.dialect === page.style.dialect && !written.isRoot;
    };
    const alignment = alignEdit(tree, {
      original,
      isPart,
      isFile,
      isWhole,
      keepsText: hasComments,
    });
    this.hasMissed = alignment.hasMissed;
    this.root = alignment.root;
    this.placement = placeComments(alignment, this.gaps);
    this.context = {
      style: page.style,
      gaps: this.gaps,
      realigns: job.reindent === "aligned",
      twins: alignment.twins,
      width: page.width,
      precedents: precedentsOf(job),
      places: new Map(),
    };
  }

  run(): Composed {
    const { root, placement, ignored, job } = this;
    const { dialect } = job.page.style;
    // A text that has no line comments takes nodes from other dialects without theirs.
    if (job.original && dialect.lineCommentMarker === undefined) placement.keepOnly(dialect);
    const spots = preorder(root, (spot) => {
      addComments(spot, placement, this.gaps, dialect);
      const isIgnored = asksToIgnore(placement.get(spot)?.leading ?? NO_COMMENTS);
      if (isIgnored || (ignored.size > 0 && ignored.has(spot.parent))) ignored.add(spot);
      return spot.isWhole || spot.node.isAtom() ? undefined : spot.children;
    });

    // Children come before their list, the last first.
    const done: Composed[] = [];
    for (const spot of spots.reverse()) {
      if (spot.node.isAtom()) {
        done.push({ part: this.word(spot, spot.node), following: NO_COMMENTS });
      } else if (spot.isWhole) done.push({ part: this.whole(spot), following: NO_COMMENTS });
      else done.push(this.list(spot, done.splice(done.length - spot.node.size()).reverse()));
    }
    return done[0];
  }

  /** The box around a list that takes the place of an old one, if nothing around it need change. */
  inPlace({ part, following }: Composed): Box | undefined {
    const { page, original } = this.job;
    const { loose = [], leading = [], trailing = [] } = this.placement.get(this.root) ?? {};
    const isCrossed = loose.length + leading.length + trailing.length + following.length > 0;
    if (isCrossed || part.type !== "box") return undefined;
    if (part.text !== Written.behind(original as SList)?.opener) return undefined;
    const box = page.maker.box(NO_DELIMITERS, FREE, 1);
    part.space = TOUCHING;
    part.shift = this.shiftOf(this.root, false);
    box.parts.push(part);
    return box;
  }

  private word(spot: NewSpot, atom: SAtom): Part {
    const { partner, parent, index } = spot;
    const { maker, style } = this.job.page;
    const hasOwnSpelling = templateSpelling(atom, style.dialect) !== undefined;
    const written = hasOwnSpelling ? undefined : Written.behind(partner?.node ?? atom);
    if (written?.parsed.dialect === style.dialect && written.spells(atom)) {
      return maker.word(written.spelling, FREE, written.parsed, written.start, atom);
    }
    // The head that a prefix stands for may have no spelling, and needs none.
    const isHidden = index === 0 && parent !== undefined && this.delimitersOf(parent).prefixed;
    const { dialect } = style;
    const text = isHidden ? "" : (writtenSpelling(atom, dialect) ?? this.spell(spot, atom));
    return maker.word(text, FREE, undefined, 0, atom);
  }

  /** A docstring or a long string has real line ends, and so has the successor of one that had. */
  private spell({ predecessor, parent, index }: NewSpot, atom: SAtom): string {
    const { original, page } = this.job;
    const { style } = page;
    const spelling = (original ? exactSpelling : freshSpelling)(atom, style.dialect);
    if (atom.kind() !== "string" || !style.isCode || !atom.content().includes("\n")) {
      return spelling;
    }
    // A bare line feed would not suit a text with other line ends.
    if (!original || Written.behind(original)?.parsed.source.lineEnd !== "\n") return spelling;
    const old = (predecessor?.node.isAtom() && Written.of(predecessor.node)?.spelling) || "";
    const isDocstring = index > 1 && isDefiner(parent?.node.head(), style);
    const isProse = (isDocstring || spelling.length > page.width) && !old.includes("\\n");
    return hasLineEnd(old) || isProse ? withRealLineEnds(spelling) : spelling;
  }

  private whole(spot: NewSpot): Part {
    const { maker } = this.job.page;
    // What was moved to make another version has that version's layout, unless comments are at stake.
    const twin = this.context.twins.get(spot)?.old.node;
    const isRelaid = twin && this.context.realigns && ![twin, spot.node].some(hasComments);
    const own = writtenOf(spot.node);
    const other = isRelaid ? Written.of(twin) : undefined;
    const written = other?.parsed.dialect === own.parsed.dialect ? other : own;
    const keeps = this.keepsOf(spot);
    const isFree = keeps === "none" || (keeps === "unchanged" && spot.predecessor !== spot.origin);
    if (!isFree || this.isFile(spot.parent)) return maker.copy(written, FREE, isFree);
    return readParts(written, true, this.job.page);
  }

  private list(spot: NewSpot, children: readonly Composed[]): Composed {
    const { placement, job } = this;
    const { maker, style } = job.page;
    const list = spot.node as SList;
    const isFile = this.isFile(spot);
    const written = spot.model && Written.behind(spot.model.node);
    const delimiters = this.delimitersOf(spot);
    const box = maker.box(delimiters, FREE, list.treeHeight(), written, list);
    const first = delimiters.prefixed ? 1 : 0;
    const parts = children.map(({ part }) => part);
    const keeps = this.isRefilled(spot) ? "none" : this.keepsOf(spot);
    const usesTemplate = keeps === "all" && !isFile;
    const spacing = new Spacing({ spot, parts, first, isFile, usesTemplate }, this.context);
    const filler = new BoxFiller(box, maker, style);
    const own = placement.get(spot);

    // The comments that wait for the next child: a file's own, a hidden head's, or the last child's.
    let following: readonly Comment[] = (isFile && own?.leading) || NO_COMMENTS;
    let isDisplaced = false;
    spot.children.forEach((child, index) => {
      const {
        loose = NO_COMMENTS,
        leading = NO_COMMENTS,
        trailing = [],
      } = placement.get(child) ?? {};
      if (index < first) {
        following = loose.concat(leading, trailing);
        return;
      }
      const joint = this.joint(spot, spacing, index, keeps);
      const { part } = children[index];
      filler.addFollowing(following, joint);
      filler.addElement(part, loose, leading, joint);
      following = withoutEchoes(children[index].following.concat(trailing));

      if (part.space.kind === "new line") isDisplaced = part.space.oldColumn === undefined;
      isDisplaced ||= !spacing.isUnmoved(index) && part.space.kind !== "new line";
      if (part.type === "box" || part.type === "copy") {
        part.shift = this.shiftOf(child, isDisplaced || !!spacing.model?.isNew);
      }
    });

    const closing = (own?.closing ?? NO_COMMENTS).concat((isFile && own?.trailing) || []);
    const joint = this.joint(spot, spacing, children.length, keeps);
    following = filler.close(following, closing, joint, spot.model?.children.length === 0);
    return { part: maker.finish(box), following };
  }

  /** The box around one node that is printed on its own. */
  alone({ part, following }: Composed): Box {
    const { maker, style } = this.job.page;
    const box = maker.box(NO_DELIMITERS, FREE, 1);
    const { loose = [], leading = [], trailing = [] } = this.placement.get(this.root) ?? {};
    const joint = { space: FREE, line: () => STYLED_LINE, gap: undefined, adjust: loosened };
    const filler = new BoxFiller(box, maker, style);
    filler.addElement(part, loose, leading, joint);
    filler.addFollowing(following.concat(trailing), joint);
    return maker.finish(box);
  }

  private joint(spot: NewSpot, spacing: Spacing, index: number, keeps: Job["keeps"]): Joint {
    const isKept = keeps === "all" || (keeps === "unchanged" && isUnchanged(spot, spacing, index));
    const { children } = spot;
    const isBetween = index > 0 && index < children.length;
    const touches =
      !isKept && isBetween && touchedInSource(children[index - 1].node, children[index].node);
    return {
      space: touches ? TOUCHING : spacing.before(index),
      line: () => spacing.lineAt(index),
      gap: spacing.ownGap(index),
      adjust: (space) => (isKept || (touches && space === TOUCHING) ? space : loosened(space)),
    };
  }

  /** @param isMoved - Whether the edit of its own list has moved it along its line. */
  private shiftOf({ model, origin, predecessor }: NewSpot, isMoved: boolean): Box["shift"] {
    const { reindent } = this.job;
    if (reindent === "none") return "none";
    const isInPlace = predecessor !== undefined && predecessor === (model ?? origin) && !isMoved;
    return isInPlace && reindent === "moved" ? "with parent" : "with opener";
  }

  private delimitersOf(spot: NewSpot): Delimiters {
    if (this.isFile(spot)) return NO_DELIMITERS;
    const old = spot.model?.node as SList | undefined;
    const { dialect } = this.job.page.style;
    return delimitersAfterEdit(spot.node as SList, old, dialect, this.keepsOf(spot) === "none");
  }

  /** Whether a list is one of points that has changed, all of which the program would wrap again. */
  private isRefilled(spot: NewSpot): boolean {
    const { node, model } = spot;
    const { filledHead } = this.job.page.style.table;
    if (this.keepsOf(spot) !== "unchanged" || node.head() !== filledHead) return false;
    return node.treeHeight() <= TALLEST_FILLED && !node.equals(model?.node);
  }

  private keepsOf(spot: NewSpot): Job["keeps"] {
    const { keeps, original } = this.job;
    if (this.ignored.has(spot)) return "all";
    const isFromHost = (spot.model ?? spot.origin)?.root.node === original;
    return keeps === "unchanged" && !isFromHost ? "none" : keeps;
  }

  private isFile(spot: NewSpot | undefined): boolean {
    return spot === this.root && this.job.isFile;
  }
}

/** Code follows precedents, and so does a program's output whose rules the breakers do not know. */
function precedentsOf({ original, similar, page }: Job): Precedents | undefined {
  const { style, breakers } = page;
  const isOutput = style.table.programLayout !== undefined && !breakers.isFixed;
  if (!original || !similar || !(style.isCode || isOutput)) return undefined;
  return new Precedents(original, similar, style.isCode ? FURTHEST_PRECEDENT : Infinity);
}

function loosened(space: Space): Space {
  return space.kind === "free" ? space : freed(space.blank);
}

/** Whether a gap still parts an atom or a list from an atom or a list, as it did. */
function isUnchanged({ children }: NewSpot, spacing: Spacing, index: number): boolean {
  const neighbours = children.slice(Math.max(0, index - 1), index + 1);
  return (
    spacing.isUnmoved(index) &&
    neighbours.every(({ node, predecessor }) => node.isList() === predecessor?.node.isList())
  );
}

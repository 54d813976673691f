// The second stage of printing: sends each comment of the old texts to at most one new place.
import type { Alignment } from "../../align/align-edit.js";
import { type NewSpot, type OldSpot, preorder } from "../../align/spots.js";
import { headOf } from "../../tree/list-base.js";
import type { SList } from "../../tree/slist.js";
import { MADE_BY } from "../../tree/template-layout.js";
import type { Comment } from "./gap.js";
import { type OldGaps, ownerOfTrailing } from "./owners.js";

/** The comments around one new node. */
export interface Placed {
  /** Before its leading comments, and no part of it. */
  loose: Comment[];
  leading: Comment[];
  trailing: Comment[];
  /** Inside a list, after its last child. */
  closing: Comment[];
}

/** The comments of an edited tree. Those inside a subtree that is whole stay in its text. */
export class Placement extends Map<NewSpot, Placed> {
  /** The comments around a spot, to add to. */
  at(spot: NewSpot): Placed {
    const placed = this.get(spot) ?? { loose: [], leading: [], trailing: [], closing: [] };
    this.set(spot, placed);
    return placed;
  }
}

type Side = keyof Placed;
type Destination = readonly [spot: NewSpot, side: Side] | undefined;

/** Places the comments of every old list of which anything survives. The rest went with their lists. */
export function placeComments({ oldRoots }: Alignment, gaps: OldGaps): Placement {
  const placement = new Placement();
  const send = (comments: readonly Comment[], find: () => Destination): void => {
    const [spot, side] = (comments.length > 0 && find()) || [];
    if (spot === undefined || side === undefined) return;
    for (const comment of comments) placement.at(spot)[side].push(comment);
  };

  const isOpen = ({ survivor, partner, node }: OldSpot): boolean =>
    survivor !== undefined && !partner?.isWhole && node.isList();
  for (const root of oldRoots) {
    for (const list of preorder(root, (old) => (isOpen(old) ? old.children : undefined))) {
      if (!isOpen(list)) continue;
      const { children } = list;
      const loose = new LooseComments(list, gaps);
      gaps.of(list.node as SList).forEach((gap, index) => {
        if (gap.comments.length === 0) return;
        send(gap.trailing, () =>
          follow(ownerOfTrailing(children[index - 1]), "trailing", list, gaps),
        );
        send(gap.loose, () => loose.destination(index));
        send(gap.leading, () => follow(children[index], "leading", list, gaps));
      });
    }
  }
  for (const placed of placement.values()) {
    for (const side of Object.keys(placed) as Side[]) placed[side] = inOrder(placed[side]);
  }
  return placement;
}

/** Comments in the order of their texts. One that two texts bring to one place is written once. */
function inOrder(comments: Comment[]): Comment[] {
  if (comments.length < 2) return comments;
  const firstText = new Map(comments.toReversed().map(({ text, parsed }) => [text, parsed]));
  return comments
    .filter(({ text, parsed }) => firstText.get(text) === parsed)
    .sort((left, right) => (left.parsed === right.parsed ? left.start - right.start : 0));
}

/**
 * Where the comments of `owner` go: with it, or to its successor, or above what replaced a list
 * around it. If it was removed, they go nowhere.
 * @param holder - The list in whose text the comments stand.
 */
function follow(owner: OldSpot, side: Side, holder: OldSpot, gaps: OldGaps): Destination {
  if (owner.partner !== undefined) return [wrapperOf(owner) ?? owner.partner, side];

  let isBeside = owner !== holder;
  for (let gone = owner; gone.parent !== undefined; gone = gone.parent) {
    isBeside &&= gone !== holder;
    if (gone.successor !== undefined) {
      return isBeside ? [lastPartOf(gone, side), side] : above(gone, gaps);
    }
    const { parent } = gone;
    if (parent.partner === undefined) continue;
    if (isReplacement(parent.partner, parent)) return above(parent, gaps);
    // It was removed from its list, though a part of it may have been moved elsewhere.
    const speaksOfAll = gone === owner || (owner.parent === gone && owner.index === 0);
    return speaksOfAll && gone.survivor ? [gone.survivor, isBeside ? side : "leading"] : undefined;
  }
  return undefined;
}

/** The new node in a node's place that wraps it, and none of its siblings. */
function wrapperOf({ partner, successor, parent, index }: OldSpot): NewSpot | undefined {
  if (!successor?.holds(partner)) return undefined;
  const neighbours = [parent?.children[index - 1], parent?.children[index + 1]];
  return neighbours.some((old) => successor.holds(old?.survivor)) ? undefined : successor;
}

/** A node's successor, or for a trailing comment the last of the parts that were spliced there. */
function lastPartOf(old: OldSpot, side: Side): NewSpot {
  const successor = old.successor as NewSpot;
  const last = side === "trailing" ? old.opened?.at(-1)?.partner : undefined;
  return last !== undefined && last.parent === successor.parent ? last : successor;
}

/** Whether a list was made anew, so that what it lacks was left out and not removed by an edit. */
function isReplacement({ node, parent }: NewSpot, old: OldSpot): boolean {
  if (parent === undefined && old.parent === undefined) return false;
  const heads = [headOf(node), headOf(old.node)];
  const hasNewHead = heads[0] !== heads[1] && old.children.at(0)?.successor !== undefined;
  return node.meta(MADE_BY) !== undefined || hasNewHead;
}

/** Above the line on which a node started, where a comment breaks no line in two. */
function above(old: OldSpot, gaps: OldGaps): Destination {
  let found = (old.partner ?? old.successor) as NewSpot;
  for (let up = old; up.parent?.parent !== undefined && !gaps.startsLine(up); up = up.parent) {
    found = up.parent.partner ?? up.parent.successor ?? found;
  }
  return [found, "leading"];
}

/** Finds places for the loose comments of one old list, from its first gap to its last. */
class LooseComments {
  /** No child before this index, and at or after the last gap asked about, has a successor. */
  private nextTaken = 0;
  private isAllKept: boolean | undefined;

  constructor(
    private readonly list: OldSpot,
    private readonly gaps: OldGaps,
  ) {}

  destination(gap: number): Destination {
    const { list } = this;
    const { children, partner } = list;
    const [before, after] = [children[gap - 1]?.partner, children.at(gap)?.partner];
    const stillMeet = before?.parent === after?.parent && before?.index === (after?.index ?? 0) - 1;
    if (after !== undefined && stillMeet) return [after, "loose"];

    if (partner !== undefined) {
      const next = gap === 0 ? partner.children.at(0) : this.nextSuccessor(gap);
      return next ? [next, "loose"] : [partner, "closing"];
    }
    // A node that is taken from another text does not bring that text's headings along.
    const isInEditedText = list.root.partner !== undefined;
    if (isInEditedText || (this.isAllKept ??= children.every((child) => child.survivor))) {
      if (after !== undefined) return [after, "loose"];
      if (before !== undefined) return [before, "trailing"];
    }
    const found = follow(list, "leading", list, this.gaps);
    return found && [found[0], "loose"];
  }

  private nextSuccessor(gap: number): NewSpot | undefined {
    const { children } = this.list;
    this.nextTaken = Math.max(this.nextTaken, gap);
    while (children.at(this.nextTaken) && !children[this.nextTaken].successor) this.nextTaken++;
    return children.at(this.nextTaken)?.successor;
  }
}

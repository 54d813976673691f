// The rules for where one comment goes.
import { isFile } from "../../align/history/origin-finder.js";
import type { NewSpot, OldSpot } from "../../align/history/spots.js";
import { nearest } from "../../align/spots.js";
import { MADE_BY } from "../../tree/parse/template-layout.js";
import type { OldGaps } from "./owners.js";

/** A place for comments, at a new node. */
export interface Destination {
  readonly spot: NewSpot;
  readonly side: "loose" | "leading" | "trailing" | "closing";
}

/** Finds destinations. No destination means that the comment goes with something that was removed. */
export class Destinations {
  /** From a node that is gone, the largest one around it that is gone with it. */
  private readonly outermostGone = nearest<OldSpot>(
    ({ successor, parent }) => successor !== undefined || parent?.partner !== undefined,
    ({ parent }) => parent,
  );
  private readonly lineStarter = nearest<OldSpot>(
    (old) => old.parent === undefined || isFile(old.parent) || this.gaps.startsLine(old),
    ({ parent }) => parent,
  );
  private readonly nextSucceeded = nearest<OldSpot>(
    ({ successor }) => successor !== undefined,
    ({ parent, index }) => parent?.children.at(index + 1),
  );
  private readonly joined = new Map<OldSpot, boolean>();

  constructor(private readonly gaps: OldGaps) {}

  /**
   * Where a comment of `owner` goes.
   * @param list - The list among whose children the comment stands. It is the owner's parent, but
   * for a comment after a closer, whose owner may lie deeper.
   */
  ofOwned(owner: OldSpot, side: "leading" | "trailing", list: OldSpot): Destination | undefined {
    if (owner.partner !== undefined) return { spot: wrapperOf(owner) ?? owner.partner, side };

    // A part that is taken out of another text brings nothing of the lists that stay behind there.
    const gone = this.outermostGone(owner);
    if (gone === undefined) return undefined;

    // Beside what is left of its owner, a trailing comment still says the same.
    const isTakenApart = owner.successor === undefined && side === "trailing";
    if (isTakenApart && owner.survivor !== undefined) return { spot: owner.survivor, side };

    const { successor } = gone;
    const parent = gone.parent as OldSpot;
    // A comment from inside the gone node cannot stay at its side, and so goes above.
    const isInside = gone.depth <= list.depth;

    // Something took its place: `(begin ; why` and its body give way to that body.
    if (successor !== undefined) {
      return isInside ? this.above(gone, successor) : { spot: endOf(gone, successor, side), side };
    }
    // A rule rebuilt its list without it: `(if c a #f)` becomes `(and c a)`.
    if (isRebuilt(parent)) return this.above(parent, parent.partner as NewSpot);
    // It was removed. If a part of it moved elsewhere, that takes what was said of the whole.
    const survivor = owner.survivor ?? (gone.children[0] === owner ? gone.survivor : undefined);
    return survivor && { spot: survivor, side: isInside ? "leading" : side };
  }

  /** Where a loose comment goes that stood before the child of `list` with the index `gap`. */
  ofLoose(list: OldSpot, gap: number): Destination | undefined {
    const { children, partner } = list;
    const [before, after] = [children[gap - 1]?.partner, children.at(gap)?.partner];
    // It stays between two neighbours, wherever they have gone together.
    if (after && before?.parent === after.parent && before?.index === after.index - 1) {
      return { spot: after, side: "loose" };
    }
    // Otherwise it stays in its list: at the very start, or before the next place that is taken.
    if (partner !== undefined) {
      const old = children.at(gap);
      const next = gap === 0 ? partner.children.at(0) : old && this.nextSucceeded(old)?.successor;
      return next ? { spot: next, side: "loose" } : { spot: partner, side: "closing" };
    }
    // If the list is gone, it stays beside either neighbour.
    if (list.root.partner !== undefined || this.isJoined(list)) {
      if (after !== undefined) return { spot: after, side: "loose" };
      if (before !== undefined) return { spot: before, side: "trailing" };
    }
    const found = this.ofOwned(list, "leading", list);
    return found && { spot: found.spot, side: "loose" };
  }

  /** Above the line on which an old node started, where a comment breaks no line in two. */
  private above(old: OldSpot, replacement: NewSpot): Destination {
    const starter = this.lineStarter(old);
    const spot = starter === old ? undefined : (starter?.partner ?? starter?.successor);
    return { spot: spot ?? replacement, side: "leading" };
  }

  /** Whether all of another text's list was taken over. One node brings no header along. */
  private isJoined(list: OldSpot): boolean {
    const { children } = list;
    const isSingle = children.length === 1;
    const isJoined = this.joined.get(list) ?? (!isSingle && children.every((old) => old.survivor));
    this.joined.set(list, isJoined);
    return isJoined;
  }
}

/** The new node in a node's place that wraps it, and none of its siblings. */
function wrapperOf({ partner, successor, parent, index }: OldSpot): NewSpot | undefined {
  if (!successor?.holds(partner)) return undefined;
  const neighbours = [parent?.children[index - 1], parent?.children[index + 1]];
  return neighbours.some((old) => successor.holds(old?.survivor)) ? undefined : successor;
}

/** A node's successor, or for a trailing comment the last of the parts that were spliced there. */
function endOf(old: OldSpot, successor: NewSpot, side: Destination["side"]): NewSpot {
  const last = side === "trailing" ? old.visited?.at(-1)?.partner : undefined;
  return last !== undefined && last.parent === successor.parent ? last : successor;
}

/** Whether a list was made anew, so that what it lacks was left out and not removed by an edit. */
function isRebuilt(old: OldSpot): boolean {
  const { node, parent, predecessor } = old.partner as NewSpot;
  if (parent === undefined && old.parent === undefined && predecessor === undefined) return false;
  const hasNewHead = node.head() !== old.node.head() && !!old.children.at(0)?.successor;
  return node.meta(MADE_BY) !== undefined || hasNewHead;
}

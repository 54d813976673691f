// A comment that a list and its twin both have is one comment, and stands where the twin has it.
import type { NewSpot, OldSpot } from "../../align/history/spots.js";
import { isOldGap } from "../../align/history/twins.js";
import { groupBy } from "../../text/collections.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Comment } from "./gap.js";
import type { OldGaps } from "./owners.js";
import type { Placed, Placement } from "./placement.js";

/** One side of a new node, and the comments that the twin has there. */
type Slot = readonly [Placed, keyof Placed, readonly Comment[]];

/**
 * Moves the comments in the changed gaps of a list to where its twin has them.
 * @param sent - The comments that have a place. Any other would go with a removed node.
 */
export function followTwin(
  spot: NewSpot,
  twin: OldSpot,
  placement: Placement,
  gaps: OldGaps,
  sent: ReadonlySet<Comment>,
): void {
  const old = gaps.of(spot.model?.node as SList).flatMap(({ comments }) => comments);
  if (old.length === 0 || twin === spot.model) return;
  const slots = slotsOf(spot, twin, placement, gaps);
  const here = new Set(slots.flatMap(([placed, side]) => placed[side]));

  const unsettled = old.filter((comment) => here.has(comment) || !sent.has(comment));
  const movable = groupBy(unsettled, ({ text }) => text);
  const replaced = new Set<Comment>();
  const isTaken = (comment: Comment): boolean => {
    const same = movable.get(comment.text)?.pop();
    if (same !== undefined) replaced.add(same);
    // One that came with a node inside a neighbour has its place already.
    return here.has(comment) || (same !== undefined && !sent.has(comment));
  };
  const taken = slots.map(([, , comments]) => comments.filter(isTaken));
  for (const comment of taken.flat()) replaced.add(comment);
  slots.forEach(([placed, side], at) => {
    placed[side] = placed[side].filter((comment) => !replaced.has(comment)).concat(taken[at]);
  });
}

function slotsOf(spot: NewSpot, twin: OldSpot, placement: Placement, gaps: OldGaps): Slot[] {
  return gaps.of(twin.node as SList).flatMap(({ trailing, loose, leading }, index): Slot[] => {
    if (isOldGap(spot, index)) return [];
    const [left, right] = [spot.children[index - 1], spot.children.at(index)];
    const after: Slot[] = left ? [[placement.at(left), "trailing", trailing]] : [];
    if (right === undefined) return [...after, [placement.at(spot), "closing", loose]];
    const placed = placement.at(right);
    return [...after, [placed, "loose", loose], [placed, "leading", leading]];
  });
}

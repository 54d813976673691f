// The second stage of printing: sends each comment of the old texts to at most one new place.
import type { Alignment } from "../../align/history/align-edit.js";
import type { NewSpot, OldSpot } from "../../align/history/spots.js";
import { preorder } from "../../align/spots.js";
import type { SList } from "../../tree/nodes/slist.js";
import { Written } from "../written.js";
import { Destinations } from "./destinations.js";
import type { Comment } from "./gap.js";
import type { OldGaps } from "./owners.js";
import { allOf, type Placed, Placement } from "./placement.js";
import { followTwin } from "./twin-comments.js";
import { dropRepeats } from "./versions.js";

/** Whether a list's own gaps are not copied with it, although something of it survives. */
function isTakenApart({ survivor, partner, node }: OldSpot): boolean {
  return survivor !== undefined && !partner?.isWhole && node.isList();
}

/** Places the comments of every old list that is taken apart. The rest stay or go with their lists. */
export function placeComments(alignment: Alignment, gaps: OldGaps): Placement {
  const { oldRoots, twins } = alignment;
  const placement = new Placement();
  // Most edits meet no comment, and a codemod comes here for each of its matches.
  let destinations: Destinations | undefined;
  for (const root of oldRoots) {
    preorder(root, (list) => {
      if (!isTakenApart(list)) return undefined;
      gaps.of(list.node as SList).forEach((gap, index) => {
        if (gap.comments.length === 0) return;
        destinations ??= new Destinations(gaps);
        const [before, after] = [list.children[index - 1], list.children[index]];
        if (gap.trailing.length > 0) {
          const owner = gaps.ownerOfTrailing(before);
          placement.send(gap.trailing, destinations.ofOwned(owner, "trailing", list));
        }
        if (gap.loose.length > 0) placement.send(gap.loose, destinations.ofLoose(list, index));
        if (gap.leading.length > 0) {
          placement.send(gap.leading, destinations.ofOwned(after, "leading", list));
        }
      });
      return list.children;
    });
  }
  if (twins.size > 0) {
    const sent = new Set([...placement.values()].flatMap(allOf));
    for (const [spot, { old }] of twins) {
      if (!spot.isWhole) followTwin(spot, old, placement, gaps, sent);
    }
  }
  placement.forEach(joinLateLoose);
  placement.update(inOrder);
  if (alignment.sources.size > 0 && placement.size > 0) dropRepeats(alignment, placement);
  return placement;
}

/** Loose comments are written first, so one from between a node and its leading ones joins those. */
function joinLateLoose(placed: Placed, { origin }: NewSpot): void {
  const [first, own] = [placed.leading.at(0), origin && Written.behind(origin.node)];
  if (first === undefined || own === undefined || own.parsed !== first.parsed) return;
  const isLate = ({ parsed, start }: Comment): boolean =>
    parsed === own.parsed && start > first.start && start < own.start;
  placed.leading = placed.leading.concat(placed.loose.filter(isLate));
  placed.loose = placed.loose.filter((comment) => !isLate(comment));
}

/** A comment that two texts bring to one place is written once. */
export function withoutEchoes(comments: Comment[]): Comment[] {
  if (comments.length < 2) return comments;
  const firstText = new Map(comments.toReversed().map(({ text, parsed }) => [text, parsed]));
  return comments.filter(({ text, parsed }) => firstText.get(text) === parsed);
}

/** Comments in the order of their texts. */
function inOrder(comments: Comment[]): Comment[] {
  return withoutEchoes(comments).sort((left, right) =>
    left.parsed === right.parsed ? left.start - right.start : 0,
  );
}

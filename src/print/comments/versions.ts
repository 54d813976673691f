// Where an edit has made another version of a text, a comment that both versions have is one comment.
import type { Alignment } from "../../align/history/align-edit.js";
import type { NewSpot, OldSpot } from "../../align/history/spots.js";
import { preorder } from "../../align/spots.js";
import { groupBy } from "../../text/collections.js";
import { Written } from "../written.js";
import { type Comment, commentsInside } from "./gap.js";
import { allOf, type Placement } from "./placement.js";

/** Drops the edited text's copy of each comment that a node of another version has brought again. */
export function dropRepeats({ root, oldRoots, sources }: Alignment, placement: Placement): void {
  const [host] = oldRoots;
  const repeats = new Set<Comment>();
  preorder(root, (spot) => {
    const version = sources.get(spot);
    // Hashes are kept, so unequal trees are not read again at each depth.
    const isVersion = version?.node.hashCode() === spot.node.hashCode();
    if (!isVersion || !version.node.equals(spot.node)) return spot.visited;
    for (const comment of repeatsIn(spot, version, host, placement)) repeats.add(comment);
    return undefined;
  });
  placement.update((comments) => comments.filter((comment) => !repeats.has(comment)));
}

/** A text is written as often as the version has it, or as the host gives it if that is more. */
function repeatsIn(top: NewSpot, version: OldSpot, host: OldSpot, placement: Placement): Comment[] {
  const hostText = Written.behind(host.node)?.parsed;
  const spots = preorder(top, ({ isWhole, visited }) => (isWhole ? undefined : visited));
  const placedAt = (spot: NewSpot): Comment[] => allOf(placement.get(spot));
  // Of comments with one text, those of nodes that have not changed are the last to go.
  const own = spots
    .toSorted((left, right) => Number(isUnchanged(left)) - Number(isUnchanged(right)))
    .flatMap(placedAt)
    .filter(({ parsed }) => parsed === hostText);
  if (own.length === 0) return [];
  const written = spots.flatMap((spot) => [
    ...placedAt(spot),
    ...(spot.isWhole ? inside(spot) : []),
  ]);
  const [copies, wanted] = [written, inside(version)].map((all) =>
    groupBy(all, ({ text }) => text),
  );
  return Array.from(groupBy(own, ({ text }) => text)).flatMap(([text, comments]) => {
    const all = copies.get(text) ?? [];
    const kept = all.filter(({ parsed }) => parsed === hostText).length;
    const most = Math.max(kept, all.length - kept, wanted.get(text)?.length ?? 0);
    return comments.slice(0, all.length - most);
  });
}

function isUnchanged({ predecessor, origin, isWhole, node }: NewSpot): boolean {
  return predecessor !== undefined && predecessor === origin && (isWhole || node.isAtom());
}

/** The comments in the text of a parsed node. */
function inside({ node }: NewSpot | OldSpot): Comment[] {
  const written = Written.of(node);
  return written ? commentsInside(written) : [];
}

// Links the tokens of the nodes that the aligner pairs, and finds the moves among those.
import { longestAscending } from "../../align/sequences/ascending.js";
import type { AfterSpot, BeforeSpot } from "../../align/content/spots.js";
import { nearest, preorder } from "../../align/spots.js";
import { writtenOf } from "../../print/written.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { type EqualPair, follows } from "./folds.js";
import { fillRegions, type Move, moveOf } from "./moves.js";
import { freeToMove } from "./reorderings.js";
import { link, type Tokens } from "./tokens.js";

const partnerOf = (spot: AfterSpot): BeforeSpot => spot.partner as BeforeSpot;

/** Finds the nearest old spot that has a partner, from one upwards. */
type PairedAround = (old: BeforeSpot) => BeforeSpot | undefined;

function nearestPaired(): PairedAround {
  return nearest<BeforeSpot>(
    ({ partner }) => partner !== undefined,
    ({ parent }) => parent,
  );
}

function linkBrackets(old: Tokens, before: Sexpr, current: Tokens, after: Sexpr): void {
  const [was, is] = [writtenOf(before), writtenOf(after)];
  if (is.isRoot || !is.isList || was.opener !== is.opener) return;
  const [from, to] = [old.rangeOf(before), current.rangeOf(after)];
  link(old, from.first, current, to.first);
  if (!is.isPrefixed) link(old, from.last, current, to.last);
}

/** Equal nodes may be spelled differently, as `'a` and `(quote a)` are, and a reviewer sees that. */
function linkEqual(old: Tokens, before: Sexpr, current: Tokens, after: Sexpr): void {
  preorder<[Sexpr, Sexpr]>([before, after], ([was, is]) => {
    const written = writtenOf(is);
    if (written.isPrefix || writtenOf(was).isPrefix) return undefined;
    if (!written.isRoot && written.spelling === writtenOf(was).spelling) {
      const [from, to] = [old.rangeOf(was), current.rangeOf(is)];
      for (let at = 0; at <= to.last - to.first; at++) {
        link(old, from.first + at, current, to.first + at);
      }
      return undefined;
    }
    if (is.isAtom()) return undefined;
    linkBrackets(old, was, current, is);
    return is.toArray().map((child, index) => [was.asList().get(index), child]);
  });
}

/** The outermost spots inside a list that have partners. Any between are wrappers. */
function pairedIn(list: AfterSpot): AfterSpot[] {
  const spots = preorder(list, (spot) => (spot === list || !spot.partner ? spot.visited : []));
  return spots.filter((spot) => spot !== list && spot.partner && !writtenOf(spot.node).isPrefix);
}

/** Of the paired spots inside a list, the most that were in its partner, and in that order. */
function inOldOrder(
  list: AfterSpot,
  inner: readonly AfterSpot[],
  pairedAround: PairedAround,
): AfterSpot[] {
  const offsets = inner.map(partnerOf).map(({ parent, node }) => {
    return parent && pairedAround(parent) === list.partner ? writtenOf(node).start : -1;
  });
  return longestAscending(offsets).map((at) => inner[at]);
}

/** The outermost equal nodes that have not moved, nor has anything around them. */
export function unmovedPairs(root: AfterSpot): EqualPair[] {
  const pairedAround = nearestPaired();
  const spots = preorder(root, (spot) =>
    spot.partner && !spot.isWhole ? inOldOrder(spot, pairedIn(spot), pairedAround) : undefined,
  );
  return spots.filter(({ isWhole }) => isWhole).map((spot) => [partnerOf(spot), spot]);
}

function runsOf(spots: readonly AfterSpot[]): AfterSpot[][] {
  const runs: AfterSpot[][] = [];
  spots.forEach((spot, at) => {
    const last = spots[at - 1];
    if (at === 0 || !follows(spot, last) || !follows(partnerOf(spot), partnerOf(last))) {
      runs.push([]);
    }
    runs[runs.length - 1].push(spot);
  });
  return runs;
}

/** Links two parsed texts, so that the links ascend inside each move and outside them all. */
export function linkNodes(old: Tokens, current: Tokens, root: AfterSpot): Move[] {
  old.foldTokens.forEach((token, at) => link(old, token, current, current.foldTokens[at]));
  const moves: Move[] = [];
  const pairedAround = nearestPaired();
  preorder(root, (spot) => {
    const { partner } = spot;
    if (partner === undefined) return undefined;
    (spot.isWhole ? linkEqual : linkBrackets)(old, partner.node, current, spot.node);
    if (spot.isWhole) return undefined;

    const inner = pairedIn(spot);
    const linked = new Set(inOldOrder(spot, inner, pairedAround));
    const moved = inner.filter((child) => !linked.has(child));
    if (moved.length === 0) return inner;
    // Any other move is left unlinked, and so shows its lines at both places.
    const free = freeToMove(spot);
    for (const run of runsOf(moved.filter((child) => free.has(child)))) {
      const olds = run.map((child) => partnerOf(child).node);
      const news = run.map((child) => child.node);
      const move = moveOf(old, olds, current, news);
      if (move === undefined) continue;
      moves.push(move);
      for (const child of run) linked.add(child);
    }
    return [...linked];
  });
  fillRegions(old, current, moves);
  return moves;
}

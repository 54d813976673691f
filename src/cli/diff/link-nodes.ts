// Links the tokens of the nodes that the aligner pairs, and finds the moves among those.
import { alignTrees } from "../../align/align-trees.js";
import { longestAscending } from "../../align/ascending.js";
import { nearest, type NewSpot, type OldSpot, preorder } from "../../align/spots.js";
import { Written } from "../../print/written.js";
import type { Sexpr } from "../../tree/sexpr.js";
import { Kind, link, type Tokens } from "./tokens.js";

/** The tokens from `first` to `last`, both included. */
export interface Range {
  first: number;
  last: number;
}

/** Neighbours that went elsewhere together. The ranges take in their comments. */
export interface Move {
  readonly spots: readonly NewSpot[];
  readonly from: Range;
  readonly to: Range;
}

const writtenOf = (node: Sexpr): Written => Written.of(node) as Written;
const partnerOf = (spot: NewSpot): OldSpot => spot.partner as OldSpot;

function rangeOf(tokens: Tokens, first: Sexpr, last = first): Range {
  return { first: tokens.from(writtenOf(first).start), last: tokens.from(writtenOf(last).end) - 1 };
}

function linkBrackets(old: Tokens, before: Sexpr, current: Tokens, after: Sexpr): void {
  const [was, is] = [writtenOf(before), writtenOf(after)];
  if (is.isRoot || !is.isList || was.opener !== is.opener) return;
  const [from, to] = [rangeOf(old, before), rangeOf(current, after)];
  link(old, from.first, current, to.first);
  if (!is.isPrefixed) link(old, from.last, current, to.last);
}

/** Equal nodes may be spelled differently, as `'a` and `(quote a)` are, and a reviewer sees that. */
function linkEqual(old: Tokens, before: Sexpr, current: Tokens, after: Sexpr): void {
  preorder<[Sexpr, Sexpr]>([before, after], ([was, is]) => {
    const written = writtenOf(is);
    if (written.isPrefix || writtenOf(was).isPrefix) return undefined;
    if (!written.isRoot && written.spelling === writtenOf(was).spelling) {
      const [from, to] = [rangeOf(old, was), rangeOf(current, is)];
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
function pairedIn(list: NewSpot): NewSpot[] {
  const spots = preorder(list, (spot) => (spot === list || !spot.partner ? spot.visited : []));
  return spots.filter((spot) => spot !== list && spot.partner && !writtenOf(spot.node).isPrefix);
}

function follows(spot: OldSpot | NewSpot, other: OldSpot | NewSpot): boolean {
  return spot.parent === other.parent && spot.index === other.index + 1;
}

function runsOf(spots: readonly NewSpot[]): NewSpot[][] {
  const runs: NewSpot[][] = [];
  spots.forEach((spot, at) => {
    const last = spots[at - 1];
    if (at === 0 || !follows(spot, last) || !follows(partnerOf(spot), partnerOf(last))) {
      runs.push([]);
    }
    runs[runs.length - 1].push(spot);
  });
  return runs;
}

/** A part of a line that went elsewhere is easier to see in its line than in a heading. */
function isLines({ lines, kinds }: Tokens, { first, last }: Range): boolean {
  if (lines[first] < lines[last]) return true;
  let next = last + 1;
  while (kinds[next] === Kind.Closer) next++;
  return (
    lines[first - 1] !== lines[first] && (lines[next] !== lines[last] || kinds[next] !== Kind.Code)
  );
}

function hasCommentAbove({ kinds, lines }: Tokens, { first }: Range): boolean {
  const isAbove = kinds[first - 1] === Kind.Comment && lines[first - 1] >= lines[first] - 2;
  return isAbove && lines[first - 2] !== lines[first - 1];
}

function hasCommentBehind({ kinds, lines }: Tokens, { last }: Range): boolean {
  return kinds[last + 1] === Kind.Comment && lines[last + 1] === lines[last];
}

function moveOf(spots: readonly NewSpot[], old: Tokens, current: Tokens): Move | undefined {
  const [first, last] = [spots[0], spots[spots.length - 1]];
  const from = rangeOf(old, partnerOf(first).node, partnerOf(last).node);
  const to = rangeOf(current, first.node, last.node);
  if (!isLines(old, from) || !isLines(current, to)) return undefined;
  const isSameAbove = (): boolean =>
    old.spelling(from.first - 1) === current.spelling(to.first - 1);
  while (hasCommentAbove(old, from) && hasCommentAbove(current, to) && isSameAbove()) {
    from.first--;
    to.first--;
  }
  if (hasCommentBehind(old, from) && hasCommentBehind(current, to)) {
    from.last++;
    to.last++;
  }
  return { spots, from, to };
}

function fillRegions({ regions }: Tokens, ranges: readonly Range[]): void {
  const numbered = ranges.map((range, index) => ({ ...range, region: index + 1 }));
  numbered.sort((a, b) => a.first - b.first || b.last - a.last);
  for (const { region, first, last } of numbered) regions.fill(region, first, last + 1);
}

/** Links two parsed texts. Region `n` is the move at index `n - 1`, and in each the links ascend. */
export function linkNodes(old: Tokens, current: Tokens): Move[] {
  if (old.root === undefined || current.root === undefined) return [];
  const moves: Move[] = [];
  const pairedAround = nearest<OldSpot>(
    ({ partner }) => partner !== undefined,
    ({ parent }) => parent,
  );
  preorder(alignTrees(old.root, current.root), (spot) => {
    const { partner } = spot;
    if (partner === undefined) return undefined;
    (spot.isWhole ? linkEqual : linkBrackets)(old, partner.node, current, spot.node);
    if (spot.isWhole) return undefined;

    const inner = pairedIn(spot);
    const offsets = inner.map(partnerOf).map(({ parent, node }) => {
      return parent && pairedAround(parent) === partner ? writtenOf(node).start : -1;
    });
    const linked = new Set(longestAscending(offsets).map((at) => inner[at]));
    for (const run of runsOf(inner.filter((child) => !linked.has(child)))) {
      const move = moveOf(run, old, current);
      if (move === undefined) continue;
      moves.push(move);
      for (const child of run) linked.add(child);
    }
    return [...linked];
  });
  fillRegions(
    old,
    moves.map(({ from }) => from),
  );
  fillRegions(
    current,
    moves.map(({ to }) => to),
  );
  return moves;
}

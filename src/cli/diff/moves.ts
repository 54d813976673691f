// What the view of lines shows as a move, with a heading alone.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { Kind, type Range, type Tokens } from "./tokens.js";

/** Neighbours that went elsewhere together. The ranges take in their comments. */
export interface Move {
  readonly before: readonly Sexpr[];
  readonly after: readonly Sexpr[];
  readonly from: Range;
  readonly to: Range;
}

/**
 * A part of a line that went elsewhere is easier to see in its line than in a heading.
 * - Old: `(f :a 1 :b 2)`
 * - New: `(f :b 2 :a 1)`, which is shown as a changed line.
 */
function isLines({ lines, kinds }: Tokens, { first, last }: Range): boolean {
  if (lines[first] < lines[last]) return true;
  let next = last + 1;
  while (kinds[next] === Kind.Closer) next++;
  const endsLine = lines[next] !== lines[last] || kinds[next] !== Kind.Code;
  return lines[first - 1] !== lines[first] && endsLine;
}

function commentAbove(tokens: Tokens, { first }: Range): string | undefined {
  const { kinds, lines } = tokens;
  const isComment = kinds[first - 1] === Kind.Comment && lines[first - 2] !== lines[first - 1];
  return isComment ? tokens.spelling(first - 1) : undefined;
}

function hasCommentBehind({ kinds, lines }: Tokens, { last }: Range): boolean {
  return kinds[last + 1] === Kind.Comment && lines[last + 1] === lines[last];
}

/** The move of some nodes, unless they are better shown as marked lines. */
export function moveOf(
  old: Tokens,
  before: Sexpr[],
  current: Tokens,
  after: Sexpr[],
): Move | undefined {
  const from = old.rangeOf(before[0], before.at(-1));
  const to = current.rangeOf(after[0], after.at(-1));
  if (!isLines(old, from) || !isLines(current, to)) return undefined;
  while (commentAbove(old, from) && commentAbove(old, from) === commentAbove(current, to)) {
    from.first--;
    to.first--;
  }
  if (hasCommentBehind(old, from) && hasCommentBehind(current, to)) {
    from.last++;
    to.last++;
  }
  return { before, after, from, to };
}

/** Numbers the moves from 1, and tells each token the innermost that holds it. */
export function fillRegions(old: Tokens, current: Tokens, moves: readonly Move[]): void {
  const [sources, targets] = [moves.map(({ from }) => from), moves.map(({ to }) => to)];
  fillSide(old, sources);
  fillSide(current, targets);
}

function fillSide({ regions }: Tokens, ranges: readonly Range[]): void {
  const outerFirst = ranges
    .map((range, index) => ({ ...range, region: index + 1 }))
    .sort((a, b) => a.first - b.first || b.last - a.last);
  for (const { region, first, last } of outerFirst) regions.fill(region, first, last + 1);
}

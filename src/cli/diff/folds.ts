// The lines that are far from any change. They get no tokens, so a large file needs little memory.
import { preorder, type Spot } from "../../align/spots.js";
import { writtenOf } from "../../print/written.js";

/** Whole lines that both texts have, and that are never shown. They count as one line. */
export interface Fold {
  readonly start: number;
  readonly end: number;
}

/** An old node, and a new one that equals it. */
export type EqualPair = readonly [was: Spot, is: Spot];

/** Whether a spot is the next sibling of another. */
export function follows(spot: Spot, other: Spot): boolean {
  return spot.parent === other.parent && spot.index === other.index + 1;
}

/** The text from the end of one node to the end of the next. */
function textAfter(previous: Spot, spot: Spot): string {
  const { parsed, end } = writtenOf(spot.node);
  return parsed.text.slice(writtenOf(previous.node).end, end);
}

function isSpelledAlike([was, is]: EqualPair): boolean {
  const [old, current] = [writtenOf(was.node), writtenOf(is.node)];
  return !current.isRoot && old.spelling === current.spelling;
}

function continues([was, is]: EqualPair, [lastWas, lastIs]: EqualPair): boolean {
  const areNext = follows(was, lastWas) && follows(is, lastIs);
  return areNext && textAfter(lastWas, was) === textAfter(lastIs, is);
}

/** The runs of siblings that have one text, with all that is between them. */
function runsOfOneText(pairs: readonly EqualPair[]): { first: EqualPair; last: EqualPair }[] {
  const partsOf = (pair: EqualPair): EqualPair[] =>
    isSpelledAlike(pair) ? [] : pair[1].children.map((is) => [pair[0].children[is.index], is]);
  const isPrefix = ({ node }: Spot): boolean => writtenOf(node).isPrefix;
  const runs: { first: EqualPair; last: EqualPair }[] = [];
  for (const pair of pairs.flatMap((top) => preorder(top, partsOf))) {
    if (pair.some(isPrefix) || !isSpelledAlike(pair)) continue;
    const run = runs.at(-1);
    if (run && continues(pair, run.last)) run.last = pair;
    else runs.push({ first: pair, last: pair });
  }
  return runs;
}

/** What is left of a text without its first and last line, and `context` more at each end. */
function middleOf(text: string, context: number): Fold | undefined {
  let [start, end] = [0, text.length + 1];
  for (let line = 0; line <= context; line++) {
    start = text.indexOf("\n", start) + 1;
    end = text.lastIndexOf("\n", end - 2) + 1;
    if (start >= end) return undefined;
  }
  return { start, end };
}

/**
 * The folds of the old text, and as many of the new.
 * @param pairs - Equal nodes that have not moved, in the order of the texts.
 */
export function findFolds(pairs: readonly EqualPair[], context: number): [Fold[], Fold[]] {
  const folds: [Fold[], Fold[]] = [[], []];
  for (const { first, last } of runsOfOneText(pairs)) {
    const starts = first.map(({ node }) => writtenOf(node).start);
    const { parsed, end } = writtenOf(last[0].node);
    const middle = middleOf(parsed.text.slice(starts[0], end), context);
    if (middle === undefined) continue;
    starts.forEach((start, side) => {
      folds[side].push({ start: start + middle.start, end: start + middle.end });
    });
  }
  return folds;
}

// Compares as text what lies between linked tokens: comments, the lines of strings, and unpaired code.
import { changedLines } from "../../align/lines.js";
import type { Range } from "./link-nodes.js";
import { Kind, type Tokens, UNLINKED } from "./tokens.js";

/** A gap's unlinked tokens, as comments and as stretches of code on one line. */
type Gap = Range[];

/** The gaps, each by the new token that it follows. The first of a region has a negative key. */
function gapsOf(tokens: Tokens, isOld: boolean, onlyComments: boolean): Map<number, Gap> {
  const { links, kinds, lines, regions } = tokens;
  const gaps = new Map<number, Gap>();
  const keys: number[] = [];
  for (let at = 0; at < tokens.count; at++) {
    if (links[at] !== UNLINKED) {
      if (!onlyComments || kinds[at] === Kind.Code) keys[regions[at]] = isOld ? links[at] : at;
      continue;
    }
    if (onlyComments && kinds[at] !== Kind.Comment) continue;
    const key = keys[regions[at]] ?? -1 - regions[at];
    const gap = gaps.get(key) ?? [];
    gaps.set(key, gap);
    const piece = gap.at(-1);
    const isCode = kinds[at] !== Kind.Comment && kinds[at - 1] !== Kind.Comment;
    if (piece?.last === at - 1 && isCode && lines[at - 1] === lines[at]) piece.last = at;
    else gap.push({ first: at, last: at });
  }
  return gaps;
}

/** Code that was commented out has one text, but other tokens. The last ones then meet. */
function linkPiece({ links }: Tokens, own: Range, other: Range): void {
  for (let at = own.first; at <= own.last; at++) {
    links[at] = Math.max(other.first, other.last - (own.last - at));
  }
}

function linkGap(old: Tokens, before: Gap, current: Tokens, after: Gap): void {
  const textsOf = (tokens: Tokens, gap: Gap): string[] =>
    gap.map(({ first, last }) => tokens.spelling(first, last));
  const changes = changedLines(textsOf(old, before), textsOf(current, after));
  const end = { oldStart: before.length, oldEnd: 0, newEnd: 0 };
  let [oldAt, newAt] = [0, 0];
  for (const { oldStart, oldEnd, newEnd } of [...changes, end]) {
    for (; oldAt < oldStart; oldAt++, newAt++) {
      linkPiece(old, before[oldAt], after[newAt]);
      linkPiece(current, after[newAt], before[oldAt]);
    }
    [oldAt, newAt] = [oldEnd, newEnd];
  }
}

/** Links equal text in the same gap. A comment may also pass closers, which would change code. */
export function linkGaps(old: Tokens, current: Tokens): void {
  for (const onlyComments of [false, true]) {
    const newGaps = gapsOf(current, false, onlyComments);
    for (const [key, gap] of gapsOf(old, true, onlyComments)) {
      linkGap(old, gap, current, newGaps.get(key) ?? []);
    }
  }
}

// Compares as text what lies between linked tokens: comments, the lines of strings, and unpaired code.
import { changedLines } from "../../align/sequences/lines.js";
import { Kind, link, type Range, type Tokens, UNLINKED } from "./tokens.js";

/** What is compared as one piece. */
export const enum Grain {
  /** A comment, or a stretch of code on one line. */
  Lines,
  /**
   * A comment alone. It may have passed closers, which for code would be a change.
   * - Old: `(f (a) ; c⏎ )`
   * - New: `(f (a)) ; c`, where nothing is marked.
   */
  Comments,
}

/** A gap's unlinked tokens. */
type Pieces = Range[];

/** The gaps, each by the new token that it follows. The first of a region has a negative key. */
function gapsOf(tokens: Tokens, isOld: boolean, grain: Grain): Map<number, Pieces> {
  const onlyComments = grain === Grain.Comments;
  const { links, kinds, lines, regions } = tokens;
  const gaps = new Map<number, Pieces>();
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
    const joins =
      !onlyComments && isCode && lines[at - 1] === lines[at] && regions[at - 1] === regions[at];
    if (piece === undefined || !joins || links[at - 1] !== UNLINKED) {
      gap.push({ first: at, last: at });
    } else piece.last = at;
  }
  return gaps;
}

/** Code that was commented out has one text, but other tokens. The last ones then meet. */
function linkPiece({ links }: Tokens, own: Range, other: Range): void {
  for (let at = own.first; at <= own.last; at++) {
    links[at] = Math.max(other.first, other.last - (own.last - at));
  }
}

function linkGap(old: Tokens, before: Pieces, current: Tokens, after: Pieces): void {
  const textsOf = (tokens: Tokens, gap: Pieces): string[] =>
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

/** Links equal text that lies in the same gap. */
export function linkGaps(old: Tokens, current: Tokens, grain: Grain): void {
  const newGaps = gapsOf(current, false, grain);
  for (const [key, before] of gapsOf(old, true, grain)) {
    const after = newGaps.get(key);
    if (after !== undefined) linkGap(old, before, current, after);
  }
}

/** For each closer, the last linked code before it. */
function codeBeforeClosers({ count, kinds, links, regions }: Tokens): Int32Array {
  const before = new Int32Array(count);
  const lasts: number[] = [];
  for (let at = 0; at < count; at++) {
    if (kinds[at] === Kind.Closer) before[at] = lasts[regions[at]];
    else if (kinds[at] === Kind.Code && links[at] !== UNLINKED) lasts[regions[at]] = at;
  }
  return before;
}

/** Links the closers of linked openers, unless one has passed code that has not changed. */
export function linkClosers(old: Tokens, current: Tokens): void {
  const [oldCode, newCode] = [old, current].map(codeBeforeClosers);
  old.kinds.forEach((kind, closer) => {
    if (kind !== Kind.Closer) return;
    const other = current.mates[old.links[old.mates[closer]]];
    if (current.kinds[other] === Kind.Closer && old.links[oldCode[closer]] === newCode[other]) {
      link(old, closer, current, other);
    }
  });
}

/** The blanks after a token, where they are more than layout. */
function blanksAfter({ spacedPrefixes, innerLineEnds }: Tokens, token: number): string {
  if (spacedPrefixes.has(token)) return " ";
  // The last line of a plain text may lack its line feed.
  return innerLineEnds.get(token) ?? "\n";
}

/** Parts equal tokens that are followed by other blanks. */
export function unlinkLookalikes(old: Tokens, current: Tokens): void {
  old.links.forEach((other, token) => {
    if (old.kinds[token] !== Kind.Code || current.kinds[other] !== Kind.Code) return;
    if (blanksAfter(old, token) === blanksAfter(current, other)) return;
    old.links[token] = current.links[other] = UNLINKED;
  });
}

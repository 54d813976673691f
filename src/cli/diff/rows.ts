// Decides which lines are marked, and where the old ones stand among the new.
import type { Move } from "./moves.js";
import { Kind, type Tokens, UNLINKED } from "./tokens.js";
import { shiftedClosers } from "./wrappers.js";

/** A line of the view. Context is the new text's, but for blank lines among removed ones. */
export interface Row {
  readonly mark: "-" | "+" | " ";
  readonly tokens: Tokens;
  readonly line: number;
  /** The new line that it is, or above which it is shown. */
  readonly newLine: number;
}

/** More lines than this that share tokens were laid out afresh, and are not marked together. */
const LARGEST_GROUP = 6;

/**
 * The lines with a token that has changed. A closer counts only where the marks would otherwise
 * mislead: alone on its line, with an opener that has not changed, or shifted.
 */
function linesWithChanges(tokens: Tokens, other: Tokens): Set<number> {
  const { links, kinds, lines, mates } = tokens;
  const shifted = shiftedClosers(tokens, other);
  const changed = new Set<number>();
  for (let at = 0; at < tokens.count; at++) {
    if (links[at] !== UNLINKED) continue;
    const isAlone = lines[at - 1] !== lines[at] && lines[at + 1] !== lines[at];
    const isImplied = kinds[at] === Kind.Closer && links[mates[at]] === UNLINKED;
    if (isAlone || !isImplied || shifted.has(at)) changed.add(lines[at]);
  }
  return changed;
}

/**
 * Adds the lines that changed ones were or have become.
 * - Old: `(f a)`, which has lost no token and is marked all the same
 * - New: `(f a b)`
 */
function markCounterparts(sides: readonly Tokens[], marked: readonly Set<number>[]): void {
  const seen = [new Set<number>(), new Set<number>()];
  const seeds = marked.flatMap((lines, side) => Array.from(lines, (line) => ({ side, line })));
  for (const seed of seeds) {
    if (seen[seed.side].has(seed.line)) continue;
    seen[seed.side].add(seed.line);
    const group = [seed];
    for (const { side, line } of group) {
      const [own, other] = [sides[side], 1 - side];
      for (const token of own.on(line)) {
        if (own.links[token] === UNLINKED || own.kinds[token] === Kind.Closer) continue;
        const counterpart = sides[other].lines[own.links[token]];
        if (!seen[other].has(counterpart)) group.push({ side: other, line: counterpart });
        seen[other].add(counterpart);
      }
    }
    if (group.length > LARGEST_GROUP) continue;
    for (const { side, line } of group) marked[side].add(line);
  }
}

/** The old lines to show, each above what it has become, or below what it followed. */
function oldRows(
  old: Tokens,
  current: Tokens,
  [removed, added]: readonly Set<number>[],
  moves: readonly Move[],
): Row[] {
  const rows: Row[] = [];
  // For each region: the new line below the last that is accounted for.
  const next = [0, ...moves.map(({ to }) => current.lines[to.first])];
  const isBlank = (line: number): boolean =>
    line < current.lineStarts.length && current.on(line).length === 0;
  let region = 0;
  for (let line = 0; line < old.lineStarts.length; line++) {
    const tokens = old.on(line);
    if (tokens.length === 0) {
      const following = old.from(old.lineStarts[line]);
      region = Math.min(region, old.regions[following] ?? 0);
      const followsRemoved = removed.has(line - 1);
      const precedesRemoved = removed.has(old.lines[following]);
      if (!followsRemoved && !precedesRemoved) continue;
      if (isBlank(next[region])) next[region]++;
      else if (followsRemoved && (precedesRemoved || !added.has(next[region]))) {
        rows.push({ mark: " ", tokens: old, line, newLine: next[region] });
      }
      continue;
    }
    region = old.regions[tokens.find((token) => old.links[token] === UNLINKED) ?? tokens[0]];
    const linked = tokens.filter((token) => old.links[token] !== UNLINKED);
    const kept = linked.find((at) => old.regions[at] === region && old.kinds[at] !== Kind.Closer);
    const newLine = kept === undefined ? next[region] : current.lines[old.links[kept]];
    if (removed.has(line)) rows.push({ mark: "-", tokens: old, line, newLine });
    for (const token of linked) {
      // A closer that was left on a removed line may now be far below.
      if (kept === undefined && removed.has(line) && old.kinds[token] === Kind.Closer) continue;
      next[old.regions[token]] = current.lines[old.links[token]] + 1;
    }
  }
  return rows;
}

/** Every new line, and the marked old ones, in the order in which they are shown. */
export function rowsOf(old: Tokens, current: Tokens, moves: readonly Move[]): Row[] {
  const [removed, added] = [linesWithChanges(old, current), linesWithChanges(current, old)];
  markCounterparts([old, current], [removed, added]);
  const rows = current.lineStarts.map((_, line): Row => {
    return { mark: added.has(line) ? "+" : " ", tokens: current, line, newLine: line };
  });
  // In a block of marked lines, all the old come before all the new.
  const blockStarts = [0];
  for (const { line } of rows) blockStarts.push(added.has(line) ? blockStarts[line] : line + 1);
  const raised = oldRows(old, current, [removed, added], moves).map((row) => {
    return { ...row, newLine: blockStarts[row.newLine] };
  });
  return [...raised, ...rows].sort((a, b) => a.newLine - b.newLine);
}

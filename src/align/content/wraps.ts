// Finds the old nodes that live on inside a new one, and those that were taken out of an old one.
import { groupBy } from "../../text/collections.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { isPrefixed } from "../../units/prefixes.js";
import { isTelling, mayHold, overlapOf, signatureOf } from "./overlap.js";
import { type AfterSpot, type BeforeSpot, pair, type Siblings } from "./spots.js";
import { preorder, type Spot, writable } from "../spots.js";

/** Two spots that may be one node. */
interface Candidate<Left, Right> {
  readonly left: Left;
  readonly right: Right;
  readonly overlap: number;
}

/** These bound the search, which keeps a diff near linear. What lies beyond them is replaced. */
const DEEPEST_SURVIVOR = 5;
const MOST_SEARCHED = 500;
const MOST_PAIRS = 1024;
const MOST_RIVALS = 32;

/**
 * A wrapper succeeds the first node that it wraps, and the first node out of an old wrapper
 * succeeds that. It returns the stretches that are left.
 * - Old: `(do (f a) (g b))`
 * - New: `(do (when c (f a) (g b)))`, where both calls survive.
 */
export function alignWraps(stretch: Siblings): Siblings[] {
  const [children, free] = stretch;
  if (children.length * free.length > MOST_PAIRS) return [stretch];
  const wrapped = cutAtWrappers(children, free, (wrapper, matches) => {
    writable(wrapper).predecessor = matches[0].left;
    keep(wrapper, matches);
  });
  return wrapped.flatMap(([spots, olds]) =>
    cutAtWrappers(olds, spots, (wrapper, matches) => {
      writable(matches[0].left).predecessor = wrapper;
      keep(matches[0].left, matches.map(flipped));
    }).map(([left, right]): Siblings => [right, left]),
  );
}

/** Whether one of two nodes wraps the other. If so, the new one has its survivor. */
export function findWrap(old: BeforeSpot, spot: AfterSpot): boolean {
  const [before, after] = [old.node, spot.node];
  const isLevel = before.treeHeight() === after.treeHeight();
  if (isLevel && signatureOf(before) === signatureOf(after)) return false;
  const wrapped = wrappedBy(spot, [], [old]);
  keep(spot, wrapped.length > 0 ? wrapped : wrappedBy(old, [], [spot]).map(flipped));
  return spot.survivors !== undefined;
}

/**
 * Finds the lists that are in both of two unlike lists.
 * - Old: `(if (p x) (f x) (g x))`
 * - New: `(cond ((p x) (f x)) (t (g x)))`, where all three calls survive.
 */
export function findSharedParts(old: BeforeSpot, spot: AfterSpot): void {
  const isPart = ({ node }: Spot): boolean => node.treeSize() > 2;
  const matches = bestMatches(within(old, 0).filter(isPart), within(spot, 0).filter(isPart));
  const overlap = matches.reduce((sum, match) => sum + match.overlap, 0);
  const size = Math.min(old.node.treeSize(), spot.node.treeSize());
  if (isTelling(overlap, size)) keep(spot, matches);
}

function keep(replacement: AfterSpot, matches: readonly Candidate<BeforeSpot, AfterSpot>[]): void {
  for (const { left, right } of matches) pair(left, right);
  if (matches.length > 0) writable(replacement).survivors = matches.map(({ right }) => right);
}

function flipped<Left, Right>({
  left,
  right,
  overlap,
}: Candidate<Left, Right>): Candidate<Right, Left> {
  return { left: right, right: left, overlap };
}

/** Reports the wrappers from the left, and returns what lies between them on both sides. */
function cutAtWrappers<Outer extends Spot, Inner extends Spot>(
  outers: readonly Outer[],
  inners: readonly Inner[],
  found: (wrapper: Outer, matches: Candidate<Inner, Outer>[]) => void,
): [Outer[], Inner[]][] {
  const rest: [Outer[], Inner[]][] = [];
  let [nextOuter, nextInner] = [0, 0];
  outers.forEach((wrapper, at) => {
    const rivals = outers.slice(nextOuter).filter((rival) => rival !== wrapper);
    const matches = wrappedBy(wrapper, rivals, inners.slice(nextInner));
    if (matches.length === 0) return;
    found(wrapper, matches);
    const taken = matches.map(({ left }) => inners.indexOf(left));
    rest.push([outers.slice(nextOuter, at), inners.slice(nextInner, taken[0])]);
    [nextOuter, nextInner] = [at + 1, taken[taken.length - 1] + 1];
  });
  return [...rest, [outers.slice(nextOuter), inners.slice(nextInner)]];
}

/** The nodes of `run` that are inside `wrapper`, and more so than in it or a rival as edits. */
function wrappedBy<Outer extends Spot, Inner extends Spot>(
  wrapper: Outer,
  rivals: readonly Outer[],
  run: readonly Inner[],
): Candidate<Inner, Outer>[] {
  const smallest = run.reduce((least, { node }) => Math.min(least, node.treeSize()), Infinity);
  const matches = bestMatches(run, within(wrapper, smallest)).filter(
    ({ left, right, overlap }) =>
      // The clause `[else …]` is not another clause inside an `[else …]`.
      (left.node.head() === right.node.head() || !hasOneHead(left.node, wrapper.node)) &&
      [wrapper, ...rivals].every(({ node }) => overlapOf(left.node, node) < overlap),
  );
  if (matches.length === 0) return [];
  // An atom is in many a list by chance, unless that is a mere prefix or there is nothing else.
  const isChance =
    run.length + rivals.length > 1 &&
    !isPrefixed(wrapper.node) &&
    matches.every(({ left }) => left.node.isAtom());
  // A list that was there before has only had nodes moved into it.
  const wasThere = run.some(
    (spot) =>
      spot.node.isList() &&
      !matches.some(({ left }) => left === spot) &&
      signatureOf(spot.node) === signatureOf(wrapper.node) &&
      isTelling(overlapOf(spot.node, wrapper.node), spot.node.treeSize()),
  );
  return isChance || wasThere ? [] : matches;
}

function hasOneHead(left: Sexpr, right: Sexpr): boolean {
  return (
    left.head() !== undefined &&
    left.head() === right.head() &&
    signatureOf(left) === signatureOf(right)
  );
}

/** The nearer descendants that might be a node of this size, in preorder. Deeper atoms are left out. */
function within<Kind extends Spot>(top: Kind, size: number): Kind[] {
  const childrenOf = (spot: Kind): Kind[] =>
    spot.children.filter(
      ({ node }) => mayHold(node.treeSize(), size) && (spot === top || node.isList()),
    );
  const entered = new Map<Kind, Kind[]>();
  let level = [top];
  for (let depth = 0; depth < DEEPEST_SURVIVOR; depth++) {
    if (entered.size + level.length > MOST_SEARCHED) break;
    for (const spot of level) entered.set(spot, childrenOf(spot));
    level = level.flatMap((spot) => entered.get(spot) ?? []);
  }
  return preorder(top, (spot) => entered.get(spot)).slice(1);
}

/** The matches with most overlap that keep their order, and of which none is inside another. */
function bestMatches<Left extends Spot, Right extends Spot>(
  lefts: readonly Left[],
  rights: readonly Right[],
): Candidate<Left, Right>[] {
  const isCrowded = lefts.length * rights.length > MOST_RIVALS * MOST_SEARCHED;
  const groupOf = ({ node }: Spot): unknown => (isCrowded ? node.hashCode() : signatureOf(node));
  const groups = groupBy(rights, groupOf);
  const candidates: Candidate<Left, Right>[] = [];
  for (const left of lefts) {
    for (const right of groups.get(groupOf(left))?.slice(0, MOST_RIVALS) ?? []) {
      const size = Math.max(left.node.treeSize(), right.node.treeSize());
      if (!mayHold(Math.min(left.node.treeSize(), right.node.treeSize()), size)) continue;
      const overlap = overlapOf(left.node, right.node);
      if (isTelling(overlap, size)) candidates.push({ left, right, overlap });
    }
  }
  const chosen: Candidate<Left, Right>[] = [];
  for (const match of candidates.sort((a, b) => b.overlap - a.overlap).slice(0, MOST_PAIRS)) {
    const fits = chosen.every(
      ({ left, right }) => orderOf(left, match.left) * orderOf(right, match.right) > 0,
    );
    if (fits) chosen.push(match);
  }
  return chosen.sort((a, b) => orderOf(a.left, b.left));
}

/** Compares the positions of two spots that are near each other. It is 0 if one holds the other. */
function orderOf(first: Spot, second: Spot): number {
  const way = (spot: Spot): Spot[] => {
    const spots = [spot];
    for (let up = spot.parent; up && spots.length < DEEPEST_SURVIVOR; up = up.parent) {
      spots.push(up);
    }
    return spots;
  };
  const others = way(second);
  for (const spot of way(first)) {
    const sibling = others.find(({ parent }) => parent === spot.parent);
    if (sibling !== undefined) return spot.index - sibling.index;
  }
  return 0;
}

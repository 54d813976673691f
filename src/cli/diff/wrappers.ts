// The lists that only one text has, around code that both have.
import { Kind, type Range, type Tokens, UNLINKED } from "./tokens.js";

/** The range is that of the linked code inside. */
interface Wrapper extends Range {
  closer: number;
}

/** For each linked token of code, the innermost wrapper around it, and all the wrappers. */
function wrappersOf({ count, kinds, links, mates }: Tokens): {
  around: Map<number, Wrapper>;
  all: Wrapper[];
} {
  const around = new Map<number, Wrapper>();
  const all: Wrapper[] = [];
  const open: Wrapper[] = [];
  let [lastCode, filled] = [UNLINKED, 0];
  for (let at = 0; at < count; at++) {
    if (links[at] !== UNLINKED && kinds[at] === Kind.Code) {
      lastCode = at;
      for (; filled < all.length; filled++) all[filled].first = at;
      if (open.length > 0) around.set(at, open[open.length - 1]);
    } else if (links[at] === UNLINKED && mates[at] > at) {
      all.push({ first: count, last: UNLINKED, closer: mates[at] });
      open.push(all[all.length - 1]);
    } else if (open.at(-1)?.closer === at) (open.pop() as Wrapper).last = lastCode;
  }
  return { around, all: all.filter(({ first, last }) => first <= last) };
}

/**
 * The closers of the wrappers that stand for one in the other text, but end after other code.
 * - Old: `(when p⏎ (a 1)⏎ (b 2))⏎(c 3)`
 * - New: `(if p⏎ (a 1)⏎ (b 2)⏎(c 3))`, where `(c 3)` is marked, since a closer has passed it.
 */
export function shiftedClosers(own: Tokens, other: Tokens): Set<number> {
  const { around } = wrappersOf(other);
  const shifted = wrappersOf(own).all.filter(({ first, last }) => {
    const rival = around.get(own.links[first]) ?? around.get(own.links[last]);
    return rival !== undefined && rival.last !== own.links[last];
  });
  return new Set(shifted.map(({ closer }) => closer));
}

import { RecordSize, Shape, type Tape } from "../../syntax/tape/tape.js";
import { recordIndexOf, tapeOf } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Element, Term } from "../compile/terms.js";

/**
 * Tells which subtrees a search can pass over. Where patterns require a literal atom, the tape
 * is scanned for it, so that only the nodes on the way to a candidate are ever made.
 */
export class Sieve {
  /** Unset if some pattern could match without any particular atom. */
  private readonly contents: ContentSet | undefined;
  // Invariant: on `tape`, no record from `clearFrom` up to `clearTo` is one of the atoms.
  private tape: Tape | undefined;
  private clearFrom = 0;
  private clearTo = 0;
  private stoppedAtAtom = false;

  constructor(terms: readonly Term[]) {
    const contents = rarestNeeds(terms);
    this.contents = contents && new ContentSet(contents);
  }

  /** Whether a match could be at `node` or inside it. Called in preorder, it scans each record once. */
  mayHoldMatch(node: Sexpr): boolean {
    const tape = tapeOf(node);
    if (tape === undefined || this.contents === undefined) return true;
    const start = recordIndexOf(node);
    const end = tape.after(start);
    if (tape === this.tape && start >= this.clearFrom && start <= this.clearTo) {
      if (end <= this.clearTo) return false;
      if (this.stoppedAtAtom) return true;
    }
    this.tape = tape;
    this.clearFrom = start;
    this.clearTo = findAtom(tape, start, end, this.contents);
    return (this.stoppedAtAtom = this.clearTo < end);
  }
}

function findAtom(tape: Tape, start: number, end: number, contents: ContentSet): number {
  let index = start;
  while (index < end) {
    if (tape.isList(index)) {
      index += RecordSize.List;
    } else {
      if (contents.has(tape, index)) return index;
      index += RecordSize.Atom;
    }
  }
  return end;
}

/** The bits of a mask. A shift takes its count modulo this. */
const MASK_BITS = 32;

/** Contents that an atom of a tape can be looked up in, mostly without cutting out its text. */
class ContentSet {
  private readonly contents: ReadonlySet<string>;
  /** By length: a bit for each first character. */
  private readonly initials = new Array<number>(MASK_BITS).fill(0);

  constructor(contents: readonly string[]) {
    this.contents = new Set(contents);
    for (const content of contents) {
      this.initials[content.length % MASK_BITS] |= content ? 1 << content.charCodeAt(0) : ~0;
    }
  }

  has(tape: Tape, atom: number): boolean {
    const shape = tape.shape(atom);
    if (shape !== Shape.Spelled) {
      const quotes = shape === Shape.PlainString ? 1 : 0;
      const start = tape.start(atom) + quotes;
      const initials = this.initials[(tape.end(atom) - quotes - start) % MASK_BITS];
      if (initials === 0 || (initials & (1 << tape.text.charCodeAt(start))) === 0) return false;
    }
    return this.contents.has(tape.content(atom));
  }
}

/** The contents of some atoms, one of which is in every node that a pattern matches. */
type Need = readonly string[];

function needsOf(element: Element): Need[] {
  switch (element.type) {
    case "literal": {
      const atom = element.node.findNode((node) => node.isAtom());
      return atom ? [[atom.content()]] : [];
    }
    case "below":
      return needsOf(element.term);
    case "or": {
      const need = rarestNeeds(element.terms);
      return need ? [need] : [];
    }
    case "and":
    case "unordered":
      return element.terms.flatMap(needsOf);
    case "list": {
      // A map's namespace may give the key of an `?entry?` another spelling.
      const keys = element.opener === undefined ? element.keys : [];
      return element.elements.filter((_, index) => !keys.includes(index)).flatMap(needsOf);
    }
    default:
      return [];
  }
}

/**
 * One need of each term, unless some term has none. An atom that many patterns name is likely to be
 * common in the text too, so each gives the first of those that the fewest name.
 */
function rarestNeeds(terms: readonly Term[]): Need | undefined {
  const needs = terms.map(needsOf);
  if (needs.some((own) => own.length === 0)) return undefined;
  const users = new Map<string, number>();
  for (const own of needs) {
    for (const content of new Set(own.flat())) users.set(content, (users.get(content) ?? 0) + 1);
  }
  const usersOf = (need: Need): number =>
    need.reduce((most, content) => Math.max(most, users.get(content) ?? 0), 0);
  return needs.flatMap((own) =>
    own.reduce((best, need) => (usersOf(need) < usersOf(best) ? need : best)),
  );
}

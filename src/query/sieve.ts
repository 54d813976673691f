import { RecordSize, Shape, type Tape } from "../syntax/tape/tape.js";
import { indexOf, tapeOf } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Element, Term } from "./terms.js";

/**
 * Tells which subtrees a search can pass over. Where patterns start with a literal atom, the tape
 * is scanned for it, so that only the nodes on the way to a candidate are ever made.
 */
export class Sieve {
  /** Unset if some pattern could match without any particular atom. */
  private readonly contents: readonly string[] | undefined;
  // Invariant: on `tape`, no record from `clearFrom` up to `clearTo` is one of the atoms.
  private tape: Tape | undefined;
  private clearFrom = 0;
  private clearTo = 0;
  private stoppedAtAtom = false;

  constructor(terms: readonly Term[]) {
    this.contents = anyOf(terms);
  }

  /** Whether a match could be at `node` or inside it. Called in preorder, it scans each record once. */
  mayHoldMatch(node: Sexpr): boolean {
    const tape = tapeOf(node);
    if (tape === undefined || this.contents === undefined) return true;
    const start = indexOf(node);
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

function findAtom(tape: Tape, start: number, end: number, contents: readonly string[]): number {
  let index = start;
  while (index < end) {
    if (tape.isList(index)) {
      index += RecordSize.List;
    } else {
      if (hasContent(tape, index, contents)) return index;
      index += RecordSize.Atom;
    }
  }
  return end;
}

function hasContent(tape: Tape, atom: number, contents: readonly string[]): boolean {
  const shape = tape.shape(atom);
  if (shape === Shape.Spelled) return contents.includes(tape.content(atom));
  const quotes = shape === Shape.PlainString ? 1 : 0;
  const start = tape.start(atom) + quotes;
  const length = tape.end(atom) - quotes - start;
  for (const content of contents) {
    if (content.length === length && tape.text.startsWith(content, start)) return true;
  }
  return false;
}

/** The contents of some atoms, one of which is in every node that the element matches. */
function requiredAtoms(element: Element): readonly string[] | undefined {
  switch (element.type) {
    case "literal": {
      const atom = element.node.findNode((node) => node.isAtom());
      return atom && [atom.content()];
    }
    case "below":
      return requiredAtoms(element.term);
    case "or":
      return anyOf(element.terms);
    case "and":
    case "unordered":
      return firstOf(element.terms);
    case "list": {
      // A map's namespace may give the key of an `?entry?` another spelling.
      const keys = element.opener === undefined ? element.keys : [];
      return firstOf(element.elements.filter((_, index) => !keys.includes(index)));
    }
    default:
      return undefined;
  }
}

function firstOf(elements: readonly Element[]): readonly string[] | undefined {
  return elements.map(requiredAtoms).find((contents) => contents !== undefined);
}

function anyOf(terms: readonly Term[]): readonly string[] | undefined {
  const options = terms.map(requiredAtoms);
  return options.every((option) => option !== undefined) ? [...new Set(options.flat())] : undefined;
}

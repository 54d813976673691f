// Tells which of many patterns are worth trying at a node. `rewrite` and `lint` both ask it.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { isRun, type Term } from "../compile/terms.js";
import type { View } from "../match/view.js";

/** An atom that a pattern requires: the child at `position`, or else the node itself. */
interface Literal {
  readonly position: number;
  readonly content: string;
}

const ITSELF = -1;
/** A look-up recurses once for each literal, and a few tell nearly all patterns apart. */
const MOST_LITERALS = 8;

/** A node of a trie: the patterns that require just the literals on the way to it. */
class Branch {
  readonly patterns: number[] = [];
  readonly forks: { position: number; byContent: Map<string, Branch> }[] = [];

  /** The branch for one more literal, which is added if it is missing. */
  after({ position, content }: Literal): Branch {
    let fork = this.forks.find((each) => each.position === position);
    if (fork === undefined) this.forks.push((fork = { position, byContent: new Map() }));
    const branch = fork.byContent.get(content) ?? new Branch();
    fork.byContent.set(content, branch);
    return branch;
  }
}

/** Patterns, filed by their head and by the other atoms that they have at fixed places. */
export class PatternIndex {
  private readonly root = new Branch();

  /** @param view - Must look through metadata if any of the patterns does. */
  constructor(
    terms: readonly Term[],
    private readonly view: View | undefined,
  ) {
    terms.forEach((term, index) => {
      for (const literals of alternativesOf(term)) {
        const { patterns } = literals.reduce((branch, next) => branch.after(next), this.root);
        if (patterns.at(-1) !== index) patterns.push(index);
      }
    });
  }

  /** The indexes of all the patterns that match a node, and perhaps of some more, in order. */
  candidatesAt(node: Sexpr): readonly number[] {
    return this.collect(this.root, node);
  }

  private collect({ patterns, forks }: Branch, node: Sexpr): readonly number[] {
    let found: readonly number[] = patterns;
    for (const { position, byContent } of forks) {
      const content = this.contentAt(node, position);
      const branch = content === undefined ? undefined : byContent.get(content);
      if (branch !== undefined) found = union(found, this.collect(branch, node));
    }
    return found;
  }

  private contentAt(node: Sexpr, position: number): string | undefined {
    if (node.isAtom()) return position === ITSELF ? node.content() : undefined;
    if (position === ITSELF || position >= node.size()) return undefined;
    const child = node.get(position);
    const seen = this.view?.withoutMetadata(child) ?? child;
    return seen.isAtom() ? seen.content() : undefined;
  }
}

function union(left: readonly number[], right: readonly number[]): readonly number[] {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  return [...new Set(left.concat(right))].sort((a, b) => a - b);
}

/** Each node that the term matches has all the literals of one of these. */
function alternativesOf(term: Term): Literal[][] {
  if (term.type === "or") return term.terms.flatMap(alternativesOf);
  if (term.type === "and" && term.terms.length > 0) return alternativesOf(term.terms[0]);
  if (term.type !== "list") return [literalsOf(term, ITSELF)];
  const literals: Literal[] = [];
  for (const [position, element] of term.elements.entries()) {
    // After a run, no element has a fixed place.
    if (isRun(element) || literals.length === MOST_LITERALS) break;
    literals.push(...literalsOf(element, position));
  }
  return [literals];
}

function literalsOf(term: Term, position: number): Literal[] {
  const atom = term.type === "literal" ? term.node : undefined;
  return atom?.isAtom() ? [{ position, content: atom.content() }] : [];
}

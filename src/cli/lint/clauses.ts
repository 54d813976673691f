// The lists inside a rule, such as `(pattern …)`, and how their operands are read.
import { addTo } from "../../text/collections.js";
import { SexprError } from "../../text/errors.js";
import { locate, type Span, spanOf } from "../../text/location.js";
import { describeNode, listChoices } from "../../tree/nodes/mismatch.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";

const NAMES = [
  "pattern",
  "message",
  "severity",
  "inside",
  "parent",
  "skip",
  "calls",
  "fix",
  "dialect",
] as const;
const REPEATABLE: readonly ClauseName[] = ["inside", "parent", "skip"];

/** The head of a clause. */
type ClauseName = (typeof NAMES)[number];

/** An error at a node of a rules file. */
export function badRule(node: Sexpr, reason: string): SexprError {
  return new SexprError("bad-pattern", reason, node);
}

/** The error for a node that is not what its place calls for. */
export function unexpected(node: Sexpr, expected: string): SexprError {
  return badRule(node, `expected ${expected}, but found ${describeNode(node)}`);
}

/** The choice that an atom spells. */
export function choiceOf<T extends string>(node: Sexpr, choices: readonly T[]): T {
  const choice = choices.find((each) => node.isAtom() && node.content() === each);
  if (choice === undefined) throw unexpected(node, listChoices(choices));
  return choice;
}

/** The clauses of one rule. */
export class Clauses {
  private readonly lists = new Map<ClauseName, SList[]>();

  constructor(private readonly rule: SList) {
    for (const clause of rule.tail().tail()) {
      const name = NAMES.find((each) => each === clause.head());
      if (!name) throw unexpected(clause, `a list that starts with ${listChoices(NAMES)}`);
      if (this.lists.has(name) && !REPEATABLE.includes(name)) {
        throw badRule(clause, `the rule has (${name} ...) twice`);
      }
      addTo(this.lists, name, clause.asList());
    }
  }

  get(name: ClauseName): SList | undefined {
    return this.lists.get(name)?.[0];
  }

  /** Whether a clause that takes no operand is there. */
  has(name: ClauseName): boolean {
    const clause = this.get(name);
    if (clause && clause.size() > 1) throw badRule(clause, `expected no operand of ${name}`);
    return clause !== undefined;
  }

  /** The operands of all such clauses, if there are any. */
  all(name: ClauseName): Sexpr[] | undefined {
    return this.lists.get(name)?.flatMap((clause) => {
      if (clause.size() === 1) throw badRule(clause, `expected at least one operand of ${name}`);
      return clause.tail().toArray();
    });
  }

  /** The operand of a clause that must be there, and takes one. */
  only(name: ClauseName): Sexpr {
    const clause = this.get(name);
    if (clause === undefined) throw badRule(this.rule, `the rule needs (${name} ...)`);
    if (clause.size() !== 2) throw badRule(clause, `expected exactly one operand of ${name}`);
    return clause.last();
  }
}

/** Where a parsed node is. */
export function spanOfNode(node: Sexpr): Span {
  return spanOf(node.location()) as Span;
}

/** All of a clause between its head and its closer, comments included. */
export function spanOfOperands(clause: SList): Span {
  const { source, end } = spanOfNode(clause);
  return { source, start: spanOfNode(clause.first()).end, end: end - 1 };
}

/** Compiles a stretch of the rules file as a text of its own, and locates any fault in the file. */
export function compileSpan<T>({ source, start, end }: Span, compile: (text: string) => T): T {
  // The first line keeps its column, which the indentation of the others is relative to.
  const margin = source.positionAt(start).column - 1;
  const lineStart = start - margin;
  const blanks = source.text.slice(lineStart, start).replace(/[^\t]/g, " ");
  try {
    return compile(blanks + source.text.slice(start, end));
  } catch (error) {
    const fault = error instanceof SexprError && spanOf(error.location);
    if (!fault) throw error;
    const location = locate({ source, start: lineStart + fault.start, end: lineStart + fault.end });
    throw new SexprError(error.code, error.reason, location);
  }
}

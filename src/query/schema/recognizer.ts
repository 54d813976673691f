// Matches a tree against a grammar. A named rule's outcome on a node is remembered, so no rule is
// tried twice on one node, and the time is at most the grammar's size times the tree's.
import { runTask, type Task } from "../../tree/traverse/recursion.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { type Expression, type SchemaGrammar, PREDEFINED, type Repetition } from "./grammar.js";

/** The named rules of a successful match that have actions, in the order to run them. */
export interface Trace {
  readonly rule: string | undefined;
  readonly node: Sexpr;
  readonly inner: readonly Trace[];
}

/** The farthest point at which a match failed. */
export interface Failure {
  readonly matched: false;
  /** How far past the start of the node that was tried. Each node counts two: its start and end. */
  readonly distance: number;
  /** What was found there, or the list that ended there. */
  readonly node: Sexpr;
  readonly isAtEnd: boolean;
  readonly expected: readonly string[];
  /** The innermost named rule that all of `expected` comes from. */
  readonly rule: string | undefined;
}

/** The result of trying an expression on a node. */
export type Outcome = Failure | { readonly matched: true; readonly trace: Trace | undefined };

const MATCHED: Outcome = { matched: true, trace: undefined };

function failure(node: Sexpr, expected: string, distance = 0, isAtEnd = false): Failure {
  return { matched: false, distance, node, isAtEnd, expected: [expected], rule: undefined };
}

function farther(first: Failure | undefined, second: Failure): Failure {
  if (first === undefined || second.distance > first.distance) return second;
  if (first.distance > second.distance) return first;
  const expected = [...new Set([...first.expected, ...second.expected])];
  return { ...first, expected, rule: first.rule === second.rule ? first.rule : undefined };
}

function matchedWith(node: Sexpr, inner: readonly Trace[]): Outcome {
  return inner.length === 0 ? MATCHED : { matched: true, trace: { rule: undefined, node, inner } };
}

/** One match of one tree. */
export class Recognizer {
  /** The node that last matched any part of a rule. */
  lastSuccess: Sexpr | undefined;
  private readonly outcomes = new Map<string, Map<Sexpr, Outcome>>();

  /** @param traced - The rules that have actions. */
  constructor(
    private readonly grammar: SchemaGrammar,
    private readonly traced: ReadonlySet<string>,
  ) {}

  match(rule: string, node: Sexpr): Outcome {
    return runTask(this.named(rule, node));
  }

  private *evaluate(expression: Expression, node: Sexpr): Task<Outcome> {
    const outcome = yield* this.decide(expression, node);
    if (outcome.matched) this.lastSuccess = node;
    return outcome;
  }

  private *decide(expression: Expression, node: Sexpr): Task<Outcome> {
    switch (expression.type) {
      case "test":
        return expression.test(node) ? MATCHED : failure(node, expression.expected);
      case "ref":
        return yield this.named(expression.name, node);
      case "not": {
        const { lastSuccess } = this;
        const { matched } = yield this.evaluate(expression.operand, node);
        this.lastSuccess = lastSuccess;
        return matched ? failure(node, expression.expected) : MATCHED;
      }
      case "either":
        return yield this.either(expression.operands, node);
      case "and":
        return yield this.all(expression.operands, node);
      case "seq":
        if (node.isAtom()) return failure(node, "a list");
        return yield this.sequence(expression.elements, node);
    }
  }

  private *named(rule: string, node: Sexpr): Task<Outcome> {
    const known = this.outcomes.get(rule) ?? new Map<Sexpr, Outcome>();
    this.outcomes.set(rule, known);
    let outcome = known.get(node);
    if (outcome !== undefined) return outcome;

    outcome = yield this.evaluate(this.grammar.get(rule) as Expression, node);
    if (outcome.matched && this.traced.has(rule)) {
      const inner = outcome.trace ? [outcome.trace] : [];
      outcome = { matched: true, trace: { rule, node, inner } };
    } else if (!outcome.matched && outcome.rule === undefined && !PREDEFINED.has(rule)) {
      outcome = { ...outcome, rule };
    }
    known.set(node, outcome);
    return outcome;
  }

  private *either(operands: readonly Expression[], node: Sexpr): Task<Outcome> {
    let farthest: Failure | undefined;
    for (const operand of operands) {
      const outcome = yield this.evaluate(operand, node);
      if (outcome.matched) return outcome;
      farthest = farther(farthest, outcome);
    }
    return farthest as Failure;
  }

  private *all(operands: readonly Expression[], node: Sexpr): Task<Outcome> {
    const traces: Trace[] = [];
    for (const operand of operands) {
      const outcome = yield this.evaluate(operand, node);
      if (!outcome.matched) return outcome;
      if (outcome.trace) traces.push(outcome.trace);
    }
    return matchedWith(node, traces);
  }

  private *sequence(elements: readonly Repetition[], list: SList): Task<Outcome> {
    const traces: Trace[] = [];
    let index = 0;
    let distance = 1;
    let farthest: Failure | undefined;
    for (const { expression, min, max } of elements) {
      let count = 0;
      for (; count < max; count++) {
        const child = list.at(index);
        if (child === undefined) {
          farthest = farther(farthest, failure(list, describe(expression), distance, true));
          break;
        }
        const outcome = yield this.evaluate(expression, child);
        if (!outcome.matched) {
          farthest = farther(farthest, { ...outcome, distance: distance + outcome.distance });
          break;
        }
        if (outcome.trace) traces.push(outcome.trace);
        index++;
        distance += 2 * child.treeSize();
      }
      if (count < min) return farthest as Failure;
    }
    if (index === list.size()) return matchedWith(list, traces);
    return farther(farthest, failure(list.get(index), "the end of the list", distance));
  }
}

/** What an expression wants, for where there is no node to try it on. */
function describe(expression: Expression): string {
  switch (expression.type) {
    case "ref": {
      const predefined = PREDEFINED.get(expression.name);
      return predefined ? describe(predefined) : expression.name;
    }
    case "either":
    case "and":
      return expression.operands.map(describe).join(expression.type === "and" ? " and " : " or ");
    case "seq":
      return "a list";
    default:
      return expression.expected;
  }
}

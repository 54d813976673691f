// Turns a schema's definitions into expressions, and checks that they make a grammar.
import { SexprError } from "../../text/errors.js";
import type { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { DEEPEST_NOTATION } from "../compile/notation.js";

/** A rule's right-hand side. Each matches exactly one node. */
export type Expression =
  | { readonly type: "test"; readonly expected: string; readonly test: (node: Sexpr) => unknown }
  | { readonly type: "ref"; readonly name: string; readonly written: Sexpr }
  | { readonly type: "either" | "and"; readonly operands: readonly Expression[] }
  | { readonly type: "not"; readonly operand: Expression; readonly expected: string }
  | { readonly type: "seq"; readonly elements: readonly Repetition[] };

/** An element of a `seq`. */
export interface Repetition {
  readonly expression: Expression;
  readonly min: number;
  readonly max: number;
}

/** Named rules. */
export type SchemaGrammar = ReadonlyMap<string, Expression>;

/** Named tests for `(predicate name)`. */
export type Conditions = ReadonlyMap<string, (node: Sexpr) => unknown>;

function converts(expected: string, convert: (atom: SAtom) => unknown): Expression {
  return { type: "test", expected, test: (node) => node.isAtom() && convert(node) !== undefined };
}

const ANY_ATOM: Expression = { type: "test", expected: "an atom", test: (node) => node.isAtom() };

/** The rules that every schema has. */
export const PREDEFINED: SchemaGrammar = new Map<string, Expression>([
  ["$ANY", { type: "test", expected: "any element", test: () => true }],
  ["$ATOM", ANY_ATOM],
  ["$LIST", { type: "test", expected: "a list", test: (node) => node.isList() }],
  ["$BOOLEAN", converts("a boolean ($BOOLEAN)", (atom) => atom.asBoolean())],
  ["$CHAR", converts("a character's code ($CHAR)", (atom) => atom.asChar())],
  ["$BYTE", converts("an 8-bit integer ($BYTE)", (atom) => atom.asByte())],
  ["$SHORT", converts("a 16-bit integer ($SHORT)", (atom) => atom.asShort())],
  ["$INT", converts("a 32-bit integer ($INT)", (atom) => atom.asInt())],
  ["$LONG", converts("a 64-bit integer ($LONG)", (atom) => atom.asLong())],
  ["$FLOAT", converts("a number ($FLOAT)", (atom) => atom.asFloat())],
  ["$DOUBLE", converts("a number ($DOUBLE)", (atom) => atom.asDouble())],
]);

const REPEATS = new Map<string | undefined, [min: number, max: number]>([
  ["option", [0, 1]],
  ["star", [0, Infinity]],
  ["plus", [1, Infinity]],
]);

/** The error for a malformed schema. */
function badSchema(node: Sexpr, reason: string): SexprError {
  return new SexprError("bad-schema", reason, node);
}

function operandsOf(list: SList, count: number): Sexpr[] {
  if (list.size() === count + 1) return list.tail().toArray();
  throw badSchema(
    list,
    `expected ${count === 1 ? "one operand" : `${count} operands`} of ${list.head()}`,
  );
}

function textOf(node: Sexpr): string {
  if (node.isAtom()) return node.content();
  throw badSchema(node, "expected an atom, but found a list");
}

function wholeMatch(node: Sexpr): RegExp {
  const source = textOf(node);
  // Unicode mode allows `\p{L}`, but not every escape that Java does.
  for (const flags of /\\p\{/i.test(source) ? ["u"] : ["u", ""]) {
    try {
      // Compiled alone first, so that it cannot reach out of the group around it.
      return new RegExp(`^(?:${new RegExp(source, flags).source})$`, flags);
    } catch {
      continue;
    }
  }
  throw badSchema(node, "expected a regular expression in JavaScript's syntax");
}

/** Reads definitions one by one. */
export class GrammarReader {
  private readonly rules = new Map(PREDEFINED);
  private readonly references: Sexpr[] = [];
  private start: Sexpr | undefined;

  constructor(private readonly conditions: Conditions) {}

  define(definition: Sexpr): void {
    if (definition.treeHeight() > DEEPEST_NOTATION) {
      throw badSchema(definition, `a rule may nest at most ${DEEPEST_NOTATION} deep`);
    }
    const parts = definition.isList() ? definition.toArray() : [];
    if (parts.length === 2 && definition.head() === "root") {
      if (this.start !== undefined) throw badSchema(definition, "the root is named twice");
      this.start = parts[1];
      this.references.push(parts[1]);
    } else if (parts.length === 3 && parts[1].toString() === "=") {
      const name = textOf(parts[0]);
      if (this.rules.has(name)) throw badSchema(parts[0], `the rule ${name} is defined twice`);
      this.rules.set(name, this.expression(parts[2]));
    } else {
      throw badSchema(definition, "expected (name = RULE) or (root name)");
    }
  }

  /** The rules, and the name of the one to start with, which may not exist. */
  finish(): { grammar: SchemaGrammar; start: string } {
    const unknown = this.references.find((name) => !this.rules.has(textOf(name)));
    if (unknown) throw badSchema(unknown, `the rule ${textOf(unknown)} is not defined`);
    refuseLeftRecursion(this.rules);
    return { grammar: this.rules, start: this.start ? textOf(this.start) : "root" };
  }

  private expression(node: Sexpr): Expression {
    const head = node.head();
    const list = node as SList;
    switch (head) {
      case "word": {
        const [word] = operandsOf(list, 1);
        const content = textOf(word);
        const test = (found: Sexpr): boolean => found.isAtom() && found.content() === content;
        return { type: "test", expected: JSON.stringify(content), test };
      }
      case "atom": {
        if (list.size() === 1) return ANY_ATOM;
        const [source] = operandsOf(list, 1);
        const regex = wholeMatch(source);
        const test = (found: Sexpr): boolean => found.isAtom() && regex.test(found.content());
        return { type: "test", expected: `an atom that matches /${textOf(source)}/`, test };
      }
      case "predicate": {
        const [name] = operandsOf(list, 1);
        const test = this.conditions.get(textOf(name));
        if (!test) throw badSchema(name, `the condition ${textOf(name)} is not defined`);
        return { type: "test", expected: `something that is ${textOf(name)}`, test };
      }
      case "ref": {
        const [written] = operandsOf(list, 1);
        this.references.push(written);
        return { type: "ref", name: textOf(written), written };
      }
      case "not": {
        const [operand] = operandsOf(list, 1);
        const expected = `anything but ${operand.toString()}`;
        return { type: "not", operand: this.expression(operand), expected };
      }
      case "either":
      case "and":
        if (list.size() === 1) throw badSchema(list, `expected at least one rule after ${head}`);
        return { type: head, operands: Array.from(list.tail(), (each) => this.expression(each)) };
      case "seq":
        return { type: "seq", elements: Array.from(list.tail(), (each) => this.repetition(each)) };
      default:
        throw badSchema(
          node,
          head === "repeat" || REPEATS.has(head)
            ? `${head} may stand only directly inside seq`
            : "expected a list that starts with word, atom, predicate, ref, either, and, not or seq",
        );
    }
  }

  private repetition(node: Sexpr): Repetition {
    const head = node.head();
    if (head === "repeat") {
      const [operand, ...bounds] = operandsOf(node.asList(), 3);
      const [min = -1, max = -1] = bounds.map((bound) => (bound.isAtom() ? bound.asInt() : -1));
      if (min < 0 || max < min) throw badSchema(node, "expected a range with 0 <= min <= max");
      return { expression: this.expression(operand), min, max };
    }
    const range = REPEATS.get(head);
    if (range === undefined) return { expression: this.expression(node), min: 1, max: 1 };
    const [operand] = operandsOf(node.asList(), 1);
    return { expression: this.expression(operand), min: range[0], max: range[1] };
  }
}

type Reference = Extract<Expression, { type: "ref" }>;

/** The rules that an expression tries on its own node. A `seq` moves on to the children. */
function sameNodeReferences(expression: Expression): Reference[] {
  if (expression.type === "ref") return [expression];
  if (expression.type === "not") return sameNodeReferences(expression.operand);
  return "operands" in expression ? expression.operands.flatMap(sameNodeReferences) : [];
}

function refuseLeftRecursion(grammar: SchemaGrammar): void {
  const states = new Map<string, "open" | "done">();
  const open: { name: string; pending: Reference[] }[] = [];
  const visit = (name: string): void => {
    if (states.has(name)) return;
    states.set(name, "open");
    open.push({ name, pending: sameNodeReferences(grammar.get(name) as Expression) });
  };
  for (const first of grammar.keys()) {
    visit(first);
    while (open.length > 0) {
      const { name, pending } = open[open.length - 1];
      const next = pending.pop();
      if (next === undefined) {
        states.set(name, "done");
        open.pop();
      } else if (states.get(next.name) === "open") {
        const reason = `left recursion: the rule ${next.name} comes back to itself with no seq between`;
        throw badSchema(next.written, reason);
      } else {
        visit(next.name);
      }
    }
  }
}

// Builds a form from its parts, by its pattern.
import { type Element, type ListTerm, partsOf, type Term } from "../query/compile/terms.js";
import { wrongType } from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import { isNode } from "../tree/nodes/node-checks.js";
import { NOT_PARSED } from "../tree/nodes/origin.js";
import { SAtom } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { buildList } from "../tree/nodes/slist.js";
import { type Filled, nodesOf } from "../tree/parse/template-layout.js";
import type { Form } from "./form.js";
import { type PartValues, UNNAMED } from "./walk.js";

/**
 * Builds what one element of a pattern stands for.
 * @param rounds - For each run that the element stands in, which round this is.
 */
type Builder = (parts: PartValues, rounds: readonly number[]) => Filled;

const NO_ROUNDS: readonly number[] = [];

/** The function from a form's parts to its node. It checks their arrays, but no guard. */
export function builderOf(form: Form): (parts: PartValues) => Sexpr {
  const build = new BuilderCompiler(form).compile(form.shape.term);
  return (parts) => build(parts, NO_ROUNDS) as Sexpr;
}

/** The value of a part in some rounds. */
function valueAt(parts: PartValues, name: string, rounds: readonly number[]): unknown {
  // A part may be called `constructor`, which every object inherits.
  let value = name in Object.prototype && !Object.hasOwn(parts, name) ? undefined : parts[name];
  for (const round of rounds) value = (value as unknown[] | undefined)?.[round];
  return value;
}

/** The names that a caller gives for an element. */
function namesIn(element: Element): string[] {
  if (element.type === "not") return [];
  if (element.type === "any" || element.type === "run") {
    return element.names.filter((name) => !name.startsWith(UNNAMED));
  }
  return [...new Set(partsOf(element).flatMap(namesIn))];
}

/** Of the operands of an `?and`, the one that says the most: a part, or else one with parts inside. */
function tellingOperand(operands: readonly Term[]): Term {
  const named = operands.filter((operand) => namesIn(operand).length > 0);
  return named.find(({ type }) => type === "any") ?? named.at(0) ?? operands[0];
}

class BuilderCompiler {
  constructor(private readonly form: Form) {}

  compile(element: Element): Builder {
    switch (element.type) {
      case "literal":
        return literalBuilder(element.node);
      case "any":
        return namesIn(element).length === 0 ? this.unfixed() : this.node(element.names[0]);
      case "run":
        return namesIn(element).length === 0 ? this.unfixed() : this.run(element.names[0]);
      case "list":
        return element.opener === undefined ? this.unfixed() : this.list(element);
      case "and":
        return this.compile(tellingOperand(element.terms));
      case "or":
        return this.choice(element.terms);
      case "each":
        return this.rounds(element);
      case "optional":
        return this.optional(element);
      case "unordered":
        return this.sequence(partsOf(element));
      default:
        return this.unfixed();
    }
  }

  private unfixed(): Builder {
    return () => {
      throw this.form.fault(
        `make.${this.form.name} cannot build this form: its parts do not fix its shape`,
      );
    };
  }

  private node(name: string): Builder {
    return (parts, rounds) => this.requireNode(name, valueAt(parts, name, rounds));
  }

  private run(name: string): Builder {
    return (parts, rounds) => {
      const nodes = this.requireArray(name, valueAt(parts, name, rounds));
      for (const node of nodes) this.requireNode(`each of ${name}`, node);
      return nodes as readonly Sexpr[];
    };
  }

  private list({ opener, elements }: ListTerm): Builder {
    const children = this.sequence(elements);
    return (parts, rounds) => buildList(children(parts, rounds), SourceLocation.DEFAULT, opener);
  }

  private sequence(
    elements: readonly Element[],
  ): (parts: PartValues, rounds: readonly number[]) => readonly Sexpr[] {
    const builders = elements.map((element) => this.compile(element));
    return (parts, rounds) => {
      const filled = new Array<Filled>(builders.length);
      for (let at = 0; at < builders.length; at++) filled[at] = builders[at](parts, rounds);
      return nodesOf(filled);
    };
  }

  private rounds(each: Element): Builder {
    const names = namesIn(each);
    if (names.length === 0) return this.unfixed();
    const round = this.sequence(partsOf(each));
    return (parts, rounds) => {
      const lengths = names.map(
        (name) => this.requireArray(name, valueAt(parts, name, rounds)).length,
      );
      if (lengths.some((length) => length !== lengths[0])) throw this.uneven(names, lengths);
      const filled = new Array<Filled>(lengths[0]);
      const inner = [...rounds, 0];
      for (let at = 0; at < filled.length; at++) {
        inner[rounds.length] = at;
        filled[at] = round(parts, inner);
      }
      return nodesOf(filled);
    };
  }

  /** It is written if any of its parts is given. */
  private optional(group: Element): Builder {
    const names = namesIn(group);
    if (names.length === 0) return this.unfixed();
    const elements = this.sequence(partsOf(group));
    return (parts, rounds) => {
      const isGiven = names.some((name) => valueAt(parts, name, rounds) !== undefined);
      return isGiven ? elements(parts, rounds) : [];
    };
  }

  /** The one branch that has just the parts that are given. */
  private choice(terms: readonly Term[]): Builder {
    const all = [...new Set(terms.flatMap(namesIn))];
    const branches = terms.map((term) => ({ names: namesIn(term), build: this.compile(term) }));
    const unfixed = this.unfixed();
    return (parts, rounds) => {
      const given = all.filter((name) => valueAt(parts, name, rounds) !== undefined);
      const roomy = branches.filter(({ names }) => given.every((name) => names.includes(name)));
      const exact = roomy.filter(({ names }) => names.length === given.length);
      const fitting = exact.length > 0 ? exact : roomy;
      if (fitting.length === 0) {
        throw new TypeError(`make.${this.form.name} cannot take ${given.join(" and ")} together`);
      }
      return (fitting.length === 1 ? fitting[0].build : unfixed)(parts, rounds);
    };
  }

  private requireNode(name: string, value: unknown): Sexpr {
    if (isNode(value)) return value;
    throw wrongType(`make.${this.form.name}: ${name}`, "an SAtom or an SList", value);
  }

  private requireArray(name: string, value: unknown): readonly unknown[] {
    if (Array.isArray(value)) return value;
    throw wrongType(`make.${this.form.name}: ${name}`, "an array", value);
  }

  private uneven(names: readonly string[], lengths: readonly number[]): SexprError {
    const counts = names.map((name, at) => `${name} has ${lengths[at]}`).join(" and ");
    const reason = `make.${this.form.name} needs runs of one length, but ${counts}`;
    return new SexprError("mismatch", reason, SourceLocation.DEFAULT);
  }
}

/** Each use gets nodes of its own, which have no location. */
function literalBuilder(literal: Sexpr): Builder {
  if (literal.isAtom()) {
    const value = { kind: literal.kind(), content: literal.content() };
    return () => new SAtom(SourceLocation.DEFAULT, NOT_PARSED, value);
  }
  const children = Array.from(literal, literalBuilder);
  return (parts, rounds) => {
    const nodes = nodesOf(children.map((build) => build(parts, rounds)));
    return buildList(nodes, SourceLocation.DEFAULT, literal.opener());
  };
}

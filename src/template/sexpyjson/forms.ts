import { SexprError } from "../../text/errors.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { arityFault, Callable } from "../call.js";
import {
  binding,
  choice,
  type Clause,
  closure,
  type Code,
  constant,
  firstThat,
  sequence,
  type Signature,
} from "../code.js";
import { equalValues } from "../equality.js";
import type { Machine } from "../machine.js";
import type { Scope } from "../scope.js";
import { describeValue, Procedure, type Value } from "../values.js";
import { normalized } from "./graphemes.js";
import { nameOf } from "./reader.js";

type Compile = (node: Sexpr) => Code;
type Expand = (form: SList, operands: Sexpr[], compile: Compile) => Code;

/** A builtin that gets its operands unevaluated. It is a value, and can be bound to another name. */
export class SpecialForm extends Callable {
  constructor(
    name: string,
    private readonly range: readonly [min: number, max: number],
    private readonly expander: Expand,
  ) {
    super(name, (call) => call.fail("a special form cannot be called by another function"));
  }

  expand(form: SList, compile: Compile): Code {
    const fault = arityFault(form.size() - 1, ...this.range);
    if (fault !== undefined) malformed(form, `${this.name}: ${fault}`);
    return this.expander(form, form.tail().toArray(), compile);
  }
}

function malformed(node: Sexpr, reason: string): never {
  throw new SexprError("evaluation-failed", reason, node);
}

function requireName(node: Sexpr): string {
  const name = nameOf(node);
  return name === undefined || /^(?:true|false|null)$/.test(name)
    ? malformed(node, "expected a name")
    : name;
}

function pairsOf(form: Sexpr, nodes: readonly Sexpr[]): [Sexpr, Sexpr][] {
  if (nodes.length % 2 === 1) malformed(nodes.at(-1) ?? form, "expected a value after this");
  return Array.from({ length: nodes.length / 2 }, (_, pair) => [
    nodes[2 * pair],
    nodes[2 * pair + 1],
  ]);
}

function isTrue(value: Value, node: Sexpr, { machine }: Scope): boolean {
  if (typeof value === "boolean") return value;
  return machine.fail(`expected a boolean, but got ${describeValue(value)}`, node);
}

function clause(test: Sexpr, body: Sexpr, compile: Compile): Clause {
  return { node: test, test: compile(test), body: compile(body) };
}

const expandIf: Expand = (form, [test, yes, no], compile) => {
  const otherwise = { node: form, test: constant(true), body: compile(no) };
  return choice([clause(test, yes, compile), otherwise], isTrue);
};

const expandCond: Expand = (form, operands, compile) =>
  choice(
    pairsOf(form, operands).map(([test, body]) => clause(test, body, compile)),
    isTrue,
  );

function equalLeaves(left: Value, right: Value, machine: Machine): boolean {
  if (typeof left === "string" && typeof right === "string") {
    return left === right || normalized(left, machine) === normalized(right, machine);
  }
  if (typeof left === "bigint" && typeof right === "number") return left >= right && left <= right;
  if (typeof left === "number" && typeof right === "bigint") {
    return equalLeaves(right, left, machine);
  }
  return left === right && !(left instanceof Procedure);
}

const expandEq: Expand = (form, operands, compile) => {
  const [first, ...others] = operands.map(compile);
  return function* (scope) {
    scope.machine.at = form;
    const value = yield first(scope);
    for (const other of others) {
      if (!equalValues(value, yield other(scope), equalLeaves, scope.machine)) return false;
    }
    return true;
  };
};

const expandLet: Expand = (_, [pairs, ...body], compile) => {
  if (pairs.isAtom() || pairs.opener() !== "(") {
    malformed(pairs, "expected names and values in ( )");
  }
  const bindings = pairsOf(pairs, pairs.toArray()).map(
    ([name, value]) => [requireName(name), compile(value)] as const,
  );
  return binding(bindings, sequence(body.map(compile)));
};

const expandDefine: Expand = (_, [target, value], compile) => {
  const [name, code] = [requireName(target), compile(value)];
  return function* (scope) {
    // Bound first, so that a closure in the value sees the name.
    const cell = scope.define(name, null);
    cell.value = yield code(scope);
    return null;
  };
};

function expandFunction(isDynamic: boolean): Expand {
  return (form, [list, ...body], compile) => {
    if (list.isAtom() || list.opener() === "{") {
      malformed(list, "expected parameters in [ ] or ( )");
    }
    const names = new Set<string>();
    for (const parameter of list) {
      const name = requireName(parameter);
      if (names.has(name)) malformed(parameter, `the parameter ${name} is named twice`);
      names.add(name);
    }
    const parameters = Array.from(names, (name) => ({ name }));
    return closure(
      form,
      form.first().toString(),
      { parameters, isDynamic },
      sequence(body.map(compile)),
    );
  };
}

const NUMBERED: Signature = {
  parameters: [],
  rest: (args, scope) => args.forEach((arg, index) => scope.define(`$${index}`, arg)),
};

/** Every special form. */
export const SPECIAL_FORMS: readonly SpecialForm[] = [
  new SpecialForm("if", [3, 3], expandIf),
  new SpecialForm("cond", [0, Infinity], expandCond),
  new SpecialForm("??", [0, Infinity], (_, operands, compile) =>
    firstThat(operands.map(compile), (value) => value !== null),
  ),
  new SpecialForm("eq", [2, Infinity], expandEq),
  new SpecialForm("let", [1, Infinity], expandLet),
  new SpecialForm("define", [2, 2], expandDefine),
  new SpecialForm("fn", [1, Infinity], expandFunction(false)),
  new SpecialForm("dynfn", [1, Infinity], expandFunction(true)),
  new SpecialForm("fna", [0, Infinity], (form, body, compile) =>
    closure(form, "fna", NUMBERED, sequence(body.map(compile))),
  ),
];

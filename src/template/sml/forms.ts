import { describeNode } from "../../tree/nodes/mismatch.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { arityFault } from "../call.js";
import {
  apply,
  binding,
  choice,
  type Clause,
  type Code,
  collecting,
  constant,
  firstThat,
  sequence,
  valuesOf,
  variable,
} from "../code.js";
import { describeValue, Name, Sequence, type Value } from "../values.js";
import {
  assignment,
  compileBody,
  compileFunction,
  declaration,
  scoped,
  uniqueNames,
} from "./bodies.js";
import { type Context, elementsOf, type SmlForm, isBare, malformed } from "./context.js";
import { cons, isEqual } from "./lists.js";

const isTrue = (value: Value): boolean => value !== false;

/** The data that a quoted form stands for. */
function quoted(root: Sexpr, context: Context): Value {
  const { machine } = context.compilation;
  return root.fold<Value>((node, items) => {
    if (node.isList()) {
      if (node.size() < 3 || !isBare(node.at(-2), ".")) return machine.list(items);
      return items.toSpliced(-2, 1).reduceRight((rest, first) => cons(first, rest, machine));
    }
    if (node.kind() === "string") return node.content();
    const literal = context.literalOf(node);
    if (literal !== undefined) return literal;
    return new Name(isBare(node, ".") ? "." : (context.nameOf(node) ?? unsupported(node)));
  });
}

/** Throws for syntax of Racket's that is not implemented. */
export function unsupported(node: Sexpr): never {
  return malformed(
    node,
    `${node.isAtom() ? node.content() : describeNode(node)} is not supported here`,
  );
}

function bindingsOf(list: Sexpr, form: SList): { names: Sexpr[]; values: Sexpr[] } {
  const pairs = elementsOf(list, form, "a list of bindings").map((pair) => {
    const parts = pair.isList() ? pair.toArray() : unsupported(pair);
    return parts.length === 2 ? parts : malformed(pair, "expected a name and a value");
  });
  return { names: pairs.map(([name]) => name), values: pairs.map(([, value]) => value) };
}

const compileLet: SmlForm = (form, operands, context) => {
  const label = context.nameOf(operands[0]);
  const [list, ...body] = operands.slice(label === undefined ? 0 : 1);
  const { names, values } = bindingsOf(list, form);
  const inner = label === undefined ? context : context.withVariables([label]);
  const args = values.map(context.compile);
  let callee = compileFunction(
    form,
    label ?? "let",
    list.asList().map((_, at) => names[at]),
    body,
    inner,
  );
  if (label !== undefined) {
    callee = scoped([declaration([label]), assignment(label, callee), variable(form, label)]);
  }
  return collecting(form, [callee, ...args], ([fn, ...given], scope) => apply(fn, given, scope));
};

const compileLetStar: SmlForm = (form, [list, ...body], outer) => {
  const { names, values } = bindingsOf(list, form);
  let context = outer;
  const bindings = names.map((node, index) => {
    const pair = [context.requireName(node), context.compile(values[index])] as const;
    context = context.withVariables([pair[0]]);
    return pair;
  });
  return binding(bindings, compileBody(form, body, context));
};

const compileLetrec: SmlForm = (form, [list, ...body], outer) => {
  const { names: nodes, values } = bindingsOf(list, form);
  const names = uniqueNames(nodes, outer);
  const context = outer.withVariables(names);
  const assignments = names.map((name, index) => assignment(name, context.compile(values[index])));
  return scoped([declaration(names), ...assignments, compileBody(form, body, context)]);
};

function always(node: Sexpr, body: Code): Clause {
  return { node, test: constant(true), body };
}

const compileIf: SmlForm = (form, operands, context) => {
  const [test, yes, no] = operands.map(context.compile);
  return choice([{ node: form, test, body: yes }, always(form, no)], isTrue);
};

function compileWhen(wanted: boolean): SmlForm {
  return (form, [test, ...body], context) => {
    const clause = {
      node: form,
      test: context.compile(test),
      body: compileBody(form, body, context),
    };
    return choice([clause], (value) => isTrue(value) === wanted);
  };
}

/** Each clause's first element, which is unset for `else`, and its body. */
function clausesOf(
  nodes: readonly Sexpr[],
): { node: Sexpr; first: Sexpr | undefined; body: Sexpr[] }[] {
  return nodes.map((node, index) => {
    const [first, ...body] = elementsOf(node, node, "a clause");
    if (first === undefined) malformed(node, "expected a test in this clause");
    if (isBare(first, "else") && index < nodes.length - 1) malformed(node, "else must come last");
    return { node, first: isBare(first, "else") ? undefined : first, body };
  });
}

const compileCond: SmlForm = (_, operands, context) => {
  const clauses = clausesOf(operands).map(({ node, first, body }) => {
    if (first === undefined) return always(node, compileBody(node, body, context));
    const test = context.compile(first);
    return { node, test, body: body.length > 0 ? compileBody(node, body, context) : undefined };
  });
  return choice(clauses, isTrue);
};

const compileCase: SmlForm = (form, [subject, ...operands], context) => {
  const key = context.compile(subject);
  const clauses = clausesOf(operands).map(({ node, first, body }) => ({
    data:
      first && elementsOf(first, node, "a list of values").map((datum) => quoted(datum, context)),
    body: compileBody(node, body, context),
  }));
  return collecting(form, [key], ([value], scope) => {
    scope.machine.spend(form.treeLeafCount());
    const isWanted = (datum: Value): boolean => isEqual(datum, value, scope.machine);
    return clauses.find(({ data }) => data?.some(isWanted) ?? true)?.body(scope) ?? null;
  });
};

const compileForList: SmlForm = (form, [list, ...forms], outer) => {
  const { names: nodes, values } = bindingsOf(list, form);
  if (nodes.length === 0) malformed(list, "expected a name and a list");
  const names = uniqueNames(nodes, outer);
  const sources = values.map(outer.compile);
  const body = compileBody(form, forms, outer.withVariables(names));
  return function* (scope) {
    const { machine } = scope;
    machine.at = form;
    // A number n counts from 0 to n - 1.
    const columns = (yield* valuesOf(sources, scope)).map((source, index) => {
      if (source instanceof Sequence || typeof source === "bigint") return source;
      return machine.fail(
        `expected a list or an integer, but got ${describeValue(source)}`,
        values[index],
      );
    });
    const lengths = columns.map((each) =>
      each instanceof Sequence ? each.items.size : Number(each),
    );
    const results: Value[] = [];
    for (let row = 0; lengths.every((length) => row < length); row++) {
      const inner = scope.nested();
      columns.forEach((column, index) => {
        inner.define(
          names[index],
          column instanceof Sequence ? column.items.get(row, null) : BigInt(row),
        );
      });
      results.push(yield body(inner));
    }
    return machine.list(results);
  };
};

function connective(whenEmpty: boolean): SmlForm {
  return (_, operands, context) => {
    if (operands.length === 0) return constant(whenEmpty);
    return firstThat(operands.map(context.compile), (value) => isTrue(value) !== whenEmpty);
  };
}

function taking(min: number, max: number, compile: SmlForm): SmlForm {
  return (form, operands, context) => {
    const fault = arityFault(operands.length, min, max);
    if (fault !== undefined) malformed(form, `${form.first().toString()}: ${fault}`);
    return compile(form, operands, context);
  };
}

const lambda = taking(2, Infinity, (form, [list, ...body], context) =>
  compileFunction(form, "lambda", list, body, context),
);

const misplaced: SmlForm = (form) =>
  malformed(form, "expected an expression, but found a definition");

/** Every form, by name. */
export const FORMS: ReadonlyMap<string, SmlForm> = new Map(
  Object.entries({
    quote: taking(1, 1, (_, [datum], context) => constant(quoted(datum, context))),
    lambda,
    λ: lambda,
    let: taking(2, Infinity, compileLet),
    "let*": taking(2, Infinity, compileLetStar),
    letrec: taking(2, Infinity, compileLetrec),
    if: taking(3, 3, compileIf),
    when: taking(2, Infinity, compileWhen(true)),
    unless: taking(2, Infinity, compileWhen(false)),
    cond: compileCond,
    case: taking(1, Infinity, compileCase),
    and: connective(true),
    or: connective(false),
    begin: taking(1, Infinity, (_, operands, context) => sequence(operands.map(context.compile))),
    "for/list": taking(2, Infinity, compileForList),
    define: misplaced,
    require: misplaced,
    unquote: (form) => malformed(form, "found a comma, but items are separated only by blanks"),
  }),
);

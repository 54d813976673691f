// Each pass names its two languages, and has handlers only for the forms that it changes.
import { Map as Scope } from "immutable";
import { SAtom, type Sexpr, SexprError, sexpr } from "immutable-sexpr";
import { Core, Lifted, Source, Stored } from "./languages.js";
import { OPERATORS } from "./operators.js";
import { INT, typeOf } from "./types.js";

export const desugar = Source.pass(Core, {
  after: {
    Cond: ({ tests, values, otherwise }) =>
      tests.reduceRight((no, test, at) => sexpr`(if ${test} ${values[at]} ${no})`, otherwise),
    Chain: ({ operator, left, right, more }) =>
      [right, ...more].reduce((done, next) => sexpr`(${operator} ${done} ${next})`, left),
  },
});

let count = 0;

/** New names for variables that are declared together, and the scope that has them. */
function declare(names: readonly SAtom[], outer: Scope<Sexpr, Sexpr>, isGlobal = false) {
  const fresh = names.map((name) =>
    isGlobal ? name : SAtom.symbol(name.location(), `${name}:${++count}`),
  );
  const twice = names.find((name, at) => names.findIndex((other) => other.equals(name)) < at);
  if (twice) throw new SexprError("redeclared", `${twice} is declared twice`, twice);
  return { fresh, scope: names.reduce((scope, name, at) => scope.set(name, fresh[at]), outer) };
}

/** Gives each variable a name of its own, as `x:1`. Only a function keeps its name. */
export const rename = Core.pass(Core, {
  context: Scope<Sexpr, Sexpr>(),
  after: {
    Var({ name }, { context }) {
      if (!context.has(name)) throw new SexprError("unbound", `${name} is not defined`, name);
      return context.get(name);
    },
  },
  around: {
    *Program({ definitions }, { context, visit }) {
      const names = definitions.flatMap((each) => {
        const match = Core.match(each, "Definition");
        return match?.form === "Define" ? match.parts.name : [];
      });
      return sexpr`(${yield* visit(definitions, declare(names, context, true).scope)})`;
    },
    *Define({ name, parameters, body }, { context, visit }) {
      const { fresh, scope } = declare(parameters, context);
      return sexpr`(define (${name} ${fresh}) ${yield* visit(body, scope)})`;
    },
    *Lambda({ parameters, body }, { context, visit }) {
      const { fresh, scope } = declare(parameters, context);
      return sexpr`(lambda (${fresh}) ${yield* visit(body, scope)})`;
    },
    *Let({ names, values, body }, { context, visit }) {
      const { fresh, scope } = declare(names, context);
      const bindings = (yield* visit(values)).map((value, at) => sexpr`(${fresh[at]} ${value})`);
      return sexpr`(let (${bindings}) ${yield* visit(body, scope)})`;
    },
  },
});

/** Replaces each quoted datum by its address. */
export function storeData(program: Sexpr): Sexpr {
  let data = "";
  return Core.pass(Stored, {
    after: {
      Program: ({ definitions }) => sexpr`(${data} ${definitions})`,
      Quote({ datum }) {
        const address = Buffer.byteLength(data);
        data += `${datum}\0`;
        return sexpr`${address}`;
      },
    },
  })(program);
}

const constantOf = (node: Sexpr) => (node.isAtom() && node.isNumber() ? Number(node) : NaN);

/** `(+ 0.5 0.5)` becomes `1`, which is still a real: a result inherits its node's annotations. */
export const foldConstants = Stored.pass(Stored, {
  after: {
    If({ test, yes, no }) {
      if (!Number.isNaN(constantOf(test))) return constantOf(test) === 0 ? no : yes;
    },
    Operation({ operator, operands }, { node }) {
      const [values, isInt] = [operands.map(constantOf), typeOf(node).equals(INT)];
      if (`${operator}` === "/" && isInt && values[1] === 0) {
        throw new SexprError("zero", "division by zero", operands[1]);
      }
      const exact = OPERATORS[`${operator}`].compute(...values);
      const value = isInt ? Math.trunc(exact) : exact;
      // What overflows, or has no plain spelling, is left to the machine.
      const isPlain = isInt ? value === (value | 0) : /^-?[\d.]+$/.test(`${value}`);
      if (isPlain && !values.includes(NaN) && !Object.is(value, -0)) return sexpr`${value}`;
    },
  },
});

/** Moves each lambda to the top level. The context collects the variables that a body needs. */
export function liftLambdas(program: Sexpr): Sexpr {
  const lifted: Sexpr[] = [];
  return Stored.pass(Lifted, {
    context: new Map<string, Sexpr>(),
    after: {
      Program: (_, { node }) => node.asList().concat(lifted),
      Var({ name }, { context }) {
        if (name.content().includes(":")) context.set(name.content(), name);
      },
      Let: ({ names }, { context }) => names.forEach((name) => context.delete(name.content())),
    },
    around: {
      *Lambda({ parameters, body }, { node, context, visit }) {
        const free = new Map<string, Sexpr>();
        const done = yield* visit(body, free);
        for (const parameter of parameters) free.delete(parameter.content());
        for (const [text, variable] of free) context.set(text, variable);
        const [name, captured] = [
          SAtom.symbol(node.location(), `lambda:${++count}`),
          [...free.values()],
        ];
        lifted.push(sexpr`(%code (${name} ${parameters}) (${captured}) ${done})`);
        return sexpr`(%closure ${name} ${captured})`;
      },
    },
  })(program);
}

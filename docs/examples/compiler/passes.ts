// Each pass names its two languages, and has handlers only for the forms that it changes.
import { SAtom, type Sexpr, SexprError, sexpr } from "immutable-sexpr";
import { Core, functionsOf, Lifted, Source, scopes, Stored } from "./languages.js";
import { OPERATORS } from "./operators.js";
import { INT, typeOf } from "./types.js";

function requireDistinct(names: readonly SAtom[]): void {
  const twice = names.find((name, at) => names.findIndex((other) => other.equals(name)) < at);
  if (twice) throw new SexprError("redeclared", `${twice} is declared twice`, twice);
}

export const desugar = Source.pass(Core, {
  after: {
    Cond: ({ tests, values, otherwise }) =>
      tests.reduceRight((no, test, at) => Core.make.If({ test, yes: values[at], no }), otherwise),
    Chain: ({ operator, left, right, more }) =>
      [right, ...more].reduce(
        (done, next) => Core.make.Operation({ operator, operands: [done, next] }),
        left,
      ),
    Define: ({ parameters }) => requireDistinct(parameters),
    Lambda: ({ parameters }) => requireDistinct(parameters),
    Let: ({ names }) => requireDistinct(names),
  },
});

/** Replaces each quoted datum by its address. */
export function storeData(program: Sexpr): Sexpr {
  let data = "";
  return Core.pass(Stored, {
    after: {
      Program: ({ definitions }) => Stored.make.Program({ data: SAtom.string(data), definitions }),
      Quote({ datum }) {
        const address = Buffer.byteLength(data);
        data += `${datum}\0`;
        return sexpr`${address}`;
      },
    },
  })(program);
}

/** Gives each variable a name of its own, as `x_1`. Only a function keeps its name. */
export function rename(program: Sexpr): Sexpr {
  const functions = functionsOf(program).map(({ name }) => name);
  requireDistinct(functions);
  const unbound = scopes.free(program).find((name) => !functions.some((f) => f.equals(name)));
  if (unbound) throw new SexprError("unbound", `${unbound} is not defined`, unbound);
  return scopes.rename(program);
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

/** Moves each lambda to the top level. */
export function liftLambdas(program: Sexpr): Sexpr {
  const functions = new Set(functionsOf(program).map(({ name }) => name.content()));
  const lifted: Sexpr[] = [];
  return Stored.pass(Lifted, {
    after: { Program: (_, { node }) => node.asList().concat(lifted) },
    around: {
      *Lambda({ parameters, body }, { node, visit }) {
        const captured = scopes.free(node, "Expr").filter((name) => !functions.has(name.content()));
        const done = yield* visit(body);
        const name = SAtom.symbol(node.location(), `lambda:${lifted.length}`);
        lifted.push(Lifted.make.Code({ name, parameters, captured, body: done }));
        return Lifted.make.Closure({ name, captured });
      },
    },
  })(program);
}

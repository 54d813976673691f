// Gives each expression its type as an annotation: int, real or (-> int... result).
import { metaKey, SAtom, type Sexpr, SexprError, sexpr } from "immutable-sexpr";
import { functionsOf, Stored } from "./languages.js";
import { OPERATORS } from "./operators.js";

const TYPE = metaKey<Sexpr>("type");
export const INT = sexpr`int`;

/** What has no annotation is a parameter. */
export const typeOf = (node: Sexpr): Sexpr => node.meta(TYPE) ?? INT;

const typed = (node: Sexpr, type: Sexpr) => node.withMeta(TYPE, type);
const functionType = (parameters: readonly Sexpr[], result: Sexpr) =>
  sexpr`(-> ${parameters.map(() => INT)} ${result})`;

function expect(node: Sexpr, expected: unknown, found: unknown = typeOf(node)): void {
  if (`${found}` === `${expected}`) return;
  throw new SexprError("ill-typed", `expected ${expected}, but found ${found}`, node);
}

export function inferTypes(program: Sexpr): Sexpr {
  // No two variables share a name any more, so one table serves all scopes.
  const types = new Map<string, Sexpr>();
  for (const { name, parameters } of functionsOf(program)) {
    types.set(name.content(), functionType(parameters, INT));
  }
  return Stored.pass(Stored, {
    after: {
      Define: ({ body }) => expect(body, INT),
      Num: ({ value }) => typed(value, value.asInt() === undefined ? sexpr`real` : INT),
      Var: ({ name }) => typed(name, types.get(name.content()) ?? INT),
      Lambda: ({ parameters, body }, { node }) =>
        typed(node, functionType(parameters, typeOf(body))),
      If({ test, yes, no }, { node }) {
        expect(test, INT);
        expect(no, typeOf(yes));
        return typed(node, typeOf(yes));
      },
      Operation({ operator, operands }, { node }) {
        const { instructions, gives, compute } = OPERATORS[`${operator}`];
        expect(node, `${compute.length} operands`, `${operands.length} operands`);
        const type = typeOf(operands[0]);
        if (!instructions[`${type}`]) expect(operands[0], instructions.int ? "int" : "real");
        for (const operand of operands) expect(operand, type);
        return typed(node, gives ? SAtom.symbol(gives) : type);
      },
      Call({ callee, operands }, { node }) {
        const type = typeOf(callee);
        if (type.isAtom()) return expect(callee, "a function");
        expect(node, `${type.size() - 2} arguments`, `${operands.length} arguments`);
        for (const operand of operands) expect(operand, INT);
        return typed(node, type.last());
      },
    },
    around: {
      *Let({ names, values, body }, { visit }) {
        const inferred = yield* visit(values);
        const variables = names.map((name, at) => typed(name, typeOf(inferred[at])));
        for (const variable of variables) types.set(`${variable}`, typeOf(variable));
        const done = yield* visit(body);
        return typed(
          Stored.make.Let({ names: variables, values: inferred, body: done }),
          typeOf(done),
        );
      },
    },
  })(program);
}

// Gives each expression its type as an annotation: int, real or (-> int... result).
import { metaKey, SAtom, sexpr, SKIP } from "immutable-sexpr";
import { fault, headOf, isReserved, OPERATORS } from "./language.js";

export const TYPE = metaKey("type");
export const INT = sexpr`int`;
const REAL = sexpr`real`;

function requireType(node, expected) {
  const found = node.meta(TYPE);
  if (!found.equals(expected)) throw fault(node, `expected ${expected}, but found ${found}`);
  return found;
}

function functionType(parameters, result) {
  return sexpr`(-> ${Array.from(parameters, () => INT)} ${result})`;
}

function typeOfOperation(node, operator) {
  const type = node.get(1).meta(TYPE);
  if (!operator[type]) throw fault(node.get(1), `${node.head()} does not take ${type}`);
  requireType(node.last(), type);
  return operator.gives ? SAtom.symbol(operator.gives) : type;
}

function typeOfCall(node) {
  const type = node.first().meta(TYPE);
  if (type.isAtom()) throw fault(node.first(), `expected a function, but found ${type}`);
  const [expected, found] = [type.size() - 2, node.size() - 1];
  if (found !== expected) throw fault(node, `expected ${expected} arguments, but found ${found}`);
  for (const argument of node.tail()) requireType(argument, INT);
  return type.last();
}

/** A node's type, from those of its children. `known` has the type of each name seen so far. */
function typeOf(node, known) {
  if (node.isAtom()) {
    if (node.isNumber()) return node.asInt() === undefined ? REAL : INT;
    // Only a parameter is not known.
    return known.get(node.content()) ?? INT;
  }
  switch (node.head()) {
    case "bind":
      known.set(node.get(1).content(), node.last().meta(TYPE));
      return node.last().meta(TYPE);
    case "let":
      return node.last().meta(TYPE);
    case "if":
      requireType(node.get(1), INT);
      return requireType(node.get(3), node.get(2).meta(TYPE));
    case "lambda":
      return functionType(node.get(1), node.last().meta(TYPE));
    case "define":
      return requireType(node.last().last(), INT);
    default:
      if (!OPERATORS.has(node.head())) return typeOfCall(node);
      return typeOfOperation(node, OPERATORS.get(node.head()));
  }
}

export function inferTypes(program) {
  const known = new Map();
  for (const [, name, lambda] of program) {
    known.set(name.content(), functionType(lambda.get(1), INT));
  }
  const declares = (parent, index) => index === 1 && ["lambda", "bind"].includes(headOf(parent));
  return program.map((definition) =>
    definition.transform({
      enter: (node, _, parent, index) =>
        isReserved(node) || declares(parent, index) ? SKIP : undefined,
      leave: (node) => node.withMeta(TYPE, typeOf(node, known)),
    }),
  );
}

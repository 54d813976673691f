// Moves each lambda to the top level, and leaves `(closure.new name captured...)` in its place.
import { Set } from "immutable";
import { SAtom, sexpr } from "immutable-sexpr";
import { headOf } from "./language.js";
import { TYPE } from "./types.js";

/** Gives each function as `{ name, parameters, captured, body, isExported }`. */
export function liftLambdas(program) {
  const exported = Set(Array.from(program, (definition) => definition.get(1)));
  const functions = [];

  /** The variables that a body uses and does not bind. It holds no lambda any more. */
  function capturedBy(parameters, body) {
    const nodes = [...body.nodes()];
    const bound = nodes.filter((node) => headOf(node) === "bind").map((node) => node.get(1));
    const used = nodes.filter((node) => node.isAtom() && node.meta(TYPE) && !node.isNumber());
    const local = Set(bound).union(parameters);
    return Set(used.filter((name) => !local.has(name) && !exported.has(name))).toArray();
  }

  function lift(node) {
    if (headOf(node) !== "lambda") return node;
    const [, parameters, body] = node;
    const name = SAtom.of(node.location(), "bare", `lambda.${functions.length}`);
    const captured = capturedBy(parameters, body);
    functions.push({ name, parameters, captured, body, isExported: false });
    const closure = sexpr`(closure.new ${name} ${captured})`;
    return closure.withLocation(node.location()).withMeta(TYPE, node.meta(TYPE));
  }

  for (const [, name, [, parameters, body]] of program) {
    const lifted = body.transform(lift);
    functions.push({ name, parameters, captured: [], body: lifted, isExported: true });
  }
  return functions;
}

// Computes what is constant. `(+ 0.5 0.5)` becomes `1`, and only its annotation says that is a real.
import { SAtom } from "immutable-sexpr";
import { headOf, OPERATORS } from "./language.js";
import { INT, TYPE } from "./types.js";

/** The value of a node, if it is a number. */
export const constantOf = (node) => (node.isAtom() ? node.asNumber() : undefined);

function foldOperation(node, operator) {
  const operands = Array.from(node.tail(), constantOf);
  if (operands.includes(undefined)) return undefined;
  const type = node.meta(TYPE);
  const exact = operator.compute(...operands);
  const value = type.equals(INT) ? Math.trunc(exact) : exact;
  // What overflows, or has no plain spelling, is left to the machine.
  const isPlain = type.equals(INT) ? value === (value | 0) : Number.isFinite(value);
  if (!isPlain || Object.is(value, -0)) return undefined;
  return SAtom.of("bare", String(value)).withLocation(node.location()).withMeta(TYPE, type);
}

export function foldConstants(program) {
  return program.transform({
    leave(node) {
      const head = headOf(node);
      if (OPERATORS.has(head)) return foldOperation(node, OPERATORS.get(head));
      const test = head === "if" ? constantOf(node.get(1)) : undefined;
      if (test === undefined) return undefined;
      return test === 0 ? node.get(3) : node.get(2);
    },
  });
}

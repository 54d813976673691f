// Gives a rule's result back what its pattern looked through: metadata, and the `#` of `#(…)`.
import { Instead, type Pass, runPass } from "../../tree/traverse/pass.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { rebuilt } from "../../tree/traverse/transform.js";
import type { Fault } from "../../units/faults.js";
import { isPrefixed } from "../../units/prefixes.js";

/** The results with all of that in its place, or else the fault of losing some. */
export function restore(
  results: readonly Sexpr[],
  match: Sexpr,
  lookedThrough: readonly Sexpr[],
): readonly Sexpr[] | Fault {
  // What is deleted takes its metadata along.
  if (lookedThrough.length === 0 || results.length === 0) return results;
  const others = lookedThrough.filter((node) => node !== match) as SList[];
  const missing = new Set<Sexpr>(others);
  const wrappers = new Map<Sexpr, Sexpr>(
    others.filter(isMetadata).map((list) => [list.last(), list]),
  );
  const isLiteral = others.length < lookedThrough.length;
  const watched = new Set(missing);

  // The context tells whether a node stands in something that has come through whole.
  const pass: Pass<boolean, Sexpr> = {
    enter(node, isKept) {
      if (isLiteral && node === match) {
        return new Instead([(match as SList).withOpener("(")], false);
      }
      const wrapper = isKept ? undefined : wrappers.get(node);
      if (wrapper !== undefined) return new Instead([wrapper], false);
      missing.delete(node);
      return isKept || watched.has(node);
    },
    leave: (node, _, children) => rebuilt(node, children),
  };
  const restored = results.flatMap((result) => runPass(result, false, pass, true));
  const [lost] = missing;
  if (lost !== undefined) {
    const what = isMetadata(lost as SList) ? "this metadata" : "the # of this function";
    return { reason: `lose ${what}`, node: lost };
  }
  return isLiteral ? asFunctionLiteral(restored, match as SList) : restored;
}

function isMetadata(lookedThrough: SList): boolean {
  return lookedThrough.opener() === "(";
}

function asFunctionLiteral(results: readonly Sexpr[], literal: SList): Sexpr[] | Fault {
  const [call] = results;
  const opener = literal.opener();
  if (
    results.length === 1 &&
    call.isList() &&
    !isPrefixed(call) &&
    ["(", opener].includes(call.opener())
  ) {
    return [call.withOpener(opener)];
  }
  return { reason: `leave ${opener}…) with something else than one call`, node: literal };
}

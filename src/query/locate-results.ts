// Gives the nodes that a rule's function made the location of the match.
import { SourceLocation, spanOf } from "../text/location.js";
import { AS_IT_IS, type Pass, runPass } from "../tree/pass.js";
import type { Sexpr } from "../tree/sexpr.js";
import { rebuilt } from "../tree/transform.js";
import { placeOf } from "./bindings.js";

/** The results, located at `old`. The first succeeds it, and the others merely stand there. */
export function locateResults(
  old: Sexpr,
  results: readonly Sexpr[],
  captures: Iterable<Sexpr>,
): readonly Sexpr[] {
  const location = old.location();
  if (location === SourceLocation.DEFAULT) return results;
  const place = placeOf(old);
  const kept = new Set(captures);
  const pass: Pass<undefined, Sexpr> = {
    enter(node, _, parent) {
      const isNew = parent === undefined || (!kept.has(node) && !hasLocation(node));
      return isNew ? undefined : AS_IT_IS;
    },
    leave(node, _, children) {
      return rebuilt(node, children).withLocation(place);
    },
  };
  return results.map((result, index) => {
    if (kept.has(result) || belongsBeside(result, location)) return result;
    const [located] = runPass(result, undefined, pass, result.isList());
    return index === 0 ? located.withLocation(location) : located;
  });
}

function hasLocation(node: Sexpr): boolean {
  return node.location() !== SourceLocation.DEFAULT;
}

/** Whether a node is from the same text as `location`, or was located by hand. */
function belongsBeside(node: Sexpr, location: SourceLocation): boolean {
  const source = spanOf(node.location())?.source;
  return source ? source === spanOf(location)?.source : hasLocation(node);
}

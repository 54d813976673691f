// What a result takes over from the node that it replaces: its location and its annotations.
import { is } from "immutable";
import { SourceLocation, spanOf } from "../text/location.js";
import { meaningsOf } from "../tree/nodes/annotations.js";
import { Annotated, annotationsOf, isUntouched, WITH_ORIGIN } from "../tree/nodes/origin.js";
import { AS_IT_IS, type Pass, runPass } from "../tree/traverse/pass.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { rebuilt } from "../tree/traverse/transform.js";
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

/** A result with the annotations of the node that it succeeds, but for those that it sets itself. */
export function withAnnotationsOf(old: Sexpr, result: Sexpr): Sexpr {
  const own = annotationsOf(result);
  const added = meaningsOf(annotationsOf(old)).filter(([key]) => !own?.has(key));
  if (added.length === 0) return result;
  return result[WITH_ORIGIN](new Annotated(result.location(), new Map([...added, ...(own ?? [])])));
}

/** Whether some results are not just `old` again: they differ from it, if only in an annotation. */
export function isChange(results: readonly Sexpr[], old: Sexpr): boolean {
  if (results.length !== 1 || !results[0].equals(old)) return true;
  const seen = new Set<Sexpr>();
  const pending = [[results[0], old]];
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const [node, before] = pair;
    if (node === before || isUntouched(node) || seen.size === seen.add(node).size) continue;
    if (meaningsOf(annotationsOf(node)).some(([key, value]) => !is(value, before.meta(key)))) {
      return true;
    }
    if (node.isList()) {
      node.forEach((child, index) => pending.push([child, (before as SList).get(index)]));
    }
  }
  return false;
}

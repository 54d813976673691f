// What a result takes over from the node that it replaces: its location and its annotations.
import { is } from "immutable";
import { type SourceLocation, spanOf } from "../../text/location.js";
import { meaningsOf } from "../../tree/nodes/annotations.js";
import {
  Annotated,
  annotated,
  annotationsOf,
  hasLocation,
  isUntouched,
  type PlainOrigin,
  plainOriginOf,
  WITH_ORIGIN,
} from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList, type SList } from "../../tree/nodes/slist.js";
import { AS_IT_IS, type Pass, runPass } from "../../tree/traverse/pass.js";
import { TALLEST_RECURSED } from "../../tree/traverse/recursion.js";
import { rebuilt } from "../../tree/traverse/transform.js";
import { locationBeside } from "../match/bindings.js";

/** The results, located at `old`. The first succeeds it, and the others merely stand there. */
export function locateResults(
  old: Sexpr,
  results: readonly Sexpr[],
  captures: Iterable<Sexpr>,
): readonly Sexpr[] {
  if (!hasLocation(old)) return results;
  const kept = new Set(captures);
  return results.map((result, index) => {
    if (kept.has(result) || belongsBeside(result, old.location())) return result;
    return locatedAt(old, result, index === 0, kept);
  });
}

/** Whether a node is from the same text as `location`, or was located by hand. */
function belongsBeside(node: Sexpr, location: SourceLocation): boolean {
  const source = spanOf(node.location())?.source;
  return source ? source === spanOf(location)?.source : hasLocation(node);
}

/**
 * A result at the location of `old`, and with it every node inside that has none and is not kept.
 * @param succeeds - Whether the result counts as an edit of `old`, or merely stands there.
 */
export function locatedAt(
  old: Sexpr,
  result: Sexpr,
  succeeds: boolean,
  kept?: ReadonlySet<Sexpr>,
): Sexpr {
  if (result.isAtom()) {
    return withOrigin(result, succeeds ? plainOriginOf(old) : locationBeside(old));
  }
  const beside = locationBeside(old);
  return new Locator(beside, kept).locate(result, succeeds ? plainOriginOf(old) : beside);
}

/** An equal node with the same annotations, and another location. */
function withOrigin(node: Sexpr, origin: PlainOrigin): Sexpr {
  return node[WITH_ORIGIN](annotated(origin, annotationsOf(node)));
}

/** Puts the new nodes of one result at one place. */
class Locator {
  /** Recursion copies a shared list wherever it stands, so it serves only the first few lists. */
  private recursionsLeft = TALLEST_RECURSED;

  constructor(
    private readonly beside: SourceLocation,
    private readonly kept: ReadonlySet<Sexpr> | undefined,
  ) {}

  locate(node: Sexpr, origin: PlainOrigin): Sexpr {
    if (node.isAtom()) return withOrigin(node, origin);
    if (this.recursionsLeft === 0) return this.locateOnHeap(node);
    this.recursionsLeft--;
    const children = node.toArray();
    for (let index = 0; index < children.length; index++) {
      if (this.isNew(children[index])) children[index] = this.locate(children[index], this.beside);
    }
    return buildList(children, annotated(origin, annotationsOf(node)), node.opener());
  }

  private locateOnHeap(list: SList): Sexpr {
    const pass: Pass<undefined, Sexpr> = {
      enter: (node) => (this.isNew(node) ? undefined : AS_IT_IS),
      leave: (node, _, children) => withOrigin(rebuilt(node, children), this.beside),
    };
    return runPass(list, undefined, pass, true)[0];
  }

  private isNew(node: Sexpr): boolean {
    return !hasLocation(node) && this.kept?.has(node) !== true;
  }
}

/** A result with the annotations of the node that it succeeds, but for those that it sets itself. */
export function withAnnotationsOf(old: Sexpr, result: Sexpr): Sexpr {
  const meanings = meaningsOf(annotationsOf(old));
  if (meanings.length === 0) return result;
  const own = annotationsOf(result);
  const added = meanings.filter(([key]) => !own?.has(key));
  if (added.length === 0) return result;
  return result[WITH_ORIGIN](
    new Annotated(plainOriginOf(result), new Map([...added, ...(own ?? [])])),
  );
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

// Runs all of a project's checks in one pass over a tree.
import { commentsOf } from "../../print/comments/annotation.js";
import { asksToIgnore } from "../../print/comments/gap.js";
import { resolveSearch, type SearchSettings } from "../../query/pattern.js";
import { Sieve } from "../../query/sieve.js";
import { spanOf } from "../../text/location.js";
import type { Sexpr } from "../../tree/sexpr.js";
import type { SList } from "../../tree/slist.js";
import { SKIP } from "../../tree/transform.js";
import type { Check } from "./rules-file.js";

/** A node that a check's pattern matches. */
export interface Finding {
  readonly check: Check;
  readonly node: Sexpr;
  readonly captures: ReadonlyMap<string, Sexpr>;
}

/** A check that no `skip` has ended on the way down to a node. */
interface Active extends SearchSettings {
  readonly check: Check;
  readonly capture: (node: Sexpr) => Map<string, Sexpr> | undefined;
  readonly isInside: boolean;
}

function start(check: Check, root: SList): Active {
  const { pattern, skip, inside } = check;
  const settings = resolveSearch(root, { written: true, skip, inside }, pattern.dialect);
  return { ...settings, check, capture: pattern.capturer(true), isInside: inside === undefined };
}

function below(node: Sexpr, active: Active): Active {
  return !active.isInside && active.opens?.(node) ? { ...active, isInside: true } : active;
}

/** Finding a node's comments is the dearest test, and most files never need it. */
function ignoredIn(root: SList): (node: Sexpr) => boolean {
  if (!spanOf(root.location())?.source.text.includes("sexpr: ignore")) return () => false;
  return (node) => asksToIgnore(commentsOf(node).leading.map((text) => ({ text })));
}

/** What the first willing fix makes of a node, which the fixes inside it may have changed. */
function fixOf(node: Sexpr, found: readonly Active[]): readonly Sexpr[] | undefined {
  for (const { check, capture } of found) {
    const captures = check.fix && capture(node);
    const results = captures && check.fix?.replace(captures, node);
    if (results && !(results.length === 1 && results[0].equals(node))) return results;
  }
  return undefined;
}

/**
 * The findings in a parsed file, in its order, and its root with their fixes if `fixes` is set.
 * Inner nodes are fixed first, a node at most once, and only what was found is fixed.
 */
export function runChecks(
  root: SList,
  checks: readonly Check[],
  fixes: boolean,
): { findings: Finding[]; fixed: SList } {
  const sieve = new Sieve(checks.map(({ pattern }) => pattern.scope.term));
  const isIgnored = ignoredIn(root);
  const findings: Finding[] = [];
  // For each open node, the checks that it matches.
  const matched: Active[][] = [];

  const enter = (node: Sexpr, outer: Active[]): Active[] | typeof SKIP => {
    if (node === root) return outer;
    if (!sieve.mayHoldMatch(node) || isIgnored(node)) return SKIP;
    const active = outer.filter(({ skips }) => !skips?.(node));
    if (active.length === 0) return SKIP;
    const found: Active[] = [];
    for (const each of active) {
      const captures = each.isInside ? each.capture(node) : undefined;
      if (captures === undefined) continue;
      findings.push({ check: each.check, node, captures });
      found.push(each);
    }
    matched.push(found);
    return node.isList() ? active.map((each) => below(node, each)) : active;
  };
  const leave = (node: Sexpr): readonly Sexpr[] | undefined => {
    const found = matched.pop() ?? [];
    return fixes ? fixOf(node, found) : undefined;
  };
  const context = checks.map((check) => start(check, root));
  return { findings, fixed: root.transform({ context, enter, leave }).asList() };
}

// Runs all of a project's checks in one pass over a tree.
import { commentsOf } from "../../print/comments/annotation.js";
import { asksToIgnore } from "../../print/comments/gap.js";
import { type Capturer, resolveSearch, type SearchSettings } from "../../query/pattern.js";
import { Sieve } from "../../query/sieve.js";
import { View } from "../../query/view.js";
import { spanOf } from "../../text/location.js";
import { dialectOfTree } from "../../tree/origin.js";
import type { Sexpr } from "../../tree/sexpr.js";
import type { SList } from "../../tree/slist.js";
import { SKIP, type Visitor } from "../../tree/transform.js";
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
  readonly capture: Capturer;
  readonly isInside: boolean;
}

function start(check: Check, root: SList): Active {
  const { pattern, skip, inside } = check;
  const settings = resolveSearch(root, { written: true, skip, inside }, pattern.dialect);
  return {
    ...settings,
    check,
    capture: pattern.capturer(pattern.viewOf(root, true), `the rule ${check.name}`),
    isInside: inside === undefined,
  };
}

function below(node: Sexpr, active: Active): Active {
  return !active.isInside && active.opens?.(node) ? { ...active, isInside: true } : active;
}

/** Finding a node's comments is the dearest test, and most files never need it. */
function ignoredIn(root: SList): (node: Sexpr) => boolean {
  if (!spanOf(root.location())?.source.text.includes("sexpr: ignore")) return () => false;
  return (node) => asksToIgnore(commentsOf(node).leading.map((text) => ({ text })));
}

/** The findings in a parsed file, in its order. */
export function findingsIn(root: SList, checks: readonly Check[]): Finding[] {
  const view = new View(dialectOfTree(root), true);
  const sieve = new Sieve(checks.map(({ pattern }) => pattern.scope.term));
  const isIgnored = ignoredIn(root);
  const findings: Finding[] = [];
  const enter: Visitor<Active[]>["enter"] = (node, outer, parent, index) => {
    if (node === root) return outer;
    if (!sieve.mayHoldMatch(node) || view.hides(parent, index) || isIgnored(node)) return SKIP;
    const active = outer.filter(({ skips }) => !skips?.(node));
    if (active.length === 0) return SKIP;
    for (const { check, isInside, capture } of active) {
      const found = isInside ? capture(node) : undefined;
      if (found !== undefined) findings.push({ check, node, captures: found.captures });
    }
    return node.isList() ? active.map((each) => below(node, each)) : active;
  };
  root.transform({ context: checks.map((check) => start(check, root)), enter });
  return findings;
}

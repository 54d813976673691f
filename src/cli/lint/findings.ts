// Runs all of a project's checks in one pass over a tree.
import { type Capturer, resolveSearch } from "../../query/pattern.js";
import type { Region, Standing } from "../../query/region.js";
import { Sieve } from "../../query/sieve.js";
import { View } from "../../query/view.js";
import { dialectOfTree } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { SKIP, type Visitor } from "../../tree/traverse/transform.js";
import type { Ignores } from "./ignores.js";
import type { Check } from "./rules-file.js";

/** A node that a check's pattern matches. */
export interface Finding {
  readonly check: Check;
  readonly node: Sexpr;
  readonly captures: ReadonlyMap<string, Sexpr>;
}

/** A check that no `skip` and no comment has ended on the way down to a node. */
interface Active {
  readonly check: Check;
  readonly capture: Capturer;
  readonly region: Region;
  readonly standing: Standing;
}

function start(check: Check, root: SList): Active {
  const { pattern, skip, inside, parent } = check;
  const { region } = resolveSearch(root, { written: true, skip, inside, parent }, pattern);
  const capture = pattern.capturer(pattern.viewOf(root, true), `the rule ${check.name}`);
  return { check, capture, region, standing: region.top };
}

function below(list: SList, active: Active): Active {
  const standing = active.region.below(list, active.standing);
  return standing === active.standing ? active : { ...active, standing };
}

/** The findings in a parsed file, in its order. */
export function findingsIn(root: SList, checks: readonly Check[], ignores?: Ignores): Finding[] {
  const view = new View(dialectOfTree(root), true);
  const sieve = new Sieve(checks.map(({ pattern }) => pattern.scope.term));
  const findings: Finding[] = [];
  const enter: Visitor<Active[]>["enter"] = (node, outer, parent, index) => {
    if (parent === undefined) return outer;
    if (!sieve.mayHoldMatch(node) || view.hides(parent, index)) return SKIP;
    const comments = ignores?.covering(parent, index) ?? [];
    const active = outer.filter(
      ({ check, region }) => !ignores?.hide(comments, check.name) && !region.skips?.(node),
    );
    if (active.length === 0) return SKIP;
    for (const { check, standing, capture } of active) {
      const found = standing === "inside" ? capture(node) : undefined;
      if (found === undefined || ignores?.hide(ignores.beside(node), check.name)) continue;
      findings.push({ check, node, captures: found.captures });
    }
    return node.isList() ? active.map((each) => below(node, each)) : active;
  };
  root.transform({ context: checks.map((check) => start(check, root)), enter });
  return findings;
}

// Makes the fixes of a file's findings, but for those that would break the code.
import { runRewrite } from "../../query/rewrite/rewrite.js";
import type { CompiledRule } from "../../query/rewrite/rule.js";
import { addTo } from "../../text/collections.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Finding } from "./findings.js";
import type { Check } from "./rules-file.js";

/**
 * A file's root with the fixes of its findings. Inner nodes are fixed first, a node at most once,
 * and only what was found is fixed.
 */
export function withFixes(
  root: SList,
  checks: readonly Check[],
  findings: readonly Finding[],
): SList {
  const rulesOf = new Map<Sexpr, CompiledRule[]>();
  for (const { node, check } of findings) {
    if (check.fix !== undefined) addTo(rulesOf, node, check.fix);
  }
  if (rulesOf.size === 0) return root;
  const rules = checks.flatMap(({ fix }) => fix ?? []);
  const options = { forms: true, written: true, maxSteps: Infinity };
  return runRewrite(root, rules, options, { isPartial: true, rulesOf }).tree as SList;
}

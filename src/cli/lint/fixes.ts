// Makes the fixes of a file's findings, but for those that would break the code.
import type { CompiledRule } from "../../query/rule.js";
import { isChange } from "../../query/succession.js";
import { View } from "../../query/view.js";
import { addTo, lastAtOrBefore } from "../../text/collections.js";
import { dialectOfTree } from "../../tree/nodes/origin.js";
import { AS_IT_IS, type Growth, type Pass, Results, runPass } from "../../tree/traverse/pass.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { rebuilt } from "../../tree/traverse/transform.js";
import { UnitGuard } from "../../units/unit-guard.js";
import type { Finding } from "./findings.js";

/**
 * A file's root with the fixes of its findings. Inner nodes are fixed first, a node at most once,
 * and only what was found is fixed.
 */
export function withFixes(root: SList, findings: readonly Finding[]): SList {
  const fixable = new Map<Sexpr, CompiledRule[]>();
  for (const { node, check } of findings) {
    if (check.fix !== undefined) addTo(fixable, node, check.fix);
  }
  // A fault may show only in a list far above, so the fix to blame is left out of the next round.
  for (;;) {
    const fixer = new Fixer(root, fixable);
    const [fixed] = runPass(root, undefined, fixer, false);
    if (fixer.blamed.size === 0) return fixed as SList;
    for (const node of fixer.blamed) {
      const others = fixable.get(node)?.slice(1) ?? [];
      if (others.length > 0) fixable.set(node, others);
      else fixable.delete(node);
    }
  }
}

function holds(outer: Sexpr, inner: Sexpr): boolean {
  const [around, within] = [outer.location(), inner.location()];
  return around.offset() <= within.offset() && within.endOffset() <= around.endOffset();
}

class Fixer implements Pass<undefined, Sexpr> {
  /** The nodes whose fixes were refused. */
  readonly blamed = new Set<Sexpr>();
  /** The nodes that have been fixed, each after those inside it, and where they end. */
  private readonly fixed: Sexpr[] = [];
  private readonly ends: number[] = [];
  /** Where the nodes that have a fix start, in order. */
  private readonly starts: number[];
  private readonly view: View;
  private readonly guard: UnitGuard | undefined;

  constructor(
    root: SList,
    private readonly fixable: ReadonlyMap<Sexpr, readonly CompiledRule[]>,
  ) {
    this.view = new View(dialectOfTree(root), true);
    this.guard = UnitGuard.for(this.view.dialect, (fault, list) => this.blame(fault.node, list));
    this.starts = Array.from(fixable.keys(), (node) => node.location().offset());
  }

  enter(
    node: Sexpr,
    _: undefined,
    parent: SList | undefined,
    index: number,
  ): Results<Sexpr> | undefined {
    const location = node.location();
    const last = lastAtOrBefore(this.starts, location.endOffset() - 1);
    if (last < 0 || this.starts[last] < location.offset()) return AS_IT_IS;
    if (parent !== undefined) this.guard?.reach(index);
    if (node.isList()) this.guard?.enter(node);
    return undefined;
  }

  leave(old: Sexpr, _: undefined, children: Sexpr[] | undefined, growth?: Growth): Results<Sexpr> {
    const { guard } = this;
    const node =
      guard && children ? guard.leave(old as SList, children, growth) : rebuilt(old, children);
    if (node === undefined) return new Results([]);
    for (const fix of this.fixable.get(old) ?? []) {
      const found = fix.pattern.capturer(this.view)(node);
      const results: readonly Sexpr[] | undefined =
        found && fix.replace(found, node, () => undefined);
      if (results === undefined || !isChange(results, node)) continue;
      this.fixed.push(old);
      this.ends.push(old.location().endOffset());
      guard?.replace(node, results);
      return new Results(results);
    }
    return new Results([node]);
  }

  /** Blames the fix that made a node, or else the last one in it, or else the last one in its list. */
  private blame(node: Sexpr, list: Sexpr): void {
    const { fixed, ends } = this;
    const latest = fixed[fixed.length - 1];
    const before = lastAtOrBefore(ends, node.location().endOffset());
    const near = holds(latest, list) ? [] : [fixed[before], fixed[before + 1]];
    const culprit = near.find((each) => each && (holds(each, node) || holds(node, each)));
    this.blamed.add(culprit ?? latest);
  }
}

// Equality for a caller that asks again at every level on its way down two trees.
import type { Sexpr } from "../../tree/nodes/sexpr.js";

/** Whether two nodes are equal. */
export type Sameness = (old: Sexpr, node: Sexpr) => boolean;

/** Lower trees are compared afresh, so no node is read more often than this. */
const LOWEST_REMEMBERED = 10;

/** Makes an `equals` that remembers its answers. It hashes nothing, and enters nothing shared. */
export function rememberingEquals(): Sameness {
  const answers = new Map<Sexpr, Map<Sexpr, boolean>>();
  const remember = (old: Sexpr, node: Sexpr, answer: boolean): void => {
    answers.set(old, (answers.get(old) ?? new Map<Sexpr, boolean>()).set(node, answer));
  };
  const quickAnswer = (old: Sexpr, node: Sexpr): boolean | undefined => {
    if (old === node) return true;
    if (old.treeHeight() !== node.treeHeight()) return false;
    if (old.isAtom() || node.isAtom()) return old.equals(node);
    if (old.size() !== node.size() || old.opener() !== node.opener()) return false;
    return old.treeHeight() < LOWEST_REMEMBERED ? old.equals(node) : answers.get(old)?.get(node);
  };

  return (first, second) => {
    const quick = quickAnswer(first, second);
    if (quick !== undefined) return quick;
    const open = [{ old: first.asList(), node: second.asList(), next: 0 }];
    for (let top = open.at(-1); top !== undefined; top = open.at(-1)) {
      if (top.next === top.old.size()) {
        remember(top.old, top.node, true);
        open.pop();
        continue;
      }
      const [old, node] = [top.old.get(top.next), top.node.get(top.next++)];
      const answer = quickAnswer(old, node);
      if (answer === undefined) open.push({ old: old.asList(), node: node.asList(), next: 0 });
      if (answer !== false) continue;
      for (const around of open) remember(around.old, around.node, false);
      return false;
    }
    return true;
  };
}

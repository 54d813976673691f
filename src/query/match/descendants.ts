import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { Sieve } from "../search/sieve.js";
import type { Term } from "../compile/terms.js";
import type { View } from "./view.js";

/** Finds a term's first match below a list. No list is scanned twice, however often it is asked. */
export class DescendantFinder<Found> {
  private readonly answers = new Map<Sexpr, Found | undefined>();
  private readonly sieve: Sieve;

  /** @param match - Must depend on nothing but the node. */
  constructor(
    term: Term,
    private readonly view: View,
    private readonly match: (node: Sexpr) => Found | undefined,
  ) {
    this.sieve = new Sieve([term]);
  }

  firstBelow(root: SList): Found | undefined {
    const { answers } = this;
    if (answers.has(root)) return answers.get(root);
    const open = [{ list: root, next: 0 }];
    let found: Found | undefined;
    while (open.length > 0) {
      const frame = open[open.length - 1];
      if (found !== undefined || frame.next === frame.list.size()) {
        answers.set(frame.list, found);
        open.pop();
        continue;
      }
      const index = frame.next++;
      const child = frame.list.get(index);
      if (this.view.hides(frame.list, index) || !this.sieve.mayHoldMatch(child)) continue;
      found = this.match(child) ?? answers.get(child);
      if (found === undefined && child.isList() && !answers.has(child)) {
        open.push({ list: child, next: 0 });
      }
    }
    return found;
  }
}

/** The nodes below a list, in preorder. A list that stands in several places is entered once. */
export function* nodesBelow(root: SList, view: View): Generator<Sexpr, void> {
  const entered = new Set<Sexpr>();
  const open = [{ list: root, next: 0 }];
  for (let frame = open.at(-1); frame !== undefined; frame = open.at(-1)) {
    const index = frame.next++;
    const child = frame.list.at(index);
    if (child === undefined) open.pop();
    if (child === undefined || view.hides(frame.list, index) || entered.has(child)) continue;
    yield child;
    if (child.isAtom()) continue;
    entered.add(child);
    open.push({ list: child, next: 0 });
  }
}

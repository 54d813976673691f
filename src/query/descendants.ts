import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";
import type { Term } from "./compile-pattern.js";
import { Sieve } from "./sieve.js";

/** Finds a term's first match below a list. No list is scanned twice, however often it is asked. */
export class DescendantFinder<Found> {
  private readonly answers = new Map<Sexpr, Found | undefined>();
  private readonly sieve: Sieve;

  /** @param match - Must depend on nothing but the node. */
  constructor(
    term: Term,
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
      const child = frame.list.get(frame.next++);
      if (!this.sieve.mayHoldMatch(child)) continue;
      found = this.match(child) ?? answers.get(child);
      if (found === undefined && child.isList() && !answers.has(child)) {
        open.push({ list: child, next: 0 });
      }
    }
    return found;
  }
}

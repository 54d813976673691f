import { longestAscending } from "../../align/sequences/ascending.js";
import { addTo } from "../../text/collections.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { NONE } from "./pairing.js";

/** A list's elements while several series among them, such as a record's fields, are rewritten. */
export class Draft {
  private readonly elements: (Sexpr | undefined)[];
  /** What is new before each old element, and at the end. */
  private readonly gaps = new Map<number, Sexpr[]>();

  constructor(elements: readonly Sexpr[]) {
    this.elements = [...elements];
  }

  /** Puts a node, or nothing, in the place of an old element. */
  set(index: number, node: Sexpr | undefined): void {
    this.elements[index] = node;
  }

  /** Adds a node before an old element, and after what was added there already. */
  insert(gap: number, node: Sexpr): void {
    addTo(this.gaps, gap, node);
  }

  /**
   * Replaces the series at `slots` by `nodes`, whose `partners` count in `slots`. As many as can
   * stay where they were, and each other follows the one before it.
   * @param start - The gap for nodes that come before all that stay.
   */
  arrange(
    slots: readonly number[],
    nodes: readonly Sexpr[],
    partners: readonly number[],
    start: number,
  ): void {
    for (const slot of slots) if (slot !== NONE) this.set(slot, undefined);
    const staying = new Set(longestAscending(partners, NONE + 1));
    let gap = start;
    for (const [index, node] of nodes.entries()) {
      if (staying.has(index)) {
        this.set(slots[partners[index]], node);
        gap = slots[partners[index]] + 1;
      } else {
        this.insert(gap, node);
      }
    }
  }

  nodes(): Sexpr[] {
    const nodes: Sexpr[] = [];
    for (let index = 0; index <= this.elements.length; index++) {
      for (const added of this.gaps.get(index) ?? []) nodes.push(added);
      const element = this.elements.at(index);
      if (element !== undefined) nodes.push(element);
    }
    return nodes;
  }
}

// One list being matched against one list pattern, and what the match remembers of it.
import type { UnitTable } from "../../syntax/unit-table.js";
import { addTo, lastAtOrBefore } from "../../text/collections.js";
import { firstKeyIndex } from "../../tree/nodes/keys.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList, type SList } from "../../tree/nodes/slist.js";
import { Place } from "../../units/place.js";
import { type Binding, lookUp, valueOf, type Within } from "./bindings.js";
import type { Element, ListTerm } from "../compile/terms.js";
import type { View } from "./view.js";

/** A narrower list is scanned sooner than it is hashed. */
const NARROWEST_INDEXED = 16;

/** One attempt. It knows the way up to the match's own node, so that a capture can be found again. */
export class Attempt implements Within {
  /** By element and position: the `tie` under which a run has been there. */
  private visited: number[][] | undefined;
  private groups: Attempt[] | undefined;
  private asMap: Place | undefined;
  private byHash: Map<number, number[]> | undefined;

  /**
   * @param indexes - If `list` is only some of a list's children: where each stands there.
   * @param isGroup - Whether `term` is the body of a group, which may end before the list does.
   */
  constructor(
    readonly term: ListTerm,
    readonly list: SList,
    readonly outer: Within | undefined,
    readonly index: number,
    readonly indexes?: readonly number[],
    readonly isGroup = false,
  ) {}

  /** The attempt of a group's body on the same list. All its rounds share it, and what it remembers. */
  groupAt(element: number, body: ListTerm): Attempt {
    const { list, outer, index, indexes } = this;
    return ((this.groups ??= [])[element] ??= new Attempt(body, list, outer, index, indexes, true));
  }

  /** Whether an element is a run that must take all that the elements after it leave. */
  isLastRun(element: number): boolean {
    return element === this.term.lastRun && !this.isGroup;
  }

  /**
   * Whether a run has been at a position with the repeated names as they are. Now it has.
   * @param emptyRounds - How many of the rounds around it have yet to take a child.
   */
  hasVisited(element: number, position: number, tie: number, emptyRounds: number): boolean {
    const row = element + emptyRounds * this.term.elements.length;
    const ties = ((this.visited ??= [])[row] ??= new Array<number>(this.list.size() + 1));
    if (ties[position] === tie) return true;
    ties[position] = tie;
    return false;
  }

  /** Whether a key may stand at a position. */
  hasKeyAt(position: number, table: UnitTable): boolean {
    const { term, list } = this;
    const isEntry = term.opener === undefined;
    if (isEntry && !table.maps?.test(list.opener())) return position % 2 === firstKeyIndex(list);
    const { units } = (this.asMap ??= new Place(list, { ...table, maps: /^/ }));
    // A map pattern counts from the start even if a value is missing. `?entry?` needs whole pairs.
    if (units.bondAt(position) !== undefined) return false;
    return !isEntry || (units.bondAt(position + 1) !== undefined && !units.lacksValue);
  }

  /** The only positions at which a term can match, if the names bound so far spell it out. */
  positionsFor(term: Element, bindings: Binding | undefined, view: View): number[] | undefined {
    const wanted =
      this.list.size() < NARROWEST_INDEXED ? undefined : spelledOut(term, bindings, view);
    if (wanted === undefined) return undefined;
    const hashOf = (node: Sexpr): number => view.withoutMetadata(node).hashCode();
    if (this.byHash === undefined) {
      const byHash = (this.byHash = new Map<number, number[]>());
      this.list.forEach((child, index) => {
        addTo(byHash, hashOf(child), index);
      });
    }
    return this.byHash.get(hashOf(wanted)) ?? [];
  }
}

/** The first of some positions from `start` on. If there are none to go by, any will do. */
export function firstFrom(positions: readonly number[] | undefined, start: number): number {
  return positions ? (positions[lastAtOrBefore(positions, start - 1) + 1] ?? Infinity) : start;
}

function spelledOut(term: Element, bindings: Binding | undefined, view: View): Sexpr | undefined {
  if (term.type === "literal") return term.node;
  if (term.type === "any") {
    const binding = term.name === undefined ? undefined : lookUp(bindings, term.name);
    return binding && valueOf(binding.name, binding.bound);
  }
  // Where a list pattern looks through things, lists with other hashes match it too.
  if (term.type !== "list" || term.opener === undefined || view.looksThrough) return undefined;
  if (term.otherOpener !== undefined) return undefined;
  const children = term.elements.flatMap((each) => spelledOut(each, bindings, view) ?? []);
  return children.length === term.elements.length
    ? buildList(children, undefined, term.opener)
    : undefined;
}

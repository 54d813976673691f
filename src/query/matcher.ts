// A backtracking matcher whose stack is on the heap. Two things keep it from exponential time:
// a term that uses no repeated name is never asked for a second solution, and a run never comes
// back to a position while the repeated names are bound as they were when it last failed there.
import type { UnitTable } from "../syntax/unit-table.js";
import { SexprError } from "../text/errors.js";
import { firstKeyIndex } from "../tree/keys.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";
import { type Units, unitsOf } from "../units/units.js";
import {
  type Binding,
  type Bound,
  lookUp,
  only,
  type Round,
  valueOf,
  valuesOf,
} from "./bindings.js";
import {
  countUses,
  isRun,
  type ListTerm,
  type RunTerm,
  type Scope,
  type Term,
} from "./compile-pattern.js";
import { DescendantFinder, nodesBelow } from "./descendants.js";
import type { View } from "./view.js";

/** A node that a pattern looked through, and those before it. */
interface Trail {
  readonly node: Sexpr;
  readonly previous: Trail | undefined;
}

/** One match of a whole pattern. */
export interface Found {
  readonly captures: ReadonlyMap<string, Sexpr>;
  /** The metadata and the function literals that the pattern did not mention. */
  readonly lookedThrough: readonly Sexpr[];
}

/** What all the matches of one pattern in one search share. */
export class Search {
  /** For each `?has*` that no name ties to the rest of the pattern. */
  readonly finders = new Map<Term, DescendantFinder<Matcher>>();

  constructor(
    readonly maxSteps: number,
    readonly view: View,
  ) {}

  /** Matches with nothing bound and a budget of its own. On success, gives the matcher. */
  attempt(scope: Scope, term: Term, node: Sexpr): Matcher | undefined {
    if (this.isRuledOut(term, node) || !this.view.sees(node)) return undefined;
    const budget = new Budget(this.maxSteps, node);
    const matcher = new Matcher(this, scope, budget, scope.repeated.size > 0);
    return matcher.matches(term, node) ? matcher : undefined;
  }

  /** Most nodes fail on their kind or their head, which can be seen with no search at all. */
  private isRuledOut(term: Term, node: Sexpr): boolean {
    if (term.type === "literal") return term.node.isAtom() !== node.isAtom();
    if (term.type !== "list") return false;
    if (node.isAtom()) return true;
    if (term.head === undefined) return false;
    const head = node.head();
    if (head !== undefined || node.isEmpty()) return head !== term.head;
    return this.view.underMetadata(node.first()) === undefined;
  }
}

/** One list being matched against one list pattern. */
interface Attempt {
  readonly term: ListTerm;
  readonly list: SList;
  /** By element and position: the `tie` under which the run has been there. */
  readonly visited: number[][];
  units?: Units;
}

/** What remains to be shown, as a linked list. */
type Goal = { readonly next: Goal | undefined } & (
  | { readonly type: "node"; readonly term: Term; readonly node: Sexpr }
  /** The term must match what the metadata `node` is on. */
  | { readonly type: "through"; readonly term: Term; readonly node: Sexpr }
  /** Forgets the choices above this height. */
  | { readonly type: "commit"; readonly height: number }
  | { readonly type: "bind"; readonly name: string; readonly bound: Bound }
  /** One of the candidates that are left must match. */
  | { readonly type: "some"; readonly term: Term; readonly candidates: Iterator<Sexpr> }
  | ElementGoal
);

/** The elements from `element` on must match the children from `position` on. */
interface ElementGoal {
  readonly type: "element";
  readonly attempt: Attempt;
  readonly element: number;
  readonly position: number;
  /** If the element is a run: where it began, and what an `?each` has captured since. */
  readonly start: number;
  readonly rounds: Round | undefined;
  readonly next: Goal | undefined;
}

/** A state to return to on failure. */
interface Choice {
  readonly goal: Goal | undefined;
  readonly bindings: Binding | undefined;
  readonly tie: number;
  readonly trail: Trail | undefined;
}

/** The steps that one match may still spend on repeated names. */
class Budget {
  private left: number;

  constructor(
    private readonly maxSteps: number,
    readonly subject: Sexpr,
  ) {
    this.left = maxSteps;
  }

  spend(steps: number): void {
    this.left -= steps;
    if (this.left >= 0) return;
    const reason = `the pattern's repeated names need a longer search than maxSteps, which is ${this.maxSteps}`;
    throw new SexprError("too-many-steps", reason, this.subject);
  }
}

/** One search for a match. Only operators start another, so recursion follows the pattern. */
class Matcher {
  private goal: Goal | undefined;
  /** Stands for the current bindings of the repeated names. Each new one gets a new number. */
  private tie = 0;
  private ties = 0;
  private trail: Trail | undefined;
  private readonly choices: Choice[] = [];

  /** @param isCharged - Whether steps count against the budget: without repeated names, none do. */
  constructor(
    private readonly search: Search,
    private readonly scope: Scope,
    private readonly budget: Budget,
    private readonly isCharged: boolean,
    public bindings: Binding | undefined = undefined,
  ) {}

  /** Whether `node` matches. If it does, `bindings` holds the captures. */
  matches(term: Term, node: Sexpr): boolean {
    this.goal = { type: "node", term, node, next: undefined };
    while (this.goal !== undefined) {
      if (this.isCharged) this.budget.spend(1);
      if (this.pursue(this.goal)) continue;
      const choice = this.choices.pop();
      if (choice === undefined) return false;
      ({ goal: this.goal, bindings: this.bindings, tie: this.tie, trail: this.trail } = choice);
    }
    return true;
  }

  /** The match, once there is one. */
  found(): Found {
    const lookedThrough: Sexpr[] = [];
    for (let trail = this.trail; trail; trail = trail.previous) lookedThrough.push(trail.node);
    return { captures: valuesOf(this.bindings), lookedThrough };
  }

  private lookThrough(node: Sexpr): void {
    this.trail = { node, previous: this.trail };
  }

  private pursue(goal: Goal): boolean {
    this.goal = goal.next;
    switch (goal.type) {
      case "node":
        return this.matchNode(goal.term, goal.node);
      case "through":
        this.lookThrough(goal.node);
        this.goal = { ...goal, type: "node", node: (goal.node as SList).last() };
        return true;
      case "element":
        return this.matchElement(goal);
      case "some": {
        const { done, value } = goal.candidates.next();
        if (done) return false;
        this.orElse(goal);
        return this.search.view.sees(value) && this.matchNode(goal.term, value);
      }
      case "bind":
        return this.bind(goal.name, goal.bound);
      case "commit":
        this.choices.length = goal.height;
        return true;
    }
  }

  private orElse(goal: Goal | undefined): void {
    this.choices.push({ goal, bindings: this.bindings, tie: this.tie, trail: this.trail });
  }

  private isTied({ names }: Term | RunTerm): boolean {
    const { repeated } = this.scope;
    return repeated.size > 0 && names.some((name) => repeated.has(name));
  }

  private commitUnlessTied(term: Term): void {
    if (this.isTied(term)) return;
    this.goal = { type: "commit", height: this.choices.length, next: this.goal };
  }

  private matchNode(term: Term, node: Sexpr): boolean {
    const { view } = this.search;
    // A search comes to the form under the metadata too, so the top of a pattern waits for that.
    if (view.underMetadata(node) && node !== this.budget.subject && looksAtForm(term)) {
      this.orElse({ type: "through", term, node, next: this.goal });
      if (!view.isMetadataHead(headOfTerm(term))) return false;
    }
    switch (term.type) {
      case "literal":
        return view.isSame(term.node, node);
      case "any":
        if (!view.sees(node)) return false;
        if (term.guard !== undefined && !term.guard(node)) return false;
        return term.name === undefined || this.bind(term.name, node);
      case "not": {
        if (!view.sees(node)) return false;
        const inner = new Matcher(
          this.search,
          this.scope,
          this.budget,
          this.isCharged,
          this.bindings,
        );
        return !inner.matches(term.term, node);
      }
      case "and":
        for (const operand of term.terms.toReversed()) {
          this.goal = { type: "node", term: operand, node, next: this.goal };
        }
        return true;
      case "or":
        this.commitUnlessTied(term);
        for (const operand of term.terms.toReversed()) {
          this.orElse({ type: "node", term: operand, node, next: this.goal });
        }
        // Failing takes the last choice, which is the first operand.
        return false;
      case "list":
        return node.isList() && this.matchList(term, node);
      case "below":
        return node.isList() && this.matchBelow(term.term, node);
    }
  }

  private matchList(term: Term & ListTerm, list: SList): boolean {
    const { view } = this.search;
    const isLiteral = term.opener === "(" && view.isFunctionLiteral(list);
    if (!isLiteral && term.opener !== undefined && term.opener !== list.opener()) return false;
    // No run takes an implied head. An operator, which has no opener, looks at the other children.
    const start = term.lastRun >= 0 && isRun(term.elements[0]) ? view.firstSeen(list) : 0;
    if ((start > 0 && term.opener !== undefined) || !fits(term, list.size() - start)) return false;
    if (isLiteral) this.lookThrough(list);
    this.commitUnlessTied(term);
    this.goal = elementGoal({ term, list, visited: [] }, 0, start, this.goal);
    return true;
  }

  private matchBelow(term: Term, list: SList): boolean {
    const finder = this.finderFor(term);
    if (finder === undefined) {
      const candidates = nodesBelow(list, this.search.view);
      this.goal = { type: "some", term, candidates, next: this.goal };
      return true;
    }
    const found = finder.firstBelow(list);
    const added: Binding[] = [];
    for (let binding = found?.bindings; binding; binding = binding.previous) added.push(binding);
    for (const { name, bound } of added.reverse()) {
      this.bindings = { name, bound, previous: this.bindings };
    }
    return found !== undefined;
  }

  /** Unset if the term shares a name with the rest, so that what it finds depends on that. */
  private finderFor(term: Term): DescendantFinder<Matcher> | undefined {
    const { search, scope } = this;
    let finder = search.finders.get(term);
    if (finder !== undefined) return finder;
    for (const [name, count] of countUses(term)) {
      if (count !== scope.uses.get(name)) return undefined;
    }
    finder = new DescendantFinder(term, search.view, (node) => search.attempt(scope, term, node));
    search.finders.set(term, finder);
    return finder;
  }

  private matchElement(goal: ElementGoal): boolean {
    const { attempt, element, position, next } = goal;
    const term = attempt.term.elements.at(element);
    if (term === undefined) return true;
    const { view } = this.search;
    const isKey = attempt.term.keys.includes(element);
    if (isKey && !hasKeyAt(attempt, goal.start, view.table)) return false;
    if (isRun(term)) return this.matchRun(term, goal);
    this.goal = elementGoal(attempt, element + 1, position + 1, next);
    const child = attempt.list.get(position);
    const isEntry = isKey && attempt.term.opener === undefined;
    return this.matchNode(term, isEntry ? view.fullKey(child, attempt.list) : child);
  }

  private matchRun(term: RunTerm, goal: ElementGoal): boolean {
    const { attempt, element, position, start, rounds, next } = goal;
    const { list } = attempt;
    // The elements after the run need the rest, and if none of them is a run, exactly the rest.
    const furthest = list.size() - attempt.term.needed[element];
    const isLastRun = element === attempt.term.lastRun;
    if (isLastRun && term.type === "run" && term.guard === undefined) {
      this.goal = afterRun(term, goal, furthest);
      return true;
    }
    if (!this.isTied(term) && this.hasVisited(goal)) return false;
    if (position === furthest) {
      this.goal = afterRun(term, goal, position);
      return true;
    }

    const grown = (latest: Round | undefined): Goal => {
      return {
        type: "element",
        attempt,
        element,
        position: position + 1,
        start,
        rounds: latest,
        next,
      };
    };
    const node = list.get(position);
    if (term.type === "run") {
      const form = this.search.view.withoutMetadata(node);
      if (term.guard === undefined || term.guard(form)) this.orElse(grown(undefined));
      this.goal = afterRun(term, goal, position);
      return !isLastRun;
    }
    if (!isLastRun) this.orElse(afterRun(term, goal, position));
    const isCharged = this.isCharged || term.scope.repeated.size > 0;
    const inner = new Matcher(
      this.search,
      term.scope,
      this.budget,
      isCharged,
      only(term.borrowed, this.bindings),
    );
    if (!inner.matches(term.scope.term, node)) return false;
    for (let trail = inner.trail; trail; trail = trail.previous) this.lookThrough(trail.node);
    this.goal = grown({ bindings: inner.bindings, previous: rounds });
    return true;
  }

  private hasVisited({ attempt, element, position }: ElementGoal): boolean {
    const ties = (attempt.visited[element] ??= new Array<number>(attempt.list.size() + 1));
    if (ties[position] === this.tie) return true;
    ties[position] = this.tie;
    return false;
  }

  private bind(name: string, bound: Bound): boolean {
    if (this.scope.repeated.has(name)) {
      const earlier = lookUp(this.bindings, name);
      if (earlier !== undefined) return this.areEqual(name, earlier.bound, bound);
      this.tie = ++this.ties;
    }
    this.bindings = { name, bound, previous: this.bindings };
    return true;
  }

  private areEqual(name: string, first: Bound, second: Bound): boolean {
    const [firstLength, secondLength] = [first, second].map((bound) =>
      "list" in bound ? bound.end - bound.start : 0,
    );
    const areRuns = [first, second].every((bound) => "start" in bound && !("rounds" in bound));
    if (areRuns && firstLength !== secondLength) return false;
    this.budget.spend(firstLength + secondLength);
    const [left, right] = [valueOf(name, first), valueOf(name, second)];
    if (left.equals(right)) return true;
    const { view } = this.search;
    if (view.underMetadata(right)) this.lookThrough(right);
    return view.withoutMetadata(left).equals(view.withoutMetadata(right));
  }
}

/** Whether a term asks what a node is. Any other takes it with its metadata, or leaves that to its operands. */
function looksAtForm(term: Term): boolean {
  return term.type === "any" ? term.guard !== undefined : ["literal", "list"].includes(term.type);
}

function headOfTerm(term: Term): string | undefined {
  if (term.type === "list") return term.head;
  return term.type === "literal" ? term.node.head() : undefined;
}

function fits({ needed, lastRun }: ListTerm, size: number): boolean {
  return lastRun < 0 ? size === needed[0] : size >= needed[0];
}

function hasKeyAt(attempt: Attempt, position: number, table: UnitTable): boolean {
  const { term, list } = attempt;
  const isEntry = term.opener === undefined;
  if (!table.maps?.test(list.opener()) && isEntry) return position % 2 === firstKeyIndex(list);
  const units = (attempt.units ??= unitsOf(list, undefined, { ...table, maps: /^/ }));
  // A map pattern counts from the start even if a value is missing. `?entry?` needs whole pairs.
  if (units.bondAt(position) !== undefined) return false;
  return !isEntry || (units.bondAt(position + 1) !== undefined && !units.lacksValue);
}

function elementGoal(
  attempt: Attempt,
  element: number,
  position: number,
  next: Goal | undefined,
): Goal {
  return { type: "element", attempt, element, position, start: position, rounds: undefined, next };
}

/** Binds the run's names to what it has matched up to `end`, and goes on to the next element. */
function afterRun(term: RunTerm, goal: ElementGoal, end: number): Goal {
  const { attempt, element, start, rounds } = goal;
  const { list } = attempt;
  const bound = term.type === "run" ? { list, start, end } : { list, start, end, rounds };
  const names = term.type === "run" ? term.names : [...term.scope.captures.keys()];
  return names.reduceRight<Goal>(
    (next, name) => ({ type: "bind", name, bound, next }),
    elementGoal(attempt, element + 1, end, goal.next),
  );
}

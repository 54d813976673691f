// A backtracking matcher whose stack is on the heap. Two things keep it from exponential time:
// a term that uses no repeated name is never asked for a second solution, and a run never comes
// back to a position while the repeated names are bound as they were when it last failed there.
import { SexprError } from "../text/errors.js";
import { firstKeyIndex } from "../tree/keys.js";
import { isImplied } from "../tree/origin.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";
import { nodesOf } from "../tree/traversal.js";
import { type Binding, type Bound, lookUp, only, type Round, valueOf } from "./bindings.js";
import {
  countUses,
  isRun,
  type ListTerm,
  type RunTerm,
  type Scope,
  type Term,
} from "./compile-pattern.js";
import { DescendantFinder } from "./descendants.js";
import { hasImpliedHead } from "./implied-head.js";

/** What all the matches of one pattern in one search share. */
export class Search {
  /** For each `?has*` that no name ties to the rest of the pattern. */
  readonly finders = new Map<Term, DescendantFinder<Matcher>>();

  constructor(
    readonly maxSteps: number,
    readonly written: boolean,
  ) {}

  /** Whether a node may match on its own, and not just as the head of a list pattern. */
  sees(node: Sexpr): boolean {
    return !this.written || !isImplied(node);
  }

  /** Matches with nothing bound and a budget of its own. On success, gives the matcher. */
  attempt(scope: Scope, term: Term, node: Sexpr): Matcher | undefined {
    if (isRuledOut(term, node) || !this.sees(node)) return undefined;
    const budget = new Budget(this.maxSteps, node);
    const matcher = new Matcher(this, scope, budget, scope.repeated.size > 0);
    return matcher.matches(term, node) ? matcher : undefined;
  }
}

/** Most nodes fail on their kind or their head, which can be seen with no search at all. */
function isRuledOut(term: Term, node: Sexpr): boolean {
  if (term.type === "literal") return term.node.isAtom() !== node.isAtom();
  if (term.type !== "list") return false;
  if (node.isAtom()) return true;
  const first = term.elements.at(0);
  const head = first?.type === "literal" && first.node.isAtom() ? first.node : undefined;
  return head?.kind() === "bare" && node.head() !== head.content();
}

/** One list being matched against one list pattern. */
interface Attempt {
  readonly term: ListTerm;
  readonly list: SList;
  /** By element and position: the `tie` under which the run has been there. */
  readonly visited: number[][];
}

/** What remains to be shown, as a linked list. */
type Goal = { readonly next: Goal | undefined } & (
  | { readonly type: "node"; readonly term: Term; readonly node: Sexpr }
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
}

/** The steps that one match may still spend on repeated names. */
class Budget {
  private left: number;

  constructor(
    private readonly maxSteps: number,
    private readonly subject: Sexpr,
  ) {
    this.left = maxSteps;
  }

  spend(steps: number): void {
    this.left -= steps;
    if (this.left >= 0) return;
    const reason = `the pattern's repeated names need a longer search than maxSteps, which is ${this.maxSteps}`;
    throw new SexprError("too-many-steps", reason, this.subject.location());
  }
}

/** One search for a match. Only operators start another, so recursion follows the pattern. */
class Matcher {
  private goal: Goal | undefined;
  /** Stands for the current bindings of the repeated names. Each new one gets a new number. */
  private tie = 0;
  private ties = 0;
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
      ({ goal: this.goal, bindings: this.bindings, tie: this.tie } = choice);
    }
    return true;
  }

  private pursue(goal: Goal): boolean {
    this.goal = goal.next;
    switch (goal.type) {
      case "node":
        return this.matchNode(goal.term, goal.node);
      case "element":
        return this.matchElement(goal);
      case "some": {
        const { done, value } = goal.candidates.next();
        if (done) return false;
        this.orElse(goal);
        return this.search.sees(value) && this.matchNode(goal.term, value);
      }
      case "bind":
        return this.bind(goal.name, goal.bound);
      case "commit":
        this.choices.length = goal.height;
        return true;
    }
  }

  private orElse(goal: Goal | undefined): void {
    this.choices.push({ goal, bindings: this.bindings, tie: this.tie });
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
    switch (term.type) {
      case "literal":
        return term.node.equals(node);
      case "any":
        if (!this.search.sees(node)) return false;
        if (term.guard !== undefined && !term.guard(node)) return false;
        return term.name === undefined || this.bind(term.name, node);
      case "not": {
        if (!this.search.sees(node)) return false;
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
    if (!fits(term, list)) return false;
    const startsWithRun = term.lastRun >= 0 && isRun(term.elements[0]);
    const start = startsWithRun && this.search.written && hasImpliedHead(list) ? 1 : 0;
    // No run takes an implied head. An operator, which has no opener, looks at the other children.
    if (start > 0 && (term.opener !== undefined || list.size() <= term.needed[0])) return false;
    this.commitUnlessTied(term);
    this.goal = elementGoal({ term, list, visited: [] }, 0, start, this.goal);
    return true;
  }

  private matchBelow(term: Term, list: SList): boolean {
    const finder = this.finderFor(term);
    if (finder === undefined) {
      const candidates = nodesOf(list, "preorder", true);
      // The first is the list itself.
      candidates.next();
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
    finder = new DescendantFinder(term, (node) => search.attempt(scope, term, node));
    search.finders.set(term, finder);
    return finder;
  }

  private matchElement(goal: ElementGoal): boolean {
    const { attempt, element, position, next } = goal;
    const term = attempt.term.elements.at(element);
    if (term === undefined) return true;
    if (attempt.term.keys.includes(element) && !hasKeyAt(attempt, goal.start)) return false;
    if (isRun(term)) return this.matchRun(term, goal);
    this.goal = elementGoal(attempt, element + 1, position + 1, next);
    return this.matchNode(term, attempt.list.get(position));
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
      if (term.guard === undefined || term.guard(node)) this.orElse(grown(undefined));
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
    return valueOf(name, first).equals(valueOf(name, second));
  }
}

function fits({ opener, needed, lastRun }: ListTerm, list: SList): boolean {
  const hasSize = lastRun < 0 ? list.size() === needed[0] : list.size() >= needed[0];
  return hasSize && (opener === undefined || opener === list.opener());
}

function hasKeyAt({ term, list }: Attempt, position: number): boolean {
  // A map pattern counts from the start even if a value is missing. `?entry?` needs whole pairs.
  const first = term.opener === undefined ? firstKeyIndex(list) : 0;
  return first !== undefined && position % 2 === first;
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

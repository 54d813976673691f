// What one match has bound, what it has still to show, and where it can go back to.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import {
  type Binding,
  type Bound,
  lookUp,
  only,
  valueOf,
  valuesOf,
  type Within,
} from "./bindings.js";
import type { Budget } from "./budget.js";
import type { DescendantFinder } from "./descendants.js";
import type { Choice, Goal, Level, Trail } from "./goals.js";
import type { Element, RunTerm, Scope, Term } from "../compile/terms.js";
import type { View } from "./view.js";

/** One match of a whole pattern. */
export interface Found {
  readonly captures: ReadonlyMap<string, Sexpr>;
  /** The metadata and the function literals that the pattern did not mention. */
  readonly lookedThrough: readonly Sexpr[];
}

/** What a match needs of the search that it is a part of. */
interface Surroundings {
  readonly view: View;
  readonly tallBudget: Budget;
  finderFor(scope: Scope, term: Term): DescendantFinder<MatchState> | undefined;
}

/** The state of a backtracking search. It knows nothing of what each kind of term means. */
export class MatchState {
  /** The captures so far. */
  bindings: Binding | undefined;
  goal: Goal | undefined;
  protected level: Level;
  protected choice: Choice | undefined;
  protected trail: Trail | undefined;
  /** Stands for the current bindings of the repeated names. Each new one gets a new number. */
  protected tie = 0;
  private ties = 0;

  /** @param subject - The node at which the whole pattern is tried. */
  constructor(
    readonly search: Surroundings,
    scope: Scope,
    protected readonly subject: Sexpr,
    protected readonly budget: Budget,
    isOuterCharged = false,
  ) {
    const isCharged = isOuterCharged || scope.repeated.size > 0 || scope.when !== undefined;
    this.level = { scope, isCharged, start: -1, begun: 0 };
  }

  get scope(): Scope {
    return this.level.scope;
  }

  get isCharged(): boolean {
    return this.level.isCharged;
  }

  /** The match, once there is one. */
  found(): Found {
    const lookedThrough: Sexpr[] = [];
    for (let trail = this.trail; trail; trail = trail.previous) lookedThrough.push(trail.node);
    return { captures: valuesOf(this.bindings), lookedThrough };
  }

  spend(steps: number): void {
    this.budget.spend(steps, this.subject);
  }

  /** Leaves a choice: on failure, the search goes on with this goal from the present state. */
  orElse(goal: Goal | undefined): void {
    const { bindings, tie, level, trail, choice } = this;
    this.choice = { goal, bindings, tie, level, trail, previous: choice };
  }

  /** Whether the rest of the match depends on what an element binds. `when` sees every capture. */
  isTied({ names }: Element): boolean {
    const { repeated, when, captures } = this.scope;
    if (when !== undefined && names.some((name) => captures.has(name))) return true;
    return repeated.size > 0 && names.some((name) => repeated.has(name));
  }

  /** How many of the rounds that the match is in have taken no child before a position. */
  protected emptyRoundsAt(position: number): number {
    return position === this.level.start ? this.level.begun : 0;
  }

  /** Begins a round of an `?each`, in which only the borrowed names are bound. */
  protected enterRound(each: RunTerm & { type: "each" }, start: number): void {
    const { scope, borrowed } = each;
    // What follows a tied `?each` depends on all its rounds, so no other round's failures count.
    if (this.isTied(each)) this.tie = ++this.ties;
    const isCharged = this.isCharged || scope.repeated.size > 0;
    this.level = { scope, isCharged, start, begun: this.emptyRoundsAt(start) + 1 };
    this.bindings = only(borrowed, this.bindings);
  }

  /** Returns to the last choice, if there is one. */
  protected backtrack(): boolean {
    const { choice } = this;
    if (choice === undefined) return false;
    this.goal = choice.goal;
    this.bindings = choice.bindings;
    this.tie = choice.tie;
    this.level = choice.level;
    this.trail = choice.trail;
    this.choice = choice.previous;
    return true;
  }

  /** A second solution of a term could help only if a repeated name told it from the first. */
  protected commitUnlessTied(term: Term): void {
    const isLast = this.goal === undefined && this.scope.when === undefined;
    if (isLast || this.isTied(term)) return;
    this.goal = { type: "commit", choice: this.choice, next: this.goal };
  }

  protected lookThrough(node: Sexpr): void {
    this.trail = { node, previous: this.trail };
  }

  /** Binds a name, or if it is bound already, tells whether to an equal value. */
  protected bind(name: string, bound: Bound, within: Within | undefined, index: number): boolean {
    if (this.isCharged && this.scope.repeated.has(name)) {
      const earlier = lookUp(this.bindings, name);
      if (earlier !== undefined) return this.areEqual(name, earlier.bound, bound);
      this.tie = ++this.ties;
    } else if (this.scope.when !== undefined) {
      this.tie = ++this.ties;
    }
    this.bindings = { name, bound, within, index, previous: this.bindings };
    return true;
  }

  private areEqual(name: string, first: Bound, second: Bound): boolean {
    const [firstLength, secondLength] = [first, second].map((bound) =>
      "list" in bound ? bound.end - bound.start : 0,
    );
    const areRuns = [first, second].every((bound) => "start" in bound && !("rounds" in bound));
    if (areRuns && firstLength !== secondLength) return false;
    this.spend(firstLength + secondLength);
    const [left, right] = [valueOf(name, first), valueOf(name, second)];
    if (left.equals(right)) return true;
    const { view } = this.search;
    if (view.underMetadata(right)) this.lookThrough(right);
    return view.withoutMetadata(left).equals(view.withoutMetadata(right));
  }
}

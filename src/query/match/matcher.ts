// A backtracking matcher whose stack is on the heap. Two things keep it from exponential time:
// a term that uses no repeated name is never asked for a second solution, and a run never comes
// back to a position while the repeated names are bound as they were when it last failed there.
// Under `when`, every capture counts as repeated.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { Attempt, firstFrom } from "./attempt.js";
import { type Binding, inOrder, type Round, type Within } from "./bindings.js";
import { nodesBelow } from "./descendants.js";
import { type ElementGoal, elementGoal, type Goal, type GroupGoal } from "./goals.js";
import { MatchState } from "./match-state.js";
import {
  isRun,
  type ListTerm,
  opensAs,
  type RunTerm,
  type Scope,
  type Term,
} from "../compile/terms.js";
import { matchUnordered, pick } from "./unordered.js";

/** Scanning every list up to this height costs at most so many times the tree's size. */
const TALL = 256;

/** One search for a match. Only operators start another, so recursion follows the pattern. */
export class Matcher extends MatchState {
  /** Whether `node` matches. If it does, `bindings` holds the captures. */
  matches(term: Term, node: Sexpr, within?: Within, index = 0): boolean {
    return this.solve(this.matchNode(term, node, within, index));
  }

  /** Gives up the match that was found, and tells whether there is another. */
  matchesAgain(): boolean {
    // Whoever turned it down has looked at its runs.
    for (const { bound } of inOrder(this.bindings)) {
      this.spend("list" in bound ? bound.end - bound.start : 1);
    }
    return this.solve(false);
  }

  private solve(holdsSoFar: boolean): boolean {
    let holds = holdsSoFar;
    while (holds || this.backtrack()) {
      if (this.goal === undefined) return true;
      if (this.isCharged) this.spend(1);
      holds = this.pursue(this.goal as Exclude<Goal, GroupGoal>);
    }
    return false;
  }

  /** A search of its own that shares this one's budget. */
  inner(scope: Scope, bindings: Binding | undefined): Matcher {
    const inner = new Matcher(this.search, scope, this.subject, this.budget, this.isCharged);
    inner.bindings = bindings;
    return inner;
  }

  private pursue(goal: Exclude<Goal, GroupGoal>): boolean {
    this.goal = goal.next;
    switch (goal.type) {
      case "node":
        return this.matchNode(goal.term, goal.node, goal.within, goal.index);
      case "through":
        this.lookThrough(goal.node);
        return this.matchNode(goal.term, (goal.node as SList).last(), undefined, 0);
      case "element":
        return this.matchElements(goal.attempt, goal.element, goal.position, goal);
      case "ended":
        return this.endRun(goal.attempt, goal.element, goal.start, goal.position, goal.rounds);
      case "pick":
        return pick(this, goal);
      case "some": {
        const { done, value } = goal.candidates.next();
        if (done) return false;
        if (goal.isTall) this.search.tallBudget.spend(1, this.subject);
        this.orElse(goal);
        return this.search.view.sees(value) && this.matchNode(goal.term, value, undefined, 0);
      }
      case "commit":
        this.choice = goal.choice;
        return true;
    }
  }

  /** Starts to match a term. What is left to do becomes goals and choices. */
  matchNode(term: Term, node: Sexpr, within: Within | undefined, index: number): boolean {
    const { view } = this.search;
    // A search comes to the form under the metadata too, so the top of a pattern waits for that.
    if (view.underMetadata(node) && node !== this.subject && looksAtForm(term)) {
      this.orElse({ type: "through", term, node, within, index, next: this.goal });
      if (!view.isMetadataHead(headOfTerm(term))) return false;
    }
    switch (term.type) {
      case "literal":
        return view.isSame(term.node, node);
      case "any":
        if (!view.sees(node) || (term.guard !== undefined && !term.guard(node))) return false;
        return term.name === undefined || this.bind(term.name, node, within, index);
      case "not":
        return view.sees(node) && !this.inner(this.scope, this.bindings).matches(term.term, node);
      case "and":
        for (const operand of term.terms.toReversed()) {
          this.goal = { type: "node", term: operand, node, within, index, next: this.goal };
        }
        return true;
      case "or":
        this.commitUnlessTied(term);
        for (const operand of term.terms.toReversed()) {
          this.orElse({ type: "node", term: operand, node, within, index, next: this.goal });
        }
        // Failing takes the last choice, which is the first operand.
        return false;
      case "list":
        return node.isList() && this.matchList(term, new Attempt(term, node, within, index));
      case "below":
        return node.isList() && this.matchBelow(term.term, node);
    }
  }

  private matchList(term: Term & ListTerm, attempt: Attempt): boolean {
    const { view } = this.search;
    const { list } = attempt;
    const isLiteral =
      term.opener !== undefined && view.isFunctionLiteral(list) && opensAs(term, "(");
    if (!isLiteral && !opensAs(term, list.opener())) return false;
    // No run takes an implied head. An operator, which has no opener, looks at the other children.
    const start = term.lastRun >= 0 && isRun(term.elements[0]) ? view.firstSeen(list) : 0;
    if ((start > 0 && term.opener !== undefined) || !fits(term, list.size() - start)) return false;
    if (isLiteral) this.lookThrough(list);
    this.commitUnlessTied(term);
    return this.matchElements(attempt, 0, start);
  }

  private matchBelow(term: Term, list: SList): boolean {
    const finder = this.search.finderFor(this.scope, term);
    if (finder === undefined) {
      const candidates = nodesBelow(list, this.search.view);
      this.goal = {
        type: "some",
        term,
        candidates,
        isTall: list.treeHeight() > TALL,
        next: this.goal,
      };
      return true;
    }
    const found = finder.firstBelow(list);
    for (const binding of inOrder(found?.bindings)) {
      this.bindings = { ...binding, previous: this.bindings };
    }
    return found !== undefined;
  }

  /**
   * Starts to match the elements from `first` on against the children from `from` on.
   * @param grown - Set if the first element is a run that has taken some children already.
   */
  matchElements(attempt: Attempt, first: number, from: number, grown?: ElementGoal): boolean {
    const { view } = this.search;
    const { elements, keys, opener } = attempt.term;
    for (let element = first, position = from; element < elements.length; element++, position++) {
      const term = elements[element];
      const run = element === first ? grown : undefined;
      const isKey = keys.length > 0 && keys.includes(element);
      if (isKey && !attempt.hasKeyAt(run?.start ?? position, view.table)) return false;
      if (term.type === "unordered") return matchUnordered(this, term, attempt, position);
      if (isRun(term)) {
        return this.matchRun(term, run ?? elementGoal(attempt, element, position, this.goal));
      }

      let child = attempt.list.get(position);
      if (isKey && opener === undefined) child = view.fullKey(child, attempt.list);
      // Most terms leave no choice and nothing to do, so that the rest needs no goal.
      const isAtOnce =
        (term.type === "literal" || term.type === "any") && !view.underMetadata(child);
      if (!isAtOnce) this.goal = elementGoal(attempt, element + 1, position + 1, this.goal);
      if (!this.matchNode(term, child, attempt, position)) return false;
      if (!isAtOnce) return true;
    }
    return (
      !attempt.isGroup || this.leaveGroup(this.goal as GroupGoal, from + elements.length - first)
    );
  }

  private matchRun(term: RunTerm, goal: ElementGoal): boolean {
    const { attempt, element, position, start, rounds } = goal;
    const { list } = attempt;
    const { view } = this.search;
    // The elements after the run need the rest, and if none of them is a run, exactly the rest.
    const furthest = list.size() - attempt.term.needed[element];
    const isLastRun = attempt.isLastRun(element);
    const takesAny = term.type === "run" && term.guard === undefined;
    if (isLastRun && takesAny) return this.endRun(attempt, element, start, furthest, undefined);
    const isMemorable = term.type === "optional" || !this.isTied(term);
    const emptyRounds = this.emptyRoundsAt(position);
    if (isMemorable && attempt.hasVisited(element, position, this.tie, emptyRounds)) return false;
    if (term.type !== "run") return this.enterGroup(term, goal, furthest);
    if (position === furthest) return this.endRun(attempt, element, start, position, rounds);

    if (takesAny) {
      const follower = attempt.term.elements.at(element + 1);
      const isSought =
        follower !== undefined && this.isTied(follower) && attempt.term.keys.length === 0;
      const end = firstFrom(
        isSought ? attempt.positionsFor(follower, this.bindings, view) : undefined,
        position,
      );
      if (end < furthest) this.orElse({ ...goal, position: end + 1 });
      return end <= furthest && this.endRun(attempt, element, start, end, undefined);
    }
    if (term.guard?.(view.withoutMetadata(list.get(position)))) {
      this.orElse({ ...goal, position: position + 1 });
    }
    return !isLastRun && this.endRun(attempt, element, start, position, undefined);
  }

  /** Starts on the body of an `?optional?`, or on one more round, and leaves the choice of neither. */
  private enterGroup(
    term: RunTerm & { body: ListTerm },
    run: ElementGoal,
    furthest: number,
  ): boolean {
    const { attempt, element, position } = run;
    const { body } = term;
    if (position === furthest || !attempt.isLastRun(element)) {
      this.orElse({ ...run, type: "ended" });
    }
    if (position + body.needed[0] > furthest) return false;
    const { level, bindings, tie, choice } = this;
    const ends = term.type === "each" && body.lastRun >= 0 ? new Set<number>() : undefined;
    this.goal = { type: "group", run, level, bindings, tie, choice, ends, next: this.goal };
    if (term.type === "each") this.enterRound(term, position);
    return this.matchElements(attempt.groupAt(element, body), 0, position);
  }

  /** Goes on after a group's body, which has matched up to `end`. */
  private leaveGroup(group: GroupGoal, end: number): boolean {
    const { run, ends } = group;
    const { attempt, element } = run;
    const furthest = attempt.list.size() - attempt.term.needed[element];
    if (end > furthest) return false;
    if (attempt.term.elements[element].type === "optional") {
      if (end < furthest && attempt.isLastRun(element)) return false;
      this.goal = elementGoal(attempt, element + 1, end, group.next);
      return true;
    }
    // A round takes at least one child, and of its matches with one end, the first counts.
    if (end === run.position || ends?.has(end)) return false;
    if (ends === undefined) this.choice = group.choice;
    else ends.add(end);
    this.goal = {
      ...run,
      position: end,
      rounds: { bindings: this.bindings, previous: run.rounds },
    };
    this.level = group.level;
    this.bindings = group.bindings;
    this.tie = group.tie;
    return true;
  }

  /** Binds a run's names to what it has matched up to `end`, and goes on to the next element. */
  private endRun(
    attempt: Attempt,
    element: number,
    start: number,
    end: number,
    rounds: Round | undefined,
  ): boolean {
    const { list } = attempt;
    const term = attempt.term.elements[element] as RunTerm;
    if (term.type !== "optional") {
      const names = term.type === "run" ? term.names : term.captured;
      const bound =
        term.type === "run" ? { list, start, end } : { list, start, end, names, rounds };
      for (const name of names) if (!this.bind(name, bound, attempt, start)) return false;
    }
    if (attempt.isGroup || element + 1 < attempt.term.elements.length) {
      this.goal = elementGoal(attempt, element + 1, end, this.goal);
    }
    return true;
  }
}

/** Whether a term asks what a node is. Any other takes it with its metadata, or lets its operands ask. */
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

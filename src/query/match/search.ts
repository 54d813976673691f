// What the matches of one pattern share, and what bounds them.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { isYes } from "../compile/answers.js";
import { Budget } from "./budget.js";
import { DescendantFinder } from "./descendants.js";
import { Matcher } from "./matcher.js";
import { countUses, type Scope, type Term } from "../compile/terms.js";
import type { View } from "./view.js";

/** What all the matches of one pattern in one search share. */
export class Search {
  /** For each `?has*` that no name ties to the rest of the pattern. */
  private readonly finders = new Map<Term, DescendantFinder<Matcher>>();

  /** For each other `?has*` in a tall list: one budget a match would allow the height squared. */
  readonly tallBudget: Budget;

  /** @param name - What an error calls the pattern. */
  constructor(
    readonly name: string,
    readonly maxSteps: number,
    readonly view: View,
  ) {
    this.tallBudget = new Budget(this);
  }

  /** Matches with nothing bound and a budget of its own. On success, gives the matcher. */
  attempt(scope: Scope, term: Term, node: Sexpr): Matcher | undefined {
    if (this.isRuledOut(term, node) || !this.view.sees(node)) return undefined;
    const matcher = new Matcher(this, scope, node, new Budget(this));
    const when = term === scope.term ? scope.when : undefined;
    for (let holds = matcher.matches(term, node); holds; holds = matcher.matchesAgain()) {
      if (when === undefined || isYes("when", when(matcher.bindings))) return matcher;
    }
    return undefined;
  }

  /** What finds a term below a list, unless the term shares a name with its scope's rest or `when`. */
  finderFor(scope: Scope, term: Term): DescendantFinder<Matcher> | undefined {
    if (scope.when !== undefined && term.names.some((name) => scope.captures.has(name))) {
      return undefined;
    }
    let finder = this.finders.get(term);
    if (finder !== undefined) return finder;
    for (const [name, count] of countUses(term)) {
      if (count !== scope.uses.get(name)) return undefined;
    }
    finder = new DescendantFinder(term, this.view, (node) => this.attempt(scope, term, node));
    this.finders.set(term, finder);
    return finder;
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

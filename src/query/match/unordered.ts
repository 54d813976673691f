// Matches `?unordered*`: each operand picks a child, and the run gets those that are left.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList } from "../../tree/nodes/slist.js";
import { Attempt, firstFrom } from "./attempt.js";
import { locationBeside } from "./bindings.js";
import type { PickGoal } from "./goals.js";
import type { MatchState } from "./match-state.js";
import type { Scope, Term, UnorderedTerm } from "../compile/terms.js";

/** The matcher, as far as this module calls back into it. */
interface Matching extends MatchState {
  inner(scope: Scope, bindings: undefined): { matches(term: Term, node: Sexpr): boolean };
  matchNode(term: Term, node: Sexpr, within: Attempt, index: number): boolean;
  matchElements(attempt: Attempt, first: number, from: number): boolean;
}

/** Starts to match the children from `start` on. */
export function matchUnordered(
  matcher: Matching,
  term: UnorderedTerm,
  attempt: Attempt,
  start: number,
): boolean {
  const { list } = attempt;
  const { terms, rest } = term;
  if (rest === undefined && list.size() - start !== terms.length) return false;
  // The others take fewer children than there are operands, so no operand needs more to choose from.
  const isRestFree = rest === undefined || (term.takesAny && !matcher.isTied(rest));
  const most = isRestFree ? terms.length : Infinity;
  const candidates = terms.map((operand) => {
    if (matcher.isTied(operand)) return undefined;
    const positions: number[] = [];
    for (let at = start; at < list.size() && positions.length < most; at++) {
      if (matcher.isCharged) matcher.spend(1);
      if (matcher.inner(matcher.scope, undefined).matches(operand, list.get(at))) {
        positions.push(at);
      }
    }
    return positions;
  });
  matcher.goal = {
    type: "pick",
    attempt,
    term,
    candidates,
    taken: [],
    start,
    position: start,
    next: matcher.goal,
  };
  return candidates.every((positions) => positions?.length !== 0);
}

/** Gives the next operand a child, and leaves the choice of a later one. */
export function pick(matcher: Matching, goal: PickGoal): boolean {
  const { attempt, term, candidates, taken, start } = goal;
  const operand = term.terms.at(taken.length);
  if (operand === undefined) return matchRest(matcher, goal);
  const positions =
    candidates[taken.length] ??
    attempt.positionsFor(operand, matcher.bindings, matcher.search.view);
  let position = firstFrom(positions, goal.position);
  while (taken.includes(position)) position = firstFrom(positions, position + 1);
  if (position >= attempt.list.size()) return false;
  if (!matcher.isCharged) matcher.spend(1);
  matcher.orElse({ ...goal, position: position + 1 });
  matcher.goal = { ...goal, taken: [...taken, position], position: start };
  return matcher.matchNode(operand, attempt.list.get(position), attempt, position);
}

/** Matches the children that no operand has taken, as a list of their own. */
function matchRest(matcher: Matching, { attempt, term, taken, start }: PickGoal): boolean {
  const { list, outer, index } = attempt;
  const { rest } = term;
  if (rest === undefined || (term.takesAny && rest.names.length === 0)) return true;
  if (matcher.isCharged || !term.takesAny) matcher.spend(list.size());
  const all = Array.from({ length: list.size() - start }, (_, at) => start + at);
  const indexes = all.filter((at) => !taken.includes(at));
  const others = buildList(
    indexes.map((at) => list.get(at)),
    locationBeside(list),
  );
  return matcher.matchElements(new Attempt(rest, others, outer, index, indexes), 0, 0);
}

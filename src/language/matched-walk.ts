// The walk of a node that the general matcher has matched, which follows the bindings of that match.
import { type Binding, inOrder, lookUp, type Round, type Within } from "../query/match/bindings.js";
import type { Mutator } from "../tree/edit/mutator.js";
import { isNode, REBUILD } from "../tree/nodes/node-checks.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { type Filled, nodesOf } from "../tree/parse/template-layout.js";
import { type Part, type PartValues, type Stepper, store, storeResult, type Walk } from "./walk.js";

/** The new children of a list, by index. */
type Changes = Map<number, Changes | Filled>;

type PartsByName = ReadonlyMap<string, Part>;

/** The walk for the one node that gave these bindings. */
export function matchedWalk(bindings: Binding | undefined, partsByName: PartsByName): Walk {
  return (node, stepper, parts, cursor) => {
    const walk = new MatchedWalk(node, partsByName, stepper, parts, cursor);
    walk.follow(bindings, 0);
    return walk.result();
  };
}

class MatchedWalk {
  private whole: unknown;
  private readonly changes: Changes = new Map();

  constructor(
    private readonly node: Sexpr,
    private readonly partsByName: PartsByName,
    private readonly stepper: Stepper,
    private readonly parts: PartValues | undefined,
    private readonly cursor: Mutator | undefined,
  ) {}

  /** @param runs - How many runs the bindings stand in. */
  follow(bindings: Binding | undefined, runs: number): void {
    for (const { name, bound, within, index } of inOrder(bindings)) {
      if (isNode(bound)) {
        this.step(name, bound, runs, within, index);
      } else if (!("rounds" in bound)) {
        this.startRun([name], runs);
        for (let at = bound.start; at < bound.end; at++) {
          this.step(name, bound.list.get(at), runs + 1, within, at);
        }
      } else if (name === bound.names[0]) {
        // An `?each` binds each of its names to the same rounds, which are read for the first.
        this.startRun(bound.names, runs);
        for (const round of inTurn(bound.rounds)) {
          this.follow(round.bindings, runs + 1);
          this.markGaps(bound.names, round, runs + 1);
        }
      }
    }
  }

  result(): unknown {
    return this.whole ?? (this.changes.size === 0 ? this.node : changed(this.node, this.changes));
  }

  private startRun(names: readonly string[], runs: number): void {
    if (this.parts === undefined) return;
    for (const name of names) store(this.parts, name, runs, []);
  }

  /** What a round leaves out is `undefined`, so that the parts of one `?each` stay in step. */
  private markGaps(names: readonly string[], round: Round, runs: number): void {
    if (this.parts === undefined) return;
    for (const name of names) {
      const mayLack = this.partsByName.get(name)?.gaps.includes(runs);
      if (mayLack && !lookUp(round.bindings, name)) store(this.parts, name, runs, undefined);
    }
  }

  private step(
    name: string,
    node: Sexpr,
    runs: number,
    within: Within | undefined,
    index: number,
  ): void {
    const { stepper, parts } = this;
    const part = this.partsByName.get(name) as Part;
    const result = stepper.step(node, part, this.cursor?.at(pathOf(within, index)));
    if (parts !== undefined) storeResult(parts, part, runs, result, stepper);
    if (!stepper.rebuilds || result === node) return;
    const path = pathOf(within, index);
    const last = path.pop();
    if (last === undefined) this.whole = result;
    else path.reduce(changesAt, this.changes).set(last, result as Filled);
  }
}

function inTurn(last: Round | undefined): Round[] {
  const rounds: Round[] = [];
  for (let round = last; round !== undefined; round = round.previous) rounds.push(round);
  return rounds.reverse();
}

/** The indexes that lead from the match's own node to a child of a list that it went into. */
function pathOf(within: Within | undefined, index: number): number[] {
  if (within === undefined) return [];
  return [...pathOf(within.outer, within.index), within.indexes?.[index] ?? index];
}

function changesAt(around: Changes, index: number): Changes {
  const known = around.get(index);
  if (known instanceof Map) return known;
  const added: Changes = new Map();
  around.set(index, added);
  return added;
}

function changed(node: Sexpr, changes: Changes): Sexpr {
  const list = node as SList;
  const children: Filled[] = list.toArray();
  for (const [index, change] of changes) {
    children[index] = change instanceof Map ? changed(list.get(index), change) : change;
  }
  return list[REBUILD](nodesOf(children));
}

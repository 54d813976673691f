// The one traversal that computes from the leaves up: `transform`, `fold` and `rewrite` run on it.
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";

/** Ends the visit of a node with any number of results. */
export class Results<Result> {
  constructor(readonly results: readonly Result[]) {}
}

/** Ends the visit of a node with that node as its one result. */
export const AS_IT_IS: Results<Sexpr> = new Results([]);

/** Visits other nodes in a node's place, and takes their results for its own. */
export class Instead<Context> {
  constructor(
    readonly nodes: readonly Sexpr[],
    readonly context: Context,
  ) {}
}

/** By the index of each child that did not give one result: how many more it gave. */
export type Growth = ReadonlyMap<number, number>;

/** What to do on entering and on leaving each node. */
export interface Pass<Context, Result> {
  /** Gives the context for the node's children, or ends its visit, with no call of `leave`. */
  enter(
    node: Sexpr,
    context: Context,
    parent: SList | undefined,
    index: number,
  ): Context | Results<Result> | Instead<Context>;
  /** @param children - A new array with the results of a list's children. Unset for an atom. */
  leave(
    node: Sexpr,
    context: Context,
    children: Result[] | undefined,
    growth?: Growth,
  ): Result | Results<Result> | Instead<Context>;
}

/** A node whose visit waits for those of its children, or of the nodes that stand in for it. */
interface Frame<Context> {
  readonly node: Sexpr;
  readonly context: Context;
  /** Where its results start. */
  readonly base: number;
  readonly standIns: readonly Sexpr[] | undefined;
  readonly innerContext: Context;
  readonly size: number;
  /** For stand-ins: the frame of the list that they are in. */
  readonly owner: Frame<Context> | undefined;
  next: number;
  growth: Map<number, number> | undefined;
}

/**
 * Runs a pass, and returns the root's results.
 * @param shared - Whether a node that comes again in the same context reuses its results.
 */
export function runPass<Context, Result>(
  root: Sexpr,
  context: Context,
  pass: Pass<Context, Result>,
  shared: boolean,
): Result[] {
  return new Run(pass, shared).from(root, context);
}

/** As `splice`, which is slow for the few items that most lists have. */
function takeFrom<T>(items: T[], start: number): T[] {
  const taken = new Array<T>(items.length - start);
  for (let index = taken.length - 1; index >= 0; index--) taken[index] = items.pop() as T;
  return taken;
}

class Run<Context, Result> {
  private readonly results: Result[] = [];
  private readonly frames: Frame<Context>[] = [];
  private readonly known: Map<Context, Map<Sexpr, Results<Result>>> | undefined;

  constructor(
    private readonly pass: Pass<Context, Result>,
    shared: boolean,
  ) {
    this.known = shared ? new Map() : undefined;
  }

  from(root: Sexpr, rootContext: Context): Result[] {
    const { frames, results } = this;
    this.visit(root, rootContext, undefined, 0);
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      const { node, standIns } = frame;
      if (frame.next < frame.size) {
        const index = frame.next++;
        const parent = standIns === undefined ? (node as SList) : undefined;
        const child = parent?.get(index) ?? (standIns as Sexpr[])[index];
        this.visit(child, frame.innerContext, parent, index);
        continue;
      }
      frames.pop();
      const { context, base, growth } = frame;
      if (standIns !== undefined) this.remember(node, context, base);
      else {
        this.finish(node, context, this.pass.leave(node, context, takeFrom(results, base), growth));
      }
    }
    return results;
  }

  private visit(node: Sexpr, context: Context, parent: SList | undefined, index: number): void {
    const { pass } = this;
    const entered = this.known?.get(context)?.get(node) ?? pass.enter(node, context, parent, index);
    if (entered instanceof Results || entered instanceof Instead) {
      this.finish(node, context, entered);
    } else if (node.isAtom()) {
      this.finish(node, context, pass.leave(node, context, undefined));
    } else {
      this.wait(node, context, undefined, entered);
    }
  }

  private finish(
    node: Sexpr,
    context: Context,
    outcome: Result | Results<Result> | Instead<Context>,
  ): void {
    if (outcome instanceof Instead) {
      this.count(outcome.nodes.length);
      return this.wait(node, context, outcome.nodes, outcome.context);
    }
    const { results } = this;
    const base = results.length;
    if (outcome === AS_IT_IS) {
      results.push(node as Result);
    } else if (outcome instanceof Results) {
      this.count(outcome.results.length);
      for (const result of outcome.results) results.push(result);
    } else {
      results.push(outcome);
    }
    if (this.known !== undefined) this.remember(node, context, base);
  }

  /** Notes how many nodes take the place of the child that is being visited. */
  private count(count: number): void {
    const frame = count === 1 ? undefined : this.innermostList();
    if (frame === undefined) return;
    const growth = (frame.growth ??= new Map<number, number>());
    growth.set(frame.next - 1, (growth.get(frame.next - 1) ?? 0) + count - 1);
  }

  private innermostList(): Frame<Context> | undefined {
    const frame = this.frames.at(-1);
    return frame?.standIns === undefined ? frame : frame.owner;
  }

  private wait(
    node: Sexpr,
    context: Context,
    standIns: readonly Sexpr[] | undefined,
    innerContext: Context,
  ): void {
    const size = standIns?.length ?? (node as SList).size();
    const base = this.results.length;
    const owner = standIns && this.innermostList();
    this.frames.push({
      node,
      context,
      base,
      standIns,
      innerContext,
      size,
      owner,
      next: 0,
      growth: undefined,
    });
  }

  private remember(node: Sexpr, context: Context, base: number): void {
    if (this.known === undefined) return;
    const byNode = this.known.get(context) ?? new Map<Sexpr, Results<Result>>();
    this.known.set(context, byNode.set(node, new Results(this.results.slice(base))));
  }
}

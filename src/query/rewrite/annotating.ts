import type { Sexpr } from "../../tree/nodes/sexpr.js";

/** Enough for annotations that build on each other, and few enough to waste on those that never settle. */
const MOST_ROUNDS = 16;

/** The results, one from another, that differ from a node only in their annotations. */
interface Series {
  readonly first: Sexpr;
  rounds: number;
}

/** Lets a fixpoint end whose rule gives a node a new annotation each time, as `{ id: next++ }` is. */
export class Annotating {
  private readonly seriesOf = new Map<Sexpr, Series>();

  /** Whether a node is itself such a result. */
  has(node: Sexpr): boolean {
    return this.seriesOf.has(node);
  }

  /** Notes a result that equals `old`. If their series does not settle, it gives the first of that. */
  firstIfEndless(old: Sexpr, result: Sexpr): Sexpr | undefined {
    const series = this.seriesOf.get(old) ?? { first: result, rounds: 0 };
    this.seriesOf.set(result, series);
    return ++series.rounds > MOST_ROUNDS ? series.first : undefined;
  }
}

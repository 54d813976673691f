// Runs computations with their calls on the heap, and holds them to the limits. Every value that
// can grow is made here, so that nothing large is allocated without being counted.
import { List } from "immutable";
import { SexprError, type SexprErrorCode } from "../text/errors.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { ELEMENT_SIZE, type Member, Pair, Sequence, sizeOf, Table, type Value } from "./values.js";

/** Work still to be done. `yield` gives the value of an outcome; returning one is a tail call. */
export type Computation<T = Outcome> = Generator<Outcome, T, Value>;

/** A value, or the work that gives one. */
export type Outcome = Value | Pending;

// An interface, since a type alias cannot refer to itself here.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
interface Pending extends Generator<Outcome, Outcome, Value> {}

/** How far an evaluation may go. */
interface Limits {
  readonly maxSteps: number;
  readonly maxDepth: number;
  readonly maxSize: number;
}

/** Steps are charged for memory too, at under 20 bytes each, so that their limit bounds the heap. */
export const COST = {
  character: 1 / 8,
  binding: 6,
  container: 8,
  closure: 48,
  sharedEntry: 64,
} as const;

function isPending(outcome: Outcome): outcome is Pending {
  return typeof outcome === "object" && outcome !== null && "next" in outcome;
}

/** One evaluation. */
export class Machine {
  private steps = 0;

  /** @param at - The node being evaluated, at which any error is located. */
  constructor(
    private readonly limits: Limits,
    public at: Sexpr,
  ) {}

  run(start: Outcome): Value {
    const callers: Pending[] = [];
    const places: Sexpr[] = [];
    for (let outcome = start; ;) {
      this.spend(1);
      let running: Pending | undefined;
      if (isPending(outcome)) {
        if (callers.length >= this.limits.maxDepth) {
          this.exceed("too-deep", "nests deeper", "maxDepth");
        }
        running = outcome;
      } else {
        running = callers.pop();
        if (running === undefined) return outcome;
        this.at = places.pop() as Sexpr;
      }
      const step = running.next(outcome as Value);
      if (!step.done) {
        callers.push(running);
        places.push(this.at);
      }
      outcome = step.value;
    }
  }

  fail(reason: string, node = this.at, options?: { cause: unknown }): never {
    throw new SexprError("evaluation-failed", reason, node.location(), options);
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.limits.maxSteps) {
      this.exceed("too-many-steps", "takes more steps", "maxSteps");
    }
  }

  /** Charges for reading or writing this many characters, or a value of this size. */
  scan(size: number): void {
    this.spend(Math.floor(size * COST.character));
  }

  /** Refuses a size before anything so large is made. */
  allow(size: number): number {
    if (size > this.limits.maxSize) this.exceed("too-large", "makes a value larger", "maxSize");
    return size;
  }

  text(parts: readonly string[], separator = ""): string {
    const between = separator.length * Math.max(0, parts.length - 1);
    this.scan(this.allow(parts.reduce((length, part) => length + part.length, between)));
    return parts.join(separator);
  }

  list(items: readonly Value[]): Sequence {
    this.spend(COST.container + items.length);
    const size = items.reduce<number>((sum, item) => sum + ELEMENT_SIZE + sizeOf(item), 0);
    return new Sequence(List(items), this.allow(size));
  }

  concat(lists: readonly Sequence[]): Sequence {
    this.allow(lists.reduce((sum, list) => sum + list.size, 0));
    return this.list(lists.flatMap((list) => list.items.toArray()));
  }

  prepend(item: Value, list: Sequence): Sequence {
    this.spend(Math.min(COST.sharedEntry, 2 * COST.container + list.items.size));
    return new Sequence(
      list.items.unshift(item),
      this.allow(list.size + ELEMENT_SIZE + sizeOf(item)),
    );
  }

  /** All but the first item of a list that has one. */
  rest({ items, size }: Sequence): Sequence {
    this.spend(Math.min(COST.sharedEntry, 2 * COST.container + items.size));
    return new Sequence(items.shift(), size - ELEMENT_SIZE - sizeOf(items.first(null)));
  }

  pair(first: Value, second: Value): Pair {
    this.spend(COST.container);
    return new Pair(first, second, this.allow(2 * ELEMENT_SIZE + sizeOf(first) + sizeOf(second)));
  }

  table(members: readonly Member[]): Table {
    this.spend(COST.container + 2 * members.length);
    const size = members.reduce(
      (sum, { key, value }) => sum + ELEMENT_SIZE + sizeOf(key) + sizeOf(value),
      0,
    );
    return new Table(members, this.allow(size));
  }

  private exceed(code: SexprErrorCode, verb: string, limit: keyof Limits): never {
    const reason = `the template ${verb} than ${limit}, which is ${this.limits[limit]}`;
    throw new SexprError(code, reason, this.at);
  }
}

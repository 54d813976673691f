import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Computation, Machine, Outcome } from "./machine.js";
import type { Scope } from "./scope.js";
import { describeValue, Procedure, Sequence, Table, type Value } from "./values.js";

/** How many arguments are taken, in words, if `count` is not among them. */
export function arityFault(count: number, min: number, max: number): string | undefined {
  if (count >= min && count <= max) return undefined;
  let expected = max === Infinity ? `at least ${min}` : `${min} to ${max}`;
  if (min === max) expected = String(min);
  const noun = (max === Infinity ? min : max) === 1 ? "argument" : "arguments";
  return `expected ${expected} ${noun}, but got ${count}`;
}

/** A procedure, with what it does. */
export class Callable extends Procedure {
  constructor(
    name: string,
    readonly run: (call: Call) => Outcome,
    node?: Sexpr,
  ) {
    super(name, node);
  }
}

/** One call of a procedure. Each accessor checks its argument, and charges for reading it. */
export class Call {
  readonly machine: Machine;

  constructor(
    private readonly procedure: Procedure,
    readonly args: readonly Value[],
    /** The caller's. */
    readonly scope: Scope,
  ) {
    this.machine = scope.machine;
  }

  fail(reason: string): never {
    return this.machine.fail(`${this.procedure.name}: ${reason}`);
  }

  wrong(expected: string, value: Value): never {
    return this.fail(`expected ${expected}, but got ${describeValue(value)}`);
  }

  requireCount(min: number, max: number): void {
    const fault = arityFault(this.args.length, min, max);
    if (fault !== undefined) this.fail(fault);
  }

  string(value: Value): string {
    if (typeof value !== "string") this.wrong("a string", value);
    this.machine.scan(value.length);
    return value;
  }

  /** Strings that are about to be joined, which is what is charged for. */
  parts(values: readonly Value[]): string[] {
    return values.map((value) =>
      typeof value === "string" ? value : this.wrong("a string", value),
    );
  }

  boolean(value: Value): boolean {
    return typeof value === "boolean" ? value : this.wrong("a boolean", value);
  }

  /** An exact integer from 0 to `max`. */
  index(value: Value, max: number): number {
    if (typeof value !== "bigint") this.wrong("an integer", value);
    if (value < 0n || value > max) this.fail(`${value} is out of range`);
    return Number(value);
  }

  list(value: Value): Sequence {
    return value instanceof Sequence ? value : this.wrong("a list", value);
  }

  items(value: Value): Value[] {
    const { items } = this.list(value);
    this.machine.spend(items.size);
    return items.toArray();
  }

  table(value: Value): Table {
    return value instanceof Table ? value : this.wrong("a map", value);
  }

  /** A function that calls `value`, from where this call was made. */
  callback(value: Value): (args: readonly Value[]) => Outcome {
    if (!(value instanceof Callable)) this.wrong("a function", value);
    return (args) => invoke(value, args, this.scope);
  }
}

/** Calls a procedure. The call starts when the machine takes it up, so calls never nest natively. */
// eslint-disable-next-line require-yield -- all of it is a tail call
export function* invoke(procedure: Callable, args: readonly Value[], scope: Scope): Computation {
  return procedure.run(new Call(procedure, args, scope));
}

/** The fewest and most arguments of a builtin, and what it does. */
export type Builtin = readonly [min: number, max: number, run: (call: Call) => Outcome];

/** A table of builtins. */
export type Builtins = Readonly<Record<string, Builtin>>;

/** The procedures of a table, by name. */
export function proceduresOf(builtins: Builtins): Map<string, Value> {
  const entries = Object.entries(builtins).map(([name, [min, max, run]]) => {
    const procedure = new Callable(name, (call) => {
      call.requireCount(min, max);
      return run(call);
    });
    return [name, procedure] as const;
  });
  return new Map(entries);
}

import { COST, type Machine } from "./machine.js";
import type { Cell, Names } from "./names.js";
import type { Value } from "./values.js";

/** A closure starts from a short chain of names, so that its calls seldom reach the longest. */
const LONGEST_CHAIN = 64;
const LONGEST_CAPTURED_CHAIN = 16;

/** A body that is being evaluated, to whose names a definition adds. */
export class Scope {
  constructor(
    readonly machine: Machine,
    public names: Names,
    /** Looks up what the template did not define: the inputs and the builtins. */
    readonly outside: (name: string) => Value | undefined,
  ) {}

  /** A scope whose definitions stay its own. */
  nested(names: Names = this.names): Scope {
    return new Scope(this.machine, names, this.outside);
  }

  define(name: string, value: Value | undefined): Cell {
    this.machine.spend(COST.binding);
    const cell = { value };
    this.names = this.shortened(LONGEST_CHAIN).with(name, cell);
    return cell;
  }

  /** The names for a closure to keep. */
  capture(): Names {
    return this.shortened(LONGEST_CAPTURED_CHAIN);
  }

  lookUp(name: string): Value | undefined {
    const cell = this.names.get(name);
    if (cell === undefined) return this.outside(name);
    if (cell.value === undefined) {
      this.machine.fail(`${name} is used before its definition has run`);
    }
    return cell.value;
  }

  private shortened(longest: number): Names {
    if (this.names.chainLength > longest) {
      this.machine.spend(COST.sharedEntry * this.names.chainLength);
      this.names = this.names.compacted();
    }
    return this.names;
  }
}

// The only door between a template and JavaScript. Values are copied through it, and only an
// object's own properties are read, so a template never holds anything of its host's.
import { describeType, isPlainObject, quoteText } from "../text/arguments.js";
import { runTask, type Task } from "../tree/traverse/recursion.js";
import { Callable } from "./call.js";
import { COST, type Machine } from "./machine.js";
import {
  isNumber,
  lastOfEach,
  type Member,
  Name,
  Pair,
  Procedure,
  Sequence,
  Table,
  toDouble,
  type Value,
} from "./values.js";

/** How a language sees its host's values. */
export interface HostRules {
  /** The member for a property of an object. */
  member(key: string, value: Value): Member;
  /** The name of a key's property in a result. */
  propertyName(key: Value, machine: Machine): string;
  /** An integer from the host. */
  importInteger(value: bigint, machine: Machine): Value;
  /** An integer for the host. */
  exportInteger(value: bigint): number | bigint;
}

/** Converts values in both directions, for one evaluation. */
export class Host {
  constructor(
    private readonly rules: HostRules,
    private readonly machine: Machine,
  ) {}

  /** The template's value for an input, or for what a function returned. */
  import(name: string, value: unknown): Value {
    return runTask(this.importing(name, value, new Set()));
  }

  /** The plain value of a result. */
  export(value: Value): unknown {
    return runTask(this.exporting(value));
  }

  private *importing(name: string, value: unknown, ancestors: Set<unknown>): Task<Value> {
    const { machine, rules } = this;
    if (!Array.isArray(value) && !isPlainObject(value)) return this.importScalar(name, value);
    if (ancestors.has(value)) machine.fail(`${name} contains itself`);
    ancestors.add(value);
    const keys = Array.isArray(value) ? [] : Object.keys(value);
    const items: Value[] = [];
    for (const item of Array.isArray(value) ? value : Object.values(value)) {
      machine.spend(1);
      items.push(yield this.importing(name, item, ancestors));
    }
    ancestors.delete(value);
    if (Array.isArray(value)) return machine.list(items);
    return machine.table(keys.map((key, index) => rules.member(key, items[index])));
  }

  private importScalar(name: string, value: unknown): Value {
    if (value === undefined || value === null) return null;
    switch (typeof value) {
      case "string":
        this.machine.scan(this.machine.allow(value.length));
        return value;
      case "boolean":
        return value;
      case "number":
        return Number.isSafeInteger(value) && !Object.is(value, -0) ? BigInt(value) : value;
      case "bigint":
        return this.rules.importInteger(value, this.machine);
      case "function":
        return new Callable(name, ({ args }) => this.callHost(name, value as () => unknown, args));
      default:
        return this.machine.fail(`${name} holds ${describeType(value)} that is not plain data`);
    }
  }

  private callHost(
    name: string,
    fn: (...args: unknown[]) => unknown,
    args: readonly Value[],
  ): Value {
    const plain = args.map((arg) => this.export(arg));
    let result: unknown;
    try {
      result = fn(...plain);
    } catch (cause) {
      const detail = cause instanceof Error ? cause.message : `it threw ${describeType(cause)}`;
      this.machine.fail(`${name} failed: ${detail}`, undefined, { cause });
    }
    return this.import(`the result of ${name}`, result);
  }

  private *exporting(value: Value): Task<unknown> {
    const { machine, rules } = this;
    if (value instanceof Procedure) {
      machine.fail(`expected data, but the function ${value.name} is in a result`, value.node);
    }
    if (value instanceof Name) return value.text;
    if (typeof value === "bigint") return rules.exportInteger(value);
    if (isNumber(value)) return toDouble(value);
    if (value instanceof Table) return yield this.exportingTable(value);
    if (!(value instanceof Sequence || value instanceof Pair)) return value;

    const items: unknown[] =
      value instanceof Pair ? [value.first, value.second] : value.items.toArray();
    machine.spend(COST.binding + items.length);
    for (const [index, item] of items.entries()) items[index] = yield this.exporting(item as Value);
    return items;
  }

  private *exportingTable({ members }: Table): Task<unknown> {
    const { machine, rules } = this;
    machine.spend(COST.binding + members.length);
    const properties = new Map<string, unknown>();
    for (const { key, value } of lastOfEach(members)) {
      const name = rules.propertyName(key, machine);
      if (properties.has(name)) {
        machine.fail(`two different keys would both become ${quoteText(name)}`);
      }
      properties.set(name, yield this.exporting(value));
    }
    // `fromEntries` defines its properties, so `__proto__` is a key like any other.
    return Object.fromEntries(properties);
  }
}

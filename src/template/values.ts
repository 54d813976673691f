import type { List } from "immutable";
import type { Sexpr } from "../tree/nodes/sexpr.js";

/** What a template computes with. A `bigint` is an exact integer, and a `number` a double. */
export type Value =
  null | boolean | string | bigint | number | Ratio | Name | Pair | Sequence | Table | Procedure;

/** A fraction in its lowest terms, whose denominator is above 1. */
export class Ratio {
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}
}

/** A symbol. */
export class Name {
  constructor(readonly text: string) {}
}

/** A key and its value, or anything else that `cons` joined and that is no list. */
export class Pair {
  constructor(
    readonly first: Value,
    readonly second: Value,
    readonly size: number,
  ) {}
}

/** A list or an array. */
export class Sequence {
  constructor(
    readonly items: List<Value>,
    readonly size: number,
  ) {}
}

/** A member of a table. Its `id` is equal for equal keys. */
export interface Member {
  readonly id: string;
  readonly key: Value;
  readonly value: Value;
}

/** An object, a dict or a hash. Only SexpyJSON's objects may repeat a key. */
export class Table {
  private firstById: Map<string, Member> | undefined;

  constructor(
    readonly members: readonly Member[],
    readonly size: number,
  ) {}

  /** The first member with this key. */
  find(id: string): Member | undefined {
    this.firstById ??= new Map(this.members.toReversed().map((member) => [member.id, member]));
    return this.firstById.get(id);
  }
}

/** Only the last member for each key, where the first one stood. */
export function lastOfEach(members: readonly Member[]): Member[] {
  return [...new Map(members.map((member) => [member.id, member])).values()];
}

/** A builtin, a closure or a host's function. Each is a `Callable`, which knows how to run. */
export abstract class Procedure {
  constructor(
    readonly name: string,
    /** Where it was written, if it was. */
    readonly node?: Sexpr,
  ) {}
}

/** What an element adds to the size of a value, besides its own. */
export const ELEMENT_SIZE = 8;

/** Characters and elements, counted as often as they appear, however much is shared. */
export function sizeOf(value: Value): number {
  if (typeof value === "string") return value.length;
  if (value instanceof Name) return value.text.length;
  return value instanceof Sequence || value instanceof Table || value instanceof Pair
    ? value.size
    : 0;
}

/** Whether a value is a number of any kind. */
export function isNumber(value: Value): value is bigint | number | Ratio {
  return typeof value === "bigint" || typeof value === "number" || value instanceof Ratio;
}

/** The double nearest to a number. */
export function toDouble(value: bigint | number | Ratio): number {
  if (!(value instanceof Ratio)) return Number(value);
  // Divided as integers to more bits than a double has, since either part may overflow one.
  const { numerator, denominator } = value;
  const shift = 128 + denominator.toString(2).length - numerator.toString(2).length;
  const quotient = Number((numerator << BigInt(shift)) / denominator);
  return quotient * 2 ** -Math.floor(shift / 2) * 2 ** -Math.ceil(shift / 2);
}

/** A value's type, for a message. */
export function describeValue(value: Value): string {
  if (value === null) return "null";
  if (typeof value === "bigint") return "an integer";
  if (typeof value === "number") return "a floating-point number";
  if (typeof value !== "object") return `a ${typeof value}`;
  if (value instanceof Sequence) return value.items.isEmpty() ? "an empty list" : "a list";
  if (value instanceof Table) return "a map";
  if (value instanceof Procedure) return "a function";
  if (value instanceof Ratio) return "a fraction";
  return value instanceof Name ? "a symbol" : "a pair";
}

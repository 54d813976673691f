// Racket's numbers: exact integers and fractions, and doubles, which are contagious.
import { spellDouble } from "../../text/conversions.js";
import type { Machine } from "../machine.js";
import { Ratio, toDouble } from "../values.js";

/** Any number. */
export type Real = bigint | Ratio | number;
type Exact = bigint | Ratio;

/** Arithmetic on longer numbers would make one step arbitrarily slow. */
const MOST_BITS = 4096;
const TOO_LARGE = 1n << BigInt(MOST_BITS);
const LARGE = 1n << 64n;
const STEPS_FOR_LARGE = 64;

/** The magnitude of an integer. */
export function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Returns an integer if it is within {@link MOST_BITS}. */
export function bounded(value: bigint, machine: Machine): bigint {
  const magnitude = absolute(value);
  if (magnitude >= LARGE) machine.spend(STEPS_FOR_LARGE);
  if (magnitude >= TOO_LARGE) machine.fail(`an exact number may have at most ${MOST_BITS} bits`);
  return value;
}

/** The exact quotient of two integers. */
function fraction(numerator: bigint, denominator: bigint, machine: Machine): Exact {
  if (denominator === 0n) machine.fail("division by zero");
  if (denominator === 1n) return bounded(numerator, machine);
  let [divisor, remainder] = [absolute(numerator), absolute(denominator)];
  while (remainder !== 0n) {
    machine.spend(1);
    [divisor, remainder] = [remainder, divisor % remainder];
  }
  if (denominator < 0n) divisor = -divisor;
  const [top, bottom] = [numerator, denominator].map((part) => bounded(part / divisor, machine));
  return bottom === 1n ? top : new Ratio(top, bottom);
}

/** The numerator and the denominator. */
export function partsOf(value: Exact): [bigint, bigint] {
  return value instanceof Ratio ? [value.numerator, value.denominator] : [value, 1n];
}

/** The sum. */
export function add(left: Real, right: Real, machine: Machine): Real {
  if (typeof left === "number" || typeof right === "number") {
    return toDouble(left) + toDouble(right);
  }
  const [[a, b], [c, d]] = [partsOf(left), partsOf(right)];
  return fraction(a * d + c * b, b * d, machine);
}

/** The number with the other sign. */
export function negate(value: Real): Real {
  return value instanceof Ratio ? new Ratio(-value.numerator, value.denominator) : -value;
}

/** The product. An exact zero stays exact. */
export function multiply(left: Real, right: Real, machine: Machine): Real {
  if (left === 0n || right === 0n) return 0n;
  if (typeof left === "number" || typeof right === "number") {
    return toDouble(left) * toDouble(right);
  }
  const [[a, b], [c, d]] = [partsOf(left), partsOf(right)];
  return fraction(a * c, b * d, machine);
}

/** The quotient. Only an exact zero is refused as a divisor. */
export function divide(left: Real, right: Real, machine: Machine): Real {
  if (right === 0n) machine.fail("division by zero");
  if (left === 0n) return 0n;
  if (typeof left === "number" || typeof right === "number") {
    return toDouble(left) / toDouble(right);
  }
  const [[a, b], [c, d]] = [partsOf(left), partsOf(right)];
  return fraction(a * d, b * c, machine);
}

/** Below, at or above zero as `left` is to `right`; NaN if either is. */
export function compare(left: Real, right: Real): number {
  if (typeof left !== "number" && typeof right !== "number") {
    const [[a, b], [c, d]] = [partsOf(left), partsOf(right)];
    return Number(a * d - c * b);
  }
  const [x, y] = [left, right].map((each) => (each instanceof Ratio ? toDouble(each) : each));
  if (x < y) return -1;
  if (x > y) return 1;
  return x >= y ? 0 : NaN;
}

/** The exact value of a finite double. */
export function toExact(value: number, machine: Machine): Exact {
  if (!Number.isFinite(value)) machine.fail(`${spellReal(value)} has no exact value`);
  let [scaled, denominator] = [value, 1n];
  for (; !Number.isInteger(scaled); scaled *= 2) denominator *= 2n;
  return fraction(BigInt(scaled), denominator, machine);
}

const SPECIAL = new Map([
  ["+inf.0", Infinity],
  ["-inf.0", -Infinity],
  ["+nan.0", NaN],
  ["-nan.0", NaN],
]);

/** The number that Racket reads `text` as, if it does. */
export function parseReal(text: string, machine: Machine): Real | undefined {
  const exact = /^([+-]?\d+)(?:\/(\d+))?$/.exec(text);
  const inRadix = /^#(x[\da-f]+|o[0-7]+|b[01]+)$/i.exec(text);
  if ((exact || inRadix) && text.length > MOST_BITS) bounded(TOO_LARGE, machine);
  if (exact) return fraction(BigInt(exact[1]), BigInt(exact[2] ?? 1), machine);
  if (inRadix) return bounded(BigInt(`0${inRadix[1]}`), machine);
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)
    ? Number(text)
    : SPECIAL.get(text);
}

/** A number as Racket writes it. */
export function spellReal(value: Real): string {
  if (value instanceof Ratio) return `${value.numerator}/${value.denominator}`;
  if (typeof value === "bigint") return String(value);
  return [...SPECIAL].find(([, special]) => Object.is(special, value))?.[0] ?? spellDouble(value);
}

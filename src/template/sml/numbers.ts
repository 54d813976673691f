import type { Builtin, Builtins, Call } from "../call.js";
import type { Machine } from "../machine.js";
import { isNumber, Ratio, toDouble, type Value } from "../values.js";
import {
  absolute,
  add,
  compare,
  divide,
  multiply,
  negate,
  parseReal,
  partsOf,
  type Real,
  spellReal,
  toExact,
} from "./arithmetic.js";

type Operation = (left: Real, right: Real, machine: Machine) => Real;

/** An argument that must be a number. */
export function real(call: Call, value: Value): Real {
  return isNumber(value) ? value : call.wrong("a number", value);
}

function reals(call: Call): Real[] {
  return call.args.map((arg) => real(call, arg));
}

function isInteger(value: Value): value is bigint | number {
  return typeof value === "bigint" || Number.isInteger(value);
}

function integer(call: Call, value: Value): bigint {
  return isInteger(value) ? BigInt(value) : call.wrong("an integer", value);
}

/** One double among the arguments makes the result one. */
function likeArguments(call: Call, result: Real): Real {
  return call.args.some((arg) => typeof arg === "number") ? toDouble(result) : result;
}

/** Folds from the left. With fewer than two arguments, it starts from `identity`. */
function folding(min: number, identity: bigint, operate: Operation): Builtin {
  const run = (call: Call): Real => {
    const numbers = call.args.length < 2 ? [identity, ...reals(call)] : reals(call);
    return numbers.reduce((left, right) => operate(left, right, call.machine));
  };
  return [min, Infinity, run];
}

function unary(operate: (value: Real, call: Call) => Value): Builtin {
  return [1, 1, (call) => operate(real(call, call.args[0]), call)];
}

function chained(holds: (order: number) => boolean): Builtin {
  const run = (call: Call): boolean => {
    const numbers = reals(call);
    return numbers.slice(1).every((next, index) => holds(compare(numbers[index], next)));
  };
  return [1, Infinity, run];
}

function dividing(operate: (dividend: bigint, divisor: bigint) => bigint): Builtin {
  const run = (call: Call): Real => {
    const [dividend, divisor] = call.args.map((arg) => integer(call, arg));
    return divisor === 0n
      ? call.fail("division by zero")
      : likeArguments(call, operate(dividend, divisor));
  };
  return [2, 2, run];
}

function extreme(sign: number): Builtin {
  const run = (call: Call): Real => {
    const numbers = reals(call);
    const best = numbers.reduce((a, b) => (sign * compare(b, a) > 0 ? b : a));
    return numbers.some(Number.isNaN) ? NaN : likeArguments(call, best);
  };
  return [1, Infinity, run];
}

function modulo(dividend: bigint, divisor: bigint): bigint {
  return ((dividend % divisor) + divisor) % divisor;
}

/** @param roundsUp - Gets the floor of a fraction, and how its remainder compares with one half. */
function rounding(roundsUp: (floor: bigint, toHalf: bigint) => boolean): Builtin {
  return unary((value, call) => {
    const exact = Number.isFinite(value) ? toExact(value as number, call.machine) : value;
    if (!(exact instanceof Ratio)) return value;
    const remainder = modulo(exact.numerator, exact.denominator);
    const floor = (exact.numerator - remainder) / exact.denominator;
    return likeArguments(
      call,
      roundsUp(floor, 2n * remainder - exact.denominator) ? floor + 1n : floor,
    );
  });
}

function power(call: Call): Real {
  const { machine } = call;
  const [base, exponent] = reals(call);
  if (exponent === 0n) return 1n;
  if (typeof base === "number" || typeof exponent !== "bigint") {
    const result = toDouble(base) ** toDouble(exponent);
    return Number.isNaN(result) ? call.fail("complex numbers are not supported") : result;
  }
  // By squaring, so that the limit on bits stops a huge power after a few steps.
  let result: Real = 1n;
  for (const bit of absolute(exponent).toString(2)) {
    machine.spend(1);
    result = multiply(multiply(result, result, machine), bit === "1" ? base : 1n, machine);
  }
  return exponent < 0n ? divide(1n, result, machine) : result;
}

function squareRoot(value: Real, call: Call): Real {
  if (compare(value, 0n) < 0) call.fail("complex numbers are not supported");
  const root = Math.sqrt(toDouble(value));
  if (typeof value === "number") return root;
  if (root === Infinity) call.fail("the number is too large");
  const [top, bottom] = partsOf(value).map((part) =>
    BigInt(Math.round(Math.sqrt(Math.min(Number(part), 1e300)))),
  );
  const exact = divide(top, bottom, call.machine);
  return compare(multiply(exact, exact, call.machine), value) === 0 ? exact : root;
}

function numberToString(call: Call): string {
  const [value, radix = 10n] = call.args;
  if (radix === 10n) return call.machine.text([spellReal(real(call, value))]);
  if (radix !== 2n && radix !== 8n && radix !== 16n) call.fail("expected the radix 2, 8, 10 or 16");
  if (typeof value !== "bigint") call.wrong("an exact integer", value);
  return call.machine.text([value.toString(Number(radix))]);
}

function stringToNumber(call: Call): Value {
  const text = call.string(call.args[0]);
  return /\/0+$/.test(text) ? false : (parseReal(text, call.machine) ?? false);
}

/** The functions on numbers. */
export const NUMBER_BUILTINS: Builtins = {
  "+": folding(0, 0n, add),
  "*": folding(0, 1n, multiply),
  "-": folding(1, 0n, (left, right, machine) =>
    left === 0n ? negate(right) : add(left, negate(right), machine),
  ),
  "/": folding(1, 1n, divide),
  quotient: dividing((dividend, divisor) => dividend / divisor),
  remainder: dividing((dividend, divisor) => dividend % divisor),
  modulo: dividing(modulo),
  max: extreme(1),
  min: extreme(-1),
  abs: unary((value) => (compare(value, 0n) < 0 ? negate(value) : value)),
  add1: unary((value, { machine }) => add(value, 1n, machine)),
  sub1: unary((value, { machine }) => add(value, -1n, machine)),
  expt: [2, 2, power],
  sqrt: unary(squareRoot),
  floor: rounding(() => false),
  ceiling: rounding(() => true),
  truncate: rounding((floor) => floor < 0n),
  round: rounding((floor, toHalf) => toHalf > 0n || (toHalf === 0n && floor % 2n !== 0n)),
  "=": chained((order) => order === 0),
  "<": chained((order) => order < 0),
  "<=": chained((order) => order <= 0),
  ">": chained((order) => order > 0),
  ">=": chained((order) => order >= 0),
  "zero?": unary((value) => compare(value, 0n) === 0),
  "positive?": unary((value) => compare(value, 0n) > 0),
  "negative?": unary((value) => compare(value, 0n) < 0),
  "even?": unary((value, call) => integer(call, value) % 2n === 0n),
  "odd?": unary((value, call) => integer(call, value) % 2n !== 0n),
  "number?": [1, 1, ({ args }) => isNumber(args[0])],
  "integer?": [1, 1, ({ args }) => isInteger(args[0])],
  "exact->inexact": unary(toDouble),
  "inexact->exact": unary((value, { machine }) =>
    typeof value === "number" ? toExact(value, machine) : value,
  ),
  "number->string": [1, 2, numberToString],
  "string->number": [1, 1, stringToNumber],
};

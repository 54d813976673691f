import { isLong } from "../../text/conversions.js";
import type { Builtin, Builtins, Call } from "../call.js";
import type { Value } from "../values.js";

type Numeric = bigint | number;

function numeric(call: Call, value: Value): Numeric {
  return typeof value === "bigint" || typeof value === "number"
    ? value
    : call.wrong("a number", value);
}

function checked(call: Call, value: bigint): bigint {
  return isLong(value) ? value : call.fail("the result does not fit in a 64-bit integer");
}

/** Folds from the left. One double among the arguments makes all of them doubles. */
function folding(
  whenEmpty: bigint,
  integers: (a: bigint, b: bigint, call: Call) => bigint,
  doubles: (a: number, b: number) => number,
): Builtin {
  const run = (call: Call): Numeric => {
    const numbers = call.args.map((arg) => numeric(call, arg));
    if (numbers.length === 0) return whenEmpty;
    if (!numbers.every((each) => typeof each === "bigint")) {
      return numbers.map(Number).reduce(doubles);
    }
    return numbers.reduce((a, b) => checked(call, integers(a, b, call)));
  };
  return [0, Infinity, run];
}

function divisor(value: bigint, call: Call): bigint {
  return value === 0n ? call.fail("division by zero") : value;
}

const [, , subtract] = folding(
  0n,
  (a, b) => a - b,
  (a, b) => a - b,
);

function minus(call: Call): ReturnType<typeof subtract> {
  if (call.args.length !== 1) return subtract(call);
  const value = numeric(call, call.args[0]);
  return typeof value === "bigint" ? checked(call, -value) : -value;
}

function chained(holds: (a: Numeric, b: Numeric) => boolean): Builtin {
  const run = (call: Call): boolean =>
    call.args
      .slice(1)
      .every((next, index) => holds(numeric(call, call.args[index]), numeric(call, next)));
  return [2, Infinity, run];
}

function rounding(round: (value: number) => number): Builtin {
  const run = (call: Call): Numeric => {
    const value = numeric(call, call.args[0]);
    return typeof value === "bigint" ? value : round(value);
  };
  return [1, 1, run];
}

function toInteger(call: Call): bigint {
  const value = numeric(call, call.args[0]);
  if (typeof value === "bigint") return value;
  return Number.isFinite(value)
    ? checked(call, BigInt(Math.trunc(value)))
    : call.fail(`${value} is no integer`);
}

/** Arithmetic, comparison and rounding. */
export const NUMBER_BUILTINS: Builtins = {
  "+": folding(
    0n,
    (a, b) => a + b,
    (a, b) => a + b,
  ),
  "*": folding(
    1n,
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  "-": [0, Infinity, minus],
  "/": folding(
    0n,
    (a, b, call) => a / divisor(b, call),
    (a, b) => a / b,
  ),
  "%": folding(
    0n,
    (a, b, call) => a % divisor(b, call),
    (a, b) => a % b,
  ),
  "<": chained((a, b) => a < b),
  "<=": chained((a, b) => a <= b),
  ">": chained((a, b) => a > b),
  ">=": chained((a, b) => a >= b),
  round: rounding((value) => Math.sign(value) * Math.round(Math.abs(value))),
  floor: rounding(Math.floor),
  ceil: rounding(Math.ceil),
  trunc: rounding(Math.trunc),
  int: [1, 1, toInteger],
  double: [1, 1, (call) => Number(numeric(call, call.args[0]))],
};

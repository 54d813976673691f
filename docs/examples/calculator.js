// A prefix calculator made of two schema passes: node calculator.js '(* (+ 1 2) (/ 9 2))'
import { parseOne, SexprError } from "immutable-sexpr";
import { Schema } from "immutable-sexpr/query";

const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
};

const stack = [];

function refuseZeroDivisor(operation) {
  const [operator, , ...divisors] = operation;
  const zero = divisors.find((divisor) => divisor.isAtom() && divisor.asDouble() === 0);
  if (operator.content() === "/" && zero) {
    throw new SexprError("mismatch", "division by zero", zero.location());
  }
}

function applyOperator(operation) {
  const operands = stack.splice(1 - operation.size());
  stack.push(operands.reduce(OPERATIONS[operation.first().content()]));
}

const calculator = Schema.newBuilder()
  .include(
    `(root expression)
     (expression = (either (ref number) (ref operation)))
     (number = (ref $DOUBLE))
     (operation = (seq (atom '[-+*/]') (ref expression) (plus (ref expression))))`,
  )
  .pass("check")
  .before("check", "operation", refuseZeroDivisor)
  .pass("evaluate")
  .after("evaluate", "number", (number) => stack.push(number.asDouble()))
  .after("evaluate", "operation", applyOperator)
  .build();

try {
  calculator.match(parseOne(process.argv[2])).execute();
  console.log(stack.pop());
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

interface Operator {
  /** Its instruction for each type of operand that it takes. */
  readonly instructions: Readonly<Partial<Record<string, string>>>;
  /** The type of its result, if not that of its operands. */
  readonly gives?: string;
  readonly compute: (...operands: number[]) => number;
}

const on = (int?: string, real?: string) => ({ int, real });

export const OPERATORS: Readonly<Record<string, Operator>> = {
  "+": { instructions: on("i32.add", "f64.add"), compute: (a, b) => a + b },
  "-": { instructions: on("i32.sub", "f64.sub"), compute: (a, b) => a - b },
  "*": { instructions: on("i32.mul", "f64.mul"), compute: (a, b) => a * b },
  "/": { instructions: on("i32.div_s", "f64.div"), compute: (a, b) => a / b },
  "<": { instructions: on("i32.lt_s", "f64.lt"), gives: "int", compute: (a, b) => Number(a < b) },
  "=": { instructions: on("i32.eq", "f64.eq"), gives: "int", compute: (a, b) => Number(a === b) },
  real: { instructions: on("f64.convert_i32_s"), gives: "real", compute: (a) => a },
  truncate: { instructions: on(undefined, "i32.trunc_f64_s"), gives: "int", compute: Math.trunc },
};

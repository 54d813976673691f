// The source language. A file is functions from ints to an int. Inside them there are also reals
// and closures, and a quoted datum is the address of its text in memory.
import { SexprError } from "immutable-sexpr";
import { Schema } from "immutable-sexpr/query";

/** Each operator's instruction for each type of operand that it takes, and how to compute it. */
export const OPERATORS = new Map([
  ["+", { int: "i32.add", real: "f64.add", compute: (a, b) => a + b }],
  ["-", { int: "i32.sub", real: "f64.sub", compute: (a, b) => a - b }],
  ["*", { int: "i32.mul", real: "f64.mul", compute: (a, b) => a * b }],
  ["/", { int: "i32.div_s", real: "f64.div", compute: (a, b) => a / b }],
  ["<", { int: "i32.lt_s", real: "f64.lt", gives: "int", compute: (a, b) => Number(a < b) }],
  ["=", { int: "i32.eq", real: "f64.eq", gives: "int", compute: (a, b) => Number(a === b) }],
  ["real", { int: "f64.convert_i32_s", gives: "real", compute: (a) => a }],
  ["truncate", { real: "i32.trunc_f64_s", gives: "int", compute: Math.trunc }],
]);

const RESERVED = new Set(["define", "lambda", "let", "bind", "if", "cond", "else", "quote"]);

/** Whether a node is a word of the language, which no program can use for a name. */
export function isReserved(node) {
  if (node.isList() || node.kind() !== "bare") return false;
  return RESERVED.has(node.content()) || OPERATORS.has(node.content());
}

/** The grammar of one top-level form. */
export const grammar = Schema.newBuilder()
  .include(
    `(root = (seq (and (word define) (predicate reserved)) (seq (plus (ref name))) (ref expression)))
     (expression = (either (ref number) (ref name) (ref operation) (ref if) (ref cond) (ref let)
                           (ref lambda) (ref quote) (ref call)))
     (number = (either (ref $INT) (atom '-?[0-9]+[.][0-9]+')))
     (name = (and (atom '[a-z][a-z0-9-]*') (not (predicate reserved))))
     (operation = (either (seq (atom '[-+*/]') (ref expression) (plus (ref expression)))
                          (seq (atom '[<=]') (ref expression) (ref expression))
                          (seq (atom 'real|truncate') (ref expression))))
     (if = (seq (word if) (repeat (ref expression) 3 3)))
     (cond = (seq (word cond) (star (ref clause)) (seq (word else) (ref expression))))
     (clause = (seq (ref expression) (ref expression)))
     (let = (seq (word let) (seq (star (seq (ref name) (ref expression)))) (ref expression)))
     (lambda = (seq (word lambda) (seq (star (ref name))) (ref expression)))
     (quote = (seq (word quote) (ref $ANY)))
     (call = (seq (plus (ref expression))))`,
  )
  .condition("reserved", isReserved)
  .build();

/** The word that a list starts with, if the node is such a list. */
export const headOf = (node) => (node?.isList() ? node.head() : undefined);

/** An error that points at the text from which a node came. */
export const fault = (node, reason) => new SexprError("mismatch", reason, node.location());

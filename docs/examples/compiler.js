// Compiles a small Lisp to WebAssembly text: node compiler.js factorial.scm
import { prettyForms, SAtom, sexpr, SexprError, SList } from "immutable-sexpr";
import { pattern, rewrite, rule, Schema } from "immutable-sexpr/query";

const grammar = Schema.newBuilder()
  .include(
    `(root = (seq (word define) (seq (plus (ref name))) (ref expression)))
     (expression = (either (ref $INT) (ref name) (ref if) (ref cond) (ref operation) (ref call)))
     (if = (seq (word if) (repeat (ref expression) 3 3)))
     (cond = (seq (word cond) (star (ref clause)) (seq (word else) (ref expression))))
     (clause = (seq (ref expression) (ref expression)))
     (operation = (seq (atom '[-+*<=]') (ref expression) (plus (ref expression))))
     (call = (seq (ref name) (star (ref expression))))
     (name = (and (atom '[a-z][a-z-]*') (not (atom 'if|cond|else'))))`,
  )
  .build();

const OPERATORS = new Map([
  ["+", { instruction: "i32.add", fold: (a, b) => (a + b) | 0 }],
  ["-", { instruction: "i32.sub", fold: (a, b) => (a - b) | 0 }],
  ["*", { instruction: "i32.mul", fold: Math.imul }],
  ["<", { instruction: "i32.lt_s", fold: (a, b) => Number(a < b) }],
  ["=", { instruction: "i32.eq", fold: (a, b) => Number(a === b) }],
]);
const where = { operator: (node) => node.isAtom() && OPERATORS.has(node.content()) };

const desugaring = [
  rule("(cond (else ?value))", "?value"),
  rule("(cond (?test ?value) ?rest...)", "(if ?test ?value (cond ?rest...))"),
  rule("(?op:operator ?a ?b ?c ?rest...)", "(?op (?op ?a ?b) ?c ?rest...)", { where }),
];

const foldOperation = ({ op, a, b }) =>
  SAtom.fromInt(OPERATORS.get(op.content()).fold(a.asInt(), b.asInt()));

const folding = [
  rule("(?op:operator ?a:number ?b:number)", foldOperation, { where }),
  rule("(if ?test:number ?yes ?no)", ({ test, yes, no }) => (test.asInt() === 0 ? no : yes)),
];

/** The WebAssembly identifier for `name`, which must be one of `known`. */
function resolve(name, known) {
  if (known.contains(name)) return SAtom.symbol(`$${name.content()}`);
  throw new SexprError("mismatch", `${name} is not defined`, name.location());
}

function emit(node, variables, functions) {
  if (node.isAtom() && node.isNumber()) return sexpr`(i32.const ${node})`;
  if (node.isAtom()) return sexpr`(local.get ${resolve(node, variables)})`;

  const head = node.first();
  const operands = Array.from(node.tail(), (operand) => emit(operand, variables, functions));
  if (head.content() === "if") {
    const [test, yes, no] = operands;
    return sexpr`(if (result i32) ${test} (then ${yes}) (else ${no}))`;
  }
  const operator = OPERATORS.get(head.content());
  if (operator) return sexpr`(${SAtom.symbol(operator.instruction)} ${operands})`;
  return sexpr`(call ${resolve(head, functions)} ${operands})`;
}

function compile(program) {
  for (const form of program) grammar.match(form).execute();
  const simple = rewrite(program, [...desugaring, ...folding], {
    strategy: "fixpoint",
    forms: true,
  });

  const definition = pattern("(define (?name ?parameters...) ?body)");
  const definitions = Array.from(simple, (form) => definition.match(form));
  const names = SList.copyOf(definitions.map(({ name }) => name));
  const functions = definitions.map(({ name, parameters, body }) => {
    const declared = parameters.map((each) => sexpr`(param ${resolve(each, parameters)} i32)`);
    return sexpr`(func ${resolve(name, names)} (export ${name.content()})
                   ${declared.toArray()} (result i32) ${emit(body, parameters, names)})`;
  });
  return prettyForms(SList.of(sexpr`(module ${functions})`), { dialect: "wat" });
}

try {
  process.stdout.write(compile(SList.parseFile(process.argv[2])));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

// From the source language to a smaller one, in which every variable has a name of its own:
//   (define f (lambda (x...) body))   (let (bind x value)... body)   (if a b c)   (operator a b?)
import { Map } from "immutable";
import { SAtom, sexpr, SKIP } from "immutable-sexpr";
import { rewrite, rule } from "immutable-sexpr/query";
import { fault, headOf, isReserved, OPERATORS } from "./language.js";

const where = { operator: (node) => node.isAtom() && OPERATORS.has(node.content()) };
const SUGAR = [
  rule("(define (?name ?names...) ?body)", "(define ?name (lambda (?names...) ?body))"),
  rule("(let ((?each (?name ?value))) ?body)", "((lambda (?name...) ?body) ?value...)"),
  rule("(cond (else ?value))", "?value"),
  rule("(cond (?test ?value) ?rest...)", "(if ?test ?value (cond ?rest...))"),
  rule("(?op:operator ?a ?b ?c ?rest...)", "(?op (?op ?a ?b) ?c ?rest...)", { where }),
];

/** Leaves `lambda` as the only form that binds a variable. */
export function desugar(program) {
  return rewrite(program, SUGAR, { strategy: "fixpoint", forms: true, skip: "(quote ?_)" });
}

/** A scope for names that are declared together. */
function declare(names, newName) {
  return names.reduce((scope, name) => {
    if (scope.has(name)) throw fault(name, `${name} is declared twice`);
    return scope.set(name, newName(name.content()));
  }, Map());
}

/** Gives each variable a name of its own, as `x.1`. The context is the scope. */
export function rename(program) {
  let count = 0;
  const functions = Array.from(program, (definition) => definition.get(1));
  return program.transform({
    context: declare(functions, (name) => name),
    enter(node, scope) {
      if (headOf(node) === "quote" || isReserved(node)) return SKIP;
      if (headOf(node) !== "lambda") return scope;
      return scope.merge(declare(node.get(1).toArray(), (name) => `${name}.${++count}`));
    },
    leave(node, scope) {
      if (node.isList() || node.isNumber()) return undefined;
      if (!scope.has(node)) throw fault(node, `${node} is not defined`);
      return SAtom.of(node.location(), "bare", scope.get(node));
    },
  });
}

/** Replaces each quoted datum by its address, and gives the text that memory starts with. */
export function storeData(program) {
  let [data, size] = ["", 0];
  const store = rule("(quote ?datum)", ({ datum }) => {
    const [address, text] = [SAtom.fromInt(size), `${datum}\0`];
    data += text;
    size += SAtom.string(text).bytes().length;
    return address;
  });
  const stored = rewrite(program, store, { strategy: "top-down" });
  return { program: stored, data: SAtom.string(data) };
}

const APPLIED_LAMBDA = rule("((lambda ?names ?body) ?values...)", ({ names, body, values }) => {
  if (names.size() !== values.size()) return undefined;
  const bindings = Array.from(names, (name, index) =>
    sexpr`(bind ${name} ${values.get(index)})`.withLocation(name.location()),
  );
  return sexpr`(let ${bindings} ${body})`;
});

/** A lambda that is called at once needs no closure. After renaming, no binding can hide another. */
export function inline(program) {
  return rewrite(program, APPLIED_LAMBDA);
}

// A front end for a part of Scheme. Guile must give each program's value before and after it.
import { execFileSync, spawnSync } from "node:child_process";
import fc from "fast-check";
import { Map } from "immutable";
import { expect, it } from "vitest";
import { parseOne, print, SAtom, sexpr } from "../../src/index.js";
import { language } from "../../src/language/index.js";

const dialect = "scheme";
const Source = language(
  {
    Expr: {
      Num: "?value:number",
      Bool: "?value:boolean",
      Var: "?name:identifier",
      Quote: "(quote ?datum)",
      And: "(and ?tests:Expr...)",
      Or: "(or ?left:Expr ?right:Expr)",
      If: "(if ?test:Expr ?yes:Expr ?no:Expr)",
      Let: "(let ((?each (?names:identifier ?values:Expr))) ?body:Expr)",
      LetStar: "(let* ((?each (?names:identifier ?values:Expr))) ?body:Expr)",
      Lambda: "(lambda (?names:identifier...) ?body:Expr)",
      Call: "(?callee:Expr ?args:Expr...)",
    },
  },
  { dialect },
);
const Core = Source.extend({ Expr: { And: null, Or: null, LetStar: null } });
const Normal = Core.extend({
  Expr: { If: "(if ?test:Value ?yes:Expr ?no:Expr)", Call: "(?callee:Value ?args:Value...)" },
  Value: { Atom: "?atom:atom" },
});

let count = 0;
const fresh = (name) => SAtom.symbol(`${name}.${++count}`);

const desugar = Source.pass(Core, {
  after: {
    And: ({ tests }) =>
      tests.length === 0
        ? sexpr`#t`
        : tests.reduceRight((yes, test) => sexpr`(if ${test} ${yes} #f)`),
    Or({ left, right }) {
      const name = fresh("or");
      return sexpr`(let ((${name} ${left})) (if ${name} ${name} ${right}))`;
    },
    LetStar: ({ names, values, body }) =>
      names.reduceRight((inner, name, at) => sexpr`(let ((${name} ${values[at]})) ${inner})`, body),
  },
});

const rename = Core.pass(Core, {
  context: Map(),
  after: { Var: ({ name }, { context }) => context.get(name) },
  around: {
    *Let({ names, values, body }, { context, visit }) {
      const renamed = names.map((name) => [name, fresh(name)]);
      const bindings = (yield* visit(values)).map(
        (value, at) => sexpr`(${renamed[at][1]} ${value})`,
      );
      return sexpr`(let (${bindings}) ${yield* visit(body, context.merge(renamed))})`;
    },
    *Lambda({ names, body }, { context, visit }) {
      const renamed = names.map((name) => [name, fresh(name)]);
      return sexpr`(lambda (${renamed.map(([, name]) => name)}) ${yield* visit(body, context.merge(renamed))})`;
    },
  },
});

function withNames(nodes, use) {
  const names = nodes.map((node) => (node.isAtom() ? node : fresh("t")));
  const bind = (body, node, at) =>
    node.isAtom() ? body : sexpr`(let ((${names[at]} ${node})) ${body})`;
  return nodes.reduceRight(bind, use(names));
}

const normalize = Core.pass(Normal, {
  after: {
    If: ({ test, yes, no }) => withNames([test], ([name]) => sexpr`(if ${name} ${yes} ${no})`),
    Call: ({ callee, args }) => withNames([callee, ...args], (names) => sexpr`(${names})`),
  },
});

const name = fc.constantFrom("a", "b", "c");
const fill = (shape, ...parts) =>
  fc.tuple(...parts).map((texts) => texts.reduce((done, text) => done.replace("%", text), shape));
const { number } = fc.letrec((tie) => {
  const [n, t] = [tie("number"), tie("test")];
  const limit = { maxDepth: 4, depthIdentifier: "program", depthSize: "max" };
  return {
    number: fc.oneof(
      limit,
      fc.oneof(name, fc.nat(9).map(String), fc.constant("(length '(and a (or b)))")),
      fill("(- % %)", n, n),
      fill("(if % % %)", t, n, n),
      fill("(let ((a %) (b %)) %)", n, n, n),
      fill("(let* ((% %) (% %)) %)", name, n, name, n, n),
      fill("((lambda (% d) %) % 0)", name, n, n),
      fill("(let ((f (lambda (%) %))) (let ((% %)) (f %)))", name, n, name, n, n),
      fill("(or (and % %) %)", t, n, n),
    ),
    test: fc.oneof(
      limit,
      fc.constantFrom("#f", "(and)"),
      fill("(< % %)", n, n),
      fill("(or % %)", t, t),
    ),
  };
});

const hasGuile = spawnSync("guile", ["--version"]).status === 0;

it.skipIf(!hasGuile)("Guile gives 200 programs the same value in A-normal form", () => {
  const programs = fc.sample(fill("(let ((a 1) (b 20) (c 300)) (- % %))", number, number), 200);
  const compiled = programs.map((text) =>
    print(normalize(rename(desugar(parseOne(text, { dialect })))), { dialect }),
  );
  const valuesOf = (texts) => {
    const loop = "(do ((x (read) (read))) ((eof-object? x)) (write (primitive-eval x)) (newline))";
    return execFileSync("guile", ["-c", loop], { input: texts.join("\n"), encoding: "utf8" }).split(
      "\n",
    );
  };
  const values = valuesOf(programs);
  expect(new Set(values).size).toBeGreaterThan(40);
  expect(valuesOf(compiled)).toEqual(values);
});

import assert from "node:assert/strict";
import { metaKey, parseOne, SAtom, sexpr, SexprError } from "immutable-sexpr";
import { language } from "immutable-sexpr/language";
import { fails, failsWith, is } from "../check.mjs";

const read = (text) => parseOne(text, { source: "a" });
const Source = language({
  Expr: {
    Num: "?value:number",
    Var: "?name:identifier",
    Quote: "(quote ?datum)",
    Sum: "(+ ?terms:Expr...)",
    When: "(when ?test:Expr ?body:Expr)",
    If: "(if ?test:Expr ?yes:Expr ?no:Expr)",
    Let: "(let ((?each (?names:identifier ?values:Expr))) ?body:Expr)",
  },
});
const Core = Source.extend({ Expr: { When: null } });

const desugar = Source.pass(Core, {
  after: { When: ({ test, body }) => sexpr`(if ${test} ${body} 0)` },
});
const tree = read("(+ (+ 1 2) (when a (when b 3)) '(when c 4))");
const core = desugar(tree);
is(core, "(+ (+ 1 2) (if a (if b 3 0) 0) (quote (when c 4)))");
is([core.get(1) === tree.get(1), desugar(core) === core], [true, true]);
is([tree, core].map(desugar), [String(core), String(core)]);

// A result stands where the old node stood, unless it came from inside that.
const TYPE = metaKey("type");
const typed = desugar(read("  (when a b)").withMeta(TYPE, "int"));
is([typed.location(), typed.meta(TYPE)], ["a:1:3", "int"]);
is(
  Source.pass(Core, { after: { When: ({ body }) => body } })(read("(when a b)")).location(),
  "a:1:9",
);

const seen = [];
const double = Core.pass(Core, {
  context: 2,
  after: {
    Num: ({ value }, { context }) => sexpr`${value.asNumber() * context}`,
    Sum: ({ terms }, { node }) => void seen.push(terms, node),
  },
});
is([double(read("(+ 1 x)")), seen], ["(+ 2 x)", [["2", "x"], "(+ 2 x)"]]);

const faulty = { after: { When: ({ test }) => sexpr`(if ${test})` } };
fails(() => desugar(read("(+ (when a))")), "SexprError mismatch a:1:11");
failsWith(() => Source.pass(Core, faulty)(read("(when a b)")), "mismatch");
is(Source.pass(Core, { ...faulty, check: false })(read("(when a b)")), "(if a)");
assert.throws(() => Source.pass(Core, {}));
assert.throws(() => Core.fold({ after: { Num: () => 1 } }));

let count = 0;
const rename = Core.pass(Core, {
  context: new Map(),
  after: {
    Var({ name }, { context }) {
      if (!context.has(name.content())) throw new SexprError("unbound", "not bound", name);
      return context.get(name.content());
    },
  },
  around: {
    *Let({ names, values, body }, { context, visit }) {
      const done = yield* visit(values);
      const fresh = names.map(() => SAtom.symbol(`v${++count}`));
      const inner = new Map([...context, ...names.map((name, at) => [name.content(), fresh[at]])]);
      const bindings = fresh.map((name, at) => [name, done[at]]).map((pair) => sexpr`(${pair})`);
      return sexpr`(let (${bindings}) ${yield* visit(body, inner)})`;
    },
  },
});
is(rename(read("(let ((x 1)) (let ((x x)) (+ x)))")), "(let ((v1 1)) (let ((v2 v1)) (+ v2)))");
fails(() => rename(desugar(read("(when y 1)"))), "SexprError unbound a:1:7");

const onlyLook = Core.pass(Core, {
  after: { Num: () => sexpr`0` },
  around: {
    *Sum({ terms }, { visit }) {
      yield* visit(terms);
    },
  },
});
is(onlyLook(read("(if 1 (+ 2) 3)")), "(if 0 (+ 2) 0)");

const log = [];
const Tiny = language({
  Expr: {
    Num: "?value:number",
    Var: "?name:identifier",
    Rows: "(rows (?each (?cells:Expr...)))",
    Try: "(try ?body:Expr ?fallback:Expr)",
    Eval: "(eval ?code)",
    Size: "(size ?type)",
  },
  Type: { Named: "?name:identifier" },
});
const evaluate = Tiny.fold({
  context: 10,
  after: {
    Num: ({ value }, { context }) => value.asNumber() * context,
    Var(_, { node }) {
      throw new SexprError("unbound", "not bound", node);
    },
    Rows: ({ cells }) => cells,
    Named: ({ name }) => `type ${name}`,
  },
  around: {
    *Try({ body, fallback }, { node, visit }) {
      try {
        return yield* visit(body);
      } catch (error) {
        log.push(error.code);
        return yield* visit([[fallback], []], 100);
      } finally {
        log.push(node);
      }
    },
    *Eval({ code }, { visit }) {
      return yield* visit(code);
    },
    *Size({ type }, { context, visit }) {
      return yield* visit(type, context, "Type");
    },
  },
});
is(evaluate(read("(rows (1 2) ((eval 3) (size x)))")), [
  [10, 20],
  [30, "type x"],
]);
is(
  [evaluate(read("(try x 2)")), log],
  [
    [[200], []],
    ["unbound", "(try x 2)"],
  ],
);
fails(() => evaluate(read('(rows ("a"))')), "SexprError mismatch a:1:8");

let deep = sexpr`1`;
for (let depth = 0; depth < 10_000; depth++) deep = sexpr`(let () ${deep})`;
is(rename(desugar(deep)).equals(deep), true);

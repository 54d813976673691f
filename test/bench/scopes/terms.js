// A language with five binding forms, and seeded terms of it.
import fc from "fast-check";
import { language } from "immutable-sexpr/language";

export const scopes = language({
  Expr: {
    Var: "?name:identifier",
    Lambda: "(lambda (?names:identifier...) ?body:Expr)",
    Let: "(let ((?each (?names:identifier ?values:Expr))) ?body:Expr)",
    LetStar: "(let* ((?each (?names:identifier ?values:Expr))) ?body:Expr)",
    Letrec: "(letrec ((?each (?names:identifier ?values:Expr))) ?body:Expr)",
    Match: "(match ?value:Expr ?pattern:Pattern ?body:Expr)",
    Call: "(call ?callee:Expr ?argument:Expr)",
  },
  Pattern: { Name: "?name:identifier", Pair: "(pair ?left:Pattern ?right:Pattern)" },
}).scopes({
  Var: { uses: "name" },
  Lambda: { binds: { names: ["body"] } },
  Let: { binds: { names: ["body"] } },
  LetStar: { binds: { names: ["body"] }, inTurn: { names: "values" } },
  Letrec: { binds: { names: ["values", "body"] } },
  Match: { binds: { pattern: ["body"] } },
  Name: { declares: "name" },
});

// Few names, so that they collide. One looks like those that `substitute` makes up.
const name = fc.constantFrom("a", "b", "c", "d", "a_1");
const distinct = (minLength) => fc.uniqueArray(name, { minLength, maxLength: 3 });
const pattern = distinct(1).map((names) =>
  names.reduce((left, right) => `(pair ${left} ${right})`),
);

function termsOf(depth) {
  if (depth === 0) return name;
  const inner = termsOf(depth - 1);
  const clause = fc.tuple(name, inner);
  const binding = (word, clauses) =>
    fc.tuple(clauses, inner).map(([pairs, body]) => {
      const written = pairs.map((pair) => `(${pair.join(" ")})`);
      return `(${word} (${written.join(" ")}) ${body})`;
    });
  const parallel = fc.uniqueArray(clause, { maxLength: 2, selector: ([bound]) => bound });
  return fc.oneof(
    name,
    fc.tuple(inner, inner).map((parts) => `(call ${parts.join(" ")})`),
    fc.tuple(distinct(0), inner).map(([names, body]) => `(lambda (${names.join(" ")}) ${body})`),
    fc.tuple(inner, pattern, inner).map((parts) => `(match ${parts.join(" ")})`),
    binding("let", parallel),
    binding("let*", fc.array(clause, { maxLength: 3 })),
    binding("letrec", parallel),
  );
}

/** Texts of terms, each with one or two replacements, and a number to choose a place by. */
export function generatedCases(count) {
  const entries = fc.uniqueArray(fc.tuple(name, termsOf(1)), {
    minLength: 1,
    maxLength: 2,
    selector: ([key]) => key,
  });
  const text = termsOf(3).filter((term) => term.startsWith("("));
  const cases = fc.record({ text, entries, place: fc.nat() });
  return fc.sample(cases, { seed: 1, numRuns: count, unbiased: true });
}

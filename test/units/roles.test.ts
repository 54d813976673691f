import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, reprint, SList } from "../../src/index.js";
import { pattern, rewrite, rule } from "../../src/query/index.js";

function partly(dialect, text, from, to, options = {}) {
  const root = SList.parse(text, { dialect });
  const reasons = [];
  const onRefusal = ({ reason }) => reasons.push(reason.replace("the rewrite would ", ""));
  const settings = { forms: true, written: true, onRefusal, ...options };
  return [reprint(root, rewrite(root, rule(from, to, { dialect }), settings)), reasons];
}

describe.each(["bottom-up", "top-down", "fixpoint"])("%s", (strategy) => {
  it.each([
    ["elisp", "(if a (t) b)", "turn the else-branch into the then-branch"],
    ["elisp", "(if a (t p q) b)", "turn a part of the then-branch into the else-branch"],
    ["elisp", "(prog2 (t) a b)", "turn the value into the first form"],
    ["common-lisp", "(if-let (x 1) (t) b)", "turn the else-branch into the then-branch"],
    ["common-lisp", "(cond ((t) a))", "turn a form of the body into the test"],
    ["common-lisp", "`(if ,a (t) ,b)", "turn the else-branch into the then-branch"],
    ["racket", "(let go ([x (t p q)]) x)", "turn a part of the value into one argument too many"],
    ["clojure", "(-> x (if (t) b))", "turn the else-branch into the then-branch"],
    ["clojure", "^:m (if a ^:n (t) b)", "turn the else-branch into the then-branch"],
    ["smtlib", "(ite a (t) b)", "turn the else-branch into the then-branch"],
  ])("in %s, leaves %s and makes the others", (dialect, text, reason) => {
    const result = partly(dialect, `(f (t) ${text} (t z))`, "(t ?x...)", "?x...", { strategy });
    expect(result).toEqual([`(f ${text} z)`, [reason]]);
  });

  it.each([
    ["common-lisp", "'(if a (t) b)", "'(if a b)"],
    ["common-lisp", "(if a b (t))", "(if a b)"],
    ["clojure", "(-> x (when (t) b))", "(-> x (when b))"],
    ["clojure", "(defn f [x] (t) (t p q))", "(defn f [x] p q)"],
    ["scheme", "(let go ((x 1)) (t) x)", "(let go ((x 1)) x)"],
  ])("in %s, rewrites %s", (dialect, text, expected) => {
    expect(partly(dialect, text, "(t ?x...)", "?x...", { strategy })).toEqual([expected, []]);
  });

  it.each([
    ["(f ^long [x])", "(f [?x])", "(g [?x])", "lose this metadata"],
    ["(def ^:m a)", "(def ?n:symbol)", "(def b)", "lose this metadata"],
    ["(f #(g %))", "(f (g ?x))", "(h (g ?x))", "lose the # of this function"],
  ])("always leaves %s, which %s only sees through something", (text, from, to, reason) => {
    expect(partly("clojure", text, from, to, { strategy })).toEqual([text, [reason]]);
    expect(partly("clojure", text, from, to, { strategy, onRefusal: undefined })[0]).toBe(text);
  });
});

it("needs two rounds, however many matches of one list are refused", () => {
  const keys = Array.from({ length: 100 }, (_, at) => `k${at} (t k${at})`);
  const root = SList.parse(`#{${keys.join(" ")} (t z)}`, { dialect: "clojure" });
  let [calls, refusals] = [0, 0];
  const unwrap = rule("(t ?x)", ({ x }) => (calls++, x));
  const result = rewrite(root, unwrap, { forms: true, written: true, onRefusal: () => refusals++ });
  expect([calls, refusals, `${result.first().last()}`]).toEqual([102, 100, "z"]);
});

it("law 14: a test and a branch stay what they were", () => {
  const argument = fc.constantFrom("a", "(t)", "(t p)", "(t p q)");
  fc.assert(
    fc.property(fc.tuple(argument, argument, argument), (olds) => {
      const [text] = partly("scheme", `(if ${olds.join(" ")})`, "(t ?x...)", "?x...");
      const news = parseOne(text).tail().toArray().map(String);
      news.forEach((now, at) => expect([olds[at], olds[at].replace("(t p)", "p")]).toContain(now));
      for (const gone of olds.slice(news.length)) expect(gone).toBe("(t)");
    }),
  );
});

it.each([
  [
    "elisp",
    "(defun g (u no) (let ((u (u 1))) (cond (u no) ((u 2))) '(u no) `(u ,(u 3)) [(u no)]))",
  ],
  ["common-lisp", "(flet ((u (u &optional (u (u 1))) (u 2))) (case k ((u no) #+a (u 3))))"],
  ["scheme", "(define (u no) (let go ((u (u 1))) (match (u 2) ((u no) (u 3)))))"],
  ["clojure", "(reify A (u [_] (u 1)) #?@(:clj [B (u [_] (u 2))]) C (f [] (u 3)))"],
  ["scheme", "(package (u (u 1)) (source (origin (u (u 2) (u 3)))))"],
  ["clojure", "(letfn [(u [x] (u 1))] (for [x xs :let [y (u 2)]] (case x (u no) 1 {:k (u 3)})))"],
])("in %s, calls finds only code", (dialect, text) => {
  const matches = pattern("(u ...)").findAll(SList.parse(text, { dialect }), { calls: true });
  expect(Array.from(matches, ({ node }) => `${node}`)).toEqual(["(u 1)", "(u 2)", "(u 3)"]);
});

it("applies a rule to the form under metadata", () => {
  const options = { dialect: "clojure", written: true };
  const result = rule("(old ?x)", "(new ?x)", options).apply(parseOne("^:a ^:b (old 1)", options));
  expect(`${result}`).toBe(`${parseOne("^:a ^:b (new 1)", options)}`);
});

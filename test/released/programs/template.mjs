import assert from "node:assert/strict";
import { evaluateSexpyJson, evaluateSml } from "immutable-sexpr/template";
import { fails, is } from "../check.mjs";

const inputs = { env: "prod", shout: (text) => text.toUpperCase() };

is(evaluateSexpyJson('{"name": (shout env), "ports": (map (fn [n] (+ 80 n)) [0, 1])}', inputs), {
  name: "PROD",
  ports: [80, 81],
});
is(
  evaluateSexpyJson('[(/ 7 2), (/ 7.0 2), (let (a 2) (* a a)), (?? null 1), (if (< 1 2) "y" "n")]'),
  [3, 3.5, 4, 1, "y"],
);
is(
  evaluateSexpyJson('[(sub (merge {"a": 1} {"b": 2}) "b"), (len "abc"), (concat "a" "b"), ()] # c'),
  [2, 3, "ab", null],
);
is(evaluateSexpyJson(Uint8Array.of(0x22, 0x80, 0x22), {}, { encoding: "windows-1252" }), "€");
fails(
  () => evaluateSexpyJson("[missing]", {}, { source: "config" }),
  "SexprError evaluation-failed config:1:2",
);
fails(() => evaluateSexpyJson("[[[[1]]]]", {}, { maxDepth: 2 }), "ParseError too-deep <input>:1:3");
fails(
  () => evaluateSexpyJson('(concat "abcdefgh" "abcdefgh")', {}, { maxSize: 12 }),
  "SexprError too-large <input>:1:1",
);

is(evaluateSml("#:inputs (env [n 2]) name: {{api-@(shout env)}} ports: [80 (+ 80 n)]", inputs), {
  name: "api-PROD",
  ports: [80, 82],
});
is(evaluateSml("#lang sml\n(define (sq x) (* x x)) a: (for/list ([i (in-range 3)]) (sq i))"), {
  a: [0, 1, 4],
});
is(evaluateSml("a: {b: (/ 1 2)} c: {#:ordered k: 'v} d: (expt 2 64)"), {
  a: { b: 0.5 },
  c: [["k", "v"]],
  d: 18446744073709551616n,
});
is(evaluateSml('(require racket/string) a: (string-join (list "x" "y") "-")'), { a: "x-y" });
fails(() => evaluateSml('a: (error "no")'), "SexprError evaluation-failed <input>:1:4");
assert.throws(
  () =>
    evaluateSml(
      "(define (count n) (if (= n 0) 0 (count (- n 1)))) a: (count 1000)",
      {},
      { maxSteps: 500 },
    ),
  { code: "too-many-steps" },
);

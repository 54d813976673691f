import { expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";

const lint = (...args) => ["lint", "--rules", "rules.sexpr", ...args];
const CAR = '(rule car (pattern (car ?x)) (message "of ?x") (fix (first ?x)))\n';

it("gives each rule its own inside and skip, in the order of the file", () => {
  const { run } = workspace({
    "rules.sexpr": `(rule a (pattern (f ?x)) (message "?x") (inside (loop ...)) (severity hint))
      (rule b (pattern (f ?x)) (message "?x") (skip '?_ (loop ...)) (severity warning))
      (rule c (pattern quote) (message "implied"))`,
  });
  expect(run(lint(), "(f 1) (loop (f 2) '(f 3)) '(f 4)")).toEqual(
    printed("<stdin>:1:1: warning: 1 [b]\n<stdin>:1:13: hint: 2 [a]\n<stdin>:1:20: hint: 3 [a]\n"),
  );
});

it("prints JSON, and fails on an error", () => {
  const { status, stdout } = workspace({ "rules.sexpr": CAR }).run(lint("--json"), " (car a)");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toEqual({
    ...{ file: "<stdin>", line: 1, column: 2, endLine: 1, endColumn: 9 },
    ...{ rule: "car", severity: "error", message: "of a", fixable: true },
  });
});

it.each([[[]], [["--json"]]])("lets no text act as a terminal escape, with %j", (flags) => {
  const { run } = workspace({
    "rules.sexpr": '(rule "n\x1b" (pattern (car ?x)) (message "\x1b[1m ?x"))',
    "\x1b[2J.scm": '(car "\x1b[31m\x9b\r\n")',
  });
  const { stdout } = run(lint(...flags, "."));
  expect(stdout).toContain("[31m");
  expect(stdout).toMatch(/^[ -~]+\n$/);
});

it("neither reports nor fixes what is ignored, nor the rules", () => {
  const kept = "; sexpr: ignore\n(car (car a))\n(f\n ;; sexpr: ignore\n (car b)\n ";
  const { run, read } = workspace({ "rules.sexpr": CAR, "a.scm": `${kept}(car c))\n` });
  expect(run(lint("."))).toEqual(printed("a.scm:6:2: error: of c [car]\n", 1));
  expect(run(lint("--fix", "."))).toEqual(printed(""));
  expect([read("a.scm"), read("rules.sexpr")]).toEqual([`${kept}(first c))\n`, CAR]);
});

it("fixes inner forms first and each form once, and reports what remains", () => {
  const { run, read } = workspace({
    "rules.sexpr": `${CAR}(rule late (pattern (car ?x)) (message "m") (fix (late ?x)))
      (rule stale (pattern (g (car ?x))) (message "m") (fix gone))
      (rule drop (pattern (debug)) (message "m") (fix))
      (rule grow (pattern (h ?x)) (message "m") (fix (h ?x ?x) (h 0)))`,
    "a.scm": "(debug)\n(g (car (car a)))\n(k (h 1))\n",
  });
  expect(run(lint("--fix", "a.scm"))).toEqual(printed("a.scm:2:12: error: m [grow]\n", 1));
  expect(read("a.scm")).toBe("(g (first (first a)))\n(k (h 1 1) (h 0))\n");
});

it("keeps a fix's line breaks and comments, and no others of the rules file", () => {
  const { run, read } = workspace({
    "rules.sexpr": `; about\n(rule r (pattern (if ?c ?x)) (message "m") ; not this
      (fix (when ?c ; why
             ?x))) ; nor this\n`,
    "a.scm": "(define (f)\n  (if a (b)))\n",
  });
  expect(run(lint("--fix", "a.scm"))).toEqual(printed(""));
  expect(read("a.scm")).toBe("(define (f)\n  (when a ; why\n    (b)))\n");
});

it("shows the fixes as a diff, and saves nothing", () => {
  const { run, read } = workspace({ "rules.sexpr": CAR, "a.scm": "(car a)\n", "b.scm": "(b)\n" });
  const { status, stdout } = run(lint("--diff", "."));
  expect([status, read("a.scm")]).toEqual([1, "(car a)\n"]);
  expect(stdout).toMatch(/a\.scm\n@@.*\n-\(car a\)\n\+\(first a\)\n$/);
});

it("skips a fix that misplaces a dot", () => {
  const { run, read } = workspace({
    "rules.sexpr": '(rule r (pattern (log ?a...)) (message "m") (fix (log ?a... port)))',
    "a.scm": "(log fmt . args)\n",
  });
  const { status, stdout } = run(lint("--fix", "a.scm"));
  expect([status, read("a.scm")]).toEqual([1, "(log fmt . args)\n"]);
  expect(stdout).toContain("a.scm:1:1: error: m [r]");
});

it("reads each rules file in its own dialect, for the files of that dialect", () => {
  const { run } = workspace({
    "rules.el": '(rule el (pattern (f #\'?name)) (message "?name"))',
    "rules.sexpr": '(rule scm (pattern (f ...)) (message "m") (dialect scheme))',
    "a.el": "(f #'g)",
    "b.scm": "(f (function g))",
    "c.wat": "(f)",
  });
  expect(run(lint("--rules", "rules.el", "."))).toEqual(
    printed("a.el:1:1: error: g [el]\nb.scm:1:1: error: m [scm]\n", 1),
  );
  const { status, stderr } = run(lint("c.wat"));
  expect([status, stderr]).toEqual([2, "sexpr: no rule is for the dialect of any of the files\n"]);
});

it.each([
  ["", "1:1: expected (rule NAME ...)"],
  ["(rule a", "1:1: "],
  ["(rule (pattern a))", "1:7: expected the rule's name"],
  ["(rule a (pattern a))", "1:1: the rule needs (message ...)"],
  ["(rule a (patern a))", "1:9: expected a list that starts with pattern, message"],
  ["(rule a (fix) (fix))", "1:15: the rule has (fix ...) twice"],
  ['(rule a (pattern a) (message "m") (severity bad))', "1:45: expected error, warning"],
  ['(rule a (pattern a) (message "?x"))', "1:30: the pattern does not capture ?x"],
  ["\ufeff(rule a (pattern ?x:odd))", "1:18: expected one of the guards"],
  ["(rule a\r\n\t(pattern (f\r\n  ?x:odd)))", "3:3: expected one of the guards"],
  ['(rule a (pattern a) (message "m")\n (fix b\n  ?y))', "3:3: the pattern does not capture ?y"],
  [CAR + CAR, "2:1: the rule car is defined twice"],
])("locates the fault in the rules %j", (rules, fault) => {
  const { status, stdout, stderr } = workspace({ "rules.sexpr": rules }).run(lint(), "a");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(`rules.sexpr:${fault}`);
});

import { expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";

it("takes --skip and --inside, each more than once", () => {
  const { run } = workspace();
  const text = "x (a x 'x (no x)) (b x)\n";
  const flags = [
    "--skip",
    "'?_",
    "--skip",
    "(no ...)",
    "--inside",
    "(a ...)",
    "--inside",
    "(b ...)",
  ];
  expect(run(["query", "--count", ...flags, "x"], text)).toEqual(printed("2\n"));
  expect(run(["rewrite", ...flags, "x", "y"], text)).toEqual(printed("x (a y 'x (no x)) (b y)\n"));
});

it("does not match the head that a prefix implies", () => {
  const { run } = workspace({ "a.el": "(f #'print)\n" });
  expect(run(["rewrite", "function", "callback", "a.el"])).toEqual(printed("(f #'print)\n", 1));
});

it.each([
  ["(log ?a...)", "(log ?a... port)", "put a second element after a dotted tail"],
  ["args", "", "leave nothing after a dot"],
])("refuses to misplace a dot, from %s to %s", (from, to, reason) => {
  const text = "(ok)\n(log fmt . args)\n";
  const { run, read } = workspace({ "a.scm": text });
  const { status, stderr } = run(["rewrite", "--write", from, to, "a.scm"]);
  expect([status, read("a.scm")]).toEqual([2, text]);
  expect(stderr).toContain(`a.scm:2:1: the rewrite would ${reason}`);
});

it("edits beside a dot that was odd already, or that makes no pair", () => {
  const { run } = workspace({ "a.scm": "(x . < . b)\n", "a.edn": "(a . x)\n" });
  expect(run(["rewrite", "x", "y z", "a.scm", "a.edn"])).toEqual(
    printed("(y z . < . b)\n(a . y z)\n"),
  );
});

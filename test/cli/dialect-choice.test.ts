import { describe, expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";

const CONFIG = "sexpr.config.json";

describe("the setting dialects", () => {
  const { run } = workspace({
    [CONFIG]: '{"dialects": {".sexp": "sexplib", ".std.sexp": "standard", ".X": "own/x.json"}}',
    "own/x.json": '{"name": "x", "extends": "common-lisp", "prefixes": {"#?": "ask"}}',
    "a.SEXP": "(f ,)",
    "b.std.sexp": "(f , a)",
    "c/d.x": '(f #?"a")',
    "e.sexp": "(g ,)",
  });

  it("goes by the longest ending, which a search then finds", () => {
    expect(run(["query", "(f ?x)", "--count", "."])).toEqual(printed("3\n"));
  });

  it("holds for diff, and yields to flags", () => {
    expect(run(["diff", "a.SEXP", "e.sexp"])).toMatchObject({ status: 1, stderr: "" });
    expect(run(["check", "--no-config", "e.sexp"]).status).toBe(1);
    expect(run(["check", "--dialect", "standard", "e.sexp"]).status).toBe(1);
  });

  it.each([
    ['{"dialects": {"sexp": "sexplib"}}', "1:15: expected an ending"],
    ['{"dialects": {".sexp": "sexplb"}}', "1:24: expected standard"],
    ['{"dialects": {".sexp": "x.json"}}', "1:24: expected a description that exists"],
  ])("locates the fault in %s", (text, message) => {
    const { status, stderr } = workspace({ [CONFIG]: text, "a.scm": "a" }).run(["check", "."]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`${CONFIG}:${message}`)]);
  });
});

it("hints at sexplib once, and only where it would help", () => {
  const { run } = workspace({ "a.sexp": "(a ,)\n(b ,)", "b.sexp": "(a ,", "c.sexpr": "(a ,)" });
  const hints = (...args) => run(args).stderr.split("--dialect sexplib").length - 1;
  expect([hints("check", "."), hints("fmt", "a.sexp"), hints("check", "b.sexp")]).toEqual([
    1, 1, 0,
  ]);
});

it("leaves braces of several lines alone only if the dialect was assumed", () => {
  const braces = "{\n#if A\n  f (a,  b);\n#endif\n}";
  const { run } = workspace({ "a.md": `(a  {b  c} (d ${braces}))\n${braces}\n` });
  const { stdout } = run(["fmt", "a.md"]);
  expect([stdout.split(braces).length - 1, stdout.includes("{b c}")]).toEqual([2, true]);
  expect(run(["fmt"], stdout)).toEqual(printed(stdout));
  expect(run(["fmt", "--dialect", "standard", "a.md"]).stdout).not.toContain(braces);
});

it("keeps a heap type or a reference type beside its instruction", () => {
  const types = "any eq i31 struct array none nofunc noextern exn noexn nullref i31ref nullexnref";
  const lines = types.split(" ").map((type) => `ref.test ${type}`);
  const { stdout } = workspace().run(["fmt", "--dialect", "wat"], `(func ${lines.join(" ")})`);
  expect(stdout).toBe(`(func\n  ${lines.join("\n  ")})\n`);
});

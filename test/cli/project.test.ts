import { describe, expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";

const CONFIG = "sexpr.config.json";
const STYLED = '{\n  "styles": {"scheme": {"phases": 1}}\n}\n';
const PHASES = "(phases base\n  (a))\n(phases other\n  (b)\n  (c))\n";
const RULES = `(rule no-prn (pattern (prn ...)) (message "m"))
  (rule no-eval (pattern (eval ...)) (message "m") (fix nil))`;

describe("settings", () => {
  it.each([
    ["as it is", STYLED],
    ["with a byte-order mark and CR LF", `\uFEFF${STYLED.replaceAll("\n", "\r\n")}`],
    ["in UTF-16", Buffer.from(`\uFEFF${STYLED}`, "utf16le")],
  ])("reads the file %s", (_, content) => {
    const { run } = workspace({ [CONFIG]: content, "a/b.scm": PHASES });
    expect(run(["indent", "--check", "."])).toEqual(printed(""));
  });

  it("takes the nearest file alone, and lets flags outrank it", () => {
    const files = { [CONFIG]: STYLED, "a.scm": PHASES, [`b/${CONFIG}`]: "{}", "b/c.scm": PHASES };
    const { run } = workspace(files);
    expect(run(["indent", "--check", "."])).toEqual(printed("b/c.scm\n", 1));
    expect(run(["indent", "--check", "--no-config", "a.scm"]).status).toBe(1);
    expect(run(["indent", "--check", "--style", "phases=2", "a.scm"]).status).toBe(1);
  });

  it.each([
    ['{"styles": {"sceme": {}}}', "1:13: expected standard"],
    ['{"styles": {"scheme": {"a": -1}}}', '1:29: styles["a"]'],
    ['{"rules": "r.scm"}', "1:11: expected an array of paths"],
    ['{"rules": ["r.scm"]}', "1:12: expected a file of rules that exists"],
    ['{"exclude": ["*.scm"]}', "1:14: expected a path, with no wildcard"],
    ['{"gitignore": 1}', "1:15: expected true or false"],
    ['{"rules": [],}', "1:14: expected a name in quotes"],
    ["[]", "1:1: expected an object"],
  ])("reports %s once", (text, message) => {
    const { run } = workspace({ [CONFIG]: text, "a.scm": "a", "b.scm": "b" });
    const { status, stderr } = run(["lint", "a.scm", "b.scm"]);
    expect([status, stderr.split(CONFIG).length]).toEqual([2, 2]);
    expect(stderr).toContain(`${CONFIG}:${message}`);
  });

  it("passes over what is excluded or ignored, unless it is named", () => {
    const { shell } = workspace({
      [CONFIG]: '{"exclude": ["./a/v/", "a/x.scm"], "gitignore": true}',
      ".gitignore": "t/\n*.gen.scm\n",
      ...Object.fromEntries(
        ["v/b", "x", "t/c", "d.gen", "e"].map((name) => [`a/${name}.scm`, "k"]),
      ),
    });
    expect(shell('git init -q . && "$0" query -l k a && "$0" query -l k a/v a/t')).toEqual(
      printed("a/e.scm\na/v/b.scm\na/t/c.scm\n"),
    );
  });
});

describe("styles", () => {
  const learnt = '{\n  "styles": {\n    "scheme": {\n      "phases": 1\n    }\n  }\n}\n';

  it.each(["-", "b.txt"])("asks for the dialect of %s, and saves nothing", (file) => {
    const { run, read } = workspace({ "b.txt": PHASES });
    const { status, stderr } = run(["styles", "--write", file], PHASES);
    expect([status, stderr]).toEqual([2, expect.stringContaining("name it with --dialect")]);
    expect(() => read(CONFIG)).toThrow("ENOENT");
    run(["styles", "--write", "--dialect=scheme", file], PHASES);
    expect(read(CONFIG)).toBe(learnt);
  });

  it("prints what it would save", () => {
    const { run, read } = workspace({ "a/b.scm": PHASES });
    expect(run(["styles", "a"])).toEqual(printed(learnt));
    expect(run(["styles", "--write", "a"])).toEqual(printed(`${CONFIG}: 1 style learnt\n`));
    expect(read(CONFIG)).toBe(learnt);
  });

  it.each([
    ["{}\n", learnt],
    [
      '\uFEFF{\r\n\t"exclude": [ "v" ]\r\n}\r\n',
      '\uFEFF{\r\n\t"exclude": [ "v" ],\r\n\t"styles": {\r\n\t\t"scheme": {\r\n\t\t\t"phases": 1\r\n\t\t}\r\n\t}\r\n}\r\n',
    ],
    [
      '{\n  "styles": {"scheme": {"phases": 3, "__proto__": 0}}\n}\n',
      learnt.replace('"phases"', '"__proto__": 0,\n      "phases"'),
    ],
  ])("keeps the rest of %j", (before, after) => {
    const { run, read } = workspace({ [CONFIG]: before, "b.scm": PHASES });
    run(["styles", "--write", "."]);
    expect(read(CONFIG)).toBe(after);
  });
});

describe("lint", () => {
  const lint = (args, input) =>
    workspace({ "r.clj": RULES }).run(
      ["lint", "--rules=r.clj", "--dialect=clojure", ...args],
      input,
    );

  it.each([
    [";; sexpr: ignore no-eval, no-prn\n(prn (eval x))", []],
    [";; sexpr: ignore since no-prn is wrong\n(prn (eval x))", []],
    ["(prn ; sexpr: ignore no-prn\n (eval x) (prn))", ["2:2", "2:11"]],
    ["(do (prn\n 1) ; sexpr: ignore\n (prn))", ["3:2"]],
    ["(let [a (prn) ; sexpr: ignore\n b (prn)])", ["2:4"]],
    ["(let [;; sexpr: ignore\n a\n (prn) b (prn)])", ["3:10"]],
    ["(prn :k ; sexpr: ignore no-eval\n (eval x))", ["1:1"]],
    ['(prn "; sexpr: ignore")', ["1:1"]],
  ])("in %j, finds %j", (text, places) => {
    expect(lint([], text).stdout.match(/\d+:\d+/g) ?? []).toEqual(places);
  });

  it("prints the fixed text of standard input", () => {
    expect(lint(["--fix"], "(eval x) (prn)")).toEqual({
      status: 1,
      stdout: "nil (prn)",
      stderr: "<stdin>:1:5: error: m [no-prn]\n",
    });
  });

  it("reports a fault of syntax beside the findings, and fixes nothing", () => {
    const { run, read } = workspace({ "r.clj": RULES, "a.clj": "(eval x))" });
    const { status, stdout } = run(["lint", "--rules=r.clj", "--json", "--fix", "a.clj"]);
    const records = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(records).toMatchObject([{ rule: "syntax", column: 9 }, { rule: "no-eval" }]);
    expect([status, read("a.clj")]).toEqual([2, "(eval x))"]);
  });
});

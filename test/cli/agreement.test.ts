// A project's checks must agree with each other.
import { describe, expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";

const CONFIG = "sexpr.config.json";

describe("a file of rules in a folder", () => {
  const check = (rules) =>
    workspace({ [CONFIG]: '{"rules": ["r.el"]}', "r.el": rules }).run(["indent", "--check", "."]);

  it("is passed over only if its variables are all that its dialect cannot read", () => {
    expect(check("(rule r\n(pattern (car ?list)))\n")).toEqual(printed(""));
    expect(check("(rule r\n(pattern (car ?x)))\n")).toEqual(printed("r.el\n", 1));
    expect(check("(rule r (pattern (car ?list))\n").status).toBe(2);
  });
});

describe("lint", () => {
  const rules = `(rule add-zero (pattern (+ ?x 0)) (message "m"))
    (rule car (pattern car) (message "m") (fix first))`;
  const lint = (text, ...flags) =>
    workspace({ "r.sexpr": rules }).run(["lint", "--rules", "r.sexpr", ...flags], text);

  it("keeps lines aligned, unless --reindent says otherwise", () => {
    const text = "(car a\n     b)\n";
    expect(lint(text, "--fix").stdout).toBe("(first a\n       b)\n");
    expect(lint(text, "--fix", "--reindent", "moved").stdout).toBe("(first a\n     b)\n");
  });

  it.each([
    ["add-zreo", "add-zreo", "add-zero"],
    ["add_zero since it is a float", "add_zero", "add-zero"],
    ["car ad-zero", "ad-zero", "add-zero"],
    ["cra", "cra", "car"],
  ])("warns of the slip in sexpr: ignore %s", (words, word, rule) => {
    expect(lint(`(f)\n; sexpr: ignore ${words}\n(g)\n`)).toEqual({
      ...printed(""),
      stderr: `<stdin>:2:1: warning: no rule is called ${word}; did you mean ${rule}?\n`,
    });
  });

  it.each(["", "can be nil", "well-known case", "legacy", "add-zero for floats"])(
    "says nothing of sexpr: ignore %s",
    (words) => expect(lint(`; sexpr: ignore ${words}\n(+ a 0)\n`)).toEqual(printed("")),
  );
});

it.each([
  ["a.lisp", "(flet ((count (a)\n         a))\n  (cond (count\n          1)))\n"],
  ["a.el", "(let* ((count\n         1))\n  count)\n"],
  ["a.scm", "(let loop ((count\n             1))\n  count)\n"],
])("learns no style from a binding or a clause in %s", (name, text) => {
  const { stdout } = workspace({ [name]: `${text}(phases a\n  b)\n` }).run(["styles", name]);
  expect(stdout).toContain('"phases"');
  expect(stdout).not.toContain('"count"');
});

it("calls a library's footprint by its name, and a placed one by its reference", () => {
  const within = (inner) => {
    const text = (size) => `(footprint "R_0603" ${inner} (size ${size}))`;
    const { run } = workspace({ "a.kicad_mod": text(1), "b.kicad_mod": text(2) });
    return run(["diff", "a.kicad_mod", "b.kicad_mod"]).stdout;
  };
  expect(within('(property "Reference" "REF**")')).toContain("footprint R_0603");
  expect(within('(uuid "a") (property "Reference" "GND")')).toContain("footprint GND");
});

it("words an error where node:util has no getSystemErrorMap, as under Bun and Deno", () => {
  const { shell } = workspace({ "lack.cjs": 'delete require("node:util").getSystemErrorMap;' });
  const { status, stderr } = shell('node -r ./lack.cjs "$0" check missing.scm');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^missing.scm: ENOENT: no such file[^\n]*\n$/);
});

it("reports only the first fault of a text that is past repair", () => {
  const { status, stderr } = workspace({}).run(["check"], ")".repeat(1_000_001));
  expect([status, stderr.split("\n")[0]]).toEqual([
    1,
    "<stdin>:1:1: found ), but no list is open; the rest has too many faults to list",
  ]);
});

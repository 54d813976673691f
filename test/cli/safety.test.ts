import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";

const works = (command) => spawnSync("bash", ["-c", command]).status === 0;

const RULES = `(rule a (pattern (f ?x)) (message "m") (fix (g ?x)))
(rule b (pattern k) (message "m") (severity warning))`;

const WRITERS = [
  ...["fmt", "indent", "rewrite 1 2"].flatMap((command) =>
    ["", " --write", " --check", " --diff"].map((flag) => command + flag),
  ),
  "lint --rules rules --fix",
  "lint --rules rules --diff",
];

describe("a merge conflict", () => {
  // Each side opens a list that the last line closes.
  const text = "(f 1)\n<<<<<<< HEAD\n(a\n=======\n(b\n>>>>>>> topic\n  c)\n";

  it.each(WRITERS)("is refused by %s", (command) => {
    const { run, read } = workspace({ "a.scm": text, rules: RULES });
    const { status, stdout, stderr } = run([...command.split(" "), "a.scm"]);
    expect([status, stdout, read("a.scm")]).toEqual([2, "", text]);
    expect(stderr).toMatch(/^a\.scm:2:1: .*merge conflict/);
  });

  it("is all that check reports, once each", () => {
    const { status, stderr } = workspace({ "a.scm": text + text }).run(["check", "a.scm"]);
    expect([status, stderr.match(/^a\.scm:\d+:\d/gm)]).toEqual([1, ["a.scm:2:1", "a.scm:9:1"]]);
  });

  it.each(["", "--diff3", "--diff3 --marker-size=32"])("is found as git %s writes it", (flags) => {
    const { shell } = workspace({ "a.rkt": "(f\n 1)\n", base: "(f\n 2)\n", other: "(f\n 3)\n" });
    const { status, stderr } = shell(`git merge-file ${flags} a.rkt base other; "$0" check a.rkt`);
    expect([status, stderr.match(/^a\.rkt:.*/gm)]).toEqual([
      1,
      [expect.stringMatching(/2:1: .*merge conflict/)],
    ]);
  });
});

it.each(WRITERS)("%s refuses a file that switches its syntax", (command) => {
  const text = "#!curly-infix\n(f {g(x)  + 1})\n";
  const { run, read } = workspace({ "a.scm": text, rules: RULES });
  const { status, stdout, stderr } = run([...command.split(" "), "a.scm"]);
  expect([status, stdout, read("a.scm")]).toEqual([2, "", text]);
  expect(stderr).toMatch(/^a\.scm:1:1: #!curly-infix switches/);
});

describe("lint --fix saves every file", () => {
  const names = Array.from({ length: 20 }, (_, index) => `${index}.scm`);
  const files = Object.fromEntries(names.map((name) => [name, `(f x)${" k".repeat(5000)}`]));

  it.each([
    ["| head -1 > /dev/null", 0, ""],
    ["> /dev/full", 2, "standard output: no space left on device\n"],
  ])("with its output %s", (output, status, stderr) => {
    const { shell, read } = workspace({ ...files, rules: RULES });
    const script = `set -o pipefail; "$0" lint --rules rules --fix . ${output}`;
    expect(shell(script)).toEqual({ status, stdout: "", stderr });
    expect(names.filter((name) => !read(name).startsWith("(g x)"))).toEqual([]);
  });
});

it.skipIf(process.getuid?.() !== 0 || !works("unshare -r true"))(
  "saves a file whose owner has no id in the container",
  () => {
    const { shell } = workspace({ "a.scm": "(f  1)\n" });
    const script = `chown 61001:61002 a.scm; chmod 666 a.scm
      unshare -r "$0" fmt --write a.scm && cat a.scm && stat -c %a a.scm`;
    expect(shell(script)).toEqual(printed("(f 1)\n666\n"));
  },
);

describe.each([
  "fmt a.lisp",
  "indent a.lisp",
  "rewrite 1 2 a.lisp",
  "from-json --dialect common-lisp a.json",
])("the controls that %s prints", (command) => {
  const content = "\x1b[2J\x9b\r\u202e\t.\n";
  const { shell } = workspace({ "a.lisp": `("${content}" 1)`, "a.json": JSON.stringify(content) });

  it("are exact in a pipe", () => {
    expect(shell(`"$0" ${command}`).stdout).toContain(content);
  });

  it.skipIf(!works("script --version"))("are escaped on a terminal", () => {
    const { stdout } = shell(`script -qec "'$0' ${command}" /dev/null`);
    expect(stdout).toContain("\\u001B[2J\\u009B\\r\\u202E\t.\r\n");
  });
});

it("refuses a rewrite of more nested matches than the heap can hold", () => {
  const { shell } = workspace({ "deep.sexpr": `${"(f ".repeat(60_000)}x${")".repeat(60_000)}` });
  const result = shell(`node --max-old-space-size=64 "$0" rewrite '(f ?x)' '(g ?x 0)' deep.sexpr`);
  expect(result).toMatchObject({ status: 2, stdout: "" });
  expect(result.stderr).toMatch(/^deep\.sexpr:1:\d+: .* need a larger heap/);
});

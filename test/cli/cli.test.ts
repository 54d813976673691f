import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";
import { corpus, hasCorpus } from "../support/files.js";

const FILES = {
  "a.scm": "(f 1) ; one\n(g (f  2))\n",
  "sub/b.el": "(f ?x)",
  "sub/notes.txt": "(f 3)",
  ".git/c.scm": "(f 4)",
};

describe("query", () => {
  const { run } = workspace(FILES);

  it("walks folders for known extensions", () => {
    expect(run(["query", "(f ?x)", "."])).toEqual(
      printed("a.scm:1:1: (f 1)\na.scm:2:4: (f 2)\nsub/b.el:1:1: (f ?x)\n"),
    );
  });

  it("prints a capture, a count or JSON", () => {
    expect(run(["query", "--capture", "x", "(g ?x)", "a.scm"])).toEqual(
      printed("a.scm:2:4: (f 2)\n"),
    );
    expect(run(["query", "--count", "(f ...)", "a.scm", "sub"])).toEqual(printed("3\n"));
    expect(JSON.parse(run(["query", "--json", "(g ?x)", "a.scm"]).stdout)).toEqual({
      ...{ file: "a.scm", line: 2, column: 1, endLine: 2, endColumn: 11 },
      ...{ match: "(g (f 2))", captures: { x: "(f 2)" } },
    });
  });

  it("reads standard input in any dialect and encoding, and escapes control characters", () => {
    const input = Buffer.from("(\x1b[2J é;)", "latin1");
    const args = ["--dialect", "kicad", "query", "--encoding", "latin1", "(...)"];
    expect(run(args, input)).toEqual(printed("<stdin>:1:1: (\\u001B[2J é;)\n"));
  });

  it("fails with no match, and never matches the file as a whole", () => {
    expect(run(["query", "(a b)"], "a b")).toEqual(printed("", 1));
  });
});

describe("rewrite", () => {
  const args = ["rewrite", "(f ?x)", "(h ?x)"];

  it("prints, checks, and writes", () => {
    const { run, read } = workspace(FILES);
    const expected = "(h 1) ; one\n(g (h  2))\n";
    expect(run([...args, "a.scm"])).toEqual(printed(expected));
    expect(run([...args, "--check", "a.scm"])).toEqual(printed("a.scm\n", 1));
    expect(read("a.scm")).toBe(FILES["a.scm"]);
    expect(run([...args, "--write", "a.scm"])).toEqual(printed(""));
    expect(read("a.scm")).toBe(expected);
    expect(run([...args, "--check", "a.scm"])).toEqual(printed(""));
    expect(run([...args, "a.scm"])).toEqual(printed(expected, 1));
  });

  it("rewrites a file once, by however many paths it is named", () => {
    const { run, read } = workspace({ "z.scm": "(n 1)" });
    run(["rewrite", "--write", "(n ?x)", "(n (s ?x))", "z.scm", "./z.scm", "."]);
    expect(read("z.scm")).toBe("(n (s 1))");
  });

  it.skipIf(!hasCorpus)("changes a board's widths and no other character", () => {
    const board = readFileSync(join(corpus, "kicad/v8-glasgow.kicad_pcb"), "utf8");
    const { run, read } = workspace({ "b.kicad_pcb": board });
    expect(run(["query", "--count", "(segment ...)", "b.kicad_pcb"])).toEqual(printed("4715\n"));
    const [from, to] = ["0.15", "0.2"].map((width) => `(segment ?a... (width ${width}) ?b...)`);
    expect(run(["rewrite", "--write", from, to, "b.kicad_pcb"])).toEqual(printed(""));
    const expected = board.replace(/(\(segment\n.*\n.*\n\t\t\(width )0\.15\)/g, "$10.2)");
    expect([read("b.kicad_pcb") === expected, expected === board]).toEqual([true, false]);
  });
});

it("fmt keeps a file's mark and line ends", () => {
  const { run, read } = workspace({ "a.el": "\ufeff(and   (a) ; c\r\n(b))" });
  expect(run(["fmt", "--width", "9"], "(and (a) (b))")).toEqual(printed("(and\n  (a)\n  (b))\n"));
  expect(run(["fmt", "--check", "."])).toEqual(printed("a.el\n", 1));
  expect(run(["fmt", "--write", "."])).toEqual(printed(""));
  expect(read("a.el")).toBe("\ufeff(and (a) ; c\r\n     (b))\r\n");
  expect(run(["fmt", "--check", "."])).toEqual(printed(""));
});

it("check shows each fault with an excerpt", () => {
  const { run } = workspace({
    schema: "(root = (seq (ref $INT)))",
    a: "(1) (x) (y)",
    b: "(",
    c: "(2)",
  });
  expect(run(["check", "a", "c"])).toEqual(printed(""));
  const { status, stderr } = run(["check", "--schema", "schema", "a", "b", "c"]);
  expect([status, stderr.match(/^\w:\d:\d+/gm)]).toEqual([1, ["a:1:6", "a:1:10", "b:1:1"]]);
  expect(stderr).toContain("1 | (1) (x) (y)\n  |      ^\n");
});

it("stats counts what is in the file", () => {
  expect(workspace(FILES).run(["stats", "a.scm"])).toEqual(
    printed("a.scm\n  forms   2\n  nodes   8\n  leaves  5\n  height  3\n  heads   f 2, g 1\n"),
  );
});

describe("every command", () => {
  const { run, shell } = workspace({
    ...FILES,
    "bad.scm": "(f",
    "big.scm": "(f 1)\n".repeat(50_000),
  });

  it("reports a bad file and goes on", () => {
    const { status, stdout, stderr } = run([
      "query",
      "--count",
      "(f 1)",
      "none",
      "bad.scm",
      "a.scm",
    ]);
    expect([status, stdout]).toEqual([2, "1\n"]);
    expect(stderr).toMatch(/^none: no such file or directory\nbad.scm:1:1: expected \)/);
  });

  it.each([
    [[], "Usage:"],
    [["nope"], "expected one of the commands"],
    [["query"], "PATTERN is missing"],
    [["query", "--nope", "a"], "--nope"],
    [["query", "(a", "a.scm"], "<pattern>:1:1"],
    [["query", "--capture", "y", "?x"], "sexpr: the pattern does not capture ?y"],
    [["rewrite", "a", "?b"], "<template>:1:1"],
    [["fmt", "--width", "wide"], "--width must be"],
    [["fmt", "--write"], "--write needs a file"],
    [["fmt", "--write", "--check", "a.scm"], "cannot be used together"],
    [["stats", "--dialect", "lisp"], "dialect must be one of"],
    [["stats", "--encoding", "nope"], "encoding must be"],
    [["check", "--schema", "none"], "none: no such file"],
  ])("explains the mistake in %j, with no stack trace", (args, message) => {
    const { status, stderr } = run(args);
    expect(status).toBe(2);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it("has help and a version", () => {
    expect(run(["--help"])).toEqual(printed(expect.stringContaining("rewrite")));
    expect(run(["fmt", "-h"])).toEqual(printed(expect.stringContaining("--width N")));
    expect(run(["--version"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  it("ends quietly when its pipe is closed", () => {
    expect(shell('set -o pipefail; "$0" query "(f 1)" big.scm | head -n 1')).toEqual(
      printed("big.scm:1:1: (f 1)\n"),
    );
  });

  const hasScript = spawnSync("script", ["--version"]).status === 0;

  it.skipIf(!hasScript)("has colour and progress on a terminal, and honours NO_COLOR", () => {
    const onTerminal = (noColor) =>
      shell(`NO_COLOR=${noColor} TERM=xterm script -qc "'$0' query '(f 1)' a.scm sub" /dev/null`)
        .stdout;
    expect(onTerminal("")).toMatch(/1\/2 a\.scm[^]*\x1b\[35ma\.scm:1:1:/);
    expect(onTerminal("1")).not.toMatch(/\x1b\[\d+m/);
  });
});

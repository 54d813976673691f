import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";

const has = (program) => spawnSync(program, ["--version"]).status === 0;

describe("--diff", () => {
  it("names each file that changes, and fails only with --check", () => {
    const { run } = workspace({ "a.scm": "(f\n1)\n", "b.scm": "(g)\n" });
    const patch = "--- a/a.scm\n+++ b/a.scm\n@@ -1,2 +1,2 @@\n (f\n-1)\n+ 1)\n";
    expect(run(["indent", "--diff", "."])).toEqual(printed(patch));
    expect(run(["indent", "--diff", "--check", "./a.scm"])).toEqual(printed(patch, 1));
    expect(run(["indent", "--diff", "--write", "."]).stderr).toMatch(/cannot be used together/);
  });

  it
    .skipIf(!has("git"))
    .each([
      "rewrite '(f ?x)' '(g ?x)' --invalid-bytes keep",
      "rewrite '(f ?x)' '' --encoding windows-1252",
      "fmt --invalid-bytes keep",
    ])("gives git apply what --write would save: %s", (command) => {
    const contents = {
      "crlf.scm": "(a)\r\n(f  1)\r\n(b)\r\n",
      "cr.scm": "(a)\r(f  1)\r",
      "unended.scm": "(a)\n(f  1)",
      "unended-context.scm": "(f  1)\n(a)",
      "mark.scm": "\ufeff(f  1)\n",
      "bytes.scm": Buffer.from('; caf\xe9\n(f  "\xe9\x80\x1b")\n', "latin1"),
      "hunks.scm": `(f  1)\n${"(a)\n".repeat(7)}(f  2)\n${"(a)\n".repeat(6)}(f  3)\n`,
      'deep/é "q" \\ \t\n\x1b.scm': "(f  1)\n",
      "two words.scm": "-- a\n(f  1)\n",
    };
    const files = Object.entries(contents).map(([name, content]) => [`old/${name}`, content]);
    const script = `set -e; git init -q 2> /dev/null; cp -r old saved; "$0" ${command} --write saved
      cd old; "$0" ${command} --diff "$PWD" > ../patch
      git -c core.autocrlf=false apply --whitespace=nowarn ../patch
      diff -r . ../saved; grep -ac '^+++ ' ../patch`;
    expect(workspace(Object.fromEntries(files)).shell(script)).toEqual(printed("9\n"));
  });

  it("refuses UTF-16", () => {
    const { run } = workspace({ "a.scm": Buffer.from("\ufeff(f  1)\n", "utf16le") });
    expect(run(["fmt", "--diff", "a.scm"])).toEqual({
      status: 2,
      stdout: "",
      stderr: "a.scm: a patch cannot hold UTF-16; use --write, or see the diff on a terminal\n",
    });
  });

  it.skipIf(!has("script"))("escapes controls on a terminal", () => {
    const { shell } = workspace({ "a.scm": "; \x1b[2J\x9b\r\n(f 1)\r\n" });
    const { stdout } = shell(`NO_COLOR=1 script -qec "'$0' rewrite 1 2 --diff a.scm" /dev/null`);
    expect(stdout).toContain(" ; \\u001B[2J\\u009B\r\n-(f 1)\r\n+(f 2)\r\n");
  });
});

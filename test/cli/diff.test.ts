import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";

const hasGit = spawnSync("git", ["--version"]).status === 0;

describe("sexpr diff", () => {
  const { run } = workspace({
    "a.edn": "{:db {:port 1}} ; old\n",
    "same.edn": "{:db\n {:port 1}}\n",
    "b.edn": "{:db\n {:port 2}}\n",
    "bad.edn": "{:db",
    "escape.scm": '(\x1b "\x1b[2J\x9b")',
    "escape2.scm": "(\x1b)",
  });

  it("exits with 0, 1 or 2", () => {
    expect(run(["diff", "a.edn", "same.edn"])).toEqual(printed(""));
    expect(run(["diff", "a.edn", "b.edn"])).toEqual(
      printed("b.edn:2:9: replace in :db > :port\n- 1\n+ 2\n", 1),
    );
    expect(run(["diff", "a.edn", "bad.edn"])).toMatchObject({ status: 2, stdout: "" });
    expect(run(["diff", "none.edn", "a.edn"]).stderr).toMatch(/^none.edn: no such file/);
    expect(run(["diff", "a.edn"]).stderr).toBe("sexpr: expected two files, but got 1\n");
  });

  it("reads standard input in the other file's dialect, and prints JSON", () => {
    const { stdout } = run(["diff", "--json", "-", "b.edn"], "{:db {:port 1}}");
    const common = { path: [0, 1, 1], heads: [":db", ":port"] };
    expect(JSON.parse(stdout)).toEqual({
      type: "replace",
      before: { file: "<stdin>", line: 1, column: 13, text: "1", ...common },
      after: { file: "b.edn", line: 2, column: 9, text: "2", ...common },
    });
  });

  it.each([[[]], [["--json"]]])("writes no control from a file, with %j", (flags) => {
    const { stdout } = run(["diff", ...flags, "escape.scm", "escape2.scm"]);
    expect(stdout).toContain("[2J");
    expect(stdout).not.toMatch(/[\x1b\x9b]/);
  });

  it.skipIf(!hasGit)("is a driver for git diff, also of files that come and go", () => {
    const { shell } = workspace({ "a.edn": "{:port 1}", "gone.edn": "[1]" });
    const result = shell(`
      unset "\${!GIT_@}"; export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
      git init -q . && git add .
      echo '*.edn diff=sexpr' > .gitattributes
      git config diff.sexpr.command "'$0' diff --git --"
      echo '{:port  2}' > a.edn; rm gone.edn; echo '[2]' > -new.edn; git add -N -- -new.edn
      git diff`);
    const lines = [
      ["-new.edn:1:1: insert at the top level", "+ [2]"],
      ["a.edn:1:9: replace in :port", "- 1", "+ 2"],
      ["gone.edn:1:1: remove at the top level", "- [1]"],
    ];
    expect(result).toEqual(printed(`${lines.flat().join("\n")}\n`));
  });
});

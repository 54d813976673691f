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
    const common = { path: [0, 1, 1], heads: [":db", ":port"], labels: [":db", ":port"] };
    expect(JSON.parse(stdout)).toEqual({
      type: "replace",
      before: { file: "<stdin>", line: 1, column: 13, text: "1", ...common },
      after: { file: "b.edn", line: 2, column: 9, text: "2", ...common },
    });
  });

  it.each([[[]], [["--json"]], [["--lines"]]])(
    "writes no control from a file, with %j",
    (flags) => {
      const { stdout } = run(["diff", ...flags, "escape.scm", "escape2.scm"]);
      expect(stdout).toContain("[2J");
      expect(stdout).not.toMatch(/[\x1b\x9b]/);
    },
  );

  const listing = (before, after, name = "scm", flags = []) =>
    workspace({ [`a.${name}`]: before, [`b.${name}`]: after }).run([
      "diff",
      ...flags,
      `a.${name}`,
      `b.${name}`,
    ]);

  it("names places by their labels, and keeps the heads in JSON", () => {
    const [before, after] = [1, 2].map((n) => `(defn ^:private f [] (let [x (g ${n})] x))`);
    expect(listing(before, after, "clj").stdout).toContain("replace in defn f > let > x > g\n");
    expect(JSON.parse(listing(before, after, "clj", ["--json"]).stdout).after).toMatchObject({
      heads: ["defn", "let", "g"],
      labels: ["defn f", "let", "x", "g"],
    });
  });

  it("shows a wrap and an unwrap as one change each, and then what changed inside", () => {
    const before = "(define (f) (first-step one two three four 1) (second b))";
    const after = "(define (f) (when ok (first-step one two three four 2) (second b)))";
    const wrapper = "(when ok (first-step ...) (second b))";
    expect(listing(before, after).stdout.split("\n")).toEqual([
      ...["b.scm:1:13: replace in define f, by wrapping", `+ ${wrapper}`],
      ...["b.scm:1:53: replace in define f > when > first-step", "- 1", "+ 2", ""],
    ]);
    expect(listing(after, before).stdout.split("\n").slice(0, 3)).toEqual([
      ...["b.scm:1:13: replace in define f, by unwrapping", `- ${wrapper}`],
      "b.scm:1:44: replace in define f > first-step",
    ]);
    const records = listing(before, after, "scm", ["--json"]).stdout.trimEnd().split("\n");
    expect(records.map((record) => JSON.parse(record))).toMatchObject([
      { type: "replace", survivors: [{ path: [0, 2], newPath: [0, 2, 2] }, { path: [0, 3] }] },
      { type: "remove", survives: true },
    ]);
  });

  it("lists a key and its value as one move", () => {
    expect(listing("{:a [1 2] :b 2 :c 3}", "{:b 2 :c 3 :a [1 2]}", "edn").stdout).toBe(
      "a.edn:1:2: move in {...}\n  :a [1 2]\nb.edn:1:12: to here, in {...}\n",
    );
  });

  it("prints a long node in its own lines, and folds those that are too long", () => {
    const clauses = Array.from({ length: 200 }, (_, n) => `(clause ${n})`);
    const inserted = (blank) =>
      listing("(a)", `(a (b ${clauses.join(blank)}))`)
        .stdout.split("\n")
        .slice(1, -1);
    expect(inserted("\n      ").slice(0, 2)).toEqual(["+ (b (clause 0)", "+    (clause 1)"]);
    const folded = inserted(" ");
    expect(Math.max(...folded.map((line) => line.length))).toBeLessThan(170);
    expect(folded.map((line) => line.slice(2)).join("")).toBe(`(b ${clauses.join(" ")})`);
  });

  it("reports another language, but no other comment", () => {
    const lazy = "; new\n#lang lazy ; why\n1";
    expect(listing("#lang racket\n1", lazy, "rkt")).toEqual(
      printed("b.rkt:2:1: replace the language\n- #lang racket\n+ #lang lazy\n", 1),
    );
    expect(JSON.parse(listing("1", lazy, "rkt", ["--json"]).stdout)).toMatchObject({
      type: "language",
      after: { line: 2, text: "#lang lazy" },
    });
    expect(listing("#lang lazy\n#|\n#lang racket\n|# 1", lazy, "rkt")).toEqual(printed(""));
    expect(listing("#|\n#lang racket\n|# 1", "1", "rkt")).toEqual(printed(""));
  });

  it("refuses to list a change at each of many levels, but shows their lines", () => {
    const [before, after] = [1, 2].map((n) => `(a ${n}\n`.repeat(3000) + ")".repeat(3000));
    expect(listing(before, after, "scm", ["--json"])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("use --lines"),
    });
    expect(listing(before, after, "scm", ["--lines"]).stdout.match(/^\+/gm)).toHaveLength(3000);
  });

  it("takes the context from -C, and counts comments only with lines", () => {
    const [before, after] = ["a\nb\nc\nd\n", "a\nb\n; note\nc\nd\n"];
    expect(listing(before, after)).toEqual(printed(""));
    expect(listing(before, after, "scm", ["-C", "1"])).toEqual(
      printed("@@ b.scm:3: at the top level\n b\n+; note\n c\n", 1),
    );
    expect(listing(before, "a b c d", "scm", ["--lines"])).toEqual(printed(""));
    expect(listing(before, after, "scm", ["--lines", "--json"]).status).toBe(2);
  });
});

describe.skipIf(!hasGit)("sexpr diff --git", () => {
  const gitDiff = (files, edit, flags = "") =>
    workspace(files).shell(`
      unset "\${!GIT_@}" NO_COLOR; export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
      git init -q . && git add . && git -c user.name=t -c user.email=t@example.invalid commit -qm 1
      echo '*.edn diff=sexpr' > .git/info/attributes
      git config diff.sexpr.command "'$0' diff ${flags} --git --"
      ${edit}; git add -A; git diff --cached -M`);
  const lines = (...all) => printed(`${all.flat().join("\n")}\n`);

  it("shows lines, also of files that come and go", () => {
    const edit = "echo '{:port  2}' > a.edn; rm gone.edn; echo '[2]' > -new.edn";
    expect(gitDiff({ "a.edn": "{:port 1}", "gone.edn": "[1]" }, edit)).toEqual(
      lines(
        ["@@ -new.edn: new file", "@@ -new.edn:1: at the top level", "+[2]"],
        ["@@ a.edn:1: in :port", "-{:port 1}", "+{:port  2}"],
        ["@@ gone.edn: deleted file", "@@ gone.edn:1: at the top level", "-[1]"],
      ),
    );
  });

  it("says something of each file that has no lines to show", () => {
    const files = { "a.edn": "[1]", "b.edn": "[2]", "c.edn": "[3]", "d.edn": "[4" };
    const edit = "mv a.edn r.edn; chmod +x b.edn; echo '[ 3]' > c.edn; echo >> d.edn; : > e.edn";
    const { status, stdout } = gitDiff(files, edit);
    expect([
      status,
      ...stdout.split("\n").filter((line) => !line.includes("not compared")),
    ]).toEqual([
      0,
      "@@ b.edn: mode changed from 100644 to 100755",
      "@@ c.edn: only the layout has changed",
      "@@ d.edn: only the layout has changed",
      "@@ e.edn: new file",
      "@@ e.edn: empty",
      "@@ r.edn: renamed from a.edn",
      "",
    ]);
  });

  it("compares as text what is no tree, and goes on", () => {
    const files = { "a.edn": "[1\n 2]\n", "b.edn": "[1]", "c.edn": "[1]", "z.edn": "[1]" };
    const edit = String.raw`printf '[1\n 3\n' > a.edn; printf '[\377]' > b.edn; printf '[\0\0' > c.edn
      ln -s 'no where' l.edn; echo '[9]' > z.edn`;
    const { status, stdout, stderr } = gitDiff(files, edit);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(
      /a.edn: not compared as trees: a.edn:1:1.*\n@@ a.edn:2:\n \[1\n- 2]\n\+ 3\n/,
    );
    expect(stdout).toMatch(/b.edn: not compared as trees: .*--encoding/);
    for (const part of ["c.edn: binary files differ", "+no where", "+[9]"]) {
      expect(stdout).toContain(part);
    }
  });

  it("keeps all but JSON off standard output with --json", () => {
    const files = { "a.edn": "[1]", "b.edn": "[1]", "c.edn": "[1]" };
    const edit = "echo '[' > a.edn; echo '[1] ; c' > b.edn; echo '[2]' > c.edn";
    const { status, stdout, stderr } = gitDiff(files, edit, "--json");
    expect([status, JSON.parse(stdout).after.text]).toEqual([0, "2"]);
    expect(stderr).toMatch(
      /^a.edn: warning: not compared.*\nb.edn: warning: the trees are equal\n$/,
    );
  });

  it.each([
    ["color.ui never", true, false],
    ["color.ui always", false, true],
    ["color.diff never", true, false],
  ])("follows git's %s", (setting, isPaged, isColoured) => {
    const pager = `export GIT_PAGER_IN_USE=${isPaged} TERM=xterm`;
    const edit = `echo '[2]' > a.edn; git config ${setting}; ${pager}`;
    const { stdout } = gitDiff({ "a.edn": "[1]" }, edit);
    expect([stdout.includes("a.edn"), stdout.includes("\x1b[")]).toEqual([true, isColoured]);
  });

  it("makes the changed tokens stand out in git's pager", () => {
    const edit = "echo '[a 2 b]' > a.edn; export GIT_PAGER_IN_USE=true TERM=xterm";
    expect(gitDiff({ "a.edn": "[a 1 b]" }, edit).stdout).toContain(
      "\x1b[32m[a \x1b[0m\x1b[32;7m2\x1b[0m\x1b[32m b]\x1b[0m",
    );
  });
});

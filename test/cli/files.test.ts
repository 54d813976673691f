import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";
import { projectRoot, scratchFolder } from "../support/files.js";

const scratch = scratchFolder();

describe("a link before ..", () => {
  function linked() {
    const place = workspace({ "x.scm": "(here 80)", "real/x.scm": "(real 80)" });
    place.shell("mkdir real/inner; ln -s real/inner ln");
    return place;
  }

  it.each(["ln/../x.scm", "ln/..", "ln/../"])("is followed when writing %s", (path) => {
    const { run, read } = linked();
    expect(run(["rewrite", "--write", "80", "81", path])).toEqual(printed(""));
    expect([read("x.scm"), read("real/x.scm")]).toEqual(["(here 80)", "(real 81)"]);
  });

  it("makes neither two files one, nor one file two", () => {
    expect(linked().run(["query", "(?x 80)", "x.scm", "ln/../x.scm", "real"]).stdout).toBe(
      "x.scm:1:1: (here 80)\nln/../x.scm:1:1: (real 80)\n",
    );
  });
});

it("passes over links to folders and pipes in a walk, and reports a broken one", () => {
  const { run, shell } = workspace({ "d/a.scm": "(a)" });
  shell("ln -s d x.scm; mkfifo pipe; ln -s pipe y.scm");
  expect(run(["check", "."])).toEqual(printed(""));
  shell("ln -s nowhere z.scm");
  expect(run(["check", "."]).stderr).toBe("z.scm: no such file or directory\n");
});

it("reads a pipe that has a name", () => {
  expect(workspace().shell('"$0" json <(echo "(1)")')).toEqual(printed("[1]\n"));
});

it.each(["check", "fmt", "json", "from-json"])("%s refuses a folder as its input", (command) => {
  const { status, stderr } = workspace().shell(`"$0" ${command} < .`);
  expect([status, stderr]).toEqual([2, "<stdin>: illegal operation on a directory\n"]);
});

it("warns when it writes in a dialect that it has assumed", () => {
  const { run, read } = workspace({ "a.txt": "(a  b)" });
  const stderr = "a.txt: warning: unknown extension, so assuming --dialect standard\n";
  expect(run(["fmt", "--write", "a.txt"])).toEqual({ status: 0, stdout: "", stderr });
  expect(read("a.txt")).toBe("(a b)\n");
  expect(run(["fmt", "--write", "--dialect", "standard", "a.txt"])).toEqual(printed(""));
});

describe("KiCad's files", () => {
  it("are found if they are S-expressions", () => {
    const named = (list) => list.split(" ").map((extension) => `a.kicad_${extension}`);
    const found = named("dru mod pcb sch sym wks");
    found.push("design-block-lib-table", "fp-lib-table", "sym-lib-table");
    const names = [...found, ...named("pro prl dbl httplib jobset"), "not-fp-lib-table"];
    const { run } = workspace(Object.fromEntries(names.map((name) => [name, "(a ;b)"])));
    const lines = found.map((name) => `${name}:1:1: (a ;b)\n`);
    expect(run(["query", "(a ?x)", "."])).toEqual(printed(lines.join("")));
  });

  it("are read as kicad when named, whatever the extension", () => {
    const { run, read } = workspace({ "a.kicad_new": "(a ;b)" });
    expect(run(["rewrite", "--write", "a", "c", "a.kicad_new"])).toEqual(printed(""));
    expect(read("a.kicad_new")).toBe("(c ;b)");
  });
});

describe("JSON", () => {
  it.each([
    ["a.kicad_pro", '{\n  "name": "two  words"\n}'],
    ["a.kicad_pcb", '\ufeff{ "a": 1 }'],
    ["a.kicad_dbl", '{ "a": 1, // why\n}'],
    ["a.json", '[1,  "a"]'],
    ["a.jsonl", '{"a":1}\n{"a":  2}'],
  ])("is not written as %s", (name, text) => {
    const { run, read } = workspace({ [name]: text });
    for (const flag of ["--write", "--check"]) {
      const { status, stderr } = run(["fmt", flag, name]);
      expect([status, stderr]).toEqual([2, expect.stringContaining("this file is JSON")]);
    }
    expect(read(name)).toBe(text);
  });

  it.each([
    ["a.edn", "[1, 2]"],
    ["b.edn", '{"a" :b "c" 1}'],
    ["a.el", "[1]"],
    ["a.scm", "1"],
  ])("is not what %s holds", (name, text) => {
    const { run, read } = workspace({ [name]: text });
    expect(run(["rewrite", "--write", "1", "3", name])).toEqual(printed(""));
    expect(read(name)).toBe(text.replace("1", "3"));
  });
});

it.skipIf(process.getuid?.() !== 0)("keeps the group when one of its members saves", () => {
  const [owner, member, group] = [61001, 61002, 61003];
  const file = join(scratch, "shared.scm");
  fs.chmodSync(scratch, 0o777);
  fs.writeFileSync(file, "(a) (b)");
  fs.chownSync(file, owner, group);
  fs.chmodSync(file, 0o660);
  const script = `
    import { editFile } from "./dist/index.js";
    process.setgroups([${group}]);
    process.setgid(${member});
    process.setuid(${member});
    editFile(process.argv[1], (root) => root.remove(1));`;
  const args = ["--input-type=module", "-e", script, file];
  expect(spawnSync(process.execPath, args, { cwd: projectRoot }).status).toBe(0);
  expect(fs.statSync(file)).toMatchObject({ uid: member, gid: group, mode: 0o100660 });
});

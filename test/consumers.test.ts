// The set-ups that docs/installing.md promises, each run against the packed package.
import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { beforeAll, describe, expect, it } from "vitest";
import { compile } from "./support/compile.js";
import { projectRoot, scratchFolder } from "./support/files.js";
import { installPacked } from "./support/packed.js";

const folder = scratchFolder();
const manifest = JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8"));
const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => path.replace(".", manifest.name));

const write = (name, text) => writeFileSync(join(folder, name), text);
const tool = (path) => join(projectRoot, "node_modules", path);

function node(...args) {
  const options = { cwd: folder, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

// It passes nodes between the entries, which works only if they share their classes.
const PROGRAM = `
import { print, SList } from "immutable-sexpr";
import { fromJs } from "immutable-sexpr/data";
import { diff, patch } from "immutable-sexpr/diff";
import { language } from "immutable-sexpr/language";
import { notmuchCodecs } from "immutable-sexpr/notmuch";
import { pattern } from "immutable-sexpr/query";
import { readForms } from "immutable-sexpr/stream";
import { evaluateSml } from "immutable-sexpr/template";
const [before, after] = [SList.parse("(w 1)"), SList.parse("(w 2)")];
// @ts-expect-error The types are not \`any\`.
export const wrong: number = before;
export const result = [
  print(patch(before, diff(before, after))),
  pattern("(w ?n)").match(after.get(0)) !== undefined,
  fromJs([1]) instanceof SList,
  [language, notmuchCodecs, readForms, evaluateSml].every((value) => typeof value === "function"),
].join();
`;
const RESULT = "((w 2)),true,true,true";

beforeAll(() => {
  installPacked(folder);
  for (const name of ["old.ts", "required.cts", "imported.mts"]) write(name, PROGRAM);
});

describe.each([
  ["typescript", ["--ignoreDeprecations", "6.0"]],
  ["typescript-oldest", []],
])("%s", (compiler, allowNode10) => {
  function tsc(args, isChecked) {
    const common = ["--strict", "--target", "es2022", "--lib", "es2022"];
    expect(compile(compiler, folder, [...common, ...args], isChecked)).toBe("");
  }

  it("compiles every entry under node10", () => {
    for (const entry of ENTRIES) expect(PROGRAM).toContain(`from "${entry}";`);
    tsc(["--module", "commonjs", "--moduleResolution", "node10", ...allowNode10, "old.ts"]);
    expect(node("-p", 'require("./old.js").result')).toBe(`${RESULT}\n`);
  });

  it("compiles .cts and .mts files under node16, with one type for a class", () => {
    write("list.cts", 'import { SList } from "immutable-sexpr"; export const list = SList.of();');
    write(
      "mixed.mts",
      `import type { SList } from "immutable-sexpr";
       import { list } from "./list.cjs";
       export const same: SList = list;`,
    );
    tsc(["--module", "node16", "required.cts", "imported.mts", "mixed.mts"]);
    expect(node("-p", 'require("./required.cjs").result')).toBe(`${RESULT}\n`);
    expect(node("-p", 'require("./imported.mjs").result')).toBe(`${RESULT}\n`);
  });

  it("compiles every entry for a bundler", () => {
    // The newest compiler checks the files of `immutable` in package.test.ts.
    const isChecked = compiler === "typescript-oldest" ? () => true : undefined;
    tsc(["--module", "esnext", "--moduleResolution", "bundler", "--noEmit", "old.ts"], isChecked);
  });
});

it("gives import and require one copy of each entry in Node", () => {
  write(
    "copies.cjs",
    `for (const entry of ${JSON.stringify(ENTRIES)}) {
       import(entry).then((imported) => {
         const required = require(entry);
         const names = new Set([...Object.keys(imported), ...Object.keys(required)]);
         console.log([...names].every((name) => name in required && imported[name] === required[name]));
       });
     }`,
  );
  expect(node("copies.cjs")).toBe("true\n".repeat(ENTRIES.length));
});

it("loads the main entry from a few files in Node, since each one takes time", () => {
  write(
    "files.cjs",
    `import("${manifest.name}").then(() => console.log(Object.keys(require.cache).join("\\n")));`,
  );
  const files = node("files.cjs")
    .split("\n")
    .filter((file) => file.includes("/dist/cjs/"));
  expect(files.length).toBeGreaterThan(0);
  expect(files.length).toBeLessThan(30);
});

it("runs under Jest's defaults", () => {
  const { outputFiles } = buildSync({
    stdin: { contents: PROGRAM, loader: "ts" },
    format: "cjs",
    write: false,
  });
  write("program.js", outputFiles[0].text);
  write("package.json", "{}");
  write("input.sexp", "(é 1)");
  write(
    "defaults.test.js",
    `const { ParseError, print, SList } = require("immutable-sexpr");
     test("entries", () => expect(require("./program.js").result).toBe("${RESULT}"));
     test("bytes", () => expect(print(SList.parse(Buffer.from("é")))).toBe("(é)"));
     test("files", () => expect(print(SList.parseFile("input.sexp"))).toBe("((é 1))"));
     test("errors", () => expect(() => SList.parse("(")).toThrow(ParseError));`,
  );
  const report = node(
    tool("jest/bin/jest.js"),
    "--json",
    "--cacheDirectory",
    join(folder, "cache"),
  );
  expect(JSON.parse(report).numPassedTests).toBe(4);
});

it("keeps the names of classes in Node, and tells apart the nodes of the copy for bundlers", () => {
  const copy = `./node_modules/${manifest.name}/${manifest.exports["."].module}`;
  write(
    "two.cjs",
    `const [one, other] = [require("${manifest.name}"), require("${copy}")];
     console.log(one.SList.name, one.SAtom.name, one.Mutator.name);
     try {
       one.parseOne("(a)").equals(other.parseOne("(a)"));
     } catch (error) {
       console.log(error.message);
     }`,
  );
  expect(node("two.cjs")).toMatch(/^SList SAtom Mutator\n.*a node from another copy/);
});

it("has a command that runs", () => {
  const command = join("node_modules", manifest.name, manifest.bin.sexpr);
  expect(node(command, "--version")).toBe(`${manifest.version}\n`);
});

describe("a bundle", () => {
  function bundle(contents, options = {}) {
    const { outputFiles, metafile } = buildSync({
      stdin: { contents, loader: "ts", resolveDir: folder },
      bundle: true,
      minify: true,
      write: false,
      metafile: true,
      globalName: "main",
      ...options,
    });
    const [{ inputs }] = Object.values(metafile.outputs);
    const script = `${outputFiles[0].text}; main.result`;
    return {
      modules: Object.keys(inputs).filter((name) => inputs[name].bytesInOutput > 0),
      result: runInNewContext(script, { TextDecoder, TextEncoder }),
    };
  }

  it("runs with every entry", () => {
    expect(bundle(PROGRAM).result).toBe(RESULT);
  });

  it("holds one copy for import and require", () => {
    const program = `import { SList } from "immutable-sexpr";
      export const result = SList === require("immutable-sexpr").SList;`;
    expect(bundle(program).result).toBe(true);
  });

  it("leaves out what SList does not need, and keeps what its modules set up", () => {
    const { modules, result } = bundle(`
      import { SList } from "immutable-sexpr";
      const root = SList.parse("(a 1)");
      export const result = [
        root.mutator().child("a").last().set(SList.of()),
        root.get(0).location().line(),
        new Map(root).size,
        Object.isFrozen(SList.prototype),
      ].join();`);
    expect(result).toBe("((a ())),1,1,true");
    expect(modules.filter((name) => /dist\/tree\//.test(name))).not.toEqual([]);
    expect(modules.filter((name) => /dist\/(print|align|syntax\/define)\//.test(name))).toEqual([]);
  });

  it("takes the separate modules also where it is made for Node", () => {
    const program = 'import { SAtom } from "immutable-sexpr"; export const result = SAtom.name;';
    const { modules } = bundle(program, { platform: "node", format: "iife" });
    expect(modules.filter((name) => /dist\/tree\//.test(name))).not.toEqual([]);
    expect(modules.filter((name) => /dist\/(cjs|print)\//.test(name))).toEqual([]);
  });

  // "sideEffects": false lets a bundler drop a module whose exports are not used.
  it.each([
    ["SAtom", "SAtom.fromInt(1).toString()"],
    ["parseOne", 'parseOne("(a b)").toString()'],
    ["parseTolerant", 'parseTolerant("(a").errors[0].name'],
    ["sexpr", 'sexpr.in("edn")`[${true}]`.toString()'],
    ["indent, SList", 'indent(SList.parse("(a\\nb)"))'],
    ["SourceLocation", "String(Object.isFrozen(SourceLocation.prototype))"],
  ])("of %s alone acts as one with nothing dropped", (name, use) => {
    const program = `import { ${name} } from "immutable-sexpr"; export const result = ${use};`;
    const [shaken, whole] = [bundle(program), bundle(program, { ignoreAnnotations: true })];
    expect(shaken.result).toBe(whole.result);
    expect(shaken.modules.length).toBeLessThan(whole.modules.length);
  });
});

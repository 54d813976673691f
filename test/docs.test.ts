// Runs the examples in the README, the docs and the source's comments against the built package.
//
// A `ts` block is a whole program. It must compile strictly, and print exactly its `// => ` lines.
// A `console` block is a shell session: each `$ ` line must print the lines below it.
// A block whose language is followed by a file name is written there for the page's examples.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, delimiter, join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import * as main from "../src/index.js";
import { projectRoot, scratchFolder } from "./support/files.js";

const folder = scratchFolder();
const modules = join(folder, "node_modules");
mkdirSync(join(modules, ".bin"), { recursive: true });
symlinkSync(projectRoot, join(modules, "immutable-sexpr"));
for (const name of ["immutable", "@types"]) {
  symlinkSync(join(projectRoot, "node_modules", name), join(modules, name));
}
symlinkSync(join(projectRoot, "dist/cjs/sexpr.js"), join(modules, ".bin/sexpr"));

const docs = readdirSync(join(projectRoot, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...docs.map((name) => `docs/${name}`)].map((page) =>
  examplesOf(page, read(page)),
);
const reference = readdirSync(join(projectRoot, "src"), { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => join("src", name))
  .flatMap((page) => examplesOf(page, read(page).replace(/^ +\* ?/gm, "")).examples);

function read(page) {
  return readFileSync(join(projectRoot, page), "utf8");
}

function expectedOutput(code) {
  return Array.from(code.matchAll(/\/\/ =>(?: (.*))?$/gm), ([, line]) => line ?? "").join("\n");
}

function examplesOf(page, text) {
  const cwd = join(folder, page);
  mkdirSync(cwd, { recursive: true });
  const examples = [];
  for (const block of text.matchAll(/^```(\w+)(?: (\S+))?\n([^]*?)^```$/gm)) {
    const [, language, name, code] = block;
    const line = text.slice(0, block.index).split("\n").length;
    const file = join(cwd, name ?? `line-${line}.mts`);
    mkdirSync(dirname(file), { recursive: true });
    if (name || language === "ts") writeFileSync(file, code);
    if (!name && ["ts", "console"].includes(language)) {
      examples.push({ page, language, line, code, file });
    }
  }
  return { page, cwd, examples };
}

it("every TypeScript example compiles", () => {
  const programs = pages.flatMap(({ examples }) => examples.filter((e) => e.language === "ts"));
  const tsc = join(projectRoot, "node_modules/typescript/bin/tsc");
  const flags = ["--strict", "--skipLibCheck", "--module", "nodenext", "--types", "node"];
  const args = [tsc, ...flags, ...[...programs, ...reference].map(({ file }) => file)];
  const { stdout, status } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});

describe.each(pages.filter(({ examples }) => examples.length > 0))("$page", ({ cwd, examples }) => {
  const env = { ...process.env, PATH: join(modules, ".bin") + delimiter + process.env.PATH };
  const options = { cwd, env, encoding: "utf8" };

  it.each(examples)("line $line", ({ language, code, file }) => {
    if (language === "ts") {
      const printed = execFileSync(process.execPath, [file.replace(/mts$/, "mjs")], options);
      expect(printed.trimEnd()).toBe(expectedOutput(code));
      return;
    }
    for (const [, command, expected] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const { stdout } = spawnSync("bash", ["-c", `{ ${command}; } 2>&1`], options);
      expect(stdout.trimEnd(), command).toBe(expected.trimEnd());
    }
  });
});

describe("the API reference", () => {
  // One process runs them all, since starting one takes far longer than an example.
  const RUNNER = `for (const file of process.argv.slice(1)) {
    await import(url.pathToFileURL(file)).catch(console.log);
    console.log("\\0");
  }`;
  let outputs;
  beforeAll(() => {
    const files = reference.map(({ file }) => file.replace(/mts$/, "mjs"));
    const args = ["--input-type=module", "-e", `import url from "node:url"; ${RUNNER}`, ...files];
    outputs = execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" }).split("\0\n");
  });

  it.each(reference)("$page:$line", (example) => {
    expect(expectedOutput(example.code)).not.toBe("");
    expect(outputs[reference.indexOf(example)].trimEnd()).toBe(expectedOutput(example.code));
  });

  it("has an example for every value of the main entry", () => {
    const entry = join(projectRoot, "dist/index.d.ts");
    const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
    const program = ts.createProgram([entry], options);
    const checker = program.getTypeChecker();
    const isExample = ({ name, text }) =>
      name === "example" && ts.displayPartsToString(text).startsWith("```ts\n");
    const withExamples = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
      .filter((symbol) => checker.getAliasedSymbol(symbol).getJsDocTags(checker).some(isExample))
      .map(({ name }) => name);
    expect(Object.keys(main).filter((name) => !withExamples.includes(name))).toEqual([]);
  });
});

describe("npm start", () => {
  const tour = (...args) =>
    spawnSync(process.execPath, [join(projectRoot, "docs/tour/tour.js"), ...args], {
      encoding: "utf8",
    });

  it("tours the sample", () => {
    expect(tour().stdout).toMatch(/Parse[^]*Search[^]*Edit[^]*\(width 1\.25\)[^]*share[^]*fromMap/);
  });

  it.each(["", "atom", "()", "(a)"])("tours a file that holds %j", (text) => {
    writeFileSync(join(folder, "own.sexpr"), text);
    expect(tour(join(folder, "own.sexpr"))).toMatchObject({ status: 0, stderr: "" });
  });

  it("reports a missing file in one line", () => {
    expect(tour("none").stderr).toMatch(/^ENOENT.*\n$/);
  });
});

import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import { projectRoot, scratchFolder } from "./support/files.js";
import { installPacked } from "./support/packed.js";

const folder = scratchFolder();
const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" });

// Every export is kept for good, so one may be added here only on purpose, and none removed.
const EXPORTS = {
  "immutable-sexpr": {
    values:
      "Mutator ParseError SAtom SKIP SList Sexpr SexprError SourceLocation commentsOf defineDialect editFile indent indentAt learnStyles metaKey parseOne parseTolerant pretty prettyForms print printForms reprint sexpr textEdits tokens withComments",
    types:
      "AtomCategory AtomKind Comments DefinedDialect DialectDescription DialectName EditTarget Editor FilePath HeadStyle Interpolation MetaKey ParseErrorCode ParseOptions PrettyOptions PrintOptions ReprintOptions SexprErrorCode SharingOptions SourceToken StyleOptions TextEdit TolerantParseOptions TolerantParseResult TraversalOrder TreeWalker Visitor",
  },
  "immutable-sexpr/query": {
    values: "Schema pattern rewrite rule",
    types:
      "Captures Match Pattern PatternCondition PatternOptions Replacement RewriteOptions Rule SchemaBuilder SchemaMatch SearchOptions Selector TreeMatch",
  },
  "immutable-sexpr/language": { values: "language", types: "Language LanguageOptions Scopes" },
  "immutable-sexpr/diff": { values: "diff patch", types: "Change DiffOptions KeyedStep Survivor" },
  "immutable-sexpr/stream": {
    values: "END IncrementalParser RETRY Reader StructuredPrinter Writer readForms",
    types: "Chunk Sink StreamOptions WebStreamLike WriterOptions",
  },
  "immutable-sexpr/data": {
    values: "codec fromJs reencode toJs",
    types:
      "Codec ConversionOptions EnumOptions Fields Infer JsValue ObjectOf OptionalCodec PlistOptions RecordOptions TupleOf UnknownKeys VariantOf",
  },
  "immutable-sexpr/notmuch": {
    values: "notmuchCodecs",
    types:
      "Address FormatVersion Message MessageCrypto MessageHeaders NotmuchCodecs Part Reply Signature Summary ThreadNode",
  },
  "immutable-sexpr/template": { values: "evaluateSexpyJson evaluateSml", types: "TemplateOptions" },
};

const PROGRAM = `
${Object.keys(EXPORTS)
  .map((entry) => `import type {} from "${entry}";`)
  .join("\n")}
import { type ParseError, parseOne, print, SAtom, Sexpr, SList } from "immutable-sexpr";
export const codeOf = (error: ParseError) => error.code;
const describe = (x: Sexpr): string => (x.isAtom() ? x.content() : String(x.size()));
const unknown: unknown = parseOne("(a b)");
const cursor: SList.Mutator = SList.parse("(w 1)").mutator().child("w").last();
export const result = [
  unknown instanceof Sexpr && describe(unknown),
  print(cursor.set(SAtom.fromInt(2))),
].join();
`;

// What a library built on this one would export. Its declarations must be able to name each type.
const LIBRARY = `
import { codec } from "immutable-sexpr/data";
import { evaluateSml } from "immutable-sexpr/template";
interface Settings { port: number }
export const fields = { name: codec.optional(codec.string) };
export const named = (head: string | undefined) => codec.record(fields, { head });
export const run = (settings: Settings) => evaluateSml("", settings);
`;

describe("the packed package", () => {
  beforeAll(() => {
    installPacked(folder);
    writeFileSync(join(folder, "main.mts"), PROGRAM);
    writeFileSync(join(folder, "library.mts"), LIBRARY);
  });

  it("serves a strict TypeScript program that has no types for Node or the DOM", async () => {
    const tsc = join(projectRoot, "node_modules/typescript/bin/tsc");
    const checks = ["--strict", "--exactOptionalPropertyTypes", "--declaration"];
    node(tsc, ...checks, "--module", "nodenext", "--lib", "es2022", "main.mts", "library.mts");
    expect(node("-e", 'import("./main.mjs").then((m) => console.log(m.result))')).toBe(
      "2,((w 2))\n",
    );
  });

  it.each(Object.entries(EXPORTS))("%s exports what it always has", (entry, { values, types }) => {
    expect(node("-p", `Object.keys(require("${entry}")).sort().join(" ")`)).toBe(`${values}\n`);

    const declarations = node("-p", `require.resolve("${entry}")`).trim().replace(/js$/, "d.ts");
    const program = ts.createProgram([declarations], {
      module: ts.ModuleKind.NodeNext,
      noLib: true,
    });
    const checker = program.getTypeChecker();
    const module = checker.getSymbolAtLocation(program.getSourceFile(declarations));
    const names = checker.getExportsOfModule(module).map(({ name }) => name);
    expect(names.sort()).toEqual(`${values} ${types}`.split(" ").sort());
  });

  it("has no other entry, and no other codec", () => {
    const manifest = JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8"));
    const entries = Object.keys(manifest.exports).map((path) => path.replace(".", manifest.name));
    expect(entries).toEqual([...Object.keys(EXPORTS), "immutable-sexpr/package.json"]);
    expect(node("-p", 'Object.keys(require("immutable-sexpr/data").codec).join(" ")')).toBe(
      "alist atom bigint boolean enum flag in integer list map node nullable number optional plist record recursive repeated string tuple union variant\n",
    );
  });

  it("holds no sources or source maps, and the command only once", () => {
    const root = join(folder, "node_modules/immutable-sexpr");
    const files = readdirSync(root, { recursive: true });
    expect(files).toContain("dist/index.js");
    expect(files.filter((file) => /^src|\.map$|^dist\/(cjs\/)?cli/.test(file))).toEqual([]);
    expect(readFileSync(join(root, "dist/index.js"), "utf8")).not.toContain("sourceMappingURL");
  });

  it("can be required", () => {
    expect(node("-p", 'require("immutable-sexpr").parseOne("(a  b)")')).toBe("(a b)\n");
  });

  it("bundles for a browser, and runs with none of Node's globals", () => {
    const { outputFiles } = buildSync({
      entryPoints: [join(folder, "main.mts")],
      bundle: true,
      write: false,
      platform: "browser",
      globalName: "main",
    });
    const script = `${outputFiles[0].text}; main.result`;
    expect(runInNewContext(script, { TextDecoder, TextEncoder })).toBe("2,((w 2))");
  });
});

it("has no import cycle at run time", () => {
  const files = readdirSync(join(projectRoot, "dist"), { recursive: true }).filter(
    (file) => !file.startsWith("cjs"),
  );
  const { metafile } = buildSync({
    entryPoints: files.filter((file) => file.endsWith(".js")).map((file) => `dist/${file}`),
    absWorkingDir: projectRoot,
    packages: "external",
    platform: "node",
    format: "esm",
    bundle: true,
    write: false,
    metafile: true,
    outdir: folder,
  });
  // Modules that import nothing that remains are peeled off. Only cycles would be left.
  const remaining = new Map(Object.entries(metafile.inputs));
  expect(remaining.size).toBeGreaterThan(10);
  for (let round = remaining.size; round > 0; round--) {
    for (const [name, { imports }] of remaining) {
      if (!imports.some(({ path }) => remaining.has(path))) remaining.delete(name);
    }
  }
  expect([...remaining.keys()]).toEqual([]);
});

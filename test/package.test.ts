import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { beforeAll, describe, expect, it } from "vitest";
import { projectRoot, scratchFolder } from "./support/files.js";

const folder = scratchFolder();
const run = (command, args, cwd = folder) => execFileSync(command, args, { cwd, encoding: "utf8" });
const node = (...args) => run(process.execPath, args);

const PROGRAM = `
import { parseOne, print, SAtom, Sexpr, SList } from "immutable-sexpr";
const describe = (x: Sexpr): string => (x.isAtom() ? x.content() : String(x.size()));
const unknown: unknown = parseOne("(a b)");
const cursor: SList.Mutator = SList.parse("(w 1)").mutator().child("w").last();
export const result = [
  unknown instanceof Sexpr && describe(unknown),
  print(cursor.set(SAtom.fromInt(2))),
].join();
`;

describe("the packed package", () => {
  beforeAll(() => {
    // Packed from a copy with no scripts, since `prepare` would rebuild dist/ under other tests.
    const copy = join(folder, "copy");
    const manifest = JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8"));
    for (const name of ["dist", "src"]) {
      cpSync(join(projectRoot, name), join(copy, name), { recursive: true });
    }
    writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
    const tarball = run("npm", ["pack", "--silent"], copy).trim();

    const installed = join(folder, "node_modules/immutable-sexpr");
    mkdirSync(installed, { recursive: true });
    run("tar", ["-xzf", join(copy, tarball), "--strip-components=1"], installed);
    symlinkSync(join(projectRoot, "node_modules/immutable"), join(installed, "../immutable"));
    writeFileSync(join(folder, "main.mts"), PROGRAM);
  });

  it("serves a strict TypeScript program that has no types for Node or the DOM", async () => {
    const tsc = join(projectRoot, "node_modules/typescript/bin/tsc");
    node(tsc, "--strict", "--module", "nodenext", "--lib", "es2022", "main.mts");
    expect(node("-e", 'import("./main.mjs").then((m) => console.log(m.result))')).toBe(
      "2,((w 2))\n",
    );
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
  const files = readdirSync(join(projectRoot, "dist"), { recursive: true });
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

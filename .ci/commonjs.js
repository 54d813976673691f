// Makes dist/cjs/ from the ES modules in dist/. The compiler has put the declarations there.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix, resolve } from "node:path";
import { build } from "rolldown";

const COMMAND = "dist/cli/sexpr.js";
const FOLDER = "dist/cjs";

/**
 * The entries and the command, which Node loads far sooner from a few files than from hundreds.
 * They share their code, so it is shipped once.
 * Unlike esbuild, rolldown splits CommonJS, and keeps the names of classes.
 */
async function bundle(entries, command) {
  const nameOf = (file) => posix.relative(FOLDER, file).replace(/\.js$/, "");
  const sources = entries.map((entry) => [nameOf(entry.require), entry.default]);
  await build({
    // The command lies as deep as dist/cli/main.js, so its path to the manifest holds.
    input: Object.fromEntries([...sources, [nameOf(command), COMMAND]]),
    external: ["immutable"],
    platform: "node",
    output: {
      dir: FOLDER,
      format: "cjs",
      strict: true,
      esModule: true,
      comments: false,
      dynamicImportInCjs: false,
      chunkFileNames: "chunks/[name].js",
    },
  });
  for (const file of [COMMAND, command]) chmodSync(file, 0o755);
}

/** Removes the declarations that no entry's types lead to. */
function pruneDeclarations(entries) {
  const needed = new Set(entries.map((entry) => join(entry.require.replace(/js$/, "d.ts"))));
  for (const file of needed) {
    const imports = readFileSync(file, "utf8").matchAll(/(?:from |import[ (])"(\.[^"]+)\.js"/g);
    for (const [, path] of imports) needed.add(join(dirname(file), `${path}.d.ts`));
  }
  for (const name of readdirSync(FOLDER, { recursive: true })) {
    const file = join(FOLDER, name);
    if (file.endsWith(".d.ts") && !needed.has(file)) rmSync(file);
  }
}

/**
 * An ES module may import CommonJS declarations, but not the reverse. So each entry forwards to
 * those, and a class is one type in a project that has both kinds of file.
 */
function forwardDeclarations({ default: forBundlers, node: forNode, require: commonJs }) {
  for (const esModule of [forBundlers, forNode]) {
    const path = posix.relative(posix.dirname(esModule), commonJs);
    writeFileSync(esModule.replace(/\.(m?)js$/, ".d.$1ts"), `export * from "./${path}";\n`);
  }
}

/**
 * What Node's `import` gets: the exports of the CommonJS entry, so that both are one copy. They are
 * named, since `export *` would add `__esModule`.
 */
function forwardExports({ node: esModule, require: commonJs }) {
  const names = Object.keys(createRequire(import.meta.url)(resolve(commonJs)));
  const path = posix.relative(posix.dirname(esModule), commonJs);
  writeFileSync(esModule, `export { ${names.join(", ")} } from "./${path}";\n`);
}

/** Adds all that the manifest's `exports` and `bin` name beyond the compiler's output. */
export async function addCommonJs({ exports, bin }) {
  const entries = Object.values(exports).filter((entry) => typeof entry === "object");
  await bundle(entries, bin.sexpr);
  // Bundlers read `sideEffects` from the nearest manifest.
  writeFileSync(`${FOLDER}/package.json`, '{ "type": "commonjs", "sideEffects": false }\n');
  pruneDeclarations(entries);
  entries.forEach(forwardDeclarations);
  entries.forEach(forwardExports);
}

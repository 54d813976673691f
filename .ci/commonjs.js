// Makes dist/cjs/ from the ES modules in dist/. The compiler has put the declarations there.
import { build, transform } from "esbuild";
import { chmodSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, posix, sep } from "node:path";

const COMMAND = "dist/cli/sexpr.js";
const COMMON = { format: "cjs", platform: "node", target: "node20", logLevel: "warning" };

/** The library, module for module, for loaders that cannot `require` an ES module. */
function convertLibrary() {
  const modules = readdirSync("dist", { recursive: true })
    .filter((file) => file.endsWith(".js") && !file.startsWith(`cli${sep}`))
    .map((file) => `dist/${file}`);
  return build({ ...COMMON, entryPoints: modules, outbase: "dist", outdir: "dist/cjs" });
}

/**
 * The command as a few CommonJS files, which Node starts far sooner than 250 ES modules. It is
 * split at each `import()`, and esbuild splits only ES modules, so they are converted afterwards.
 */
async function bundleCommand(outfile) {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: [COMMAND],
    format: "esm",
    bundle: true,
    splitting: true,
    packages: "external",
    outdir: dirname(outfile),
    chunkNames: "cli/[name]-[hash]",
    write: false,
  });
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, {
      ...COMMON,
      minifyWhitespace: true,
      supported: { "dynamic-import": false },
      banner: '"use strict";',
      // The entry lies as deep as dist/cli/main.js, so its path to the manifest holds.
      define: { "import.meta.url": "__filename" },
    });
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code);
  }
  for (const file of [COMMAND, outfile]) chmodSync(file, 0o755);
}

/**
 * An ES module may import CommonJS declarations, but not the reverse. So each entry forwards to
 * those, and a class is one type in a project that has both kinds of file.
 */
function forwardDeclarations({ default: esModule, require: commonJs }) {
  const path = posix.relative(posix.dirname(esModule), commonJs);
  writeFileSync(esModule.replace(/js$/, "d.ts"), `export * from "./${path}";\n`);
}

/** Adds all that the manifest's `exports` and `bin` name beyond the compiler's output. */
export async function addCommonJs({ exports, bin }) {
  await Promise.all([convertLibrary(), bundleCommand(bin.sexpr)]);
  // Bundlers read `sideEffects` from the nearest manifest.
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
  for (const entry of Object.values(exports)) {
    if (typeof entry === "object") forwardDeclarations(entry);
  }
}

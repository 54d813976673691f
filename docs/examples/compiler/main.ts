// Compiles a small Lisp to WebAssembly text. Any depth of nesting will do.
//   npx tsc -p docs/examples/compiler
//   node docs/examples/compiler/dist/main.js docs/examples/factorial.scm [SOURCE-MAP] > out.wat
import { writeFileSync } from "node:fs";
import { type Sexpr, SexprError, SList } from "immutable-sexpr";
import { emit } from "./emit.js";
import { desugar, foldConstants, liftLambdas, rename, storeData } from "./passes.js";
import { printWithMap } from "./source-map.js";
import { inferTypes } from "./types.js";

try {
  const [file, mapFile] = process.argv.slice(2);
  const source = SList.parseFile(file, { dialect: "scheme" });
  const passes = [desugar, storeData, rename, inferTypes, foldConstants, liftLambdas, emit];
  const module = passes.reduce((tree: Sexpr, pass) => pass(tree), source);
  const { text, map } = printWithMap(module, file);
  if (mapFile !== undefined) writeFileSync(mapFile, JSON.stringify(map));
  process.stdout.write(text);
} catch (error) {
  if (!(error instanceof SexprError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}

// Compiles a small Lisp to WebAssembly text: node compiler.js factorial.scm [SOURCE-MAP] > out.wat
// No pass recurses, so an expression may nest as deeply as the parser allows.
import { writeFileSync } from "node:fs";
import { SList } from "immutable-sexpr";
import { emitModule } from "./compiler/emit.js";
import { foldConstants } from "./compiler/fold.js";
import { grammar } from "./compiler/language.js";
import { liftLambdas } from "./compiler/lift.js";
import { desugar, inline, rename, storeData } from "./compiler/simplify.js";
import { printWithMap } from "./compiler/source-map.js";
import { inferTypes } from "./compiler/types.js";

function compile(file) {
  const source = SList.parseFile(file, { dialect: "scheme" });
  for (const form of source) grammar.match(form).execute();
  const { program, data } = storeData(rename(desugar(source)));
  const functions = liftLambdas(foldConstants(inferTypes(inline(program))));
  return printWithMap(emitModule(functions, data), source.location().source());
}

try {
  const [file, mapFile] = process.argv.slice(2);
  const { text, map } = compile(file);
  if (mapFile !== undefined) writeFileSync(mapFile, JSON.stringify(map));
  process.stdout.write(text);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

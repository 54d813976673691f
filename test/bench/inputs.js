import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const CORPUS = join(import.meta.dirname, "../../../shared/corpus");
const FILES = [
  "kicad/v8-glasgow.kicad_pcb",
  "wat/simd_f64x2_pmin_pmax.wast",
  "smtlib/friedman_n6_i4.smt2",
  "edn/mbrainz-artists.edn",
];

function repeat(count, make) {
  return Array.from({ length: count }, (_, n) => make(n)).join("");
}

/** Forms of 19 nodes each, which read alike in every dialect. */
export function generatedText(forms) {
  return repeat(forms, (n) => {
    const place = `(start ${n % 997}.25 ${n % 89}.5) (end ${n % 101} 7)`;
    return `(segment ${place} (width 0.15) (layer "F.Cu") (net ${n % 50}))\n`;
  });
}

/** One form, nested to this depth. */
export function nestedText(depth) {
  return `${repeat(depth, (n) => `(let (v ${n % 97}) `)}(body 1)${")".repeat(depth)}\n`;
}

/** The files given, or else the corpus's, or else generated ones. */
export function chooseFiles(given) {
  if (given.length > 0) return given;
  if (existsSync(CORPUS)) return FILES.map((name) => join(CORPUS, name));
  const folder = mkdtempSync(join(tmpdir(), "sexpr-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const generated = {
    "generated.sexpr": `${generatedText(30_000)}(rare 1)\n`,
    "generated.edn": repeat(10_000, (n) => `{:id ${n} :name "artist ${n}" :tags #{:a :b}}\n`),
  };
  return Object.entries(generated).map(([name, text]) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  });
}

export function chunksOf(input, size) {
  const starts = Array.from({ length: Math.ceil(input.length / size) }, (_, n) => n * size);
  return starts.map((start) => input.slice(start, start + size));
}

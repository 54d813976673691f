import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const CORPUS = join(import.meta.dirname, "../../../shared/corpus");
const FILES = ["kicad/v8-glasgow.kicad_pcb"];

/** One form of generated input, which reads alike in every dialect. */
export function generatedForm(n) {
  const place = `(start ${n % 997}.25 ${n % 89}.5) (end ${n % 101} 7)`;
  return `(segment ${place} (width 0.15) (layer "F.Cu") (net ${n % 50}))\n`;
}

export function generatedText(forms) {
  return Array.from({ length: forms }, (_, n) => generatedForm(n)).join("");
}

/** The files given, or else the corpus's, or else a generated one. */
export function chooseFiles(given) {
  if (given.length > 0) return given;
  if (existsSync(CORPUS)) return FILES.map((name) => join(CORPUS, name));
  const folder = mkdtempSync(join(tmpdir(), "sexpr-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "generated.sexpr"), generatedText(30_000));
  return [join(folder, "generated.sexpr")];
}

export function chunksOf(input, size) {
  const starts = Array.from({ length: Math.ceil(input.length / size) }, (_, n) => n * size);
  return starts.map((start) => input.slice(start, start + size));
}

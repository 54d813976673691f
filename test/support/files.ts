import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";

export const projectRoot = fileURLToPath(new URL("../..", import.meta.url));
export const fixtures = join(projectRoot, "test/fixtures");

/** Third-party files, which the project may not hold. Tests that need them skip without them. */
export const corpus = join(projectRoot, "../shared/corpus");
export const hasCorpus = existsSync(join(corpus, "expected.json"));

export function readCases(name) {
  const lines = readFileSync(join(fixtures, name), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** A new folder, which is removed when the run ends. */
export function scratchFolder() {
  return mkdtempSync(join(inject("runFolder"), "scratch-"));
}

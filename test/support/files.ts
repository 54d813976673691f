import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const projectRoot = fileURLToPath(new URL("../..", import.meta.url));
export const fixtures = join(projectRoot, "test/fixtures");

/** Third-party files, which the project may not hold. Tests that need them skip without them. */
export const corpus = join(projectRoot, "../shared/corpus");
export const hasCorpus = existsSync(join(corpus, "expected.json"));

export function readCases(name) {
  const lines = readFileSync(join(fixtures, name), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** A folder that is removed when the calling test file or suite ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sexpr-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

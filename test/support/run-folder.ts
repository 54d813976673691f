import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Makes a folder that all workers share, as `inject("runFolder")`, until the run ends. */
export default function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), "sexpr-"));
  project.provide("runFolder", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}

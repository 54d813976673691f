import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Makes a folder that all workers share, as `inject("runFolder")`, until the run ends. */
export default function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), "sexpr-"));
  // One test reaches its files as another user.
  chmodSync(folder, 0o711);
  project.provide("runFolder", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}

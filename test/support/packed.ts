import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { projectRoot, scratchFolder } from "./files.js";

const run = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: "utf8" });

/** The path of the built package's tarball, which the first test to need it makes. */
function tarball() {
  const path = join(inject("runFolder"), "package.tgz");
  if (fs.existsSync(path)) return path;
  // Packed from a copy with no scripts, since `prepare` would rebuild dist/ under other tests.
  const copy = scratchFolder();
  const manifest = JSON.parse(fs.readFileSync(join(projectRoot, "package.json"), "utf8"));
  fs.cpSync(join(projectRoot, "dist"), join(copy, "dist"), { recursive: true });
  fs.writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  // Renamed only when whole, since another worker may be looking for it.
  fs.renameSync(join(copy, run("npm", ["pack", "--silent"], copy).trim()), path);
  return path;
}

/** Unpacks the built package into `folder/node_modules`. It needs no network. */
export function installPacked(folder) {
  const installed = join(folder, "node_modules/immutable-sexpr");
  fs.mkdirSync(installed, { recursive: true });
  run("tar", ["-xzf", tarball(), "--strip-components=1"], installed);
  fs.symlinkSync(join(projectRoot, "node_modules/immutable"), join(installed, "../immutable"));
}

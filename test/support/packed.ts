import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { projectRoot } from "./files.js";

/** Packs the built package, and unpacks it into `folder/node_modules`. It needs no network. */
export function installPacked(folder) {
  const run = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: "utf8" });
  // Packed from a copy with no scripts, since `prepare` would rebuild dist/ under other tests.
  const copy = join(folder, "copy");
  const manifest = JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8"));
  for (const name of ["dist", "src"]) {
    cpSync(join(projectRoot, name), join(copy, name), { recursive: true });
  }
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = run("npm", ["pack", "--silent"], copy).trim();

  const installed = join(folder, "node_modules/immutable-sexpr");
  mkdirSync(installed, { recursive: true });
  run("tar", ["-xzf", join(copy, tarball), "--strip-components=1"], installed);
  symlinkSync(join(projectRoot, "node_modules/immutable"), join(installed, "../immutable"));
}

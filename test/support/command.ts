import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { projectRoot, scratchFolder } from "./files.js";

export const binary = join(projectRoot, "dist/cjs/sexpr.js");

/** A new folder with the given files, in which to run the built command. */
export function workspace(files = {}) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const spawn = (command, args, input) => {
    const { status, stdout, stderr } = spawnSync(command, args, { cwd, input, encoding: "utf8" });
    return { status, stdout, stderr };
  };
  return {
    run: (args, input = "") => spawn(binary, args, input),
    shell: (script) => spawn("bash", ["-c", script, binary]),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}

export const printed = (stdout, status = 0) => ({ status, stdout, stderr: "" });

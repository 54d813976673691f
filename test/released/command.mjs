import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const installed = resolve("node_modules/immutable-sexpr");

/** The installed package's `package.json`. */
export const manifest = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));

/** A new folder with the given files, in which to run the installed command. */
export function workspace(files) {
  const cwd = mkdtempSync(resolve("run-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const binary = join(installed, manifest.bin.sexpr);
  const spawn = (args, input) =>
    spawnSync(process.execPath, [binary, ...args], { cwd, input, encoding: "utf8" });
  return {
    cwd,
    /** The exit status and the standard output. */
    run(args, input = "") {
      const { status, stdout } = spawn(args, input);
      return [status, stdout];
    },
    /** The exit status, and the first place that the command reports. */
    fault(args, input = "") {
      const { status, stdout, stderr } = spawn(args, input);
      return [status, /\S+:\d+:\d+/.exec(stdout + stderr)?.[0]];
    },
    /** The exit status, and every place that the command reports. */
    faults(args, input = "") {
      const { status, stdout, stderr } = spawn(args, input);
      return [status, (stdout + stderr).match(/^\S+:\d+:\d+/gm)];
    },
    /** The exit status, and the named fields of each line of JSON. There may be other fields. */
    json(args, fields, input = "") {
      const { status, stdout } = spawn(args, input);
      const lines = stdout.split("\n").slice(0, -1);
      return [status, lines.map((line) => JSON.parse(JSON.stringify(JSON.parse(line), fields)))];
    },
    read: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}

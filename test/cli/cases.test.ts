// Each case is a folder of files and a shell command, run with the packed package's `sexpr`.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { workspace } from "../support/command.js";
import { readCases, scratchFolder } from "../support/files.js";
import { installPacked } from "../support/packed.js";

const folder = scratchFolder();
const bin = join(folder, "bin");

beforeAll(() => {
  installPacked(folder);
  mkdirSync(bin);
  symlinkSync(join(folder, "node_modules/immutable-sexpr/dist/cjs/sexpr.js"), join(bin, "sexpr"));
});

function markedLines(output) {
  const lines = output.split("\n").filter((line) => /^[-+]/.test(line));
  return lines.map((line) => line[0] + line.slice(1).trim()).sort();
}

it.each(readCases("commands.jsonl"))("$topic: $name", (given) => {
  const { shell, read } = workspace(given.files);
  const { status, stdout, stderr } = shell(`PATH="${bin}:$PATH"; ${given.command}`);
  const output = stdout + stderr;
  if (given.status !== undefined) expect(status, output).toBe(given.status);
  if (given.stdout !== undefined) expect(stdout, stderr).toBe(given.stdout);
  if (given.marked !== undefined) expect(markedLines(stdout)).toEqual(given.marked.toSorted());
  for (const part of given.has ?? []) expect(output).toContain(part);
  for (const part of given.lacks ?? []) expect(output).not.toContain(part);
  const files = given.unchanged ? given.files : (given.after ?? {});
  for (const [name, text] of Object.entries(files)) expect(read(name)).toBe(text);
});

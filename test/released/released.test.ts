// What the releases promised their users, run against the packed package. Every expectation in this
// folder is what a release gave: the first, commit a5a9cbb, or for what they added, f9e5320 and
// 31fe11e. Add freely, but change one only to correct a wrong result.
// The wording of messages and help, and layouts that are meant to improve, are left out.
import { execFile, spawnSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, it } from "vitest";
import { projectRoot, scratchFolder } from "../support/files.js";
import { installPacked } from "../support/packed.js";

const here = join(projectRoot, "test/released");
const folder = scratchFolder();
const filesIn = (name) => readdirSync(join(here, name)).map((file) => `${name}/${file}`);
const clean = { status: 0, output: "" };
const hasGit = spawnSync("git", ["--version"]).status === 0;

function node(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: folder }, (error, stdout, stderr) => {
      resolve({ status: error ? (error.code ?? error.signal) : 0, output: stdout + stderr });
    });
  });
}

describe.concurrent("written against a release", () => {
  beforeAll(() => {
    installPacked(folder);
    cpSync(here, folder, { recursive: true });
  });

  it("TypeScript programs still compile", async ({ expect }) => {
    const tsc = join(projectRoot, "node_modules/typescript/bin/tsc");
    const checks = ["--strict", "--exactOptionalPropertyTypes", "--skipLibCheck"];
    const output = ["--declaration", "--noEmit"];
    const target = ["--module", "nodenext", "--lib", "es2022"];
    expect(await node(tsc, ...checks, ...output, ...target, ...filesIn("types"))).toEqual(clean);
  });

  it.for(filesIn("programs"))("%s still passes", async (program, { expect, skip }) => {
    skip(program.endsWith("-git.mjs") && !hasGit, "git is not installed");
    expect(await node(program)).toEqual(clean);
  });
});

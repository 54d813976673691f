import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { projectRoot } from "./support/files.js";

it("the assertions on types in each folder's types.test.ts hold", () => {
  const all = readdirSync(join(projectRoot, "test"), { recursive: true });
  const files = all
    .filter((file) => /[\\/]types\.test\.ts$/.test(file))
    .map((file) => `test/${file}`);
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node";
  const args = ["node_modules/typescript/bin/tsc", ...flags.split(" "), ...files];
  const { stdout, status } = spawnSync(process.execPath, args, {
    cwd: projectRoot,
    encoding: "utf8",
  });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});

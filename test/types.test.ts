import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compile } from "./support/compile.js";
import { projectRoot } from "./support/files.js";

it("the assertions on types in each folder's types.test.ts hold", () => {
  const all = readdirSync(join(projectRoot, "test"), { recursive: true });
  const files = all
    .filter((file) => /[\\/]types\.test\.ts$/.test(file))
    .map((file) => `test/${file}`);
  const flags = "--noEmit --strict --skipLibCheck --module nodenext --types node";
  // The build has checked src/.
  const isChecked = (path) => path.endsWith("types.test.ts");
  expect(files).not.toEqual([]);
  expect(compile("typescript", projectRoot, [...flags.split(" "), ...files], isChecked)).toBe("");
});

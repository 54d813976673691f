import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import loadWabt from "wabt";
import { expect, it } from "vitest";
import { projectRoot, scratchFolder } from "./support/files.js";

const examples = join(projectRoot, "docs/examples");
const cwd = scratchFolder();
const run = (name, ...args) =>
  spawnSync(process.execPath, [join(examples, name), ...args], { cwd, encoding: "utf8" });

it("the compiler folds constants, and its output runs", async () => {
  const { stdout } = run("compiler.js", join(examples, "factorial.scm"));
  expect(stdout).toContain("(i32.const 42)");
  const { buffer } = (await loadWabt()).parseWat("out.wat", stdout).toBinary({});
  const { instance } = await WebAssembly.instantiate(buffer);
  expect(instance.exports.main(5)).toBe(162);
});

it.each([
  ["(define (f n)\n  (if n 1))", /^bad.scm:2:10: expected expression, but the list ends/],
  ["(define (f n)\n  (cond (n m) (else 1)))", /^bad.scm:2:12: m is not defined/],
])("the compiler locates the fault in %j", (text, message) => {
  writeFileSync(join(cwd, "bad.scm"), text);
  expect(run("compiler.js", "bad.scm")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

it("the codemod keeps comments", () => {
  const file = join(cwd, "save.scm");
  writeFileSync(
    file,
    `;; Saves at most once.
(if (not saved?) ; cheap
    (begin
      ;; The lock comes first.
      (lock!   file)
      (save! file))) ; done
(if a  b   c)
`,
  );
  expect(run("codemod.js", "save.scm").stdout).toBe("save.scm: updated\n");
  expect(readFileSync(file, "utf8")).toBe(`;; Saves at most once.
(unless saved? ; cheap
    ;; The lock comes first.
    (lock!   file)
    (save! file)) ; done
(if a  b   c)
`);
});

it("the calculator calculates, and locates faults", () => {
  expect(run("calculator.js", "(* (+ 1 2 3) (/ 9 2))").stdout).toBe("27\n");
  expect(run("calculator.js", "(+ 1 (/ 2 0))").stderr).toMatch(/^<input>:1:11: division by zero/);
  expect(run("calculator.js", "(+ 1 x)").stderr).toMatch(/^<input>:1:6: expected a number/);
});

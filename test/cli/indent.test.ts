import { expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";

it("prints, checks and writes", () => {
  const { run, read } = workspace({ "a.el": "(when a\r\nb)\r\n", "b.scm": "(f a\n   b)\n" });
  expect(run(["indent", "a.el"])).toEqual(printed("(when a\r\n  b)\r\n"));
  expect(run(["indent", "--check", "."])).toEqual(printed("a.el\n", 1));
  expect(run(["indent", "--write", "."])).toEqual(printed(""));
  expect(read("a.el")).toBe("(when a\r\n  b)\r\n");
  expect(run(["indent", "--check", "."])).toEqual(printed(""));
});

it("takes --style more than once", () => {
  const { run } = workspace({ "a.el": "(is= a\nb)\n(__proto__ a b\nc)\n" });
  expect(run(["indent", "--style", "is==1", "--style", "__proto__=defun", "a.el"])).toEqual(
    printed("(is= a\n  b)\n(__proto__ a b\n  c)\n"),
  );
});

it.each(["when", "=1", "when=", "when=1.5", "when=body"])("refuses --style %s", (style) => {
  const { status, stderr } = workspace().run(["indent", "--style", style], "");
  expect(status).toBe(2);
  expect(stderr).toContain("--style must be HEAD=N, HEAD=defun or HEAD=call");
});

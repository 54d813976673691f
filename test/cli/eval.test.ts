import { expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";

const { run } = workspace({
  "a.sxpj": '{"n": [(+ n 1)]}',
  "b.SML": "#:inputs (n) n: n",
  "c.txt": "1",
});
const each = (...texts) => texts.flatMap((text) => ["-e", text]);

it("shares definitions between expressions, and prints the last value", () => {
  const texts = each('(define a "KA")', '(define b "-POW!")', "(concat a b)");
  expect(run(["eval", "--lang", "sexpyjson", ...texts])).toEqual(printed('"KA-POW!"\n'));
  const sml = each("(define (f) 1)", "v: (f)");
  expect(run(["eval", "--lang", "sml", "--compact", ...sml])).toEqual(printed('{"v":1}\n'));
});

it("takes the language from the extension, and inputs as JSON", () => {
  expect(run(["eval", "--input", "n=1", "."])).toEqual(
    printed('{\n  "n": [\n    2\n  ]\n}\n{\n  "n": 1\n}\n'),
  );
});

it("does not round an input", () => {
  const args = ["eval", "--compact", "--input", 'n={"a":[9007199254740993,false]}', "b.SML"];
  expect(run(args)).toEqual(printed('{"n":{"a":[9007199254740993,false]}}\n'));
});

it.each([
  [["c.txt"], "give --lang"],
  [["--lang", "lisp"], "--lang must be one of"],
  [["--input", "n=one", "a.sxpj"], "--input n:1:1: expected a JSON value"],
  [["a.sxpj"], "a.sxpj:1:11: n is not defined"],
  [["--lang", "sexpyjson", "-e", "1e999"], "JSON has no spelling for Infinity"],
])("explains the mistake in %j", (args, message) => {
  expect(run(["eval", ...args])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

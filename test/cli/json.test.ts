import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, it } from "vitest";
import { binary, printed, workspace } from "../support/command.js";
import { nestedText } from "../support/trees.js";

const { run } = workspace();

it("json prints one value for each form, and what is complete before an error", () => {
  expect(run(["json", "--depth", "1"], '((:a 9007199254740993) "\\u009b")')).toEqual(
    printed('{"a":9007199254740993}\n"\\u009B"\n'),
  );
  expect(run(["json"], "t (")).toMatchObject({ status: 2, stdout: "true\n" });
  expect(run(["json"], nestedText(100_000, "")).stdout).toHaveLength(200_001);
});

it("json answers before its input ends", async () => {
  const child = spawn(binary, ["json"]);
  child.stdin.write("(1) (2");
  expect(`${await once(child.stdout, "data")}`).toBe("[1]\n");
  child.stdin.end(")");
  expect(await once(child, "exit")).toEqual([0, null]);
});

it("from-json keeps numbers as they are written", () => {
  expect(run(["from-json"], '{"a b": [1.0, 9007199254740993, false],\n "c": "\\/"} null')).toEqual(
    printed('(|:a b| (1.0 9007199254740993 nil) :c "/")\nnil\n'),
  );
});

it.each([
  ["[1 2]", "1:4: expected ,"],
  ["[1,]", "1:4: expected a value"],
  ["{a: 1}", "1:2: expected a JSON value"],
  ["{1: 1}", "1:2: expected a name in quotes"],
  ['{"a"}', "1:5: expected :"],
  ['{"a":1,"a":2}', "1:8: expected each name only once"],
  ["01", "1:1: expected a JSON value"],
  [",", "1:1: expected a JSON value"],
])("from-json locates the fault in %s", (text, message) => {
  expect(run(["from-json"], text)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

it("both follow the dialect", () => {
  const value = '{"host":"h","ports":[80,0.10000000000000000001],"tls":false}\n';
  const alist = '((host . "h") (ports . (80 0.10000000000000000001)) (tls . #f))\n';
  expect(run(["from-json", "--dialect", "scheme"], value)).toEqual(printed(alist));
  expect(run(["json", "--dialect", "scheme"], alist)).toEqual(printed(value));
  expect(run(["json", "--dialect", "kicad"], "(t 7E40021)")).toEqual(printed('["t","7E40021"]\n'));
});

it.each([
  ["[1, null]", "1:5: the kicad dialect cannot spell null"],
  ['{"a b": 1}', "1:9: the kicad dialect cannot spell"],
])("from-json locates what a dialect cannot spell in %s", (text, message) => {
  expect(run(["from-json", "--dialect", "kicad"], text)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

it.each([
  ["json", "(", "y"],
  ["json", ";", "ж"],
  ["from-json", '"', "ж"],
])("%s refuses an endless form that starts with %s", (command, start, filler) => {
  const endless = `(printf '${start}'; yes ${filler.repeat(50)} | tr '\\n' ' ')`;
  const result = workspace().shell(`${endless} | node --max-old-space-size=64 "$0" ${command}`);
  expect(result).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("<stdin>:1:1: this form is longer than maxLength"),
  });
});

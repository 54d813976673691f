import { describe, expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";

describe("output that is cut short", () => {
  const { shell } = workspace({
    "a.scm": "(f 1)\n".repeat(1000),
    "a.json": JSON.stringify(Array(1000).fill(1)),
    "big.scm": "(f 1)\n".repeat(30_000),
  });

  it.each([
    "fmt a.scm",
    "rewrite 1 2 a.scm",
    "query 1 a.scm",
    "json a.scm",
    "from-json a.json",
    "eval a.json",
    "stats a.scm",
    "--help",
  ])("fails %s", (command) => {
    // There is room for 24 more bytes.
    expect(shell(`printf %1000s > out; ulimit -f 1; "$0" ${command} >> out`)).toEqual({
      status: 2,
      stdout: "",
      stderr: "standard output: file too large\n",
    });
  });

  it("fails on standard error too", () => {
    expect(shell('printf %1020s > out; ulimit -f 1; echo ")" | "$0" check 2>> out').status).toBe(2);
  });

  it("does not happen on a non-blocking pipe with a slow reader", () => {
    // Node makes the pipe non-blocking for all who share it, and a kill does not undo that.
    const unblock = `node -e 'process.stdout; process.kill(process.pid, "SIGKILL")'`;
    const script = `(${unblock}; "$0" fmt big.scm) | (sleep 1; cmp - big.scm)`;
    expect(shell(`set -o pipefail; ${script}`).status).toBe(0);
  });
});

describe("--invalid-bytes", () => {
  const bytes = (text) => Buffer.from(text, "latin1");
  const TEXT = '(caf\xe9 "\xff" 1) ; \xc3\n';

  it.each([
    ["fmt", TEXT],
    ["rewrite 1 2", TEXT.replace("1", "2")],
    ["query '(...)'", 'a.scm:1:1: (caf\xe9 "\xff" 1)\n'],
    ["json", '["caf\\udce9","\\udcff",1]\n'],
    ["check", ""],
  ])("keeps them in %s", (command, expected) => {
    const { shell } = workspace({ "a.scm": bytes(TEXT), expected: bytes(expected) });
    const script = `"$0" --invalid-bytes keep ${command} a.scm > out && cmp out expected`;
    expect(shell(script)).toEqual(printed(""));
  });

  it("keeps them with --write", () => {
    const { shell } = workspace({ "a.scm": bytes(TEXT), expected: bytes(TEXT.replace("1", "2")) });
    const script = '"$0" rewrite --write --invalid-bytes keep 1 2 a.scm && cmp a.scm expected';
    expect(shell(script)).toEqual(printed(""));
  });

  const ENCODING = "name the encoding with --encoding (such as windows-1252)";

  it.each([
    ["check a.scm", `${ENCODING}, or give --invalid-bytes keep`],
    ["json a.scm", `${ENCODING}, or give --invalid-bytes keep`],
    ["eval --lang sml a.scm", ENCODING],
    ["check --schema a.scm", "save the schema as UTF-8"],
  ])("is advised only where it helps: %s", (command, advice) => {
    const { stderr } = workspace({ "a.scm": bytes(TEXT) }).run(command.split(" "));
    expect(stderr.split("\n")[0]).toBe(
      `a.scm:1:5: expected UTF-8, but found the byte 0xE9; ${advice}`,
    );
  });

  it("takes no other value", () => {
    const { status, stderr } = workspace().run(["fmt", "--invalid-bytes", "drop"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("--invalid-bytes must be")]);
  });
});

it("check reports all of a file's faults", () => {
  const { status, stderr } = workspace({ "a.scm": "(a))\n(b\n" }).run(["check", "a.scm"]);
  expect([status, stderr.match(/^a\.scm:\d:\d/gm)]).toEqual([1, ["a.scm:1:4", "a.scm:2:1"]]);
});

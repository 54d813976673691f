import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";
import { corpus, hasCorpus } from "../support/files.js";

const { run, shell } = workspace({
  "a.scm": '(f "x y" 1)\n(f "?b" 2)\n',
  "b.scm": "(g)\n",
  "lines.scm": "\ufeff(f)\r\n2\r\n(f\r\n\t(f))\r\n5\r\n6\r\n7\r\n(f)\r\n",
  "e\x1b.scm": '; \x1b]0;title\x07\n(f "\x1b[2J\x9b\\t\\n\u202e")\n',
});
const query = (...args) => run(["query", ...args]);

describe("what query prints", () => {
  it.each([
    [
      ["--capture", "b", "--capture", "a"],
      'a.scm:1:10: 1\na.scm:1:4: "x y"\na.scm:2:9: 2\na.scm:2:4: "?b"\n',
    ],
    [["--capture", "b", "--capture", "a", "--count"], "2\n"],
    [["--capture", "a", "--raw"], "a.scm:1:4: x y\na.scm:2:4: ?b\n"],
    [["--format", "?a\\t?b", "--raw"], "x y\t1\n?b\t2\n"],
    [["--format", "?a-?{b}th??\\\\"], '"x y"-1th?\\\n"?b"-2th?\\\n'],
    [["--format", "?file ?line ?column ?match"], 'a.scm 1 1 (f "x y" 1)\na.scm 2 1 (f "?b" 2)\n'],
    [["-l"], "a.scm\n"],
    [["-c"], "a.scm:2\nb.scm:0\n"],
  ])("%j", (flags, expected) => {
    expect(query("(f ?a ?b)", ...flags, "a.scm", "b.scm")).toEqual(printed(expected));
  });

  it("leaves an absent capture empty, even if it is named as a field is", () => {
    expect(query("(?or (g) (f ?line))", "--format", "<?line>", "b.scm")).toEqual(printed("<>\n"));
  });

  it("fails if -c counts nothing", () => {
    expect(query("none", "-c", "b.scm")).toEqual(printed("b.scm:0\n", 1));
  });

  it("shows each line of context once", () => {
    const lines = [":1:(f)", "-2-2", ":3:(f", ":4:\t(f))", "-5-5", "", "-7-7", ":8:(f)"];
    const expected = lines.map((line) => (line === "" ? "--\n" : `lines.scm${line}\n`)).join("");
    expect(query("(f ...)", "-C1", "lines.scm")).toEqual(printed(expected));
    expect(query("(g ?xs...)", "--capture", "xs", "-C9", "b.scm")).toEqual(
      printed("b.scm:1:(g)\n"),
    );
  });

  it.each([
    [["--format", "?nope"], "the pattern does not capture ?nope"],
    [["--format", "\\e"], "--format knows \\t, \\n and \\\\, but got \\e"],
    [["-l", "--json"], "--json and --files-with-matches cannot be used together"],
  ])("refuses %j", (flags, reason) => {
    const expected = { status: 2, stdout: "", stderr: `sexpr: ${reason}\n` };
    expect(query("(f ?a ?b)", ...flags, "a.scm")).toEqual(expected);
  });

  it("has the pattern syntax in its help", () => {
    expect(query("--help").stdout).toMatch(/\?xs\.\.\.[^]*\(\?has\* P\)[^]*-C, --context N/);
  });
});

describe("a file's text never steers a terminal", () => {
  const flags = ["--raw --format ?file?a", "--raw --capture a", "--raw --json", "-C1", "-l", "-c"];
  const script = flags.map((flag) => `'$0' query '(f ?a)' ${flag} e*.scm`).join("; ");
  const hasScript = spawnSync("script", ["--version"]).status === 0;
  const expectEscaped = ({ stdout }) => {
    expect(stdout).toContain("e\\u001B.scm\\u001B[2J\\u009B\\t\\n\\u202E");
    expect(stdout.replaceAll(/\r?\n/g, "")).toMatch(/^[ -~]+\.scm:1$/);
  };

  it("in a pipe", () => expectEscaped(shell(`eval "${script}"`)));

  it.skipIf(!hasScript)("on a terminal", () => {
    expectEscaped(shell(`NO_COLOR=1 script -qec "${script}" /dev/null`));
  });
});

it.skipIf(!hasCorpus)("lists the parts of a real schematic in one line", () => {
  const file = join(corpus, "kicad/v9-interfaces.kicad_sch");
  const parts =
    '(symbol (lib_id ?_) ... (property "Reference" ?ref ...) (property "Value" ?value ...) ...)';
  // In this file, only the properties of placed symbols and sheets are two tabs deep.
  const text = readFileSync(file, "utf8");
  const [references, values] = ["Reference", "Value"].map((key) =>
    Array.from(text.matchAll(new RegExp(`^\\t\\t\\(property "${key}" "(.*)"`, "gm")), (m) => m[1]),
  );
  expect(references).toContain("TP20");
  const expected = references.map((reference, index) => `${reference}\t${values[index]}\n`);
  expect(query(parts, "--raw", "--format", "?ref\\t?value", file)).toEqual(
    printed(expected.join("")),
  );
});

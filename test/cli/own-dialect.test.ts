import { describe, expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";
import { KEYBOARD } from "../support/descriptions.js";

const { run } = workspace({
  "keys.json": JSON.stringify(KEYBOARD),
  "empty.json": '{"name": "a", "lineComments": [""]}',
  "broken.json": '{"name": "a",\n "files" []}',
  "in/a.KBD": "(keys ;\n[)\n",
  "in/b.scm": "(other\nfile)\n",
});

it("searches a folder for the description's files", () => {
  expect(run(["indent", "--dialect", "keys.json", "in"])).toEqual(printed("(keys ;\n  [)\n"));
});

it.each([
  ["empty.json", "empty.json: lineComments[0] must not be empty"],
  ["broken.json", "broken.json:2:"],
  ["absent.json", "absent.json: "],
])("names the fault in %s", (file, message) => {
  const { status, stderr } = run(["check", "--dialect", file], "a");
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

describe("a description that extends a dialect", () => {
  const description = '{"name": "mine",\r\n"extends": "common-lisp", "prefixes": {"#L": "fn"}}';
  const files = { "d.json": description, "src/a.lisp": "(phases #L(g)\n  b)\n", "src/b.scm": "b" };
  const flag = ["--dialect", "d.json"];

  it.each(["utf8", "utf16le"])("is read from %s with a mark, and has the base's files", (name) => {
    const { run } = workspace({ ...files, "d.json": Buffer.from(`\ufeff${description}`, name) });
    expect(run(["query", "b", ...flag, "src"])).toEqual(printed("src/a.lisp:2:3: b\n"));
  });

  it("saves and uses styles under the base's name", () => {
    const { run } = workspace(files);
    expect(run(["indent", "--check", ...flag, "src"]).status).toBe(1);
    expect(run(["styles", "--write", ...flag, "src"]).status).toBe(0);
    expect(run(["indent", "--check", ...flag, "src"]).status).toBe(0);
    const plain = "(phases a\n  b)\n";
    expect(run(["indent", "--dialect", "common-lisp"], plain)).toEqual(printed(plain));
  });

  it("takes the lint rules for the base, which may use its markers", () => {
    const rule = (name, dialect) =>
      `(rule ${name} (dialect ${dialect}) (pattern #L(g)) (message "found"))`;
    const rules = rule("ours", "common-lisp") + rule("theirs", "scheme");
    const { run } = workspace({ ...files, "rules.lisp": rules });
    const { stdout } = run(["lint", "--rules", "rules.lisp", ...flag, "src"]);
    expect(stdout).toContain("ours");
    expect(stdout).not.toContain("theirs");
  });
});

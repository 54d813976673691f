import { expect, it } from "vitest";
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

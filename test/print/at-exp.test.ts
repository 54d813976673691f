import { expect, it } from "vitest";
import { reprint, SAtom, SList } from "../../src/index.js";
import { readForms } from "../../src/stream/index.js";

const dialect = "racket";
const LANG = "#lang at-exp racket/base\n";

it("edits a file that has no @, and refuses to write the first", () => {
  const root = SList.parse(`; a@b\n${LANG}(f x)\n`, { dialect });
  const withAtom = (name) => reprint(root, root.mutator().at([0, 1]).set(SAtom.of("bare", name)));
  expect(withAtom("y")).toBe(`; a@b\n${LANG}(f y)\n`);
  expect(() => withAtom("@y")).toThrow("2:1: after #lang at-exp, an edit cannot write @");
});

it("decides in a stream as in the whole text", async () => {
  const read = async (...chunks) => {
    const forms = [];
    for await (const form of readForms(chunks, { dialect })) forms.push(String(form));
    return forms;
  };
  expect(await read(LANG, "(f)\n", "(g)")).toEqual(["(f)", "(g)"]);
  await expect(read(LANG, "(f)\n", "@g{a}")).rejects.toThrow("has a syntax of its own");
});

import { expect, it } from "vitest";
import { ParseError, SList } from "../../src/index.js";
import { DIALECT_NAMES } from "../../src/dialects/registry.js";
import { readCases } from "../support/files.js";

const cases = ["dialects.jsonl", "more-dialects.jsonl"]
  .flatMap(readCases)
  .filter(({ dialect }) => DIALECT_NAMES.includes(dialect));

it.each(cases.filter((each) => each.error))("$dialect refuses: $name", ({ text, dialect }) => {
  expect(() => SList.parse(text, { dialect })).toThrow(ParseError);
});

it.each(cases.filter((each) => !each.error))("$dialect reads: $name", (expected) => {
  const root = SList.parse(expected.text, { dialect: expected.dialect });
  const strings = [...root.nodes()].filter((node) => node.isAtom() && node.kind() === "string");
  expect(expected).toMatchObject({
    forms: root.size(),
    ...("length" in expected && { length: root.first().size() }),
    ...("strings" in expected && { strings: strings.map((atom) => atom.content()) }),
    ...("bytes" in expected && {
      bytes: strings.map((atom) => Buffer.from(atom.bytes()).toString("hex")),
    }),
  });
});

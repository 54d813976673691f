// Small edits with the text that a maintainer would expect. The answers are model-labelled.
import { expect, it } from "vitest";
import { indent, parseOne, prettyForms, reprint, SList } from "../../src/index.js";
import { rewrite, rule } from "../../src/query/index.js";
import { DIALECTS } from "../support/sources.js";
import { readCases } from "../support/files.js";

const sortTail = (list) => {
  const sorted = list.tail().toArray();
  return list.subList(0, 1).concat(sorted.sort((left, right) => left.compareTo(right)));
};

function edited(root, { dialect, op, path, nodes = [], pattern, template, skip }) {
  if (op === "sort-tail") return root.mutator().at(path).update(sortTail);
  const added = nodes.map((text) => parseOne(text, { dialect }));
  if (op !== undefined) return root.edit((editor) => editor[op](path, added));
  return rewrite(root, rule(pattern, template, { dialect }), { forms: true, written: true, skip });
}

const cases = readCases("edits.jsonl").filter(({ dialect }) => DIALECTS.includes(dialect));

it.each(cases)("$name", (each) => {
  const { dialect, op, reindent, keeps = [], sameLine } = each;
  const root = SList.parse(each.text, { dialect });
  const format = { fmt: () => prettyForms(root, { dialect }), indent: () => indent(root) }[op];
  const tree = format ? root : edited(root, each);
  const text = format ? format() : reprint(root, tree, { reindent });

  expect(SList.parse(text, { dialect })).toEqual(tree);
  if ("expect" in each) expect(text).toBe(each.expect);
  for (const kept of keeps) expect(text.split(kept)).toHaveLength(2);
  if (sameLine) {
    expect(text.split("\n").find((line) => line.includes(sameLine[0]))).toContain(sameLine[1]);
  }
});

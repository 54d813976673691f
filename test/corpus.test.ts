import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseOne, print, SList } from "../src/index.js";
import { corpus, hasCorpus } from "./support/files.js";
import { DIALECTS } from "./support/sources.js";

const figures = hasCorpus ? JSON.parse(readFileSync(join(corpus, "expected.json"), "utf8")) : {};
const dialectOf = (name) => name.split("/")[0];
const names = Object.keys(figures).filter((name) => DIALECTS.includes(dialectOf(name)));

describe.skipIf(!hasCorpus)("real files", () => {
  it("are there", () => expect(names).not.toEqual([]));

  it.each(names)("%s", (name) => {
    const dialect = dialectOf(name);
    const root = SList.parseFile(join(corpus, name));
    let strings = 0;
    root.traverse((node) => (strings += Number(node.isAtom() && node.kind() === "string")));
    expect({
      forms: root.size(),
      lists: root.treeSize() - root.treeLeafCount() - 1,
      atoms: root.treeLeafCount(),
      strings,
      depth: root.treeHeight() - 2,
      oracle: figures[name].oracle,
    }).toMatchObject(figures[name]);

    expect(parseOne(root.toString()).equals(root)).toBe(true);
    expect(parseOne(print(root, { dialect }), { dialect }).equals(root)).toBe(true);
  });
});

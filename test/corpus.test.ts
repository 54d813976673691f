import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import {
  parseOne,
  prettyForms,
  printForms,
  reprint,
  SAtom,
  SList,
  textEdits,
} from "../src/index.js";
import { corpus, hasCorpus } from "./support/files.js";

import { rebuilt } from "./support/trees.js";

const figures = hasCorpus ? JSON.parse(readFileSync(join(corpus, "expected.json"), "utf8")) : {};
const dialectOf = (name) => name.split("/")[0];
const names = Object.keys(figures);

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
    expect(SList.parse(printForms(root, { dialect }), { dialect }).equals(root)).toBe(true);
    const formatted = prettyForms(root, { dialect });
    const reread = SList.parse(formatted, { dialect });
    expect(reread.equals(root)).toBe(true);
    expect(prettyForms(reread, { dialect }) === formatted).toBe(true);

    // Rebuilt, so that every node is compared and none is passed over as untouched.
    const text = readFileSync(join(corpus, name), "utf8");
    expect(reprint(root, root) === text).toBe(true);
    expect(textEdits(root, rebuilt(root))).toEqual([]);
    if (/^kicad\/v(8|9|10)-/.test(name)) {
      expect(formatted === text && prettyForms(rebuilt(root), { dialect }) === text).toBe(true);
    }
  });

  it("change by one atom's characters when one atom is set", () => {
    const root = SList.parseFile(join(corpus, "kicad/v8-glasgow.kicad_pcb"));
    const width = root.mutator().first().child("segment").child("width").last();
    const location = width.node().location();
    expect(textEdits(root, width.set(SAtom.fromDouble(9.5)))).toEqual([
      { start: location.offset(), end: location.endOffset(), text: "9.5" },
    ]);
  });
});

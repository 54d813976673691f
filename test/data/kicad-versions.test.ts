// One codec each for KiCad's `effects`, `drill` and `property`, on the files of every version.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { codec, reencode } from "../../src/data/index.js";
import { SList } from "../../src/index.js";
import { corpus, hasCorpus } from "../support/files.js";

const { atom, flag, list, number, optional, record, tuple } = codec;
const unknown = "keep";
const font = record(
  { size: tuple(number, number), bold: flag("bold"), italic: flag("italic") },
  { unknown },
);
const styles = { font: optional(font), justify: optional(list(atom)), hide: flag("hide") };
const CODECS = {
  effects: record(styles, { head: "effects", unknown }),
  drill: record(
    {
      oval: flag("oval"),
      width: optional(number),
      height: optional(number),
      offset: optional(list(number)),
    },
    { head: "drill", positional: ["oval", "width", "height"] },
  ),
  property: record(
    {
      name: atom,
      value: optional(atom),
      hide: flag("hide"),
      effects: optional(record(styles, { unknown })),
    },
    { head: "property", positional: ["name", "value"], unknown },
  ),
};
const EDITS = {
  effects: (value) => ({ ...value, hide: !value.hide }),
  drill: (value) => ({ ...value, oval: true, height: 9 }),
  property: (value) => ({ ...value, value: "4k7" }),
};

const folder = join(corpus, "kicad");
const names = hasCorpus ? readdirSync(folder).filter((name) => /^v\d/.test(name)) : [];

describe.skipIf(!hasCorpus)("KiCad's files", () => {
  it("are there", () => expect(names).not.toEqual([]));

  it.each(names)("%s is read, and edited in its own spelling", (name) => {
    const root = SList.parseFile(join(folder, name));
    const hasClauses = root.sourceText().includes("(hide yes)");
    const seen = new Set();
    for (const node of root.nodes()) {
      const each = Object.hasOwn(CODECS, node.head() ?? "") && CODECS[node.head()];
      if (!each || seen.size === seen.add(`${node}`).size) continue;
      const value = each.decode(node);
      expect(reencode(each, node, value)).toBe(node);
      const changed = EDITS[node.head()](value);
      const result = reencode(each, node, changed);
      expect(each.decode(result)).toEqual(changed);
      if (node.head() === "drill") expect(`${result}`).toMatch(/^\(drill oval [\d.]+ 9/);
      if (node.head() !== "effects") continue;
      expect(value.hide).toBe(/ hide\)| \(hide yes\)/.test(`${node}`));
      expect(`${result}`).toMatch(hasClauses ? /\(hide (?:yes|no)\)/ : /^(?!.*\(hide)/);
    }
    expect(seen.size > 0).toBe(/\((?:effects|drill|property)\s/.test(root.sourceText()));
  });
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { codec, reencode } from "../../src/data/index.js";
import { reprint, SList } from "../../src/index.js";
import { corpus, hasCorpus } from "../support/files.js";

const { flag, number, optional, record, repeated, string, tuple } = codec;
const unknown = "keep";
const at = tuple(number, number, optional(number));
const effects = optional(record({ hidden: flag("hide") }, { unknown }));
const property = record(
  { name: string, value: string, at, effects },
  { positional: ["name", "value"], unknown },
);
const symbol = record(
  { lib_id: string, at, uuid: string, property: repeated(property) },
  { unknown },
);
const schematic = record({ symbol: repeated(symbol) }, { head: "kicad_sch", unknown });

const folder = join(corpus, "kicad");
const names = hasCorpus ? readdirSync(folder).filter((name) => name.endsWith(".kicad_sch")) : [];

describe.skipIf(!hasCorpus)("real schematics", () => {
  it("are there", () => expect(names).not.toEqual([]));

  it.each(names)("%s stays as it is, but for the line of a value that is set", (name) => {
    const root = SList.parseFile(join(folder, name));
    const sheet = schematic.decode(root.first());
    expect(reencode(schematic, root.first(), sheet) === root.first()).toBe(true);
    const copied = { ...sheet, symbol: sheet.symbol.map((part) => ({ ...part })) };
    expect(reencode(schematic, root.first(), copied) === root.first()).toBe(true);

    const field = sheet.symbol[3].property.find((each) => each.name === "Value");
    const oldValue = field.value;
    field.value = "4k7";
    const edited = root.set(0, reencode(schematic, root.first(), sheet));
    const before = readFileSync(join(folder, name), "utf8").split("\n");
    const after = reprint(root, edited).split("\n");
    expect(after.length).toBe(before.length);
    const changed = before.flatMap((line, index) => (line === after[index] ? [] : [index]));
    expect(changed).toHaveLength(1);
    expect(after[changed[0]]).toBe(
      before[changed[0]].replace(`"Value" "${oldValue}"`, '"Value" "4k7"'),
    );
  });
});

// Sets the value of one part in a KiCad schematic, and changes nothing else in the file:
// node set-value.js FILE REFERENCE VALUE
import { editFile } from "immutable-sexpr";
import { codec, reencode } from "immutable-sexpr/data";

const { atom, flag, number, optional, record, repeated, string, tuple } = codec;
const unknown = "keep";

const at = tuple(number, number, optional(number));
const effects = record({ hidden: flag("hide") }, { unknown });
const property = record(
  { name: string, value: atom, at, effects: optional(effects) },
  { positional: ["name", "value"], unknown },
);
const symbol = record({ lib_id: string, at, property: repeated(property) }, { unknown });
const schematic = record({ symbol: repeated(symbol) }, { head: "kicad_sch", unknown });

const [file, reference, value] = process.argv.slice(2);
const field = (part, name) => part.property.find((each) => each.name === name);

const changed = editFile(file, (root) => {
  const sheet = schematic.decode(root.first());
  // A part with several units has one symbol for each.
  const units = sheet.symbol.filter((part) => field(part, "Reference")?.value === reference);
  if (units.length === 0) throw new Error(`${file} has no part ${reference}`);
  for (const unit of units) field(unit, "Value").value = value;
  return root.set(0, reencode(schematic, root.first(), sheet));
});
console.log(`${file}: ${changed ? "updated" : "nothing to do"}`);

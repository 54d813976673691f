import type { Sexpr } from "immutable-sexpr";
import {
  codec,
  type Codec,
  type ConversionOptions,
  type EnumOptions,
  type Fields,
  fromJs,
  type JsValue,
  type ObjectOf,
  type PlistOptions,
  type RecordOptions,
  toJs,
  type UnknownKeys,
  type VariantOf,
} from "immutable-sexpr/data";
import type { TemplateOptions } from "immutable-sexpr/template";

const conversion: ConversionOptions = { dialect: "edn" };
const nodes: Sexpr[] = [fromJs(1, conversion), ...[1].map(fromJs)];
export const values: JsValue[] = [toJs(nodes[0], conversion), ...nodes.map(toJs)];

const quoted: EnumOptions = { quoted: true };
const fields = {
  on: codec.enum(["yes", "no"], quoted),
  size: codec.optional(codec.integer),
} satisfies Fields;
export const object: ObjectOf<typeof fields> = { on: "yes" };
export const open: ObjectOf<typeof fields, "keep"> = { on: "no", other: 1 };
export const variant: VariantOf<typeof fields> = { tag: "size", value: 1 };
export const policies: UnknownKeys[] = ["refuse", "keep", codec.string];

const plist: PlistOptions = { duplicates: "last" };
const record: RecordOptions<typeof fields> = { head: "box", positional: ["on"] };
export const codecs: Codec<typeof object>[] = [
  codec.plist(fields, plist),
  codec.record(fields, record),
];

export const limits: TemplateOptions = { maxLength: 1 };

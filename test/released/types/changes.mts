// Keys and survivors of changes, and editing through a codec.
import { type DefinedDialect, type DialectName, sexpr, type Sexpr } from "immutable-sexpr";
import { codec, type Codec, type Infer, reencode, type TupleOf } from "immutable-sexpr/data";
import {
  type Change,
  diff,
  type DiffOptions,
  type KeyedStep,
  patch,
  type Survivor,
} from "immutable-sexpr/diff";

declare const node: Sexpr;
declare const defined: DefinedDialect;

const options: DiffOptions[] = [
  {},
  { dialect: "edn" },
  { dialect: defined },
  { dialect: undefined },
];
const [change] = diff(node, node, options[0]);
export const dialect: DialectName | DefinedDialect | undefined = change.dialect;
export const keys: readonly KeyedStep[] | undefined =
  change.type === "insert" ? change.toKeys : change.keys;
export const survives: true | undefined =
  change.type === "insert" || change.type === "remove" ? change.survives : undefined;
export const survivors: readonly Survivor[] =
  change.type === "replace" ? (change.survivors ?? []) : [];
export const inner: readonly Change[] = survivors[0].changes;

// A program may make these itself.
const step: KeyedStep = { step: 0, key: ":port", offset: 1 };
const ends = { before: node, path: [0], after: node, newPath: [0, 1] };
const survivor: Survivor = { ...ends, changes: [] };
export const patched: Sexpr = patch(node, [
  { type: "replace", ...ends, keys: [step], dialect: "edn", survivors: [survivor] },
  { type: "remove", before: node, path: [1], survives: true },
]);

export const at = codec.tuple(codec.number, codec.optional(codec.string));
export const values: Infer<typeof at>[] = [[1], [1, "a"]];
export const pair: TupleOf<[Codec<number>, Codec<string>]> = [1, "a"];
export const pin = codec.record({ at, hidden: codec.flag("hide") });
export const hidden: boolean = pin.decode(node).hidden;
export const edited: Sexpr = reencode(pin, node, { at: [1], hidden: true });
// @ts-expect-error The codec alone decides the value's type.
reencode(codec.number, node, "a");

class Name implements Codec<string> {
  decode = (name: Sexpr) => name.toString();
  encode = (name: string) => sexpr`${name}`;
}
export const own: Sexpr[] = [
  reencode(new Name(), node, "a"),
  reencode({ decode: () => 1, encode: (value: number) => sexpr`${value}` }, node, 2),
];

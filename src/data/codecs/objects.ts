// What the codecs for named fields share, and the property list.
import { requireChoice } from "../../text/arguments.js";
import type { SList } from "../../tree/nodes/slist.js";
import { finished } from "../../tree/traverse/recursion.js";
import { fullName, keyAtom, keyOf, shortName } from "../plain/keywords.js";
import {
  asNode,
  type Codec,
  type Infer,
  makeCodec,
  type Mismatch,
  missingNode,
  wrongNode,
} from "./conversion.js";
import type { Occurrence, Spelling } from "./fields.js";
import { ObjectSteps } from "./object-steps.js";

const NAMESPACED_MAP = /^#:([^:].*)\{$/;

/** The codec for each field of a `plist`, an `alist` or a `record`. */
export type Fields = Readonly<Record<string, Codec<unknown>>>;

/** What becomes of a key that is no field: an error, kept as a node, or decoded by a codec. */
export type UnknownKeys = "refuse" | "keep" | Codec<unknown>;

type OptionalKeys<F> = {
  [Key in keyof F]: "isOptional" extends keyof F[Key] ? Key : never;
}[keyof F];

type Known<F> = { -readonly [Key in Exclude<keyof F, OptionalKeys<F>>]: Infer<F[Key]> } & {
  -readonly [Key in OptionalKeys<F>]?: Infer<F[Key]>;
};

/** The object that has these fields, and whatever else `U` keeps. */
export type ObjectOf<F, U = "refuse"> = {
  [Key in keyof Known<F>]: Known<F>[Key];
} & (U extends "refuse" ? unknown : Record<string, U extends "keep" ? unknown : Infer<U>>);

/** How named fields are read. */
export interface FieldOptions<U> {
  /** What becomes of a key that is no field: an error (the default), kept as a node, or decoded. */
  readonly unknown?: U | undefined;
}

/** How a property list or an association list is read. */
export interface PlistOptions<U = "refuse"> extends FieldOptions<U> {
  /** What becomes of a repeated key: an error (the default), or its last value, as in `JSON.parse`. */
  readonly duplicates?: "refuse" | "last" | undefined;
}

/**
 * A property list, `(:key value …)`, as an object. Keys may come in any order.
 * @example
 * ```ts
 * import { codec } from "immutable-sexpr/data";
 *
 * console.log(codec.plist({ port: codec.integer }).encode({ port: 80 })); // => (:port 80)
 * ```
 */
export function plist<F extends Fields, U extends UnknownKeys = "refuse">(
  fields: F,
  options: PlistOptions<U> = {},
): Codec<ObjectOf<F, U>> {
  /** A codec whose fields have no namespace is taken to know that of the map, and to leave it out. */
  const namespaceOf = (list: SList | undefined): string | undefined => {
    const namespace = NAMESPACED_MAP.exec(list?.opener() ?? "")?.[1];
    const keys = namespace === undefined ? [] : Object.keys(fields);
    const isLeftOut =
      keys.some((key) => !key.includes("/")) &&
      !keys.some((key) => key.startsWith(`${namespace}/`));
    return isLeftOut ? undefined : namespace;
  };
  const find = (list: SList, from: number): Occurrence[] | Mismatch => {
    const namespace = namespaceOf(list);
    const occurrences: Occurrence[] = [];
    for (let index = from; index < list.size(); index += 2) {
      const [marker, value] = [list.get(index), list.at(index + 1)];
      const written = keyOf(marker);
      if (written === undefined) return wrongNode("a key that starts with a colon", marker);
      const key = namespace === undefined ? written : fullName(written, namespace);
      if (value === undefined) return missingNode("a value", list).within(key);
      occurrences.push({ key, index: index + 1, marker, portion: { node: value } });
    }
    return occurrences;
  };
  const spelling: Spelling = {
    form: "plist",
    lastWins: lastWins(options),
    first: [],
    start: [],
    find: (list, from) => finished(find(list, from)),
    spell(key, encoded, _memo, into) {
      const namespace = namespaceOf(into);
      return [keyAtom(namespace === undefined ? key : shortName(key, namespace)), asNode(encoded)];
    },
  };
  return makeCodec(new ObjectSteps(fields, options.unknown ?? "refuse", spelling));
}

/** Checks the option `duplicates`. */
export function lastWins({ duplicates = "refuse" }: PlistOptions<unknown>): boolean {
  return requireChoice("duplicates", duplicates, ["refuse", "last"]) === "last";
}

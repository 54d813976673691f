// Property lists and records: two spellings of named fields, over one way of matching them up.
import { requireChoice, requireObject, requireString } from "../../text/arguments.js";
import { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList, type SList } from "../../tree/nodes/slist.js";
import {
  asNode,
  type Codec,
  type Encoded,
  type Infer,
  makeCodec,
  type Mismatch,
  missingNode,
  stepsOf,
  wrongNode,
} from "./conversion.js";
import type { Occurrence } from "./fields.js";
import { keyAtom, keyOf } from "../plain/keywords.js";
import { ObjectSteps } from "./object-steps.js";

/** The codec for each field of a `plist` or a `record`. */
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
interface FieldOptions<U> {
  /** What becomes of a key that is no field: an error (the default), kept as a node, or decoded. */
  readonly unknown?: U | undefined;
}

/** How a property list is read. */
export interface PlistOptions<U = "refuse"> extends FieldOptions<U> {
  /** What becomes of a repeated key: an error (the default), or its last value, as in `JSON.parse`. */
  readonly duplicates?: "refuse" | "last" | undefined;
}

/** How a record is read. */
export interface RecordOptions<F, U = "refuse"> extends FieldOptions<U> {
  /** The atom that the list starts with, as `box` in `(box (width 2))`. */
  readonly head?: string | undefined;
  /** The fields that come first, in this order, as one element each with no clause around it. */
  readonly positional?: readonly (keyof F & string)[] | undefined;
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
  const find = (list: SList, from: number): Occurrence[] | Mismatch => {
    const occurrences: Occurrence[] = [];
    for (let index = from; index < list.size(); index += 2) {
      const [marker, value] = [list.get(index), list.at(index + 1)];
      const key = keyOf(marker);
      if (key === undefined) return wrongNode("a key that starts with a colon", marker);
      if (value === undefined) return missingNode("a value", list).within(key);
      occurrences.push({ key, index: index + 1, marker, place: { node: value } });
    }
    return occurrences;
  };
  const spell = (key: string, encoded: Encoded): Sexpr[] => [keyAtom(key), asNode(encoded)];
  const duplicates = requireChoice("duplicates", options.duplicates ?? "refuse", [
    "refuse",
    "last",
  ]);
  const spelling = {
    isRecord: false,
    lastWins: duplicates === "last",
    first: [],
    start: [],
    find,
    spell,
  };
  return makeCodec(new ObjectSteps(fields, options.unknown ?? "refuse", spelling));
}

/**
 * A list of `(field value)` clauses in any order, as an object. A value that is a list, tuple,
 * record or variant has no parentheses of its own in its clause: `(size 4 7)`.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { codec } from "immutable-sexpr/data";
 *
 * const job = codec.record({ retries: codec.integer }, { head: "job" });
 * console.log(job.decode(parseOne("(job (retries 3))"))); // => { retries: 3 }
 * ```
 */
export function record<F extends Fields, U extends UnknownKeys = "refuse">(
  fields: F,
  options: RecordOptions<F, U> = {},
): Codec<ObjectOf<F, U>> {
  const { head, positional = [], unknown = "refuse" } = options;
  const start = head === undefined ? [] : [SAtom.fromString(requireString("head", head))];
  for (const key of positional) {
    const { absent, repeats } = stepsOf(`the positional field ${key}`, fields[key]);
    if (absent || repeats) {
      throw new TypeError(`the positional field ${key} must appear exactly once`);
    }
  }
  requireObject("fields", fields);
  const flags = new Map<string | undefined, string>();
  for (const [key, field] of Object.entries(fields)) {
    const { flag } = stepsOf(key, field);
    if (flags.has(flag)) throw new TypeError(`only one field may be the flag ${flag}`);
    if (flag !== undefined) flags.set(flag, key);
  }
  const withoutClause = new Set([...positional, ...flags.values()]);

  const find = (list: SList, from: number): Occurrence[] | Mismatch => {
    const elements = list.toArray().slice(from);
    if (head !== undefined) {
      const first = elements.shift();
      if (first === undefined) return missingNode(head, list);
      if (first.isList() || first.content() !== head) return wrongNode(head, first);
    }
    if (elements.length < positional.length) {
      return missingNode("a value", list).within(positional[elements.length]);
    }
    return elements.map((marker, count) => {
      const index = from + start.length + count;
      const word = marker.isAtom() && marker.kind() === "bare" ? marker.content() : undefined;
      const unwrapped = positional.at(count) ?? flags.get(word);
      if (unwrapped !== undefined) {
        return { key: unwrapped, index, marker, place: { node: marker } };
      }
      const name = marker.isList() ? marker.at(0) : marker;
      const isClause = marker.isList() && name?.isAtom() === true;
      const key = name?.isAtom() ? name.content() : "";
      return { key, index, marker, place: isClause ? { node: marker, from: 1 } : undefined };
    });
  };
  const spell = (key: string, encoded: Encoded): Sexpr[] => [
    withoutClause.has(key) ? asNode(encoded) : buildList([SAtom.fromString(key), encoded].flat()),
  ];
  const spelling = { isRecord: true, lastWins: false, first: positional, start, find, spell };
  return makeCodec(new ObjectSteps(fields, unknown, spelling));
}

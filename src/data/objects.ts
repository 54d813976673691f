// Property lists and records: two spellings of named fields, over one way of matching them up.
import {
  isIterable,
  quoteText,
  requireChoice,
  requireObject,
  requireString,
} from "../text/arguments.js";
import { listChoices } from "../tree/mismatch.js";
import type { Task } from "../tree/recursion.js";
import { SAtom } from "../tree/satom.js";
import { Sexpr } from "../tree/sexpr.js";
import { buildList, type SList } from "../tree/slist.js";
import { isPlainObject } from "../text/plain-values.js";
import {
  asNode,
  type Codec,
  type Encoded,
  type Encoding,
  type Infer,
  makeCodec,
  type Memo,
  Mismatch,
  missingNode,
  type Place,
  type Steps,
  stepsOf,
  wrongNode,
  wrongValue,
} from "./conversion.js";
import { keyAtom, keyOf } from "./keywords.js";
import { node as anyNode } from "./scalars.js";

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

/** A field as it was found. */
interface Occurrence {
  readonly key: string;
  /** What to point at if the key is wrong. */
  readonly marker: Sexpr;
  /** Unset for an element of a record that is no clause. */
  readonly place: Place | undefined;
}

/** What differs between the two spellings. */
interface Spelling {
  readonly isRecord: boolean;
  /** Whether a repeated key takes its last value, and is no error. */
  readonly lastWins: boolean;
  /** Keys that are written before all others. */
  readonly first: readonly string[];
  readonly start: readonly Sexpr[];
  find(list: SList, from: number): Occurrence[] | Mismatch;
  spell(key: string, encoded: Encoded): Sexpr[];
}

class ObjectSteps implements Steps {
  private readonly fields: ReadonlyMap<string, Steps>;
  /** For keys that are no field. */
  private readonly others: Steps | "refuse" | "keep";

  constructor(
    fields: Fields,
    unknown: UnknownKeys,
    private readonly spelling: Spelling,
  ) {
    requireObject("fields", fields);
    this.fields = new Map(Object.entries(fields).map(([key, each]) => [key, stepsOf(key, each)]));
    const isChoice = typeof unknown === "string";
    const others = isChoice ? requireChoice("unknown", unknown, ["refuse", "keep"]) : unknown;
    if (others === "keep" && !spelling.isRecord) this.others = stepsOf("unknown", anyNode);
    else this.others = typeof others === "string" ? others : stepsOf("unknown", others);
  }

  // Properties, so that `optional` can copy them.
  readonly read = (place: Place, memo: Memo): Task<unknown> => this.readObject(place, memo);
  readonly write = (value: unknown, memo: Memo): Encoding => this.writeObject(value, memo);

  private repeatsOf(steps: Steps): Steps | undefined {
    return this.spelling.isRecord ? steps.repeats : undefined;
  }

  private expectedKey(): string {
    const keys = [...this.fields.keys()].filter((key) => !this.spelling.first.includes(key));
    return keys.length === 0 ? "no more keys" : `the key ${listChoices(keys)}`;
  }

  private *readObject({ node, from = 0 }: Place, memo: Memo): Task<unknown> {
    if (node.isAtom()) return wrongNode("a list", node);
    const occurrences = this.spelling.find(node, from);
    if (occurrences instanceof Mismatch) return occurrences;

    const values = new Map<string, unknown>();
    const collect = (key: string, value: unknown): void => {
      if (!values.has(key)) values.set(key, []);
      (values.get(key) as unknown[]).push(value);
    };
    for (const { key, marker, place } of occurrences) {
      const steps = this.fields.get(key) ?? this.others;
      if (steps === "keep") {
        collect(key, marker);
        continue;
      }
      if (steps === "refuse") return wrongNode(this.expectedKey(), marker);
      if (place === undefined) return wrongNode("a clause in parentheses", marker);
      const item = this.repeatsOf(steps);
      if (!item && !this.spelling.lastWins && values.has(key)) {
        return wrongNode(`${quoteText(key)} only once`, marker);
      }
      const value = yield (item ?? steps).read(place, memo);
      if (value instanceof Mismatch) {
        const index = (values.get(key) as unknown[] | undefined)?.length ?? 0;
        return (item ? value.within(index) : value).within(key);
      }
      if (item) collect(key, value);
      else values.set(key, value);
    }

    for (const [key, steps] of this.fields) {
      if (values.has(key)) continue;
      const fallback = steps.absent ? steps.absent.fallback : this.repeatsOf(steps) && [];
      if (fallback !== undefined) values.set(key, copyOf(fallback));
      else if (!steps.absent) {
        return new Mismatch([`the key ${key}`], "it is missing", node.location());
      }
    }
    // `fromEntries` defines its properties, so `__proto__` is a key like any other.
    return Object.fromEntries(values);
  }

  private *writeObject(object: unknown, memo: Memo): Encoding {
    if (typeof object !== "object" || object === null || isIterable(object)) {
      return wrongValue("an object", object);
    }
    const values = new Map(Object.entries(object).filter(([, value]) => value !== undefined));
    const nodes = [...this.spelling.start];
    for (const key of new Set([...this.spelling.first, ...values.keys(), ...this.fields.keys()])) {
      const written = yield this.writeField(key, values.get(key), memo);
      if (written instanceof Mismatch) return written.within(key);
      for (const each of written as Sexpr[]) nodes.push(each);
    }
    return nodes;
  }

  private *writeField(key: string, value: unknown, memo: Memo): Encoding {
    const steps = this.fields.get(key) ?? this.others;
    if (steps === "refuse") return new Mismatch(["nothing"], "got a key that is no field");
    if (steps === "keep") {
      const areNodes = Array.isArray(value) && value.every((each) => each instanceof Sexpr);
      return areNodes ? value : wrongValue("an array of nodes", value);
    }
    if (
      steps.absent &&
      (value === undefined || (value === null && steps.absent.fallback === null))
    ) {
      return [];
    }
    const item = this.repeatsOf(steps);
    const items: unknown = item ? value : [value];
    if (!Array.isArray(items)) return wrongValue("an array", value);
    const nodes: Sexpr[] = [];
    for (const [index, each] of items.entries()) {
      const encoded = yield (item ?? steps).write(each, memo);
      if (encoded instanceof Mismatch) return item ? encoded.within(index) : encoded;
      nodes.push(...this.spelling.spell(key, encoded));
    }
    return nodes;
  }
}

/** Each decoded value gets its own default, so that changing one does not change the next. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copyOf(each)]));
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
      occurrences.push({ key, marker, place: { node: value } });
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
    return elements.map((marker, index) => {
      if (index < positional.length) {
        return { key: positional[index], marker, place: { node: marker } };
      }
      const name = marker.isList() ? marker.at(0) : marker;
      const isClause = marker.isList() && name?.isAtom() === true;
      const key = name?.isAtom() ? name.content() : "";
      return { key, marker, place: isClause ? { node: marker, from: 1 } : undefined };
    });
  };
  const spell = (key: string, encoded: Encoded): Sexpr[] => [
    positional.includes(key) ? asNode(encoded) : buildList([SAtom.fromString(key), encoded].flat()),
  ];
  const spelling = { isRecord: true, lastWins: false, first: positional, start, find, spell };
  return makeCodec(new ObjectSteps(fields, unknown, spelling));
}

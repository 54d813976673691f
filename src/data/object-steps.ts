// Matches an object's keys with the fields of a list, however those are spelled.
import { isIterable, quoteText, requireChoice, requireObject } from "../text/arguments.js";
import { isPlainObject } from "../text/plain-values.js";
import { listChoices } from "../tree/mismatch.js";
import type { Task } from "../tree/recursion.js";
import { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";
import {
  type Codec,
  type Encoded,
  type Encoding,
  type Memo,
  Mismatch,
  type Place,
  type Steps,
  stepsOf,
  wrongNode,
  wrongValue,
} from "./conversion.js";
import { node as anyNode } from "./scalars.js";

/** A field as it was found. */
export interface Occurrence {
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

/** The steps of a `plist` or a `record`. */
export class ObjectSteps implements Steps {
  private readonly fields: ReadonlyMap<string, Steps>;
  /** For keys that are no field. */
  private readonly others: Steps | "refuse" | "keep";

  constructor(
    fields: Readonly<Record<string, Codec<unknown>>>,
    unknown: "refuse" | "keep" | Codec<unknown>,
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

// Matches the fields of a list with an object's keys, however they are spelled.
import { quoteText, requireChoice, requireObject } from "../../text/arguments.js";
import { listChoices } from "../../tree/nodes/mismatch.js";
import type { Task } from "../../tree/traverse/recursion.js";
import {
  type Codec,
  type Encoding,
  listAt,
  type Memo,
  Mismatch,
  type Portion,
  type Steps,
  stepsOf,
  wrongNode,
} from "./conversion.js";
import { fallbackOf } from "./fallbacks.js";
import { type Occurrence, repeatsOf, type Spelling } from "./fields.js";
import { noteSource } from "../reencode/items.js";
import { ObjectWriter } from "./object-writer.js";
import { node as anyNode } from "./scalars.js";

/** The steps of a `plist`, an `alist` or a `record`. */
export class ObjectSteps implements Steps {
  private readonly fields: ReadonlyMap<string, Steps>;
  /** For keys that are no field. */
  private readonly others: Steps | "refuse" | "keep";
  private readonly writer: ObjectWriter;

  constructor(
    fields: Readonly<Record<string, Codec<unknown>>>,
    unknown: "refuse" | "keep" | Codec<unknown>,
    private readonly spelling: Spelling,
  ) {
    requireObject("fields", fields);
    const placed = (name: string, codec: unknown): Steps => {
      const steps = stepsOf(name, codec);
      return spelling.wrap?.(steps) ?? steps;
    };
    const isRecord = spelling.form === "record";
    this.fields = new Map(Object.entries(fields).map(([key, each]) => [key, placed(key, each)]));
    if (!isRecord && [...this.fields.values()].some(({ flag }) => flag !== undefined)) {
      throw new TypeError("a flag must be a field of a record");
    }
    const isChoice = typeof unknown === "string";
    const others = isChoice ? requireChoice("unknown", unknown, ["refuse", "keep"]) : unknown;
    if (others === "keep" && !isRecord) this.others = placed("unknown", anyNode);
    else this.others = typeof others === "string" ? others : placed("unknown", others);
    this.writer = new ObjectWriter(this.fields, this.others, spelling);
  }

  // Properties, so that `optional` can copy them.
  readonly read = (portion: Portion, memo: Memo): Task<unknown> => this.readObject(portion, memo);
  readonly write = (value: unknown, memo: Memo, old?: Portion): Encoding =>
    this.writer.write(value, memo, old) as Encoding;

  private expectedKey(): string {
    const keys = [...this.fields]
      .filter(([key]) => !this.spelling.first.includes(key))
      .map(([key, { flag }]) => flag ?? key);
    return keys.length === 0 ? "no more keys" : `the key ${listChoices(keys)}`;
  }

  private *readObject(at: Portion, memo: Memo): Task<unknown> {
    const node = listAt(at, memo);
    if (node === undefined) return wrongNode("a list", at.node);
    const occurrences = (yield this.spelling.find(node, at.from ?? 0, memo)) as
      Occurrence[] | Mismatch;
    if (occurrences instanceof Mismatch) return occurrences;

    const values = new Map<string, unknown>();
    const bareFlags = new Set<string>();
    const collect = (key: string, value: unknown): void => {
      if (!values.has(key)) values.set(key, []);
      (values.get(key) as unknown[]).push(value);
    };
    for (const { key, marker, portion } of occurrences) {
      const steps = this.fields.get(key) ?? this.others;
      if (steps === "keep") {
        noteSource(marker, { node: marker }, memo);
        collect(key, marker);
        continue;
      }
      if (steps === "refuse") return wrongNode(this.expectedKey(), marker);
      if (steps.flag !== undefined && (portion === undefined || portion.from !== undefined)) {
        return wrongNode(`the bare word ${steps.flag}`, marker);
      }
      if (portion === undefined) return wrongNode("a clause in parentheses", marker);
      const item = repeatsOf(steps, this.spelling);
      // A flag may stand both as a word and as a clause, and then the last counts.
      const mayRepeat =
        steps.flag === undefined ? this.spelling.lastWins : marker.isList() || !bareFlags.has(key);
      if (marker.isAtom()) bareFlags.add(key);
      if (!item && !mayRepeat && values.has(key)) {
        return wrongNode(`${quoteText(key)} only once`, marker);
      }
      const value = yield (item ?? steps).read(portion, memo);
      if (value instanceof Mismatch) {
        const index = (values.get(key) as unknown[] | undefined)?.length ?? 0;
        return (item ? value.within(index) : value).within(key);
      }
      if (item) {
        noteSource(value, portion, memo);
        collect(key, value);
      } else {
        values.set(key, value);
      }
    }

    for (const [key, steps] of this.fields) {
      if (values.has(key)) continue;
      const fallback = steps.absent ? fallbackOf(steps) : repeatsOf(steps, this.spelling) && [];
      if (fallback !== undefined) values.set(key, fallback);
      else if (!steps.absent) {
        return new Mismatch([`the key ${key}`], "it is missing", node.location());
      }
    }
    // `fromEntries` defines its properties, so `__proto__` is a key like any other.
    return Object.fromEntries(values);
  }
}

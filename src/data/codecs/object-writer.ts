import { isIterable } from "../../text/arguments.js";
import { groupBy } from "../../text/collections.js";
import { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import {
  elementsFor,
  type Encoded,
  listAt,
  type Memo,
  Mismatch,
  type Portion,
  type Steps,
  stepsOf,
  wrongValue,
} from "./conversion.js";
import { Draft } from "../reencode/draft.js";
import { isFallback } from "./fallbacks.js";
import { type Occurrence, repeatsOf, type Spelling } from "./fields.js";
import { writeItems } from "../reencode/items.js";
import { filled, isReencoding, type Mixed } from "../reencode/reuse.js";
import { node as anyNode } from "./scalars.js";

/** Writes an object's fields, as a new list or over an old one. */
export class ObjectWriter {
  constructor(
    private readonly fields: ReadonlyMap<string, Steps>,
    private readonly others: Steps | "refuse" | "keep",
    private readonly spelling: Spelling,
  ) {}

  *write(object: unknown, memo: Memo, old?: Portion): Mixed<Encoded | Mismatch> {
    if (typeof object !== "object" || object === null || isIterable(object)) {
      return wrongValue("an object", object);
    }
    const { spelling } = this;
    const values = new Map(Object.entries(object).filter(([, value]) => value !== undefined));
    const list = old && listAt(old, memo);
    const elements = list?.toArray() ?? spelling.start;
    const occurrences = list ? yield spelling.find(list, old?.from ?? 0, memo) : [];
    const found = groupBy(occurrences as Occurrence[], ({ key }) => key);
    const draft = new Draft(elements);
    const keys = old
      ? [...spelling.first, ...this.fields.keys(), ...values.keys(), ...found.keys()]
      : this.newKeys(values, memo);
    const required = yield* this.requiredPositions(values, found, memo);
    const start = (old?.from ?? 0) + spelling.start.length;
    for (const key of new Set(keys)) {
      const olds = found.get(key) ?? [];
      const gap = olds.at(0)?.index ?? (old && this.gapFor(key, found, start)) ?? elements.length;
      const field = { key, olds, draft, gap, list, isRequired: required.includes(key) };
      const mismatch = yield* this.writeField(field, values.get(key), memo);
      if (mismatch) return mismatch.within(key);
    }
    const isMap = spelling.form === "plist" && memo.dialect?.conventions.objects[0] === "map";
    return elementsFor(draft.nodes().slice(old?.from), memo.dialect && (isMap ? "{" : "("), old);
  }

  /** The positional fields before the last that is written. An optional one must then hold its place. */
  private *requiredPositions(
    values: ReadonlyMap<string, unknown>,
    found: ReadonlyMap<string, Occurrence[]>,
    memo: Memo,
  ): Mixed<readonly string[]> {
    const keys = this.spelling.first.filter((key) => this.fields.get(key)?.flag === undefined);
    for (let last = keys.length - 1; last > 0; last--) {
      const [steps, value] = [this.fields.get(keys[last]) as Steps, values.get(keys[last])];
      if (saysNothing(steps, value)) continue;
      const staysAbsent =
        isReencoding(memo) && !found.has(keys[last]) && (yield* isFallback(steps, value, memo));
      if (!staysAbsent) return keys.slice(0, last);
    }
    return [];
  }

  /** A new list has the value's order. In `reencode` its fields have the codec's among themselves. */
  private newKeys(values: ReadonlyMap<string, unknown>, memo: Memo): string[] {
    let keys = [...values.keys()];
    if (isReencoding(memo)) {
      const known = [...this.fields.keys()].filter((key) => values.has(key));
      let next = 0;
      keys = keys.map((key) => (this.fields.has(key) ? known[next++] : key));
    }
    return [...this.spelling.first, ...keys, ...this.fields.keys()];
  }

  /** A new field follows the nearest earlier one that is there, or else leads the later ones. */
  private gapFor(
    key: string,
    found: ReadonlyMap<string, Occurrence[]>,
    start: number,
  ): number | undefined {
    if (!this.fields.has(key)) return undefined;
    const { first } = this.spelling;
    if (first.includes(key)) {
      const earlier = first.slice(0, first.indexOf(key)).flatMap((each) => found.get(each) ?? []);
      return (earlier.at(-1)?.index ?? start - 1) + 1;
    }
    const order = [...this.fields.keys()].filter(
      (each) => each === key || (found.has(each) && !this.spelling.first.includes(each)),
    );
    const earlier = found.get(order[order.indexOf(key) - 1])?.at(-1);
    if (earlier) return earlier.index + 1;
    const later = found.get(order[order.indexOf(key) + 1])?.at(0);
    return later && this.startOf(later);
  }

  /** In a property list, the key is an element of its own before the value. */
  private startOf({ index }: Occurrence): number {
    return this.spelling.form === "plist" ? index - 1 : index;
  }

  private *writeField(field: Field, value: unknown, memo: Memo): Mixed<Mismatch | undefined> {
    const steps = this.fields.get(field.key) ?? this.others;
    if (steps === "refuse") return new Mismatch(["nothing"], "got a key that is no field");
    const isDeclared = this.fields.has(field.key);
    const given = value === undefined && !isDeclared ? [] : value;
    if (steps === "keep") {
      const areNodes = Array.isArray(given) && given.every((each) => each instanceof Sexpr);
      if (!areNodes) return wrongValue("an array of nodes", value);
      const portions = field.olds.map(({ marker }) => ({ node: marker }));
      return yield* writeSeries(field, stepsOf("node", anyNode), given, portions, memo);
    }
    const item = repeatsOf(steps, this.spelling);
    if (!item) return yield* this.writeSingle(field, steps, value, memo);
    if (!Array.isArray(given)) return wrongValue("an array", value);
    const portions = field.olds.map(({ portion }) => portion as Portion);
    return yield* writeSeries(field, item, given, portions, memo, field.key);
  }

  private *writeSingle(
    field: Field,
    steps: Steps,
    value: unknown,
    memo: Memo,
  ): Mixed<Mismatch | undefined> {
    const { key, olds, draft, gap, list, isRequired } = field;
    const last = olds.at(-1);
    const old = last?.portion;
    // A flag that was written as a clause says no in so many words.
    const staysClause = steps.flag !== undefined && value === false && old?.node.isList();
    const isLeftOut = saysNothing(steps, value) && !isRequired && !staysClause;
    if (isLeftOut || (value === undefined && !this.fields.has(key))) {
      // What was written as `(key nil)` and is still null stays.
      if (old && (yield steps.read(old, memo)) === value) return undefined;
      for (const each of olds) {
        draft.set(this.startOf(each), undefined);
        draft.set(each.index, undefined);
      }
      return undefined;
    }
    const mayStayAbsent = list !== undefined && !old && !isRequired;
    if (mayStayAbsent && (yield* isFallback(steps, value, memo))) {
      return undefined;
    }

    const encoded = (yield steps.write(value, memo, old)) as Encoded | Mismatch;
    if (encoded instanceof Mismatch) return encoded;
    if (old) draft.set(last.index, filled(old, encoded));
    else for (const node of this.spelling.spell(key, encoded, memo, list)) draft.insert(gap, node);
    return undefined;
  }
}

/** A field that is being written. */
interface Field {
  readonly key: string;
  readonly olds: readonly Occurrence[];
  readonly draft: Draft;
  /** Where it goes if it is new. */
  readonly gap: number;
  /** The list that is written over. */
  readonly list: SList | undefined;
  /** Whether it must be written, even if it is optional. */
  readonly isRequired: boolean;
}

/** Whether a value is written by leaving its field out. */
function saysNothing({ absent, flag }: Steps, value: unknown): boolean {
  if (absent === undefined) return false;
  return (
    value === undefined || (value === absent.fallback && (value === null || flag !== undefined))
  );
}

function* writeSeries(
  { olds, draft, gap }: Field,
  item: Steps,
  values: readonly unknown[],
  portions: readonly Portion[],
  memo: Memo,
  clause?: string,
): Mixed<Mismatch | undefined> {
  const items = yield* writeItems(item, values, portions, memo, clause);
  if (items instanceof Mismatch) return items;
  const slots = olds.map(({ index }) => index);
  draft.arrange(slots, items.nodes, items.partners, gap);
  return undefined;
}

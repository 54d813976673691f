// Lists whose elements are told apart by their order.
import { Set as ValueSet } from "immutable";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { isDot } from "../../tree/nodes/keys.js";
import { dialectOfTree, isUntouched } from "../../tree/nodes/origin.js";
import {
  asNode,
  type Codec,
  elementsFor,
  type Encoded,
  listAt,
  type Encoding,
  type Infer,
  makeCodec,
  type Memo,
  Mismatch,
  missingNode,
  type Portion,
  type Steps,
  stepsOf,
  wrongNode,
  wrongValue,
} from "./conversion.js";
import { fallbackOf, isFallback } from "./fallbacks.js";
import { noteSource, writeItems } from "../reencode/items.js";
import { filled, type Mixed } from "../reencode/reuse.js";

function portionsIn(portion: Portion | undefined): Portion[] {
  const elements = portion?.node.isList() ? portion.node.toArray().slice(portion.from) : [];
  return elements.map((node) => ({ node }));
}

function sequenceOf(nodes: Sexpr[], { dialect }: Memo, old: Portion | undefined): Encoded {
  return elementsFor(nodes, dialect?.conventions.arrayOpener, old);
}

/** The dot of a list that was written with a dotted tail. */
function dotIn(list: SList, memo: Memo): Sexpr | undefined {
  const dot = list.size() > 2 ? list.get(list.size() - 2) : undefined;
  if (dot === undefined || !isDot(dot) || !isUntouched(dot)) return undefined;
  return (memo.dialect ?? dialectOfTree(dot)).units.dots === undefined ? undefined : dot;
}

function listSteps(item: Steps): Steps {
  function* write(values: unknown, memo: Memo, old?: Portion): Mixed<Encoded | Mismatch> {
    if (!Array.isArray(values)) return wrongValue("an array", values);
    const items = yield* writeItems(item, values, portionsIn(old), memo);
    if (items instanceof Mismatch) return items;
    const before = old?.node;
    const isSet = before?.isList() === true && before.opener() === "#{";
    const hasRepeats = (nodes: Sexpr[]): boolean => ValueSet(nodes).size < nodes.length;
    if (isSet && hasRepeats(items.nodes) && !hasRepeats(before.toArray())) {
      return new Mismatch(["each element of a set once"], "got one twice");
    }
    return sequenceOf(items.nodes, memo, old);
  }
  return {
    *read(portion, memo) {
      const list = listAt(portion, memo);
      if (list === undefined) return wrongNode("a list", portion.node);
      const dot = dotIn(list, memo);
      const values: unknown[] = [];
      for (const each of portionsIn(portion)) {
        const value = yield item.read(each, memo);
        if (value instanceof Mismatch) return value.within(values.length);
        // Only a codec for nodes can say what a dot is.
        if (each.node === dot && value !== dot) return wrongNode("a list with no dot", dot);
        noteSource(value, each, memo);
        values.push(value);
      }
      return values;
    },
    write: (values, memo, old) => write(values, memo, old) as Encoding,
  };
}

/** A list of any length. */
export function list<T>(item: Codec<T>): Codec<T[]> {
  return makeCodec(listSteps(stepsOf("item", item)));
}

/** In a {@link record}, a clause that may appear any number of times. Elsewhere, a {@link list}. */
export function repeated<T>(item: Codec<T>): Codec<T[]> {
  const repeats = stepsOf("item", item);
  return makeCodec({ ...listSteps(repeats), repeats });
}

/** The value of a `tuple`. Its last elements are optional where their codecs are. */
export type TupleOf<Items extends unknown[]> = Items extends [...infer Rest, infer Last]
  ? "isOptional" extends keyof Last
    ? [...TupleOf<Rest>, Infer<Last>?]
    : { [Index in keyof Items]: Infer<Items[Index]> }
  : { [Index in keyof Items]: Infer<Items[Index]> };

/** A list with one element for each codec. */
export function tuple<Items extends (Codec<unknown> & Partial<Record<"isOptional", never>>)[]>(
  ...items: Items
): Codec<{ [Index in keyof Items]: Infer<Items[Index]> }>;
/** The same, but the elements at its end whose codecs are `optional` may be absent. */
export function tuple<Items extends Codec<unknown>[]>(...items: Items): Codec<TupleOf<Items>>;
export function tuple<Items extends Codec<unknown>[]>(...items: Items): Codec<TupleOf<Items>> {
  const steps = items.map((item) => stepsOf("each item", item));
  const least = steps.findLastIndex(({ absent }) => !absent) + 1;
  const sizes = least === steps.length ? `${least}` : `${least} to ${steps.length}`;

  /** How many values to write. A fallback is left out if it was, or if it cannot be written. */
  function* lengthOf(values: unknown[], memo: Memo, oldLength: number): Mixed<number> {
    let length = values.length;
    for (; length > least; length--) {
      const [value, last] = [values[length - 1], steps[length - 1]];
      if (value === undefined) continue;
      if (!(yield* isFallback(last, value, memo))) break;
      const wasAbsent = length > oldLength || values.slice(least, length).includes(undefined);
      if (!wasAbsent && !((yield last.write(value, memo)) instanceof Mismatch)) break;
    }
    return length;
  }

  function* write(values: unknown, memo: Memo, old?: Portion): Mixed<Encoded | Mismatch> {
    if (!Array.isArray(values) || values.length < least || values.length > steps.length) {
      return wrongValue(`an array of ${sizes}`, values);
    }
    const olds = portionsIn(old);
    const length = yield* lengthOf(values, memo, old ? olds.length : Infinity);
    const nodes: Sexpr[] = [];
    for (let index = 0; index < length; index++) {
      const before = olds.at(index);
      const encoded = (yield steps[index].write(values[index], memo, before)) as Encoded | Mismatch;
      if (encoded instanceof Mismatch) return encoded.within(index);
      nodes.push(before ? filled(before, encoded) : asNode(encoded));
    }
    return sequenceOf(nodes, memo, old);
  }

  return makeCodec({
    *read(portion, memo) {
      const [node, from = 0] = [listAt(portion, memo), portion.from];
      if (node === undefined) return wrongNode("a list", portion.node);
      const count = node.size() - from;
      if (count < least) return missingNode(`${sizes} elements`, node);
      if (count > steps.length) {
        return wrongNode("the end of the list", node.get(from + steps.length));
      }
      const values: unknown[] = [];
      for (let index = 0; index < count; index++) {
        const value = yield steps[index].read({ node: node.get(from + index) }, memo);
        if (value instanceof Mismatch) return value.within(index);
        values.push(value);
      }
      const tail = steps.slice(count).map(fallbackOf);
      return values.concat(tail.slice(0, tail.findLastIndex((each) => each !== undefined) + 1));
    },
    write: (values, memo, old) => write(values, memo, old) as Encoding,
  });
}

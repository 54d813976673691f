// Lists whose elements are told apart by their order.
import type { Sexpr } from "../tree/sexpr.js";
import {
  asNode,
  type Codec,
  type Infer,
  makeCodec,
  Mismatch,
  missingNode,
  type Steps,
  stepsOf,
  wrongNode,
  wrongValue,
} from "./conversion.js";

function sequenceSteps(itemAt: (index: number) => Steps, length?: number): Steps {
  return {
    *read({ node, from = 0 }, memo) {
      if (node.isAtom()) return wrongNode("a list", node);
      const count = node.size() - from;
      if (length !== undefined && count < length) return missingNode(`${length} elements`, node);
      if (length !== undefined && count > length) {
        return wrongNode("the end of the list", node.get(from + length));
      }
      const values: unknown[] = [];
      for (let index = 0; index < count; index++) {
        const value = yield itemAt(index).read({ node: node.get(from + index) }, memo);
        if (value instanceof Mismatch) return value.within(index);
        values.push(value);
      }
      return values;
    },
    *write(values, memo) {
      if (!Array.isArray(values) || values.length !== (length ?? values.length)) {
        return wrongValue(length === undefined ? "an array" : `an array of ${length}`, values);
      }
      const nodes: Sexpr[] = [];
      for (const [index, value] of values.entries()) {
        const encoded = yield itemAt(index).write(value, memo);
        if (encoded instanceof Mismatch) return encoded.within(index);
        nodes.push(asNode(encoded));
      }
      return nodes;
    },
  };
}

/** A list of any length. */
export function list<T>(item: Codec<T>): Codec<T[]> {
  const steps = stepsOf("item", item);
  return makeCodec(sequenceSteps(() => steps));
}

/** In a {@link record}, a clause that may appear any number of times. Elsewhere, a {@link list}. */
export function repeated<T>(item: Codec<T>): Codec<T[]> {
  const repeats = stepsOf("item", item);
  return makeCodec({ ...sequenceSteps(() => repeats), repeats });
}

/** A list with one element for each codec. */
export function tuple<Items extends Codec<unknown>[]>(
  ...items: Items
): Codec<{ [Index in keyof Items]: Infer<Items[Index]> }> {
  const steps = items.map((item) => stepsOf("each item", item));
  return makeCodec(sequenceSteps((index) => steps[index], steps.length));
}

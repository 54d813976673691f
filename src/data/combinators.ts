import { requireFunction, requireObject } from "../text/arguments.js";
import { listChoices } from "../tree/mismatch.js";
import { runTask, type Task } from "../tree/recursion.js";
import { SAtom } from "../tree/satom.js";
import type { Sexpr } from "../tree/sexpr.js";
import {
  asNode,
  type Codec,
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
import { NIL, nil } from "./scalars.js";

/** A codec for a field that may be absent. */
export interface OptionalCodec<T> extends Codec<T> {
  /** Marks the field as optional in the inferred type. It has no value. */
  readonly isOptional?: true;
}

function* firstFit<T>(choices: readonly Steps[], attempt: (steps: Steps) => Task<T>): Task<T> {
  let best: Mismatch | undefined;
  for (const choice of choices) {
    const result = yield attempt(choice);
    if (!(result instanceof Mismatch)) return result;
    best = best?.or(result) ?? result;
  }
  return best as T;
}

/** The first of the codecs that fits. */
export function union<Choices extends [Codec<unknown>, ...Codec<unknown>[]]>(
  ...choices: Choices
): Codec<Infer<Choices[number]>> {
  if (choices.length === 0) throw new TypeError("union needs at least one codec");
  const steps = choices.map((choice) => stepsOf("each choice", choice));
  return makeCodec({
    read: (place, memo) => firstFit(steps, (choice) => choice.read(place, memo)),
    write: (value, memo) => firstFit(steps, (choice) => choice.write(value, memo)),
  });
}

/** Writes a value that is not null. If that gives `nil`, another spelling of it is used. */
function* unlikeNil(steps: Steps, value: unknown, memo: Memo): Encoding {
  const encoded = yield steps.write(value, memo);
  if (encoded instanceof Mismatch) return encoded;
  const nodes = [encoded].flat();
  if (nodes.length !== 1 || !nodes[0].equals(NIL)) return encoded;
  for (const atom of [SAtom.symbol("false"), SAtom.string("nil")]) {
    const respelled = Array.isArray(encoded) ? [atom] : atom;
    const readBack = runTask(steps.read({ node: asNode(respelled) }, new Map()));
    if (readBack instanceof Mismatch) continue;
    const rewritten = yield steps.write(readBack, new Map());
    if (!(rewritten instanceof Mismatch) && asNode(rewritten).equals(asNode(encoded))) {
      return respelled;
    }
  }
  return wrongValue("null, or a value that is not written as nil", value);
}

/** `nil` for null, or else what `inner` reads. */
export function nullable<T>(inner: Codec<T>): Codec<T | null> {
  const [nilSteps, steps] = [stepsOf("nil", nil), stepsOf("inner", inner)];
  return makeCodec({
    read: (place, memo) => firstFit([nilSteps, steps], (choice) => choice.read(place, memo)),
    write: (value, memo) =>
      value === null ? nilSteps.write(value, memo) : unlikeNil(steps, value, memo),
  });
}

/** A field that may be absent. */
export function optional<T>(inner: Codec<T>): OptionalCodec<T>;
/** A field that is `fallback` when it is absent. */
export function optional<T>(inner: Codec<T>, fallback: NoInfer<T>): Codec<T>;
export function optional<T>(inner: Codec<T>, fallback?: T): Codec<T> {
  const steps = stepsOf("inner", inner);
  if (steps.repeats) throw new TypeError("inner must not be repeated, which may be absent already");
  return makeCodec({ ...steps, absent: { fallback } });
}

/** The value of a `variant`: the name of one of its cases, and that case's payload. */
export type VariantOf<Cases> = {
  [Tag in keyof Cases]: {
    /** The name of the case. */
    tag: Tag;
    /** Its payload. */
    value: Infer<Cases[Tag]>;
  };
}[keyof Cases];

/** A tagged union: a list of a variant's name and its payload, as `{ tag, value }`. */
export function variant<Cases extends Readonly<Record<string, Codec<unknown>>>>(
  cases: Cases,
): Codec<VariantOf<Cases>> {
  requireObject("cases", cases);
  const steps = new Map(Object.entries(cases).map(([tag, each]) => [tag, stepsOf(tag, each)]));
  const expected = listChoices([...steps.keys()]);
  return makeCodec({
    *read({ node, from = 0 }, memo) {
      if (node.isAtom()) return wrongNode(`a list that starts with ${expected}`, node);
      const name = node.at(from);
      if (name === undefined) return missingNode(expected, node);
      const tag = name.isAtom() ? name.content() : undefined;
      const payload = tag === undefined ? undefined : steps.get(tag);
      if (tag === undefined || payload === undefined) return wrongNode(expected, name);
      const value = yield payload.read({ node, from: from + 1 }, memo);
      return value instanceof Mismatch ? value.within(tag) : { tag, value };
    },
    *write(tagged, memo) {
      const { tag, value } = Object(tagged);
      const payload = steps.get(tag);
      if (payload === undefined) return wrongValue(`the tag ${expected}`, tag);
      const encoded = yield payload.write(value, memo);
      return encoded instanceof Mismatch
        ? encoded.within(tag)
        : [SAtom.fromString(tag), encoded].flat();
    },
  });
}

function* remembered<T>(
  table: Map<unknown, unknown>,
  key: unknown,
  whileRunning: Mismatch,
  task: () => Task<T>,
): Task<T> {
  if (table.has(key)) return table.get(key) as T;
  table.set(key, whileRunning);
  const result = yield task();
  table.set(key, result);
  return result;
}

/** A codec that contains itself. `define` gets the codec, and is called on its first use. */
export function recursive<T>(define: (self: Codec<T>) => Codec<T>): Codec<T> {
  requireFunction("define", define);
  let inner: Steps | undefined;
  const steps = (): Steps => (inner ??= stepsOf("the result of define", define(self)));
  // One table for each way in which this codec can be used on the same thing.
  const uses = new Map<number | string | undefined, object>();
  const tableFor = (memo: Memo, use: number | string | undefined): Map<unknown, unknown> => {
    const key = uses.get(use) ?? {};
    uses.set(use, key);
    const table = memo.get(key) ?? new Map<unknown, unknown>();
    memo.set(key, table);
    return table;
  };
  const endless = new Mismatch(["something finite"], "it contains itself");
  const self: Codec<T> = makeCodec({
    read: (place: Place, memo) =>
      remembered(tableFor(memo, place.from), place.node, endless, () => steps().read(place, memo)),
    write: (value, memo): Encoding =>
      remembered(tableFor(memo, "write"), value, endless, () => steps().write(value, memo)),
  });
  return self;
}

/**
 * Converts or validates the values of `inner`. What either function throws becomes a mismatch, with
 * its path and location, and is kept as the error's `cause`.
 */
export function map<Inner, Outer>(
  inner: Codec<Inner>,
  decode: (value: Inner) => Outer,
  encode: (value: Outer) => Inner,
): Codec<Outer> {
  const steps = stepsOf("inner", inner);
  requireFunction("decode", decode);
  requireFunction("encode", encode);
  const attempt = (convert: () => unknown, at?: Sexpr): unknown => {
    try {
      return convert();
    } catch (error) {
      const found = `it was refused: ${error instanceof Error ? error.message : String(error)}`;
      return new Mismatch(["a valid value"], found, at?.location(), undefined, error);
    }
  };
  return makeCodec({
    *read(place, memo) {
      const value = yield steps.read(place, memo);
      if (value instanceof Mismatch) return value;
      const { node, from } = place;
      const first = from === undefined ? undefined : node.asList().at(from);
      return attempt(() => decode(value as Inner), first ?? node);
    },
    *write(value, memo) {
      const converted = attempt(() => encode(value as Outer));
      return converted instanceof Mismatch ? converted : yield steps.write(converted, memo);
    },
  });
}

import { requireFunction, requireObject } from "../../text/arguments.js";
import { listChoices } from "../../tree/nodes/mismatch.js";
import type { Task } from "../../tree/traverse/recursion.js";
import { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import {
  elementsFor,
  freshMemo,
  isEmptyNil,
  type Codec,
  type Encoded,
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
import { encodeAlike, filled, keptAt, type Mixed, writeOnTrial } from "../reencode/reuse.js";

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

function* firstFitting(
  choices: readonly Steps[],
  attempt: (steps: Steps) => Task<unknown>,
): Mixed<Steps | undefined> {
  for (const choice of choices) {
    if (!((yield attempt(choice)) instanceof Mismatch)) return choice;
  }
  return undefined;
}

/** The choice that reads a `nil` as something other than the empty list. It comes before all others. */
function* choiceForNil(
  choices: readonly Steps[],
  portion: Portion,
  memo: Memo,
): Mixed<Steps | undefined> {
  if (!isEmptyNil(portion.node, memo)) return undefined;
  const literal = { ...freshMemo(memo), dialect: undefined, isNamed: true };
  return yield* firstFitting(choices, (choice) => choice.read(portion, literal));
}

function* readChoice(choices: readonly Steps[], portion: Portion, memo: Memo): Mixed<unknown> {
  const first = yield* choiceForNil(choices, portion, memo);
  return yield firstFit(first ? [first] : choices, (choice) => choice.read(portion, memo));
}

/** Edits what the old choice wrote, unless another choice would take the value or the result. */
function* rewriteChoice(
  choices: readonly Steps[],
  value: unknown,
  memo: Memo,
  old: Portion,
): Mixed<unknown> {
  const chosen =
    (yield* choiceForNil(choices, old, memo)) ??
    ((yield* firstFitting(choices, (choice) => choice.read(old, memo))) as Steps);
  const encoded = (yield chosen.write(value, memo, old)) as Encoded | Mismatch;
  if (!(encoded instanceof Mismatch)) {
    const edited = { ...old, node: filled(old, encoded) };
    if (edited.node === old.node) return encoded;
    const earlier = choices.slice(0, choices.indexOf(chosen));
    const rival =
      (yield* firstFitting(earlier, (choice) => writeOnTrial(choice, value, memo))) ??
      (yield* firstFitting(earlier, (choice) => choice.read(edited, memo)));
    if (rival === undefined) return encoded;
  }
  return yield firstFit(choices, (choice) => choice.write(value, memo));
}

/** The first of the codecs that fits. */
export function union<Choices extends [Codec<unknown>, ...Codec<unknown>[]]>(
  ...choices: Choices
): Codec<Infer<Choices[number]>> {
  if (choices.length === 0) throw new TypeError("union needs at least one codec");
  const steps = choices.map((choice) => stepsOf("each choice", choice));
  return makeCodec({
    read: (portion, memo) => readChoice(steps, portion, memo),
    write: (value, memo, old) =>
      old
        ? (rewriteChoice(steps, value, memo, old) as Encoding)
        : firstFit(steps, (choice) => choice.write(value, memo)),
  });
}

/** A field, or an element at the end of a tuple, that may be absent. */
export function optional<T>(inner: Codec<T>): OptionalCodec<T>;
/** A field that is `fallback` when it is absent. */
export function optional<T>(inner: Codec<T>, fallback: NoInfer<T>): Codec<T>;
export function optional<T>(inner: Codec<T>, fallback?: T): Codec<T> {
  const steps = stepsOf("inner", inner);
  if (steps.repeats) throw new TypeError("inner must not be repeated, which may be absent already");
  if (steps.flag !== undefined) {
    throw new TypeError("inner must not be a flag, which may be absent already");
  }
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
    *write(tagged, memo, old) {
      const { tag, value } = Object(tagged);
      const payload = steps.get(tag);
      if (payload === undefined) return wrongValue(`the tag ${expected}`, tag);
      const name = old?.node
        .asList()
        .get(old.from ?? 0)
        .asAtom();
      const isSameCase = name !== undefined && name.content() === tag;
      const rest = old && { node: old.node, from: (old.from ?? 0) + 1 };
      // Another case reuses the old payload too, if it can read that.
      const fits =
        rest && (isSameCase || !((yield payload.read(rest, memo) as Encoding) instanceof Mismatch));
      const encoded = yield payload.write(value, memo, fits ? rest : undefined);
      if (encoded instanceof Mismatch) return encoded.within(tag);
      const nodes = [isSameCase ? name : SAtom.fromString(tag), encoded].flat();
      return elementsFor(nodes, memo.dialect && "(", old);
    },
  });
}

/** A `Map` takes -0 for 0. */
const NEGATIVE_ZERO = Symbol("-0");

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
    const table = memo.results.get(key) ?? new Map<unknown, unknown>();
    memo.results.set(key, table);
    return table;
  };
  const endless = new Mismatch(["something finite"], "it contains itself");
  const self: Codec<T> = makeCodec({
    read: (portion: Portion, memo) =>
      remembered(tableFor(memo, portion.from), portion.node, endless, () =>
        steps().read(portion, memo),
      ),
    *write(value, memo, old) {
      const table = tableFor(memo, old ? "rewrite" : "write");
      const key = Object.is(value, -0) ? NEGATIVE_ZERO : value;
      const encoded = yield remembered(table, key, endless, () => steps().write(value, memo, old));
      // This result holds for one old portion only, so its entry just served to find a cycle.
      if (old) table.delete(key);
      return encoded;
    },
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
  function* write(value: unknown, memo: Memo, old?: Portion): Mixed<unknown> {
    // `decode` may lose something, so the values are compared on its far side.
    if (old && (yield* encodeAlike(mapped, value, yield mapped.read(old, memo), memo))) {
      return keptAt(old);
    }
    const converted = attempt(() => encode(value as Outer));
    return converted instanceof Mismatch ? converted : yield steps.write(converted, memo, old);
  }
  const mapped: Steps = {
    *read(portion, memo) {
      const value = yield steps.read(portion, memo);
      if (value instanceof Mismatch) return value;
      const { node, from } = portion;
      const first = from === undefined ? undefined : node.asList().at(from);
      return attempt(() => decode(value as Inner), first ?? node);
    },
    write: (value, memo, old) => write(value, memo, old) as Encoding,
  };
  return makeCodec(mapped);
}

import { NOTMUCH } from "../../dialects/standard.js";
import { constantOf } from "../../syntax/conventions.js";
import { quoteText, requireBoolean, requireObject, requireString } from "../../text/arguments.js";
import {
  parseFloatLiteral,
  parseIntegerLiteral,
  spellNumber,
  spellPlainDecimal,
  toSafeNumber,
} from "../../text/numerals.js";
import { listChoices } from "../../tree/nodes/mismatch.js";
import { finished } from "../../tree/traverse/recursion.js";
import { SAtom } from "../../tree/nodes/satom.js";
import { Sexpr } from "../../tree/nodes/sexpr.js";
import {
  type Codec,
  makeCodec,
  Mismatch,
  nodeAt,
  stepsOf,
  wrongNode,
  wrongValue,
} from "./conversion.js";
import { isReencoding } from "../reencode/reuse.js";

/** Emacs Lisp's false, and its null. */
export const NIL = SAtom.symbol("nil");
const T = SAtom.symbol("t");

/** Another spelling of a new atom for `reencode`, perhaps in the manner of the one it replaces. */
type Respell = (atom: SAtom, old: SAtom | undefined) => SAtom | undefined;

/** A codec for one node. `read` and `write` give `undefined` for what does not fit. */
function scalar<T>(
  expected: string,
  read: (node: Sexpr) => T | undefined,
  write: (value: unknown) => Sexpr | undefined,
  respell?: Respell,
): Codec<T> {
  const says = (node: Sexpr, value: unknown): boolean => {
    const found = read(node);
    return (
      found !== undefined &&
      (Object.is(found, value) || (found instanceof Sexpr && found.equals(value)))
    );
  };
  return makeCodec({
    read(place) {
      const found = nodeAt(place, expected);
      if (found instanceof Mismatch) return finished(found);
      const value = read(found);
      return finished(value === undefined ? wrongNode(expected, found) : value);
    },
    write(value, memo, place) {
      const old = place && (nodeAt(place, expected) as Sexpr);
      if (old && says(old, value)) return finished(old);
      const written = write(value);
      if (written === undefined) return finished(wrongValue(expected, value));
      const other = isReencoding(memo) && respell?.(written.asAtom(), old?.asAtom());
      return finished(other && says(other, value) ? other : written);
    },
  });
}

/** What every dialect can write with no quotes. */
const PLAIN_WORD = /^\w[\w-]*$/;

const withOldQuotes: Respell = (atom, old) => {
  const kind = old?.kind();
  if (kind === undefined || (kind === "bare" && !PLAIN_WORD.test(atom.content()))) return undefined;
  return SAtom.of(kind, atom.content());
};

/** A huge integer needs its exponent, and does not read back without it. */
const withoutExponent: Respell = (atom) => {
  const text = atom.content();
  return text.includes("e-") ? bareAtom(spellPlainDecimal(Number(text))) : undefined;
};

const OPPOSITES = new Map([
  ["true", "false"],
  ["false", "true"],
  ["#t", "#f"],
  ["#f", "#t"],
]);

const likeOldBoolean: Respell = (_, old) => {
  const opposite = old && OPPOSITES.get(old.content());
  return opposite === undefined ? undefined : bareAtom(opposite);
};

function bareText(node: Sexpr): string {
  return node.isAtom() && node.kind() === "bare" ? node.content() : "";
}

function bareAtom(text: string): SAtom {
  return SAtom.of("bare", text);
}

/** Text in quotes. It also reads a symbol other than `nil`. */
export const string: Codec<string> = scalar(
  "a string",
  (node) => (node.isAtom() && !node.isNumber() && !node.equals(NIL) ? node.content() : undefined),
  (value) => (typeof value === "string" ? SAtom.string(value) : undefined),
  withOldQuotes,
);

/** The content of any atom. It is written bare where it can be. */
export const atom: Codec<string> = scalar(
  "an atom",
  (node) => (node.isAtom() ? node.content() : undefined),
  (value) => (typeof value === "string" ? SAtom.fromString(value) : undefined),
  withOldQuotes,
);

/** A safe integer: decimal, `0x`, `0o` or `0b`. A larger one is a mismatch, and never rounded. */
export const integer: Codec<number> = scalar(
  "an integer of at most 53 bits",
  (node) => toSafeNumber(parseIntegerLiteral(bareText(node), 0)),
  (value) => (Number.isSafeInteger(value) ? bareAtom(String(value)) : undefined),
);

/** An integer of any size. */
export const bigint: Codec<bigint> = scalar(
  "an integer",
  (node) => parseIntegerLiteral(bareText(node), 0),
  (value) => (typeof value === "bigint" ? bareAtom(String(value)) : undefined),
);

function readNumber(node: Sexpr): number | undefined {
  const text = bareText(node);
  const whole = parseIntegerLiteral(text, 0);
  if (whole !== undefined) return toSafeNumber(whole);
  const value = parseFloatLiteral(text);
  const hasOverflowed = !Number.isFinite(value) && /\d/.test(text);
  return hasOverflowed ? undefined : value;
}

/** Any number. An integer that it would round, or a decimal that would overflow, is a mismatch. */
export const number: Codec<number> = scalar(
  "a number that a double can hold",
  readNumber,
  (value) => (typeof value === "number" ? bareAtom(spellNumber(value)) : undefined),
  withoutExponent,
);

/** `t` or `nil`. It also reads `true`, `false`, `#t` and `#f`. */
export const boolean: Codec<boolean> = scalar(
  "a boolean",
  (node) => {
    const constant = constantOf(bareText(node), NOTMUCH);
    return constant === null ? false : constant;
  },
  (value) => (typeof value === "boolean" ? (value ? T : NIL) : undefined),
  likeOldBoolean,
);

/** Any node, as it is. */
export const node: Codec<Sexpr> = scalar(
  "a node",
  (found) => found,
  (value) => (value instanceof Sexpr ? value : undefined),
);

/** `nil`, as null. */
export const nil: Codec<null> = scalar(
  "nil",
  (found) => (found.equals(NIL) ? null : undefined),
  (value) => (value === null ? NIL : undefined),
);

/** A field of a `record` that is true if this bare word stands among the clauses. */
export function flag(word: string): Codec<boolean> {
  const written = SAtom.fromString(requireString("word", word));
  if (written.kind() !== "bare") {
    throw new RangeError(`word must need no quotes, but got ${quoteText(word)}`);
  }
  const present = scalar(
    `the bare word ${word}`,
    (found) => found.equals(written) || undefined,
    (value) => (value === true ? written : undefined),
  );
  return makeCodec({ ...stepsOf("word", present), flag: word, absent: { fallback: false } });
}

/** How an enum is written. */
export interface EnumOptions {
  /** Whether its names are written as strings. By default they are bare. Both are read. */
  readonly quoted?: boolean | undefined;
}

/** One of some names. */
export function enumeration<const Name extends string>(
  names: readonly Name[],
  options?: EnumOptions,
): Codec<Name>;
/** One of the keys of `values`, which stands for its value. */
export function enumeration<const Values extends Readonly<Record<string, unknown>>>(
  values: Values,
  options?: EnumOptions,
): Codec<Values[keyof Values]>;
export function enumeration(members: object, options: EnumOptions = {}): Codec<unknown> {
  if (!Array.isArray(members)) requireObject("names", members);
  const quoted = requireBoolean("quoted", options.quoted ?? false);
  const entries: [string, unknown][] = Array.isArray(members)
    ? members.map((name) => [name, name])
    : Object.entries(members);
  const values = new Map(entries);
  const atoms = new Map(
    entries
      .toReversed()
      .map(([name, value]) => [value, quoted ? SAtom.string(name) : SAtom.fromString(name)]),
  );
  return scalar(
    listChoices([...values.keys()]),
    (found) => (found.isAtom() ? values.get(found.content()) : undefined),
    (value) => atoms.get(value),
    withOldQuotes,
  );
}

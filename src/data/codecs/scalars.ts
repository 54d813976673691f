import { NOTMUCH } from "../../dialects/standard.js";
import type { AtomTable } from "../../syntax/atom-table.js";
import { constantOf } from "../../syntax/conventions.js";
import { bare } from "../../syntax/rules.js";
import { spellAtom } from "../../syntax/spelling.js";
import type { Dialect } from "../../syntax/dialect.js";
import { requireBoolean, requireObject } from "../../text/arguments.js";
import {
  parseFloatLiteral,
  parseIntegerLiteral,
  spellNumber,
  spellPlainDecimal,
  toSafeNumber,
} from "../../text/numerals.js";
import { listChoices } from "../../tree/nodes/mismatch.js";
import { finished } from "../../tree/traverse/recursion.js";
import { categoryIn, SAtom } from "../../tree/nodes/satom.js";
import { doubleOf, integerOf, numberIn } from "../../tree/nodes/values.js";
import { Sexpr } from "../../tree/nodes/sexpr.js";
import {
  type Codec,
  makeCodec,
  Mismatch,
  nodeAt,
  type Memo,
  dialectAt,
  wrongNode,
  wrongValue,
} from "./conversion.js";
import { isReencoding } from "../reencode/reuse.js";

/** Emacs Lisp's false, and its null. */
export const NIL = SAtom.symbol("nil");

/** Another spelling of a new atom for `reencode`, perhaps in the manner of the one it replaces. */
type Respell = (atom: SAtom, old: SAtom | undefined) => SAtom | undefined;

/** A codec for one node. `read` and `write` give `undefined` for what does not fit. */
function scalar<T>(
  expected: string,
  read: (node: Sexpr, dialect: Dialect | undefined, memo: Memo) => T | undefined,
  write: (value: unknown, dialect: Dialect | undefined, memo: Memo) => Sexpr | undefined,
  respell?: Respell,
): Codec<T> {
  const says = (node: Sexpr, value: unknown, memo: Memo): boolean => {
    const found = read(node, dialectAt(node, memo), memo);
    return (
      found !== undefined &&
      (Object.is(found, value) || (found instanceof Sexpr && found.equals(value)))
    );
  };
  return makeCodec({
    read(portion, memo) {
      const found = nodeAt(portion, expected);
      if (found instanceof Mismatch) return finished(found);
      const value = read(found, dialectAt(found, memo), memo);
      return finished(value === undefined ? wrongNode(expected, found) : value);
    },
    write(value, memo, portion) {
      const old = portion && (nodeAt(portion, expected) as Sexpr);
      if (old && says(old, value, memo)) return finished(old);
      const { dialect } = memo;
      const written = write(value, dialect, memo);
      if (written === undefined) {
        const isUnspelled = dialect !== undefined && write(value, undefined, memo) !== undefined;
        return finished(
          wrongValue(isUnspelled ? `what ${dialect.name} can spell` : expected, value),
        );
      }
      const mayRespell = isReencoding(memo) && written.isAtom();
      const other = mayRespell && respell?.(written, old?.isAtom() ? old : undefined);
      return finished(other && says(other, value, memo) ? other : written);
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

const BOOLEAN_STYLES = [
  ["true", "false"],
  ["#t", "#f"],
  ["#true", "#false"],
  ["T", "NIL"],
];

const likeOldBoolean: Respell = (_, old) => {
  const style = BOOLEAN_STYLES.find((words) => words.includes(old?.content() ?? ""));
  return style && bareAtom(style[0] === old?.content() ? style[1] : style[0]);
};

function bareText(node: Sexpr): string {
  return node.isAtom() && node.kind() === "bare" ? node.content() : "";
}

function bareAtom(text: string): SAtom {
  return SAtom.of("bare", text);
}

/** Not every string of a file has these escapes, so they hold only where `codec.in` asks. */
function textsOf(dialect: Dialect | undefined, { isNamed }: Memo): AtomTable["texts"] {
  return isNamed ? dialect?.atoms.texts : undefined;
}

function readString(node: Sexpr, dialect: Dialect | undefined, memo: Memo): string | undefined {
  if (!node.isAtom() || node.isNumber() || node.equals(NIL)) return undefined;
  const texts = node.kind() === "string" ? textsOf(dialect, memo) : undefined;
  return texts ? texts.read(node.content()) : node.content();
}

function writeString(value: unknown, dialect: Dialect | undefined, memo: Memo): Sexpr | undefined {
  if (typeof value !== "string") return undefined;
  const texts = textsOf(dialect, memo);
  const content = texts ? texts.spell(value) : value;
  return content === undefined ? undefined : SAtom.string(content);
}

/** Text in quotes. It also reads a symbol other than `nil`. */
export const string: Codec<string> = scalar("a string", readString, writeString, withOldQuotes);

/** The content of any atom. It is written bare where it can be. */
export const atom: Codec<string> = scalar(
  "an atom",
  (node) => (node.isAtom() ? node.content() : undefined),
  (value, dialect) => {
    if (typeof value !== "string") return undefined;
    const written = SAtom.fromString(value);
    if (dialect === undefined || written.kind() !== "bare") return written;
    const isToken =
      spellAtom(bare(value), dialect) === value && categoryIn(written, dialect) !== "other";
    return isToken ? written : SAtom.string(value);
  },
  withOldQuotes,
);

function readInteger(node: Sexpr, dialect: Dialect | undefined): bigint | undefined {
  return (dialect && integerOf(node, dialect)) ?? parseIntegerLiteral(bareText(node), 0);
}

function writeInteger(value: number | bigint, dialect: Dialect | undefined): Sexpr | undefined {
  return dialect ? numberIn(value, dialect) : bareAtom(String(value));
}

/** A safe integer: decimal, `0x`, `0o` or `0b`. A larger one is a mismatch, and never rounded. */
export const integer: Codec<number> = scalar(
  "an integer of at most 53 bits",
  (node, dialect) => toSafeNumber(readInteger(node, dialect)),
  (value, dialect) =>
    Number.isSafeInteger(value) ? writeInteger(value as number, dialect) : undefined,
);

/** An integer of any size. */
export const bigint: Codec<bigint> = scalar("an integer", readInteger, (value, dialect) =>
  typeof value === "bigint" ? writeInteger(value, dialect) : undefined,
);

function readNumber(node: Sexpr, dialect: Dialect | undefined): number | undefined {
  const own = dialect && doubleOf(node, dialect);
  if (own !== undefined) return own;
  const text = bareText(node);
  const whole = parseIntegerLiteral(text, 0);
  if (whole !== undefined) return toSafeNumber(whole);
  const value = parseFloatLiteral(text);
  const hasOverflowed = !Number.isFinite(value) && /\d/.test(text);
  return hasOverflowed ? undefined : value;
}

function writeNumber(value: unknown, dialect: Dialect | undefined): Sexpr | undefined {
  if (typeof value !== "number") return undefined;
  if (dialect === undefined) return bareAtom(spellNumber(value));
  return numberIn(value, dialect, !Number.isSafeInteger(value) || Object.is(value, -0));
}

/** Any number. An integer that it would round, or a decimal that would overflow, is a mismatch. */
export const number: Codec<number> = scalar(
  "a number that a double can hold",
  readNumber,
  writeNumber,
  withoutExponent,
);

/** The words for true and false in data. */
function booleansOf({ conventions }: Dialect): readonly string[] {
  return conventions.answers ?? [conventions.true[0], conventions.false[0]];
}

function readBoolean(node: Sexpr, dialect: Dialect | undefined): boolean | undefined {
  const text = bareText(node);
  const index = dialect ? booleansOf(dialect).indexOf(text) : -1;
  if (index >= 0) return index === 0;
  const own = dialect && dialect.conventions.true.includes(text);
  if (own || dialect?.conventions.false.includes(text)) return own;
  const constant = constantOf(text, NOTMUCH);
  return constant === null ? false : constant;
}

/** `t` or `nil`. It also reads `true`, `false`, `#t` and `#f`. */
export const boolean: Codec<boolean> = scalar(
  "a boolean",
  readBoolean,
  (value, dialect) => {
    if (typeof value !== "boolean") return undefined;
    return bareAtom((dialect ? booleansOf(dialect) : ["t", "nil"])[value ? 0 : 1]);
  },
  likeOldBoolean,
);

/** Any node, as it is. */
export const node: Codec<Sexpr> = scalar(
  "a node",
  (found) => found,
  (value) => (value instanceof Sexpr ? value : undefined),
);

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

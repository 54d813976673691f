import { describeType, quoteText } from "../syntax/arguments.js";
import { SexprError } from "../syntax/errors.js";
import { isMapOpener } from "../syntax/rules.js";
import { JSON_NUMBER } from "../syntax/dialects/json.js";
import { spellNumber } from "../tree/numerals.js";
import { isPlainObject } from "../tree/plain-values.js";
import { runTask, type Task } from "../tree/recursion.js";
import { SAtom } from "../tree/satom.js";
import { requireNode, Sexpr } from "../tree/sexpr.js";
import { buildList, type SList } from "../tree/slist.js";

/** A value as in JSON. An integer that a `number` cannot hold is a `bigint`. */
export type JsValue =
  null | boolean | number | bigint | string | JsValue[] | { [key: string]: JsValue };

/** Emacs Lisp's false, and its null. */
export const NIL = SAtom.symbol("nil");
/** Emacs Lisp's true. */
export const T = SAtom.symbol("t");

/** The bare atoms that are constants in some Lisp. */
export const CONSTANTS: ReadonlyMap<string, boolean | null> = new Map([
  ["t", true],
  ["nil", null],
  ["true", true],
  ["false", false],
  ["#t", true],
  ["#f", false],
]);

/** The key that a node names in a property list, if it is a symbol that starts with a colon. */
export function keyOf(node: Sexpr): string | undefined {
  const isKey = node.isAtom() && node.kind() !== "string" && node.content().startsWith(":");
  return isKey ? node.content().slice(1) : undefined;
}

/** The symbol for a key of a property list. */
export function keyAtom(key: string): SAtom {
  return SAtom.symbol(`:${key}`);
}

/**
 * The plain value of a tree, by notmuch's conventions. A list of keywords and values in turn is an
 * object, and any other an array. `t` is true, `nil` is null, and any other symbol is a string.
 * @throws `SexprError` if a key is repeated, since one of its values would be lost.
 */
export function toJs(node: Sexpr): JsValue {
  return requireNode("node", node).fold<JsValue>((each, values) =>
    each.isAtom() ? atomToJs(each) : listToJs(each, values),
  );
}

/** The value of a number as JSON spells it. An integer is never rounded. */
export function numberOf(text: string): number | bigint {
  const value = Number(text);
  return Number.isSafeInteger(value) || !/^-?\d+$/.test(text) ? value : BigInt(text);
}

function atomToJs(atom: SAtom): JsValue {
  const text = atom.content();
  if (atom.kind() !== "bare") return text;
  const constant = CONSTANTS.get(text);
  if (constant !== undefined) return constant;
  if (!JSON_NUMBER.test(text)) return text;

  const value = numberOf(text);
  if (typeof value === "bigint") return value;
  // A stamp such as 7E40021 looks like a number, but none that a double can hold.
  const isLost = !Number.isFinite(value) || (value === 0 && /^[^eE]*[1-9]/.test(text));
  return isLost ? text : value;
}

function listToJs(list: SList, values: JsValue[]): JsValue {
  const isMap = isMapOpener(list.opener());
  if (values.length % 2 === 1 || !(isMap || (list.opener() === "(" && values.length > 0))) {
    return values;
  }
  const keys: string[] = [];
  for (let index = 0; index < values.length; index += 2) {
    const key = keyOf(list.get(index));
    if (key === undefined) return values;
    keys.push(key);
  }
  const entries = new Map<string, JsValue>();
  keys.forEach((key, pair) => {
    if (entries.has(key)) {
      const reason = `expected each key once, but found ${quoteText(key)} again`;
      throw new SexprError("mismatch", reason, list.get(2 * pair).location());
    }
    entries.set(key, values[2 * pair + 1]);
  });
  return Object.fromEntries(entries);
}

/**
 * The tree of a plain value, by notmuch's conventions: an object is a property list, true is `t`,
 * and false and null are both `nil`. A node stays as it is, and an `undefined` property is left out.
 * @throws `TypeError` for any other kind of value, a number that is not finite, or a cycle.
 */
export function fromJs(value: unknown): Sexpr {
  return runTask(convert(value, new Set()));
}

function* convert(value: unknown, ancestors: Set<unknown>): Task<Sexpr> {
  if (!Array.isArray(value) && !isPlainObject(value)) return scalarFromJs(value);
  if (ancestors.has(value)) throw new TypeError("value must not contain itself");
  ancestors.add(value);
  const items: Sexpr[] = [];
  if (Array.isArray(value)) {
    for (const item of value) items.push(yield convert(item, ancestors));
  } else {
    for (const [key, item] of Object.entries(value)) {
      if (item !== undefined) items.push(keyAtom(key), yield convert(item, ancestors));
    }
  }
  ancestors.delete(value);
  return buildList(items);
}

function scalarFromJs(value: unknown): Sexpr {
  if (value instanceof Sexpr) return value;
  if (value === null || typeof value === "boolean") return value ? T : NIL;
  if (typeof value === "string") return SAtom.string(value);
  if (typeof value === "bigint") return SAtom.of("bare", String(value));
  if (typeof value === "number" && Number.isFinite(value)) {
    return SAtom.of("bare", spellNumber(value));
  }
  const found = typeof value === "number" ? value : describeType(value);
  throw new TypeError(`value must hold only what JSON can, bigints and nodes, but got ${found}`);
}

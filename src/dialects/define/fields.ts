// Checks the shapes of a description's fields. Each message starts with the field's path.
import { quoteText, requireObject, requireString, wrongType } from "../../text/arguments.js";

/** A value from a description, and its path there, such as `brackets[1]`. */
export interface Field {
  readonly path: string;
  readonly value: unknown;
}

/** Text from a description, and its path there. */
export interface TextField extends Field {
  readonly value: string;
}

/** An opener, its closer, and the one option that such a pair may have. */
export interface Pair {
  readonly open: TextField;
  readonly close: TextField;
  readonly option: Field;
}

/** The error for text that a field cannot have. */
export function refusal({ path, value }: TextField, reason: string): RangeError {
  return new RangeError(`${path} is ${quoteText(value)}, but ${reason}`);
}

/** The field, if it is text that is not empty. */
export function textOf({ path, value }: Field): TextField {
  const text = requireString(path, value);
  if (text === "") throw new RangeError(`${path} must not be empty`);
  return { path, value: text };
}

/** The elements of an array. One text stands for an array of it. */
export function itemsOf({ path, value }: Field): Field[] {
  if (value === undefined) return [];
  if (typeof value === "string") return [{ path, value }];
  if (!Array.isArray(value)) throw wrongType(path, "an array", value);
  return Array.from(value, (item: unknown, index) => ({ path: `${path}[${index}]`, value: item }));
}

/** The keys of an object, each with its value. */
export function entriesOf({ path, value }: Field): [TextField, Field][] {
  if (value === undefined) return [];
  requireObject(path, value);
  if (Symbol.iterator in Object(value)) {
    throw new TypeError(`${path} must be a plain object, not a Map`);
  }
  return Object.entries(value as object).map(([key, item]: [string, unknown]) => [
    textOf({ path: `a key of ${path}`, value: key }),
    { path: `${path}[${quoteText(key)}]`, value: item },
  ]);
}

/** Throws if an object has a key that is not known, which would else be ignored in silence. */
export function requireKeys(field: Field, known: readonly string[]): void {
  requireObject(field.path, field.value);
  const unknown = entriesOf(field).find(([key]) => !known.includes(key.value));
  if (unknown === undefined) return;
  const found = quoteText(unknown[0].value);
  throw new TypeError(`${field.path} has no field ${found}; its fields are ${known.join(", ")}`);
}

/** Reads `[open, close]`, or where a pair has an option, `{ open, close, [optionName] }`. */
export function pairOf(field: Field, example: string, optionName?: string): Pair {
  const { path, value } = field;
  if (Array.isArray(value) && value.length === 2) {
    const [open, close] = itemsOf(field).map(textOf);
    return { open, close, option: { path, value: undefined } };
  }
  if (optionName === undefined || typeof value !== "object" || Array.isArray(value)) {
    throw wrongType(path, `an opener and a closer, such as ${example}`, value);
  }
  requireKeys(field, ["open", "close", optionName]);
  const member = (key: string): Field => ({
    path: `${path}.${key}`,
    value: (value as Record<string, unknown>)[key],
  });
  const open = textOf(member("open"));
  const close = member("close").value === undefined ? open : textOf(member("close"));
  return { open, close, option: member(optionName) };
}

/** A key that only the nodes of this copy of the package have. */
export const OWN_NODE: unique symbol = Symbol("node");

const FOREIGN_NODE =
  "a node from another copy of immutable-sexpr; " +
  "install only one (see `npm ls immutable-sexpr`), or pass parseOne(String(node))";

/** Whether `value` is a node of another copy of the package. It runs none of the value's code. */
export function isForeignNode(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return "treeLeafCount" in value && !(OWN_NODE in value);
}

/** Names a value's type for a message, without running any of its code. */
export function describeType(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return "an array";
  if (typeof value !== "object") return `a ${typeof value}`;
  return isForeignNode(value) ? FOREIGN_NODE : "an object";
}

/** An index at which a text can be cut without parting a surrogate pair. */
export function cutAt(text: string, index: number): number {
  return (text.codePointAt(index - 1) ?? 0) > 0xffff ? index - 1 : index;
}

/** A text of at most so many characters, which ends in `...` if it was cut. */
export function shortened(text: string, longest = 60): string {
  return text.length > longest ? `${text.slice(0, cutAt(text, longest - 3))}...` : text;
}

/** Quotes a user's text for a message, cut short when it is long. */
export function quoteText(text: string): string {
  return JSON.stringify(shortened(text));
}

/** The error for an argument of the wrong type. */
export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${expected}, but got ${describeType(value)}`);
}

/** Returns `value` if it is a string. */
export function requireString(name: string, value: unknown): string {
  if (typeof value !== "string") throw wrongType(name, "a string", value);
  return value;
}

/** Returns `value` if it is a boolean. */
export function requireBoolean(name: string, value: unknown): boolean {
  if (typeof value !== "boolean") throw wrongType(name, "a boolean", value);
  return value;
}

/** Returns `value` if it is a number. */
export function requireNumber(name: string, value: unknown): number {
  if (typeof value !== "number") throw wrongType(name, "a number", value);
  return value;
}

/** Throws unless `value` is a function. */
export function requireFunction(name: string, value: unknown): void {
  if (typeof value !== "function") throw wrongType(name, "a function", value);
}

/** Throws unless `value` is an object that can hold named properties. */
export function requireObject(name: string, value: unknown): void {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw wrongType(name, "an object", value);
  }
}

/** Returns `value` if it is an integer from `min` to `max`, both included. */
export function requireInteger(name: string, value: unknown, min: number, max: number): number {
  const number = requireNumber(name, value);
  if (!Number.isInteger(number) || number < min || number > max) {
    const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new RangeError(`${name} must be an integer ${range}, but got ${number}`);
  }
  return number;
}

/** Returns a limit given as an option: a count, or `Infinity` for none. */
export function requireLimit(name: string, value: unknown, fallback: number): number {
  if (value === undefined) return fallback;
  return value === Infinity ? value : requireInteger(name, value, 0, Infinity);
}

/** Returns `value` if it is one of `choices`. */
export function requireChoice<T extends string>(
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  const found = typeof value === "string" ? quoteText(value) : describeType(value);
  throw new TypeError(`${name} must be one of ${choices.join(", ")}, but got ${found}`);
}

/** Whether `value` works with `for…of`. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof Object(value)[Symbol.iterator] === "function";
}

/** Whether `value` was made by an object literal or `Object.create(null)`, in any realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

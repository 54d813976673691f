// JSON text for the command line. `JSON.parse` would round long integers and not locate its errors,
// and `JSON.stringify` takes neither a bigint nor a deep value.
import { Dialect } from "../syntax/dialect.js";
import { json, JSON_NUMBER } from "../syntax/dialects/json.js";
import { resolveOptions } from "../syntax/options.js";
import { readInput } from "../syntax/read.js";
import { punctuationOf, unexpected, withoutPunctuation } from "../tree/json-syntax.js";
import { onlyForm } from "../tree/parse-one.js";
import { runTask, type Task } from "../tree/recursion.js";
import type { SAtom } from "../tree/satom.js";
import type { Sexpr } from "../tree/sexpr.js";
import { buildList } from "../tree/slist.js";
import { fromJs, type JsValue, keyAtom, numberOf } from "./js.js";

/** The dialect in which {@link fromJson}'s input is read. */
export const JSON_DIALECT = new Dialect(json);

const LITERALS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Indentation stops growing here, or depth would cost n². */
const DEEPEST_INDENT = 50;

/** Checks one JSON value as it was read, and builds something else from the leaves up. */
function foldJson<T>(
  root: Sexpr,
  scalar: (value: JsValue, written: SAtom) => T,
  array: (items: T[]) => T,
  object: (members: Map<string, T>) => T,
): T {
  if (punctuationOf(root)) throw unexpected(root, "a JSON value");
  return root.fold<T>((node, children) => {
    if (node.isAtom()) return scalar(scalarOf(node), node);
    const items = withoutPunctuation(node, children);
    if (node.opener() === "[") return array(items);
    const members = new Map<string, T>();
    for (let pair = 0; 2 * pair < items.length; pair++) {
      // Each member is a name, a colon, a value and a comma.
      const name = node.get(4 * pair).asAtom();
      if (members.has(name.content())) throw unexpected(name, "each name only once");
      members.set(name.content(), items[2 * pair + 1]);
    }
    return object(members);
  });
}

function scalarOf(atom: SAtom): JsValue {
  const text = atom.content();
  if (atom.kind() === "string" || punctuationOf(atom)) return text;
  if (JSON_NUMBER.test(text)) return numberOf(text);
  const literal = LITERALS.get(text);
  if (literal === undefined) throw unexpected(atom, "a JSON value");
  return literal;
}

/** Turns one JSON value into the tree that `fromJs` would give, with its numbers as written. */
export function fromJson(root: Sexpr): Sexpr {
  return foldJson<Sexpr>(
    root,
    (value, written) => (value === null || typeof value === "boolean" ? fromJs(value) : written),
    (items) => buildList(items),
    (members) => buildList([...members].flatMap(([key, value]) => [keyAtom(key), value])),
  );
}

/** The value of a JSON text, with a `bigint` for an integer that a `number` cannot hold. */
export function parseJson(text: string, source: string): JsValue {
  const root = onlyForm(readInput(text, { ...resolveOptions({ source }), dialect: JSON_DIALECT }));
  return foldJson<JsValue>(
    root,
    (value) => value,
    (items) => items,
    Object.fromEntries,
  );
}

function scalarText(value: unknown): string {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new RangeError(`JSON has no spelling for ${value}`);
  }
  if (Object.is(value, -0)) return "-0";
  return typeof value === "bigint" ? String(value) : JSON.stringify(value);
}

/** The JSON text of a plain value: on one line, or indented by two spaces. */
export function toJsonText(root: unknown, isIndented: boolean): string {
  const parts: string[] = [];
  const lineAt = (depth: number): string =>
    isIndented ? `\n${"  ".repeat(Math.min(depth, DEEPEST_INDENT))}` : "";

  function* write(value: unknown, depth: number): Task<undefined> {
    if (typeof value !== "object" || value === null) {
      parts.push(scalarText(value));
      return;
    }
    const isArray = Array.isArray(value);
    let separator = "";
    parts.push(isArray ? "[" : "{");
    for (const [key, item] of isArray ? value.entries() : Object.entries(value)) {
      parts.push(separator + lineAt(depth + 1));
      if (!isArray) parts.push(JSON.stringify(key) + (isIndented ? ": " : ":"));
      yield write(item, depth + 1);
      separator = ",";
    }
    parts.push((separator && lineAt(depth)) + (isArray ? "]" : "}"));
  }

  runTask(write(root, 0));
  return parts.join("");
}

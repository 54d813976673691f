// JSON text for the command line. `JSON.parse` would round long integers and not locate its errors,
// and `JSON.stringify` takes neither a bigint nor a deep value.
import { Dialect } from "../syntax/dialect.js";
import { json, JSON_NUMBER } from "../syntax/dialects/json.js";
import { punctuationOf, unexpected, withoutPunctuation } from "../tree/json-syntax.js";
import { runTask, type Task } from "../tree/recursion.js";
import { SAtom } from "../tree/satom.js";
import type { Sexpr } from "../tree/sexpr.js";
import { buildList } from "../tree/slist.js";
import { NIL, T } from "./js.js";

/** The dialect in which {@link fromJson}'s input is read. */
export const JSON_DIALECT = new Dialect(json);

const LITERALS = new Map([
  ["true", T],
  ["false", NIL],
  ["null", NIL],
]);

/** Indentation stops growing here, or depth would cost n². */
const DEEPEST_INDENT = 50;

/** Turns one JSON value into the tree that `fromJs` would give, with its numbers as written. */
export function fromJson(value: Sexpr): Sexpr {
  if (punctuationOf(value)) throw unexpected(value, "a JSON value");
  return value.fold<Sexpr>((node, children) => {
    if (node.isAtom()) {
      const text = node.content();
      if (node.kind() === "string" || JSON_NUMBER.test(text) || punctuationOf(node)) return node;
      const literal = LITERALS.get(text);
      if (literal === undefined) throw unexpected(node, "a JSON value");
      return literal;
    }
    const items = withoutPunctuation(node, children).map((item, index) => {
      const isKey = node.opener() === "{" && index % 2 === 0;
      return isKey ? SAtom.symbol(item.location(), `:${item.asAtom().content()}`) : item;
    });
    return buildList(items);
  });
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

import { escapeString } from "../../dialects/standard.js";
import { runTask, type Task } from "../../tree/traverse/recursion.js";
import type { Machine } from "../machine.js";
import {
  isNumber,
  type Member,
  Name,
  Pair,
  Procedure,
  Sequence,
  Table,
  type Value,
} from "../values.js";
import { spellReal } from "./arithmetic.js";

/** Text as Racket's `display` gives it, or as `write` does, with strings and odd symbols quoted. */
export function show(root: Value, mode: "display" | "write", machine: Machine): string {
  const parts: string[] = [];

  function* showList(items: Iterable<Value>, tail: Value | undefined): Task<undefined> {
    let separator = "";
    for (const item of items) {
      parts.push(separator);
      yield showValue(item);
      separator = " ";
    }
    if (tail === undefined) return;
    if (tail instanceof Sequence && tail.items.isEmpty()) return;
    const continues = tail instanceof Sequence || tail instanceof Pair;
    parts.push(continues ? " " : " . ");
    yield continues ? showElements(tail) : showValue(tail);
  }

  function showElements(value: Sequence | Pair): Task<undefined> {
    return value instanceof Pair
      ? showList([value.first], value.second)
      : showList(value.items, undefined);
  }

  function* showValue(value: Value): Task<undefined> {
    machine.spend(2);
    if (value instanceof Table) {
      parts.push("#hash(");
      yield showList(
        value.members.map(({ key, value }) => machine.pair(key, value)),
        undefined,
      );
    } else if (value instanceof Sequence || value instanceof Pair) {
      parts.push("(");
      yield showElements(value);
    } else {
      const text = showLeaf(value, mode === "write");
      machine.scan(text.length);
      parts.push(text);
      return;
    }
    parts.push(")");
  }

  runTask(showValue(root));
  return machine.text(parts);
}

function showLeaf(value: Exclude<Value, Sequence | Pair | Table>, quotes: boolean): string {
  if (value === null) return "#<void>";
  if (typeof value === "boolean") return value ? "#t" : "#f";
  if (typeof value === "string") return quotes ? `"${escapeString(value)}"` : value;
  if (isNumber(value)) return spellReal(value);
  if (value instanceof Procedure) return `#<procedure:${value.name}>`;
  const needsBars = quotes && /^(?:$|#|\.$|[+-]?\.?\d)|[\s()[\]{}",'`;|\\]/.test(value.text);
  return needsBars ? `|${value.text.replaceAll("|", "|\\||")}|` : value.text;
}

/** A member whose key is a symbol. */
export function namedMember(name: string, value: Value): Member {
  return { id: `'${name}`, key: new Name(name), value };
}

/** Text that two keys share exactly if they are equal. */
export function idOf(key: Value, machine: Machine): string {
  if (key instanceof Name) {
    machine.scan(key.text.length);
    return `'${key.text}`;
  }
  if (key instanceof Table || key instanceof Procedure) {
    machine.fail("a map or a function cannot be a key");
  }
  return `=${show(key, "write", machine)}`;
}

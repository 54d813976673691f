// Which lists are objects, and what their keys are.
import { constantOf, type Conventions } from "../../syntax/conventions.js";
import { DEFAULT_UNITS } from "../../syntax/unit-table.js";
import { quoteText } from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import { isDot } from "../../tree/nodes/keys.js";
import { endOf } from "../../tree/nodes/mismatch.js";
import type { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList, type SList } from "../../tree/nodes/slist.js";
import { inPairs, type Open, passingChildren } from "./containers.js";
import { fullName, keyOf } from "./keywords.js";

type Entries = Iterable<[key: Sexpr, value: Sexpr]>;

/** Opens lists as a dialect's arrays and objects. Two keys that would become one are an error. */
export function listOpener(conventions: Conventions): Open<Sexpr> {
  return (node) => {
    if (node.isAtom()) return undefined;
    const entries = entriesOf(node, conventions);
    if (entries === undefined) return { isArray: true, items: passingChildren(node) };
    const members = new Map<string, Sexpr>();
    for (const [key, value] of entries) {
      const name = nameOf(key.asAtom(), node.opener(), conventions);
      if (members.has(name)) {
        const reason = `expected each key once, but found ${quoteText(name)} again`;
        throw new SexprError("mismatch", reason, key);
      }
      members.set(name, value);
    }
    return { isArray: false, members };
  };
}

/** The entries of a list that is an object. Each key is an atom. */
function entriesOf(list: SList, { objects, mapKeys }: Conventions): Entries | undefined {
  if (DEFAULT_UNITS.maps.test(list.opener())) {
    if (mapKeys === "keywords") return pairsIf(list, namesKey);
    if (list.size() % 2 === 0) return pairsIf(list, (key) => key.isAtom());
    throw new SexprError("mismatch", "expected a value, but the map ends", endOf(list));
  }
  if (list.opener() !== "(" || list.isEmpty()) return undefined;
  if (objects.includes("clauses")) return clausesOf(list);
  if (objects.includes("alist") && isAlist(list)) return alistEntries(list);
  return objects.includes("plist") ? pairsIf(list, namesKey) : undefined;
}

function namesKey(node: Sexpr): boolean {
  return keyOf(node) !== undefined;
}

function pairsIf(list: SList, isKey: (node: Sexpr) => boolean): Entries | undefined {
  if (list.size() % 2 === 1) return undefined;
  for (const [key] of inPairs(passingChildren(list))) {
    if (!isKey(key)) return undefined;
  }
  return inPairs(passingChildren(list));
}

/** The entries of `((key value) …)`, if the list is that. */
function clausesOf(list: SList): Entries | undefined {
  const entries: [Sexpr, Sexpr][] = [];
  for (const entry of passingChildren(list)) {
    if (entry.isAtom() || entry.size() !== 2 || entry.first().isList()) return undefined;
    entries.push([entry.first(), entry.last()]);
  }
  // An array of pairs may repeat its first elements, and those may be numbers.
  const names = entries.map(([key]) => key.asAtom());
  const areKeys = !names.some((name) => name.isNumber());
  return areKeys && new Set(names.map((name) => name.content())).size === names.length
    ? entries
    : undefined;
}

/** Lisp prints `(a . (1 2))` as `(a 1 2)`, so one dotted pair is enough to show an alist. */
function isAlist(list: SList): boolean {
  let hasPair = false;
  for (const entry of passingChildren(list)) {
    if (entry.isAtom() || entry.opener() !== "(" || entry.isEmpty()) return false;
    const [key, second] = passingChildren(entry);
    if (key.isList() || isDot(key)) return false;
    hasPair ||= entry.size() === 3 && isDot(second);
  }
  return hasPair;
}

function* alistEntries(list: SList): Entries {
  for (const entry of passingChildren(list)) {
    const [key, ...rest] = passingChildren(entry.asList());
    yield [key, rest.length === 2 && isDot(rest[0]) ? rest[1] : buildList(rest, entry.location())];
  }
}

/** A key's name. In a map with a namespace, a keyword or a symbol has its full one. */
function nameOf(key: SAtom, opener: string, conventions: Conventions): string {
  const text = key.content();
  const name = keyOf(key) ?? text;
  if (!opener.startsWith("#:") || conventions.mapKeys === "keywords") return name;
  const isLiteral = /^(?:[+-]?\d|\\|##)/.test(text) || constantOf(text, conventions) !== undefined;
  return key.kind() === "string" || isLiteral ? name : fullName(name, opener.slice(2, -1));
}

// What is wrong with one list: a firm unit that is not whole, or what the real reader refuses.
import { Map as ValueMap } from "immutable";
import type { Dialect } from "../syntax/dialect.js";
import { prefixFor } from "../syntax/spelling.js";
import type { UnitTable } from "../syntax/unit-table.js";
import { isDot } from "../tree/nodes/keys.js";
import { describeNode } from "../tree/nodes/mismatch.js";
import { categoryIn, SAtom } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { hasNoFixedWidth } from "./arguments.js";
import type { Place } from "./place.js";
import { isPrefixed, splicesIntoList, withoutMetadata } from "./prefixes.js";
import { plainName, type Units, wordOf } from "./units.js";

/** What a rewrite would do wrong, in words that follow "the rewrite would". */
export interface Fault {
  readonly reason: string;
  /** The node at fault. */
  readonly node: Sexpr;
  /** If it is there several times, or has two sides: for each time, the nodes that may have caused it. */
  readonly suspects?: readonly (readonly Sexpr[])[];
}

/** The first fault of a list itself. Those of the lists inside it are not looked for. */
export function faultOf(place: Place, dialect: Dialect): Fault | undefined {
  const list = place.node as SList;
  if (isPrefixed(list)) return faultOfPrefix(list, dialect);
  return (
    faultOfDot(list, dialect.units) ??
    faultOfHash(list, dialect.units) ??
    faultOfEntries(place) ??
    faultOfBindings(place)
  );
}

/** Whether a node is a conditional that stands for any number of siblings. */
export function isSplice(node: Sexpr, { splice }: UnitTable): boolean {
  return node.isList() && node.opener() === splice;
}

function faultOfPrefix(list: SList, dialect: Dialect): Fault | undefined {
  const { units } = dialect;
  const head = list.head() ?? "";
  const { arity, text } = prefixFor(head, dialect) ?? { arity: list.size() - 1, text: head };
  const node = list.last();
  if (list.size() !== arity + 1) {
    const wanted = arity === 1 ? "one form" : `${arity} forms`;
    return { reason: `put ${list.size() - 1} forms after ${text}, which takes ${wanted}`, node };
  }
  const isBackquote = head === "quasiquote" && units.prefixesOnly !== undefined;
  if (isSplice(node, units) || (isBackquote && splicesIntoList(node))) {
    return { reason: `put a splice directly after ${text}`, node };
  }
  if (head !== units.metadata) return undefined;
  const category = node.isAtom() ? categoryIn(node, dialect) : "identifier";
  if (category !== "identifier") {
    return { reason: `put metadata on ${describeNode(node)}, which cannot have any`, node };
  }
  const metadata = list.get(1);
  const isAllowed = metadata.isList()
    ? !["(", "#{", units.functionLiteral].includes(metadata.opener()) || isPrefixed(metadata)
    : ["identifier", "keyword", "string"].includes(categoryIn(metadata, dialect));
  if (isAllowed) return undefined;
  return { reason: `use ${describeNode(metadata)} as metadata`, node: metadata };
}

function faultOfDot(list: SList, table: UnitTable): Fault | undefined {
  const dot = table.dots === undefined ? -1 : list.findIndex(isDot);
  if (dot < 0) return undefined;
  if (table.roles?.calls.test(list.opener()) === false) {
    return { reason: `put a dot after ${list.opener()}`, node: list };
  }
  if (dot === 0) return { reason: "leave nothing before a dot", node: list };
  const after = list.size() - dot - 1;
  if (after === 0) return { reason: "leave nothing after a dot", node: list };
  if (table.dots === "infix" && after > 2 && isDot(list.at(dot + 2))) return undefined;
  if (after > 1) return { reason: "put a second element after a dotted tail", node: list };
  const isRefused = table.countsCommas && splicesIntoList(list.last());
  return isRefused ? { reason: "put a splice after a dot", node: list.last() } : undefined;
}

function faultOfHash(list: SList, { hashes }: UnitTable): Fault | undefined {
  if (!hashes?.test(list.opener())) return undefined;
  const others = list.toArray().filter((entry) => entry.isAtom() || !isDot(entry.at(1)));
  if (others.length === 0) return undefined;
  const suspects = others.map((node) => [node]);
  return { reason: "give a hash an entry that is no pair", node: others[0], suspects };
}

function faultOfEntries(place: Place): Fault | undefined {
  const { table, units } = place;
  const list = place.node as SList;
  if (units.hasFirmEntries && units.lacksValue && !mayBeOdd(place)) {
    return { reason: "leave a key without its value", node: list.last() };
  }
  if (table.conditionals?.test(list.opener())) return faultOfConditional(list, units, table);
  return table.distinct?.test(list.opener()) ? faultOfKeys(list, units, table) : undefined;
}

/** A splice may stand for half an entry, and `(setf name)` may be the name of a function. */
function mayBeOdd({ node, table, role, around }: Place): boolean {
  const list = node as SList;
  if (table.maps?.test(list.opener())) return false;
  if (list.some((child) => hasNoFixedWidth(child, table) && isPrefixed(child))) return true;
  // A binding or a clause may start with any word.
  if (list.opener() === "(" && role.parts !== undefined) return true;
  if (list.size() !== 2 || plainName(list.head(), table) !== table.setter) return false;
  const outer = plainName(around?.head, table);
  const isDefined = around?.index === 1 && table.definitions?.test(outer) === true;
  return role.kind !== "code" || outer === "function" || isDefined;
}

function faultOfKeys(list: SList, units: Units, table: UnitTable): Fault | undefined {
  const seen = ValueMap<Sexpr, Sexpr>().asMutable();
  const suspects: Sexpr[][] = [];
  for (const [index, node] of list.toArray().entries()) {
    // Each function literal reads as a function with parameters of its own.
    const isLiteral = node.isList() && node.opener() === table.functionLiteral;
    if (isLiteral || units.bondAt(index) === "entry") continue;
    const bare = withoutMetadata(node, table);
    const word = wordOf(bare);
    const full = word?.startsWith(":") ? table.fullKey?.(word, list.opener()) : undefined;
    const key = full === undefined ? bare : SAtom.of(bare.location(), "bare", full);
    const twin = seen.get(key);
    if (twin === undefined) seen.set(key, node);
    else suspects.push([node, twin]);
  }
  if (suspects.length === 0) return undefined;
  return { reason: "give a map or a set the same key twice", node: suspects[0][0], suspects };
}

function faultOfConditional(list: SList, units: Units, table: UnitTable): Fault | undefined {
  for (const { start, end } of units) {
    const [feature, node] = [list.get(start), withoutMetadata(list.get(end - 1), table)];
    if (!table.keywords?.test(wordOf(feature) ?? "")) {
      return { reason: "give a reader conditional a feature that is no keyword", node: feature };
    }
    if (isSplice(list, table) && (node.isAtom() || node.opener().endsWith("{"))) {
      return { reason: "splice what is no list or vector", node };
    }
  }
  return undefined;
}

/** A new head can make bindings of a vector that is itself as it was. */
function faultOfBindings(place: Place): Fault | undefined {
  const { table } = place;
  const list = place.node as SList;
  if (!table.bindsInPairs || list.size() < 2) return undefined;
  const bindings = withoutMetadata(list.get(1), table);
  if (bindings.isAtom() || bindings.opener() !== "[") return undefined;
  return faultOfEntries(place.at(1, bindings));
}

// What is wrong with one list: a firm unit that is not whole, or what the real reader refuses.
import { Set as ValueSet } from "immutable";
import type { Dialect } from "../syntax/dialect.js";
import { prefixFor } from "../syntax/spelling.js";
import type { UnitTable } from "../syntax/unit-table.js";
import { isDot } from "../tree/nodes/keys.js";
import { describeNode } from "../tree/nodes/mismatch.js";
import { categoryIn } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { isPrefixed, withoutMetadata } from "./prefixes.js";
import { type Parent, type Units, unitsOf, wordOf } from "./units.js";

/** What a rewrite would do wrong, in words that follow "the rewrite would". */
export interface Fault {
  readonly reason: string;
  /** The node at fault. */
  readonly node: Sexpr;
}

/** The heads of the prefixes that splice into a list. */
const SPLICING = /^unquote-n?splicing$/;

/** The first fault of a list itself. Those of the lists inside it are not looked for. */
export function faultOf(
  list: SList,
  parent: Parent | undefined,
  dialect: Dialect,
): Fault | undefined {
  if (isPrefixed(list)) return faultOfPrefix(list, dialect);
  return (
    faultOfDot(list, dialect.units) ??
    faultOfEntries(list, parent, dialect) ??
    faultOfBindings(list, dialect)
  );
}

/** Whether a node is a conditional that stands for any number of siblings. */
export function isSplice(node: Sexpr, { splice }: UnitTable): boolean {
  return node.isList() && node.opener() === splice;
}

function splicesIntoList(node: Sexpr): boolean {
  return isPrefixed(node) && SPLICING.test(node.head() ?? "");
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
  if (dot === 0) return { reason: "leave nothing before a dot", node: list };
  const after = list.size() - dot - 1;
  if (after === 0) return { reason: "leave nothing after a dot", node: list };
  if (table.dots === "infix" && after > 2 && isDot(list.at(dot + 2))) return undefined;
  if (after > 1) return { reason: "put a second element after a dotted tail", node: list };
  const isRefused = table.countsCommas && splicesIntoList(list.last());
  return isRefused ? { reason: "put a splice after a dot", node: list.last() } : undefined;
}

function faultOfEntries(
  list: SList,
  parent: Parent | undefined,
  dialect: Dialect,
): Fault | undefined {
  const table = dialect.units;
  const units = unitsOf(list, parent, table);
  if (units.hasFirmEntries && units.lacksValue) {
    return { reason: "leave a key without its value", node: list.last() };
  }
  if (table.conditionals?.test(list.opener())) return faultOfConditional(list, units, table);
  if (!table.distinct?.test(list.opener())) return undefined;
  const seen = ValueSet<Sexpr>().asMutable();
  for (const [index, node] of list.toArray().entries()) {
    // Each function literal reads as a function with parameters of its own.
    const isKey =
      units.bondAt(index) !== "entry" &&
      !(node.isList() && node.opener() === table.functionLiteral);
    if (isKey && seen.size === seen.add(withoutMetadata(node, table)).size) {
      return { reason: "give a map or a set the same key twice", node };
    }
  }
  return undefined;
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
function faultOfBindings(list: SList, dialect: Dialect): Fault | undefined {
  if (!dialect.units.bindsInPairs || list.size() < 2) return undefined;
  const bindings = withoutMetadata(list.get(1), dialect.units);
  if (bindings.isAtom() || bindings.opener() !== "[") return undefined;
  return faultOfEntries(bindings, { head: list.head(), index: 1 }, dialect);
}

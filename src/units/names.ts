// What tells a unit from its siblings through any edit, and what a person calls it.
import { shortened } from "../text/arguments.js";
import type { UnitTable } from "../syntax/unit-table.js";
import { SAtom } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { textStart } from "../tree/to-string/text.js";
import { isPrefixed, withoutMetadata } from "./prefixes.js";
import { plainName, type Unit } from "./units.js";

/** Names are cut here. Keys may repeat in any case, and then order decides. */
const LONGEST_KEY = 200;
const LONGEST_LABEL = 40;
/** Only so many children at each end of a list are searched for a clause. */
const CLAUSE_REACH = 64;

/** The key of a unit of `list`, if it has one. */
export function keyOf(list: SList, unit: Unit, table: UnitTable): string | undefined {
  const first = list.get(unit.start);
  if (unit.kind === "entry" || unit.kind === "option") return entryKey(first, table);
  const node = withoutMetadata(first, table);
  if (unit.kind !== "single" || node.isAtom() || node.head() === undefined) return undefined;
  const name = idOf(node, table) ?? nameOf(node, table);
  return name && `${node.head()} ${name.map((part) => textStart(part, LONGEST_KEY)).join(" ")}`;
}

/** The key of an entry or an option that starts with this node. */
export function entryKey(first: Sexpr, table: UnitTable): string {
  return textStart(withoutMetadata(first, table), LONGEST_KEY);
}

/** What a person calls a unit of `list`: its key, or its head with any name. */
export function labelOf(list: SList, unit: Unit, table: UnitTable): string | undefined {
  const node = withoutMetadata(list.get(unit.start), table);
  if (unit.kind === "entry" || unit.kind === "option") return shown(node);
  const isCall =
    node.isList() && (node.opener() === "(" || node.opener() === table.functionLiteral);
  if (unit.kind !== "single" || !isCall || node.head() === undefined) return undefined;
  return [node.first(), ...shownName(node, table)].map(shown).join(" ");
}

function shownName(list: SList, table: UnitTable): Sexpr[] {
  const id = idOf(list, table);
  const reference = referenceOf(list, table);
  // A library's part has no identifier, and its reference, `R` or `REF**`, still lacks a number.
  if (reference && (id || /\d/.test(shown(reference[0])))) return reference;
  const readableId = table.areIdsMadeUp ? undefined : id;
  return nameOf(list, table)?.slice(0, 2) ?? reference ?? readableId ?? [];
}

/**
 * Whether two lists with other keys are other things, however alike. A program that makes up
 * identifiers keeps them through every edit, but may make one afresh for a thing with the same name.
 */
export function areStrangers(old: Sexpr, node: Sexpr, table: UnitTable): boolean {
  if (!table.areIdsMadeUp || old.isAtom() || node.isAtom()) return false;
  if (idOf(old, table) === undefined || idOf(node, table) === undefined) return false;
  const [oldName, name] = [old, node].map(
    (list) => referenceOf(list, table) ?? nameOf(list, table),
  );
  if (oldName && name) return !oldName[0].equals(name[0]);
  const isId = (child: Sexpr): boolean => table.idClauses?.includes(child.head() ?? "") === true;
  return !old.filter((child) => !isId(child)).equals(node.filter((child) => !isId(child)));
}

function shown(node: Sexpr): string {
  const text = node.isAtom() ? node.content() : textStart(node, LONGEST_LABEL + 1);
  return shortened(text, LONGEST_LABEL);
}

function findClause(list: SList, test: (clause: SList) => boolean): SList | undefined {
  const size = list.size();
  for (let index = 1; index < size; index++) {
    if (index === CLAUSE_REACH) index = Math.max(index, size - CLAUSE_REACH);
    const child = list.get(index);
    if (child.isList() && child.size() > 1 && test(child)) return child;
  }
  return undefined;
}

function idOf(list: SList, { idClauses = [] }: UnitTable): Sexpr[] | undefined {
  for (const head of list.treeHeight() > 2 ? idClauses : []) {
    const id = findClause(list, (clause) => clause.head() === head)?.get(1);
    // The same identifier may gain or lose its quotes.
    if (id?.isAtom()) return [SAtom.fromString(id.content())];
  }
  return undefined;
}

function referenceOf(list: SList, { labelClauses = [] }: UnitTable): Sexpr[] | undefined {
  for (const [head, name] of labelClauses) {
    const isWanted = (clause: SList): boolean =>
      clause.head() === head && shown(clause.get(1)) === name;
    const reference = findClause(list, isWanted)?.at(2);
    if (reference !== undefined) return [reference];
  }
  return undefined;
}

function nameOf(list: SList, table: UnitTable): Sexpr[] | undefined {
  const head = plainName(list.head(), table);
  if (list.size() < 2 || !table.definitions?.test(head)) return undefined;
  let name = withoutMetadata(list.get(1), table);
  // As in `(define (f x) …)` and `(defalias 'f …)`.
  while (name.isList() && !name.isEmpty() && name.head() !== "setf") {
    if (table.idClauses !== undefined || table.names !== undefined) return undefined;
    name = isPrefixed(name) ? name.last() : name.first();
  }
  if (table.names?.test(textStart(name, 1)) === false) return undefined;
  return table.methods?.test(head) && list.size() > 2 ? [name, list.get(2)] : [name];
}

import type { Dialect } from "../syntax/dialect.js";
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import { plainOriginOf } from "../tree/nodes/origin.js";
import type { SAtom } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import {
  atomFiller,
  type Filler as FillerOf,
  listFiller,
  listMaker,
  nodesOf,
  withCommentsBeside,
} from "../tree/parse/template-layout.js";
import { placeOf } from "./bindings.js";
import { badPattern, operatorOf, variableOf } from "./notation.js";
import type { Capture } from "./terms.js";

type Known = ReadonlyMap<string, Capture>;
type Values = ReadonlyMap<string, Sexpr>;
type Filler = FillerOf<Values>;

/** Compiles a template to a function from a match's captures, and its node, to the replacement. */
export function compileTemplate(
  forms: SList,
  known: Known,
  dialect: Dialect,
): (values: Values, replaced: Sexpr) => readonly Sexpr[] {
  const parts = Array.from(forms, (form) =>
    withCommentsBeside(compile(form, known, dialect), form, forms),
  );
  // The first form succeeds the node that is replaced. All else merely stands there.
  const hasInner = forms.size() > 1 || forms.some((form) => form.isList());
  return (values, replaced) => {
    const origin = plainOriginOf(replaced);
    const place = hasInner ? placeOf(replaced) : SourceLocation.DEFAULT;
    return nodesOf(parts.map((fill, index) => fill(values, index ? place : origin, place)));
  };
}

function compile(node: Sexpr, known: Known, dialect: Dialect): Filler {
  if (node.isAtom()) return compileVariable(node, known) ?? compileLiteral(node, dialect);
  const operator = operatorOf(node);
  if (operator === "?quote") return compileLiteral(node.last(), dialect);
  if (operator === "?each") return compileEach(node, known, dialect);
  if (operator !== undefined) throw badPattern(node, `${operator} has no meaning in a template`);
  return compileList(node, (child) => compile(child, known, dialect));
}

function compileLiteral(node: Sexpr, dialect: Dialect): Filler {
  if (node.isAtom()) return atomFiller(node, dialect);
  return compileList(node, (child) => compileLiteral(child, dialect));
}

function compileList(list: SList, compileChild: (child: Sexpr) => Filler): Filler {
  return listFiller(listMaker(list, false), Array.from(list, compileChild));
}

function compileVariable(atom: SAtom, known: Known): Filler | undefined {
  const variable = variableOf(atom);
  if (variable === undefined) return undefined;
  const { name, guard, isRun } = variable;
  if (name === undefined || guard !== undefined) {
    throw badPattern(atom, "expected ?name or ?name..., with no guard, in a template");
  }
  if (!known.has(name)) throw badPattern(atom, `the pattern does not capture ?${name}`);
  if (!known.get(name)?.isCertain) {
    throw badPattern(atom, `only some branches of the pattern capture ?${name}`);
  }
  return isRun ? (values) => itemsOf(name, values) : (values) => values.get(name) as Sexpr;
}

function itemsOf(name: string, values: Values): Sexpr[] {
  const value = values.get(name) as Sexpr;
  if (value.isList()) return value.toArray();
  const reason = `the template needs the elements of ?${name}, but that is an atom`;
  throw new SexprError("mismatch", reason, value);
}

function compileEach(list: SList, known: Known, dialect: Dialect): Filler {
  const names = namesToRepeat(list.last(), known);
  const inside = new Map(known);
  for (const name of names) {
    inside.set(name, { levels: known.get(name)?.levels.slice(1) ?? [], isCertain: true });
  }
  const fill = compile(list.last(), inside, dialect);
  if (names.length === 0) throw badPattern(list, "expected a capture of a run inside ?each");

  return (values, _, inner) => {
    const columns = names.map((name) => itemsOf(name, values));
    if (columns.some((column) => column.length !== columns[0].length)) {
      const lengths = names.map((name, index) => `?${name} has ${columns[index].length}`);
      const reason = `?each needs captures of one length, but ${lengths.join(" and ")}`;
      throw new SexprError("mismatch", reason, inner);
    }
    const round = new Map(values);
    return columns[0].flatMap((_, row) => {
      names.forEach((name, index) => round.set(name, columns[index][row]));
      return fill(round, inner, inner);
    });
  };
}

/**
 * An `?each` steps through each capture that is more deeply a list than its use inside accounts
 * for, and through every other capture that the same run made.
 */
function namesToRepeat(body: Sexpr, known: Known): string[] {
  const uses = usesIn(body, 0).filter(({ name }) => known.get(name)?.isCertain);
  const levelsOf = (name: string): Capture["levels"] => known.get(name)?.levels ?? [];
  const driving = uses.filter(({ name, depth }) => levelsOf(name).length > depth);
  const runs = new Set(driving.map(({ name }) => levelsOf(name)[0]));
  const stepped = uses.filter(
    ({ name, isRun }) => levelsOf(name).length > Number(isRun) && runs.has(levelsOf(name)[0]),
  );
  return [...new Set(stepped.map(({ name }) => name))];
}

function usesIn(node: Sexpr, depth: number): { name: string; depth: number; isRun: boolean }[] {
  if (node.isAtom()) {
    const { name, isRun = false } = variableOf(node) ?? {};
    return name === undefined ? [] : [{ name, depth: depth + Number(isRun), isRun }];
  }
  const operator = operatorOf(node);
  if (operator === "?quote") return [];
  if (operator === "?each") return usesIn(node.last(), depth + 1);
  return node.toArray().flatMap((child) => usesIn(child, depth));
}

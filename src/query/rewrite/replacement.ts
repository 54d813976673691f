import type { Dialect } from "../../syntax/dialect.js";
import { SexprError } from "../../text/errors.js";
import { SourceLocation } from "../../text/location.js";
import { isUntouched, plainOriginOf } from "../../tree/nodes/origin.js";
import type { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList, type SList } from "../../tree/nodes/slist.js";
import {
  atomFiller,
  type Filler as FillerOf,
  listFiller,
  listMaker,
  nodesOf,
  withCommentsBeside,
} from "../../tree/parse/template-layout.js";
import { locationBeside, rowsOf } from "../match/bindings.js";
import { badPattern, operatorOf, variableOf } from "../compile/notation.js";
import type { Capture } from "../compile/terms.js";

type Known = ReadonlyMap<string, Capture>;
type Values = ReadonlyMap<string, Sexpr | undefined>;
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
    const beside = hasInner ? locationBeside(replaced) : SourceLocation.DEFAULT;
    return nodesOf(parts.map((fill, index) => fill(values, index ? beside : origin, beside)));
  };
}

function compile(node: Sexpr, known: Known, dialect: Dialect): Filler {
  if (node.isAtom()) return compileVariable(node, known) ?? compileLiteral(node, dialect);
  const operator = operatorOf(node);
  if (operator === "?quote") return compileLiteral(node.last(), dialect);
  if (operator === "?each") return compileEach(node, known, dialect);
  if (operator === "?optional?") return compileOptional(node, known, dialect);
  if (operator !== undefined) throw badPattern(node, `${operator} has no meaning in a template`);
  return compileList(node, (child) => compile(child, known, dialect));
}

function compileLiteral(node: Sexpr, dialect: Dialect): Filler {
  if (node.isAtom()) return atomFiller(node, dialect);
  return compileList(node, (child) => compileLiteral(child, dialect));
}

function compileList(list: SList, compileChild: (child: Sexpr) => Filler): Filler {
  // A list that was built or edited has no text whose layout could be followed.
  const layout = isUntouched(list) ? list : buildList([], undefined, list.opener());
  return listFiller(listMaker(layout, false), Array.from(list, compileChild));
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
    throw badPattern(
      atom,
      `only some branches of the pattern capture ?${name}; write it inside (?optional? ...)`,
    );
  }
  return isRun ? (values) => listOf(name, values).toArray() : (values) => values.get(name) as Sexpr;
}

function listOf(name: string, values: Values): SList {
  const value = values.get(name) as Sexpr;
  if (value.isList()) return value;
  const reason = `the template needs the elements of ?${name}, but that is an atom`;
  throw new SexprError("mismatch", reason, value);
}

/** The operands of `?each` or `?optional?`, one after the other. */
function compileBody(
  group: SList,
  known: Known,
  dialect: Dialect,
): (values: Values, beside: SourceLocation) => readonly Sexpr[] {
  const fillers = Array.from(group.tail(), (operand) => compile(operand, known, dialect));
  return (values, beside) => nodesOf(fillers.map((fill) => fill(values, beside, beside)));
}

function compileOptional(list: SList, known: Known, dialect: Dialect): Filler {
  const names = neededBy(usesInBody(list));
  const inside = new Map(known);
  for (const [name, capture] of known) {
    if (names.includes(name)) inside.set(name, { ...capture, isCertain: true });
  }
  const fill = compileBody(list, inside, dialect);
  if (names.length === 0) throw badPattern(list, "expected a capture inside ?optional?");
  return (values, _, inner) =>
    names.every((name) => values.get(name) !== undefined) ? fill(values, inner) : [];
}

function compileEach(list: SList, known: Known, dialect: Dialect): Filler {
  const uses = usesInBody(list);
  const names = namesToRepeat(uses, known);
  const needed = new Set(neededBy(uses));
  const inside = new Map(known);
  for (const name of names) {
    const { levels, isCertain } = known.get(name) as Capture;
    inside.set(name, { levels: levels.slice(1), isCertain: isCertain && needed.has(name) });
  }
  const fill = compileBody(list, inside, dialect);
  if (names.length === 0) throw badPattern(list, "expected a capture of a run inside ?each");

  return (values, _, inner) => {
    const present = names.filter((name) => values.get(name) !== undefined);
    const columns = present.map((name) => {
      const capture = listOf(name, values);
      return needed.has(name) ? capture.toArray() : rowsOf(capture);
    });
    if (columns.some((column) => column.length !== columns[0].length)) {
      const lengths = present.map((name, index) => `?${name} has ${columns[index].length}`);
      const reason = `?each needs captures of one length, but ${lengths.join(" and ")}`;
      throw new SexprError("mismatch", reason, inner);
    }
    const round = new Map(values);
    return (columns.at(0) ?? []).flatMap((_, row) => {
      present.forEach((name, index) => round.set(name, columns[index][row]));
      return fill(round, inner);
    });
  };
}

/** A variable in the body of a group. */
interface Use {
  readonly name: string;
  /** How many levels of its capture the body takes apart. */
  readonly depth: number;
  readonly isRun: boolean;
  /** Whether it stands in an `?optional?` inside the body. */
  readonly isOptional: boolean;
}

/** The names without which a body cannot be written. */
function neededBy(uses: readonly Use[]): string[] {
  return uses.filter(({ isOptional }) => !isOptional).map(({ name }) => name);
}

/**
 * An `?each` steps through each capture that is more deeply a list than its use inside accounts
 * for, and through every other capture that the same run made.
 */
function namesToRepeat(uses: readonly Use[], known: Known): string[] {
  const levelsOf = (name: string): Capture["levels"] => known.get(name)?.levels ?? [];
  const driving = uses.filter(({ name, depth }) => levelsOf(name).length > depth);
  const runs = new Set(driving.map(({ name }) => levelsOf(name)[0]));
  const stepped = uses.filter(
    ({ name, isRun }) => levelsOf(name).length > Number(isRun) && runs.has(levelsOf(name)[0]),
  );
  return [...new Set(stepped.map(({ name }) => name))];
}

function usesInBody(group: SList): Use[] {
  return group.tail().toArray().flatMap(usesIn);
}

function usesIn(node: Sexpr): Use[] {
  if (node.isAtom()) {
    const { name, isRun = false } = variableOf(node) ?? {};
    return name === undefined ? [] : [{ name, depth: Number(isRun), isRun, isOptional: false }];
  }
  switch (operatorOf(node)) {
    case "?quote":
      return [];
    case "?each":
      return usesInBody(node).map((use) => ({ ...use, depth: use.depth + 1 }));
    case "?optional?":
      return usesInBody(node).map((use) => ({ ...use, isOptional: true }));
    default:
      return node.toArray().flatMap(usesIn);
  }
}

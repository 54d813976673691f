import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import { resolveOptions } from "../../dialects/options.js";
import { type DialectName, dialectNamed } from "../../dialects/registry.js";
import type { Dialect } from "../../syntax/dialect.js";
import { readInput } from "../../syntax/read.js";
import { wrongType } from "../../text/arguments.js";
import { SourceLocation } from "../../text/location.js";
import { isNode } from "../nodes/node-checks.js";
import { TALLEST_RECURSED } from "../traverse/recursion.js";
import { onlyForm } from "./parse-one.js";
import { SAtom } from "../nodes/satom.js";
import type { Sexpr } from "../nodes/sexpr.js";
import { parsedList } from "../nodes/slist.js";
import { numberIn, spellBoolean } from "../nodes/values.js";
import {
  atomFiller,
  type Filled,
  type Filler,
  isSeveral,
  listFiller,
  type ListMaker,
  listMaker,
  withCommentsBeside,
} from "./template-layout.js";

/** What may be put into a {@link sexpr} template. */
export type Interpolation = Sexpr | string | number | bigint | boolean | readonly Interpolation[];

type Values = readonly unknown[];
type Tag = (strings: TemplateStringsArray, ...values: Interpolation[]) => Sexpr;

const HOLES = [..."$%&_\ue000"];

/** A bare atom to stand for values, which is no part of any marker. */
function holeIn(dialect: Dialect): string {
  const isFree = (hole: string): boolean =>
    dialect.isPlainWord(hole) && !dialect.rules.some(({ marker }) => marker.includes(hole));
  return HOLES.find(isFree) ?? HOLES[0];
}

/** The text of a template with a word for each value, and the values' indexes by their offsets. */
function withHoles(strings: TemplateStringsArray, hole: string): [string, Map<number, number>] {
  const holeAt = new Map<number, number>();
  let text = "";
  strings.raw.forEach((raw, index) => {
    if (index > 0) {
      holeAt.set(text.length, index - 1);
      text += hole;
    }
    // Backslashes belong to the S-expression, but for those that JavaScript itself demands.
    text += raw.replace(/\\(`|\$(?=\{))|\\[^]/g, (escape, kept?: string) => kept ?? escape);
  });
  return [text, holeAt];
}

function compile(
  strings: TemplateStringsArray,
  name: DialectName | DefinedDialect,
): Filler<Values> {
  if (!Array.isArray(Object(strings).raw)) {
    throw wrongType("strings", "a template literal, as in sexpr`(a b)`", strings);
  }
  const dialect = dialectNamed(name);
  const hole = holeIn(dialect);
  const [text, holeAt] = withHoles(strings, hole);
  const tape = readInput(text, resolveOptions({ source: "<template>", dialect: name }));
  const form = onlyForm(tape);

  const fill = compileForm(form, (atom) => {
    // Holes are found by their offsets, so no text can be mistaken for one.
    const offset = atom.location().offset();
    const index = holeAt.get(offset);
    if (index === undefined || atom.content() !== hole) return atomFiller(atom, dialect);
    holeAt.delete(offset);
    return (values) => toNodes(values[index], dialect);
  });
  if (holeAt.size > 0) {
    throw new TypeError("a value must stand alone, not in an atom, a string or a comment");
  }
  return withCommentsBeside(fill, form, parsedList(tape, 0));
}

function compileForm(form: Sexpr, compileAtom: (atom: SAtom) => Filler<Values>): Filler<Values> {
  if (form.treeHeight() <= TALLEST_RECURSED) {
    return form.fold((node, fillers) =>
      node.isAtom() ? compileAtom(node) : listFiller(listMaker(node, true), fillers),
    );
  }
  // Fillers call each other, so those of a tall template are called by a fold instead.
  const steps = new Map<Sexpr, Filler<Values> | ListMaker>();
  for (const node of form.nodes()) {
    steps.set(node, node.isAtom() ? compileAtom(node) : listMaker(node, true));
  }
  return (values, _, location) =>
    form.fold<Filled>((node, parts) =>
      node.isAtom()
        ? (steps.get(node) as Filler<Values>)(values, location, location)
        : (steps.get(node) as ListMaker)(parts, location),
    );
}

function numberNode(value: number | bigint, dialect: Dialect): Sexpr {
  const node = numberIn(value, dialect);
  if (node === undefined) throw new RangeError(`the ${dialect.name} dialect cannot spell ${value}`);
  return node;
}

function toNode(value: unknown, dialect: Dialect): Sexpr {
  if (isNode(value)) return value;
  switch (typeof value) {
    case "string":
      return SAtom.string(value);
    case "number":
    case "bigint":
      return numberNode(value, dialect);
    case "boolean":
      return SAtom.of("bare", spellBoolean(value, dialect));
    default:
      throw wrongType("a value", "a node, string, number, boolean or array", value);
  }
}

function toNodes(value: unknown, dialect: Dialect): Filled {
  if (!Array.isArray(value)) return toNode(value, dialect);
  if (value.findIndex((each) => !isNode(each)) < 0) return value.slice();
  return value.flat(Infinity).map((each) => toNode(each, dialect));
}

function tagIn(dialect: DialectName | DefinedDialect): Tag {
  const compiled = new WeakMap<TemplateStringsArray, Filler<Values>>();
  return (strings, ...values) => {
    let fill = compiled.get(strings);
    if (fill === undefined) {
      fill = compile(strings, dialect);
      compiled.set(strings, fill);
    }
    const filled = fill(values, SourceLocation.DEFAULT, SourceLocation.DEFAULT);
    if (!isSeveral(filled)) return filled;
    if (filled.length === 1) return filled[0];
    throw new TypeError("an array can be spliced only into a list");
  };
}

const standardTag = /* @__PURE__ */ tagIn("standard");
const tags = new WeakMap<Dialect, Tag>();

/**
 * Builds one form from a template in the `standard` dialect. A node goes in as it is, an array is
 * spliced, a number or boolean becomes a bare atom, and a string becomes a string atom: it is never
 * parsed.
 * @example
 * ```ts
 * import { sexpr } from "immutable-sexpr";
 *
 * console.log(sexpr`(part ${"R1"} (pins ${[1, 2]}))`); // => (part "R1" (pins 1 2))
 * console.log(sexpr.in("scheme")`(visible ${true})`); // => (visible #t)
 * ```
 */
export function sexpr(strings: TemplateStringsArray, ...values: Interpolation[]): Sexpr {
  return standardTag(strings, ...values);
}

/** The tag for templates in another dialect. Booleans and numbers are written as it reads them. */
sexpr.in = (
  dialect: DialectName | DefinedDialect,
): ((strings: TemplateStringsArray, ...values: Interpolation[]) => Sexpr) => {
  const key = dialectNamed(dialect);
  const tag = tags.get(key) ?? tagIn(dialect);
  tags.set(key, tag);
  return tag;
};

import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import { resolveOptions } from "../../dialects/options.js";
import { type DialectName, dialectNamed } from "../../dialects/registry.js";
import type { Dialect } from "../../syntax/dialect.js";
import { readInput } from "../../syntax/read.js";
import { wrongType } from "../../text/arguments.js";
import { SourceLocation } from "../../text/location.js";
import { originOf, WITH_ORIGIN } from "../nodes/origin.js";
import { onlyForm } from "./parse-one.js";
import { SAtom } from "../nodes/satom.js";
import { Sexpr } from "../nodes/sexpr.js";
import { buildList, parsedList } from "../nodes/slist.js";
import { type ListMaker, listMaker, templateAtom, withCommentsBeside } from "./template-layout.js";

/** What may be put into a {@link sexpr} template. */
export type Interpolation = Sexpr | string | number | bigint | boolean | readonly Interpolation[];

type Tag = (strings: TemplateStringsArray, ...values: Interpolation[]) => Sexpr;

/** A parsed template, and the atom in it that stands for each value. */
interface Skeleton {
  readonly form: Sexpr;
  readonly holes: ReadonlyMap<Sexpr, number>;
  /** What each of its other atoms stands for. */
  readonly atoms: ReadonlyMap<Sexpr, SAtom>;
  readonly makers: ReadonlyMap<Sexpr, ListMaker>;
  readonly annotate: (nodes: Sexpr[]) => Sexpr[];
}

const HOLES = [..."$%&_\ue000"];

/** A bare atom to stand for values, which is no part of any marker. */
function holeIn(dialect: Dialect): string {
  const isFree = (hole: string): boolean =>
    dialect.isPlainWord(hole) && !dialect.rules.some(({ marker }) => marker.includes(hole));
  return HOLES.find(isFree) ?? HOLES[0];
}

/** Holes are found by their offsets, so no text can be mistaken for one. */
function parseSkeleton(
  strings: TemplateStringsArray,
  dialect: DialectName | DefinedDialect,
): Skeleton {
  const hole = holeIn(dialectNamed(dialect));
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

  const tape = readInput(text, resolveOptions({ source: "<template>", dialect }));
  const form = onlyForm(tape);
  const holes = new Map<Sexpr, number>();
  const atoms = new Map<Sexpr, SAtom>();
  const makers = new Map<Sexpr, ListMaker>();
  for (const node of form.nodes()) {
    if (node.isList()) makers.set(node, listMaker(node, true));
    else atoms.set(node, templateAtom(node, tape.dialect));
    const index = holeAt.get(node.location().offset());
    if (index !== undefined && node.isAtom() && node.content() === hole) holes.set(node, index);
  }
  if (holes.size < holeAt.size) {
    throw new TypeError("a value must stand alone, not in an atom, a string or a comment");
  }
  return { form, holes, atoms, makers, annotate: withCommentsBeside(form, parsedList(tape, 0)) };
}

/** Where a dialect reads several spellings, that of JavaScript is preferred. */
function spellBoolean(value: boolean, dialect: Dialect): string {
  const name = value ? "true" : "false";
  const spellings = dialect.conventions[name];
  return spellings.includes(name) ? name : spellings[0];
}

function numberNode(value: number | bigint, { atoms, name }: Dialect): Sexpr {
  const text = (atoms.spellNumber ?? String)(value);
  if (text === undefined) throw new RangeError(`the ${name} dialect cannot spell ${value}`);
  if (typeof text === "string") return SAtom.of("bare", text);
  return buildList(text.map((each) => SAtom.of("bare", each)));
}

function toNode(value: unknown, dialect: Dialect): Sexpr {
  if (value instanceof Sexpr) return value;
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

function tagIn(dialect: DialectName | DefinedDialect): Tag {
  const skeletons = new WeakMap<TemplateStringsArray, Skeleton>();
  return (strings, ...values) => {
    if (!Array.isArray(Object(strings).raw)) {
      throw wrongType("strings", "a template literal, as in sexpr`(a b)`", strings);
    }
    const skeleton = skeletons.get(strings) ?? parseSkeleton(strings, dialect);
    skeletons.set(strings, skeleton);
    return fill(skeleton, values, dialectNamed(dialect));
  };
}

function fill(
  { form, holes, atoms, makers, annotate }: Skeleton,
  values: readonly unknown[],
  dialect: Dialect,
): Sexpr {
  const nodes = form.fold<Sexpr[]>((node, children) => {
    if (node.isList()) return [(makers.get(node) as ListMaker)(children, SourceLocation.DEFAULT)];
    const hole = holes.get(node);
    if (hole !== undefined) {
      return [values[hole]].flat(Infinity).map((value) => toNode(value, dialect));
    }
    // Each use gets an atom of its own, since some callers tell nodes apart by identity.
    const atom = atoms.get(node) as SAtom;
    return [atom[WITH_ORIGIN](originOf(atom))];
  });
  if (nodes.length !== 1) throw new TypeError("an array can be spliced only into a list");
  return annotate(nodes)[0];
}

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
  return sexpr.in("standard")(strings, ...values);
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

// What the tag and the templates of rules are compiled to. A list that a template made remembers the
// template, so that the printers can follow its layout.
import type { Dialect } from "../../syntax/dialect.js";
import { SourceLocation, spanOf } from "../../text/location.js";
import { Layout, layoutKey } from "../nodes/annotations.js";
import {
  Annotated,
  dialectOfTree,
  type PlainOrigin,
  NOT_PARSED,
  isImplied,
  SPELLED,
} from "../nodes/origin.js";
import { SAtom } from "../nodes/satom.js";
import type { Sexpr } from "../nodes/sexpr.js";
import { buildList, type SList } from "../nodes/slist.js";

/** How one list came from a list of a template that has line breaks or comments. */
export interface TemplateLayout {
  readonly template: SList;
  /** For each child of the template, the nodes that it gave. */
  readonly parts: readonly Filled[];
  /** Whether the template's first line lacks its indentation, as in JavaScript source. */
  readonly startsMidLine: boolean;
}

/** The annotation of a list that a template made. One on a single line has no layout to follow. */
export const MADE_BY = layoutKey<TemplateLayout | "one line">("template");

/** The annotation of a whole template's result, if comments stand beside its form. */
export const MADE_BESIDE_COMMENTS = layoutKey<Sexpr>("template form");

const ONE_LINE = new Layout(MADE_BY, "one line");
const ONE_LINE_NOWHERE = new Annotated(SourceLocation.DEFAULT, ONE_LINE);

/** What one child of a template's list gives: mostly a node, or else any number. */
export type Filled = Sexpr | readonly Sexpr[];

/** Makes a list from what each child of a template's list gave. It may keep that array. */
export type ListMaker = (parts: readonly Filled[], location: PlainOrigin) => SList;

/** The maker of the lists that a parsed list of a template stands for. */
export function listMaker(template: SList, startsMidLine: boolean): ListMaker {
  const opener = template.opener();
  if (hasLayout(template)) {
    return (parts, location) => {
      const annotations = new Layout(MADE_BY, { template, parts, startsMidLine });
      return buildList(nodesOf(parts), new Annotated(location, annotations), opener);
    };
  }
  return (parts, location) => {
    const origin =
      location === SourceLocation.DEFAULT ? ONE_LINE_NOWHERE : new Annotated(location, ONE_LINE);
    return buildList(nodesOf(parts), origin, opener);
  };
}

/** Whether a part gave an array. */
export const isSeveral: (part: Filled) => part is readonly Sexpr[] = Array.isArray;

/** As `flat`, which is many times slower, and leaves room to spare in an array that a list keeps. */
export function nodesOf(parts: readonly Filled[]): readonly Sexpr[] {
  let size = 0;
  let isFlat = true;
  for (const part of parts) {
    size += isSeveral(part) ? part.length : 1;
    isFlat &&= !isSeveral(part);
  }
  if (isFlat) return parts as readonly Sexpr[];

  const nodes = new Array<Sexpr>(size);
  let index = 0;
  for (const part of parts) {
    if (!isSeveral(part)) nodes[index++] = part;
    else for (const node of part) nodes[index++] = node;
  }
  return nodes;
}

/**
 * One part of a template, compiled. What it makes is put at `location`, and all that it makes inside
 * that at `inner`.
 */
export type Filler<Values> = (
  values: Values,
  location: PlainOrigin,
  inner: SourceLocation,
) => Filled;

/** The filler for a list of a template, from those for its children. */
export function listFiller<Values>(
  make: ListMaker,
  fillers: readonly Filler<Values>[],
): Filler<Values> {
  return (values, location, inner) => {
    const parts = new Array<Filled>(fillers.length);
    for (let index = 0; index < parts.length; index++) {
      parts[index] = fillers[index](values, inner, inner);
    }
    return make(parts, location);
  };
}

/** The filler for a literal. Each use gets an atom of its own, since some tell nodes by identity. */
export function atomFiller(atom: SAtom, dialect: Dialect): Filler<unknown> {
  const value = { kind: atom.kind(), content: atom.content() };
  const text = isImplied(atom) ? undefined : atom.sourceText();
  // Such a head must not come out as a prefix.
  const isCall = dialect.units.prefixesOnly?.has(value.content);
  if (text === dialect.table.spell(value) && !isCall) {
    return (_, location) => new SAtom(location, NOT_PARSED, value);
  }
  const spelling = new Layout(SPELLED, { dialect, text });
  return (_, location) => new SAtom(new Annotated(location, spelling), NOT_PARSED, value);
}

/** A filler for a whole form of a template, whose first node also gets the comments beside it. */
export function withCommentsBeside<Values>(
  fill: Filler<Values>,
  form: Sexpr,
  root: SList,
): Filler<Values> {
  if (textBetween(root).trim() === "") return fill;
  return (values, location, inner) =>
    nodesOf([fill(values, location, inner)]).map((node, index) =>
      index === 0 ? node.withMeta(MADE_BESIDE_COMMENTS, form) : node,
    );
}

/** In a template of several lines, a list on one line was meant to be so. */
function hasLayout(template: SList): boolean {
  const whole = spanOf(template.location())?.source.text ?? "";
  const between = textBetween(template);
  // A described dialect keeps the blank after a prefix, and a prefixed list has no other text.
  const isSpacedPrefix =
    /^\s+$/.test(between) && dialectOfTree(template).table.described !== undefined;
  return isSpacedPrefix || /[\r\n]/.test(whole.trim()) || /[^\s,()[\]{}]/.test(between);
}

/** The text of a parsed list without that of its children. A root's is all that is between forms. */
function textBetween(list: SList): string {
  const text = spanOf(list.location())?.source.text ?? "";
  let between = "";
  let position = list.location().offset();
  for (const child of list) {
    between += text.slice(position, child.location().offset());
    position = child.location().endOffset();
  }
  return between + text.slice(position, list.location().endOffset());
}

// A list that a template made remembers the template, so that the printers can follow its layout.
import type { Dialect } from "../../syntax/dialect.js";
import { spanOf } from "../../text/location.js";
import { type Annotations, layoutKey } from "../nodes/annotations.js";
import {
  Annotated,
  dialectOfTree,
  type PlainOrigin,
  recordIndexOf,
  isImplied,
  SPELLED,
  tapeOf,
} from "../nodes/origin.js";
import { SAtom } from "../nodes/satom.js";
import type { Sexpr } from "../nodes/sexpr.js";
import { buildList, type SList } from "../nodes/slist.js";

/** How one list came from a list of a template that has line breaks or comments. */
export interface TemplateLayout {
  readonly template: SList;
  /** For each child of the template, the nodes that it gave. */
  readonly parts: readonly (readonly Sexpr[])[];
  /** Whether the template's first line lacks its indentation, as in JavaScript source. */
  readonly startsMidLine: boolean;
}

/** The annotation of a list that a template made. One on a single line has no layout to follow. */
export const MADE_BY = layoutKey<TemplateLayout | "one line">("template");

/** The annotation of a whole template's result, if comments stand beside its form. */
export const MADE_BESIDE_COMMENTS = layoutKey<Sexpr>("template form");

const ONE_LINE: Annotations = new Map([[MADE_BY, "one line"]]);

/** Makes a list from the nodes that each child of a template's list gave. */
export type ListMaker = (parts: readonly Sexpr[][], location: PlainOrigin) => SList;

/** The maker of the lists that a parsed list of a template stands for. */
export function listMaker(template: SList, startsMidLine: boolean): ListMaker {
  const opener = template.opener();
  const isPlain = !hasLayout(template);
  return (parts, location) => {
    const annotations = isPlain
      ? ONE_LINE
      : new Map([[MADE_BY, { template, parts, startsMidLine }]]);
    return buildList(joined(parts), new Annotated(location, annotations), opener);
  };
}

/** As `flat`, which is many times slower, and leaves room to spare in an array that a list keeps. */
function joined(parts: readonly Sexpr[][]): Sexpr[] {
  const nodes = new Array<Sexpr>(parts.reduce((sum, part) => sum + part.length, 0));
  let index = 0;
  for (const part of parts) for (const node of part) nodes[index++] = node;
  return nodes;
}

/** The atom that a parsed atom of a template stands for. It has no location, but its spelling. */
export function templateAtom(atom: SAtom, dialect: Dialect): SAtom {
  const value = { kind: atom.kind(), content: atom.content() };
  const made = SAtom.of(value.kind, value.content);
  const text = isImplied(atom) ? undefined : tapeOf(atom)?.spelling(recordIndexOf(atom));
  // Such a head must not come out as a prefix.
  const isCall = dialect.units.prefixesOnly?.has(value.content);
  const isUsual = text === dialect.table.spell(value) && !isCall;
  return isUsual ? made : made.withMeta(SPELLED, { dialect, text });
}

/** What gives the nodes that a form of a template made the comments beside that form. */
export function withCommentsBeside(form: Sexpr, root: SList): (nodes: Sexpr[]) => Sexpr[] {
  if (textBetween(root).trim() === "") return (nodes) => nodes;
  return (nodes) =>
    nodes.map((node, at) => (at ? node : node.withMeta(MADE_BESIDE_COMMENTS, form)));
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

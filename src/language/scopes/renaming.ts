// Puts other nodes at some sites of a surveyed tree, and makes up names that are not taken.
import { SexprError } from "../../text/errors.js";
import { meaningsOf } from "../../tree/nodes/annotations.js";
import { describeNode } from "../../tree/nodes/mismatch.js";
import { annotated, annotationsOf, NOT_PARSED, plainOriginOf } from "../../tree/nodes/origin.js";
import { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Classifier } from "../classifier.js";
import type { Site } from "./sites.js";

/** For the number of a site, the node that takes its place. */
export type Replacements = (Sexpr | undefined)[];

/**
 * The tree with the replacements, which shares all the rest.
 * @param classifier - If given, each form around a replacement must stay the form that it was.
 */
export function rebuild(
  sites: readonly Site[],
  replacements: Replacements,
  classifier?: Classifier,
): Sexpr {
  for (let order = sites.length - 1; order >= 0; order--) {
    const site = sites[order];
    const { inner, fit } = site;
    if (fit === undefined || replacements[order] !== undefined) continue;
    if (inner.every((each) => replacements[each.order] === undefined)) continue;
    let next = 0;
    const step = (old: Sexpr): Sexpr => replacements[inner[next++].order] ?? old;
    const node = fit.walk(site.node, { rebuilds: true, step }) as Sexpr;
    const form = classifier && classifier.select(node, site.part.category as string)?.form;
    if (classifier && form !== fit.form) throw misread(site, node, form?.name);
    replacements[order] = node;
  }
  return replacements[0] ?? sites[0].node;
}

function misread({ node: old, fit }: Site, node: Sexpr, form: string | undefined): SexprError {
  const reading = form === undefined ? "no form" : `the form ${form}`;
  const reason = `this ${fit?.form.name} would become ${describeNode(node)}, which is ${reading}`;
  return new SexprError("mismatch", reason, old);
}

/** Gives each binder that has a new name, and each of its uses, that name. */
export function addRenamed(
  sites: readonly Site[],
  names: ReadonlyMap<Site, SAtom>,
  replacements: Replacements = new Array(sites.length),
): Replacements {
  for (const site of sites) {
    const binder = site.role === "binder" ? site : site.binding?.binder;
    const name = binder && names.get(binder);
    if (name !== undefined && !name.equals(site.node)) {
      replacements[site.order] = renamed(site.name, name);
    }
  }
  return replacements;
}

/** An atom with another name, but the same location and meanings. */
function renamed(old: SAtom, name: SAtom): SAtom {
  const meanings = [...meaningsOf(annotationsOf(old)), ...meaningsOf(annotationsOf(name))];
  const origin = annotated(plainOriginOf(old), meanings.length > 0 ? new Map(meanings) : undefined);
  return new SAtom(origin, NOT_PARSED, { kind: name.kind(), content: name.content() });
}

const NUMBERED = /_\d+$/;
const NEEDS_QUOTES = /^[^a-z]+|\W/gi;

/** Makes names such as `x_1`, which most languages allow. */
export class FreshNames {
  private readonly taken = new Set<string>();
  private count = 0;

  avoid(name: Sexpr): void {
    if (name.isAtom() && NUMBERED.test(name.content())) this.taken.add(name.content());
  }

  avoidAll(sites: readonly Site[]): void {
    for (const { node } of sites) this.avoid(node);
  }

  after(old: SAtom): SAtom {
    // A dialect may refuse quotes that a name does not need, and `||` needs none with a number.
    const isQuoted = old.kind() === "quoted";
    const unnumbered = old.content().replace(NUMBERED, "");
    const stem = isQuoted ? unnumbered.replace(NEEDS_QUOTES, "") : unnumbered;
    let content: string;
    do content = `${stem}_${++this.count}`;
    while (this.taken.has(content));
    return SAtom.of(isQuoted ? "bare" : old.kind(), content);
  }
}

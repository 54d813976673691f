// The five operations on names. Each reads what one survey of the tree has found.
import { Map as PersistentMap, Set as PersistentSet } from "immutable";
import { isIterable, requireFunction, wrongType } from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import type { Mutator } from "../../tree/edit/mutator.js";
import { isNode, requireNode } from "../../tree/nodes/node-checks.js";
import { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Classifier } from "../classifier.js";
import type { Grammar } from "../grammar.js";
import { FreeNames } from "./free-names.js";
import { addRenamed, FreshNames, rebuild, type Replacements } from "./renaming.js";
import { type FormRules, readRules } from "./rules.js";
import { type Binding, type Site, type SurveyOptions, Surveyor } from "./sites.js";

/**
 * The operations on the names of one namespace. Each takes a last, optional category, which is by
 * default the language's own, and throws a `mismatch` for a tree that is not of it.
 */
export interface Scopes<Category extends string = string> {
  /** The free names, each once, in the order of their first use. */
  free(node: Sexpr, category?: Category): SAtom[];

  /** Each use of a name in preorder, and its binder. A free name has none. */
  resolve(
    tree: Sexpr,
    category?: Category,
  ): {
    /** At the name that is used. */
    use: Mutator;
    /** At the name that binds it. */
    binder: Mutator | undefined;
  }[];

  /**
   * The tree in which every binder has a name of its own. Names keep their locations.
   * @param fresh - Gives the name for each binder, in the order of the text. By default `x` becomes `x_1`.
   * @throws `SexprError` with the code `conflict` if `fresh` gives a name twice, or a free one.
   */
  rename(
    tree: Sexpr,
    fresh?: (name: SAtom, binder: Mutator) => SAtom | string,
    category?: Category,
  ): Sexpr;

  /**
   * The tree with free names replaced, all at once. It renames only the binders that would capture,
   * and shares the rest.
   * @param entries - A `Map` or an array of pairs. A string means that bare atom.
   */
  substitute(
    tree: Sexpr,
    entries: Iterable<readonly [name: Sexpr | string, node: Sexpr]>,
    category?: Category,
  ): Sexpr;

  /** Whether two trees differ only in their bound names. */
  alphaEqual(a: Sexpr, b: Sexpr, category?: Category): boolean;
}

const ANY_BOUND_NAME = SAtom.of("bare", "_");

/** The one implementation of {@link Scopes}. */
export class CompiledScopes implements Scopes {
  readonly #grammar: Grammar;
  readonly #rules: readonly (FormRules | undefined)[];
  readonly #newClassifier: () => Classifier;
  readonly #freeNames = new FreeNames();

  constructor(declaration: object, grammar: Grammar, newClassifier: () => Classifier) {
    this.#grammar = grammar;
    this.#rules = readRules(declaration, grammar);
    this.#newClassifier = newClassifier;
  }

  free(node: Sexpr, category?: string): SAtom[] {
    const start = this.#grammar.requireCategory(category);
    return this.#freeNames.of(requireNode("node", node), start, this.#surveyor());
  }

  resolve(tree: Sexpr, category?: string): ReturnType<Scopes["resolve"]> {
    return this.#survey(tree, category, { withCursors: true })
      .filter(({ role }) => role === "use")
      .map(({ cursor, binding }) => ({ use: cursor as Mutator, binder: binding?.binder.cursor }));
  }

  rename(tree: Sexpr, fresh?: Parameters<Scopes["rename"]>[1], category?: string): Sexpr {
    if (fresh !== undefined) requireFunction("fresh", fresh);
    const sites = this.#survey(tree, category, { withCursors: fresh !== undefined });
    const names = fresh === undefined ? defaultNames(sites) : givenNames(sites, fresh);
    return rebuild(sites, addRenamed(sites, names), this.#newClassifier());
  }

  substitute(tree: Sexpr, entries: Iterable<unknown>, category?: string): Sexpr {
    const values = readEntries(entries);
    const sites = this.#survey(tree, category);
    const replacements: Replacements = new Array(sites.length);
    const captors = new Set<Binding>();
    const fresh = new FreshNames();
    const freeIn = this.#freeNamesOfValues(fresh);
    for (const site of sites) {
      const value = site.role === "use" && !site.binding ? values.get(site.name) : undefined;
      if (value === undefined) continue;
      const whole = outermostAt(site);
      replacements[whole.order] = value;
      for (const name of freeIn(value, whole)) addCaptors(site.scope.get(name), captors);
    }

    if (captors.size > 0) fresh.avoidAll(sites);
    const binders = [...new Set(Array.from(captors, ({ binder }) => binder))];
    binders.sort((left, right) => left.order - right.order);
    const names = new Map(binders.map((binder) => [binder, fresh.after(binder.name)]));
    return rebuild(sites, addRenamed(sites, names, replacements), this.#newClassifier());
  }

  alphaEqual(a: Sexpr, b: Sexpr, category?: string): boolean {
    const [left, right] = [this.#survey(a, category), this.#survey(b, category)];
    const isAlike = (site: Site, order: number): boolean =>
      site.role === right[order].role &&
      site.binding?.binder.order === right[order].binding?.binder.order;
    if (left.length !== right.length || !left.every(isAlike)) return false;
    return withoutBoundNames(left).equals(withoutBoundNames(right));
  }

  #surveyor(): Surveyor {
    return new Surveyor(this.#newClassifier(), this.#rules);
  }

  #survey(tree: Sexpr, category: string | undefined, options?: SurveyOptions): Site[] {
    const start = this.#grammar.requireCategory(category);
    return this.#surveyor().survey(requireNode("tree", tree), start, options);
  }

  /** Gives the names that a value brings to a site, and tells `fresh` of them. It surveys each once. */
  #freeNamesOfValues(fresh: FreshNames): (value: Sexpr, site: Site) => readonly Sexpr[] {
    const known = new Map<string | undefined, Map<Sexpr, readonly Sexpr[]>>();
    return (value, { part: { category }, node }) => {
      const byValue = known.get(category) ?? new Map<Sexpr, readonly Sexpr[]>();
      let names = byValue.get(value);
      if (names === undefined) {
        names = category === undefined ? [requireName(value, node)] : this.free(value, category);
        known.set(category, byValue.set(value, names));
        for (const name of names) fresh.avoid(name);
      }
      return names;
    };
  }
}

/** A use that is a whole form, as a variable is, gives way to any node of the widest category there. */
function outermostAt(use: Site): Site {
  let site = use;
  while (site.part.isWhole && site.parent !== undefined) site = site.parent;
  return site;
}

/** Every binder of a name that is in scope would capture it, also one that another hides. */
function addCaptors(innermost: Binding | undefined, captors: Set<Binding>): void {
  for (let each = innermost; each !== undefined && !captors.has(each); each = each.hidden) {
    captors.add(each);
  }
}

function requireName(value: Sexpr, use: Sexpr): SAtom {
  if (value.isAtom()) return value;
  throw new SexprError("mismatch", "only a name can take the place of this one, not a list", use);
}

function readEntries(entries: unknown): PersistentMap<Sexpr, Sexpr> {
  if (!isIterable(entries)) throw wrongType("entries", "a Map or an array of pairs", entries);
  const pairs = Array.from(entries, (entry): [Sexpr, Sexpr] => {
    if (!Array.isArray(entry)) throw wrongType("each of entries", "a name and a node", entry);
    return [atomOf("a name in entries", entry[0]), requireNode("a value in entries", entry[1])];
  });
  return PersistentMap(pairs);
}

function atomOf(name: string, value: unknown): SAtom {
  if (typeof value === "string") return SAtom.of("bare", value);
  if (isNode(value) && value.isAtom()) return value;
  throw wrongType(name, "an SAtom or a string", value);
}

function defaultNames(sites: readonly Site[]): Map<Site, SAtom> {
  const fresh = new FreshNames();
  fresh.avoidAll(sites);
  const binders = sites.filter(({ role }) => role === "binder");
  return new Map(binders.map((binder) => [binder, fresh.after(binder.name)]));
}

function givenNames(
  sites: readonly Site[],
  fresh: (name: SAtom, binder: Mutator) => unknown,
): Map<Site, SAtom> {
  const free = sites.filter(({ role, binding }) => role === "use" && binding === undefined);
  const taken = PersistentSet<Sexpr>(free.map(({ name }) => name)).asMutable();
  const names = new Map<Site, SAtom>();
  for (const binder of sites.filter(({ role }) => role === "binder")) {
    const name = atomOf("the result of fresh", fresh(binder.name, binder.cursor as Mutator));
    if (taken.has(name)) {
      throw new SexprError("conflict", `fresh gave the name ${name}, which is taken`, binder.node);
    }
    taken.add(name);
    names.set(binder, name);
  }
  return names;
}

function withoutBoundNames(sites: readonly Site[]): Sexpr {
  const isBound = ({ role, binding }: Site): boolean => role === "binder" || binding !== undefined;
  return rebuild(
    sites,
    sites.map((site) => (isBound(site) ? ANY_BOUND_NAME : undefined)),
  );
}

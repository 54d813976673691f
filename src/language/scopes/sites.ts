// The one traversal behind every operation on names. It finds the binder of each use.
import { Map as PersistentMap } from "immutable";
import { SexprError } from "../../text/errors.js";
import type { Mutator } from "../../tree/edit/mutator.js";
import { describeNode } from "../../tree/nodes/mismatch.js";
import type { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Classifier } from "../classifier.js";
import { explainNode } from "../explain.js";
import type { Fit } from "../form.js";
import type { Part, PartValues, Stepper } from "../walk.js";
import type { FormRules, Reach } from "./rules.js";

/** A binder, as one form puts it in scope. */
export interface Binding {
  readonly binder: Site;
  readonly owner: Site;
  /** The binding of the same name that this one hides. */
  readonly hidden: Binding | undefined;
}

/** The bindings that a node sees, by name. */
export type Scope = PersistentMap<Sexpr, Binding>;

const NO_SITES: readonly Site[] = [];

/** A node at one place of a tree, which is the root or a part of a form. */
export class Site {
  /** Its number in preorder, once the traversal has come to it. */
  order = -1;
  scope: Scope = PersistentMap();
  /** A binder is one that some form binds. A name that is only declared is left for the outside. */
  role: "use" | "binder" | undefined;
  /** For a use that is not free. */
  binding: Binding | undefined;
  /** For a node with a category, once it has been opened: its form, and the sites of its parts. */
  fit: Fit | undefined;
  inner: readonly Site[] = NO_SITES;
  parts: PartValues | undefined;

  constructor(
    readonly node: Sexpr,
    readonly part: Part,
    readonly parent: Site | undefined,
    readonly cursor: Mutator | undefined,
  ) {}

  /** The node of a use or a binder. */
  get name(): SAtom {
    const { node } = this;
    if (node.isAtom()) return node;
    throw new SexprError("mismatch", `expected a name, but found ${describeNode(node)}`, node);
  }
}

/** Makes the sites of a node's parts. */
class Opener implements Stepper {
  readonly rebuilds = false;
  readonly sites: Site[] = [];

  constructor(private readonly parent: Site) {}

  step(node: Sexpr, part: Part, cursor: Mutator | undefined): Site {
    const site = new Site(node, part, this.parent, cursor);
    this.sites.push(site);
    return site;
  }
}

/** What an operation asks of the traversal. */
export interface SurveyOptions {
  readonly withCursors?: boolean;
  /** The free names of a site, if they are known. Then they are its uses, and it is not entered. */
  readonly knownNames?: (site: Site) => readonly SAtom[] | undefined;
}

const NAME: Part = { name: "", category: undefined, isRun: false, isWhole: false, gaps: [] };

/** Surveys trees for one call. */
export class Surveyor {
  constructor(
    readonly classifier: Classifier,
    private readonly rules: readonly (FormRules | undefined)[],
  ) {}

  /** Every site of a tree, in preorder. */
  survey(root: Sexpr, category: string, { withCursors, knownNames }: SurveyOptions = {}): Site[] {
    const sites: Site[] = [];
    const cursor = withCursors ? root.mutator() : undefined;
    const pending = [new Site(root, { ...NAME, category }, undefined, cursor)];
    for (let site = pending.pop(); site !== undefined; site = pending.pop()) {
      site.order = sites.push(site) - 1;
      if (site.role === "use") site.binding = site.scope.get(site.name);
      if (site.part.category === undefined) continue;
      const known = knownNames?.(site);
      const inner = known === undefined ? this.enter(site) : usesOf(known, site);
      for (let index = inner.length - 1; index >= 0; index--) pending.push(inner[index]);
    }
    return sites;
  }

  /** Finds the form of a site and the sites of its parts, and gives that form's rules. */
  private open(site: Site): FormRules | undefined {
    if (site.fit === undefined) {
      const { node, part } = site;
      site.fit = this.classifier.select(node, part.category as string);
      if (site.fit === undefined) throw explainNode(node, part.category as string, this.classifier);
      const opener = new Opener(site);
      if (this.rules[site.fit.form.index]?.inTurn.length) site.parts = {};
      site.fit.walk(node, opener, site.parts, site.cursor);
      site.inner = opener.sites;
    }
    return this.rules[site.fit.form.index];
  }

  /** Gives each part of a site its role and its scope. */
  private enter(site: Site): readonly Site[] {
    const rules = this.open(site);
    const scopes = rules?.binds.length ? this.scopesOfParts(site, rules.binds) : undefined;
    for (const inner of site.inner) {
      inner.scope = scopes?.get(inner.part.name) ?? site.scope;
      if (rules?.uses.includes(inner.part.name)) inner.role = "use";
    }
    for (const reach of rules?.inTurn ?? []) this.bindInTurn(site, reach);
    return site.inner;
  }

  /** For each part that sees names of this form: its scope, in which a later name hides an earlier. */
  private scopesOfParts(site: Site, binds: readonly Reach[]): Map<string, Scope> {
    const scopes = new Map<string, Scope>();
    for (const holder of site.inner) {
      const reach = binds.find(({ names }) => names === holder.part.name);
      if (reach === undefined) continue;
      const binders = this.bindersIn([holder]);
      for (const part of reach.seenBy) {
        scopes.set(part, withBinders(scopes.get(part) ?? site.scope, binders, site));
      }
    }
    return scopes;
  }

  private bindInTurn(site: Site, { names, seenBy }: Reach): void {
    const roundsOf = (part: string): Site[][] =>
      ((site.parts?.[part] ?? []) as unknown[]).map(
        (round) => [round].flat(Infinity).filter(Boolean) as Site[],
      );
    const binders = roundsOf(names).map((holders) => this.bindersIn(holders));
    for (const part of seenBy) {
      let before: Scope | undefined;
      let scope = site.scope;
      let added = 0;
      roundsOf(part).forEach((seers, round) => {
        for (const seer of seers) {
          // The sites of a part start from one scope, unless an earlier `inTurn` has parted them.
          if (seer.scope !== before) [before, scope, added] = [seer.scope, seer.scope, 0];
          for (; added < round; added++) scope = withBinders(scope, binders[added] ?? [], site);
          seer.scope = scope;
        }
      });
    }
  }

  /** The names in some parts. Where a part has a category, they are those that its form declares. */
  private bindersIn(holders: readonly Site[]): Site[] {
    const binders: Site[] = [];
    const pending = holders.toReversed();
    for (let site = pending.pop(); site !== undefined; site = pending.pop()) {
      if (site.part.category === undefined) {
        site.role = "binder";
        binders.push(site);
        continue;
      }
      const rules = this.open(site);
      for (const inner of site.inner.toReversed()) {
        // A form with no rules passes on what its parts declare.
        const declares = rules?.declares.includes(inner.part.name) ?? inner.part.category;
        if (declares) pending.push(inner);
      }
    }
    return binders;
  }
}

function withBinders(scope: Scope, binders: readonly Site[], owner: Site): Scope {
  let inner = scope;
  for (const binder of binders) {
    inner = inner.set(binder.name, { binder, owner, hidden: inner.get(binder.name) });
  }
  return inner;
}

function usesOf(names: readonly SAtom[], site: Site): Site[] {
  return names.map((name) => {
    const use = new Site(name, NAME, site, undefined);
    use.role = "use";
    use.scope = site.scope;
    return use;
  });
}

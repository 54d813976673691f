// Finds the form of a node. Mostly its shape tells. Where only the categories of its parts can, those
// are worked out first, on the heap, and remembered, so no node is judged twice for one category.
import type { Binding } from "../query/bindings.js";
import { DEFAULT_MAX_STEPS } from "../query/pattern.js";
import { Search } from "../query/search.js";
import type { Scope } from "../query/terms.js";
import { isUntouched } from "../tree/nodes/origin.js";
import { runTask, type Task } from "../tree/traverse/recursion.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Form } from "./form.js";
import type { Grammar } from "./grammar.js";
import { type Fit, fitOf, type Slot } from "./parts.js";
import { isFit, type Misfit, type Verdict, Verdicts } from "./verdicts.js";

/** A smaller subtree is checked again wherever it is shared, which is cheaper than remembering it. */
const SMALLEST_REMEMBERED = 64;

/** Classifies nodes for one call. Its searches have budgets, which no other call may spend. */
export class Classifier {
  private readonly searches = new Map<Form, Search>();

  constructor(
    readonly grammar: Grammar,
    private readonly verdicts = new Verdicts(grammar),
  ) {}

  /** The one form that a node can be. Its parts may still be faulty. */
  select(node: Sexpr, category: string): Verdict {
    let only: Fit | undefined;
    for (const form of this.grammar.formsFor(node, category)) {
      if (form.needsCategories) return this.judge(node, category);
      const fit = this.attempt(form, form.shape, node);
      if (fit === undefined) continue;
      if (only !== undefined) return this.judge(node, category);
      if (fit.slots.length === 0) return fit;
      only = fit;
    }
    return only ?? { node, category, cause: undefined, depth: 0 };
  }

  /** The first form that a node fits at every depth. */
  judge(node: Sexpr, category: string): Verdict {
    return this.verdicts.known(node, category) ?? runTask(this.weigh(node, category));
  }

  /** The misfit of a whole tree, if it has one. Unlike `judge`, it remembers next to nothing. */
  check(root: Sexpr, rootCategory: string): Misfit | undefined {
    const checked = new Map<Sexpr, string>();
    const pending: Pick<Slot, "node" | "category">[] = [{ node: root, category: rootCategory }];
    for (let slot = pending.pop(); slot !== undefined; slot = pending.pop()) {
      const { node, category } = slot;
      if (!isUntouched(node) && node.treeSize() >= SMALLEST_REMEMBERED) {
        if (checked.get(node) === category) continue;
        checked.set(node, category);
      }
      const verdict = this.select(node, category);
      if (!isFit(verdict)) return this.judge(root, rootCategory) as Misfit;
      if (verdict === this.verdicts.known(node, category)) continue;
      for (let at = verdict.slots.length - 1; at >= 0; at--) pending.push(verdict.slots[at]);
    }
    return undefined;
  }

  /** What the matches of a form share. */
  searchFor(form: Form): Search {
    let search = this.searches.get(form);
    if (search === undefined) {
      search = new Search(`the form ${form.name}`, DEFAULT_MAX_STEPS, this.grammar.view);
      this.searches.set(form, search);
    }
    return search;
  }

  private attempt(form: Form, scope: Scope, node: Sexpr): Fit | undefined {
    const { term } = scope;
    // Most nodes are leaves whose form is a lone part, which leaves nothing to search for.
    if (term.type === "any") {
      const fits = term.guard === undefined || term.guard(node);
      return fits ? fitOf(form, bindingOfWhole(term.name, node)) : undefined;
    }
    const matcher = this.searchFor(form).attempt(scope, term, node);
    return matcher && fitOf(form, matcher.bindings);
  }

  private *weigh(node: Sexpr, category: string): Task<Verdict> {
    let deepest: Misfit = { node, category, cause: undefined, depth: 0 };
    for (const form of this.grammar.formsFor(node, category)) {
      for (const mention of form.needsCategories ? form.mentions : []) {
        for (const each of nodesAt(node, mention.depth)) {
          if (!this.verdicts.known(each, mention.category)) {
            yield this.weigh(each, mention.category);
          }
        }
      }
      const exact = form.needsCategories ? this.attemptExactly(form, node, false) : undefined;
      const fit = exact ?? this.attemptLeniently(form, node);
      if (fit === undefined) continue;

      let misfit: Misfit | undefined;
      for (const slot of fit.slots) {
        const inner =
          this.verdicts.known(slot.node, slot.category) ??
          (yield this.weigh(slot.node, slot.category));
        if (!isFit(inner) && inner.depth > (misfit?.depth ?? -1)) misfit = inner;
      }
      if (misfit !== undefined) {
        const depth = misfit.depth + Number(misfit.node !== node);
        const isDeeper = deepest.cause === undefined || depth > deepest.depth;
        if (isDeeper) deepest = { node, category, cause: { form, misfit }, depth };
      } else if (exact !== undefined || !form.needsCategories) {
        return this.verdicts.remember(node, category, fit);
      }
    }
    return this.verdicts.remember(node, category, deepest);
  }

  /** A match that leaves it to the parts to be found faulty. */
  private attemptLeniently(form: Form, node: Sexpr): Fit | undefined {
    const fit = form.needsCategories ? this.attemptExactly(form, node, true) : undefined;
    return fit ?? this.attempt(form, form.shape, node);
  }

  private attemptExactly(form: Form, node: Sexpr, isLenient: boolean): Fit | undefined {
    return this.attempt(form, this.verdicts.exactScope(form, isLenient), node);
  }
}

function bindingOfWhole(name: string | undefined, node: Sexpr): Binding | undefined {
  if (name === undefined) return undefined;
  return { name, bound: node, within: undefined, index: 0, previous: undefined };
}

/** The nodes that lie so many lists deep in a node. */
function nodesAt(node: Sexpr, depth: number): Sexpr[] {
  let nodes = [node];
  for (let level = 0; level < depth; level++) {
    nodes = nodes.flatMap((each) => (each.isList() ? each.toArray() : []));
  }
  return nodes;
}

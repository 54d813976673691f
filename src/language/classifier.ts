// Finds the form of a node. Mostly its shape tells. Where only the categories of its parts can, those
// are worked out first, on the heap, and remembered, so no node is judged twice for one category.
import { DEFAULT_MAX_STEPS } from "../query/search/pattern.js";
import { Search } from "../query/match/search.js";
import type { Scope } from "../query/compile/terms.js";
import { isUntouched } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { runTask, type Task } from "../tree/traverse/recursion.js";
import type { Fit, Form } from "./form.js";
import type { Grammar } from "./grammar.js";
import { matchedWalk } from "./matched-walk.js";
import { isFit, type Misfit, type Verdict, Verdicts } from "./verdicts.js";
import { type Part, Slots } from "./walk.js";

/** A smaller subtree is checked again wherever it is shared, which is cheaper than remembering it. */
const SMALLEST_REMEMBERED = 256;

/** Classifies nodes for one call. Its searches have budgets, which no other call may spend. */
export class Classifier {
  private searches: Map<Form, Search> | undefined;

  constructor(
    readonly grammar: Grammar,
    private readonly verdicts = new Verdicts(grammar),
  ) {}

  /**
   * The one form that a node can be, if there is one. Its parts may still be faulty.
   * @param isChecked - Whether the node is known to be of the category, and so of some form.
   */
  select(node: Sexpr, category: string, isChecked = false): Fit | undefined {
    const forms = this.grammar.formsFor(node, category);
    let only: Fit | undefined;
    for (let index = 0; index < forms.length; index++) {
      const form = forms[index];
      if (form.needsCategories) return this.judged(node, category);
      const isLeft = isChecked && only === undefined && index === forms.length - 1;
      const fit = (isLeft ? form.plain : undefined) ?? this.attemptShape(form, node);
      if (fit === undefined) continue;
      if (only !== undefined) return this.judged(node, category);
      if (form.mentions.length === 0) return fit;
      only = fit;
    }
    return only;
  }

  /** The first form that a node fits at every depth. */
  judge(node: Sexpr, category: string): Verdict {
    return this.verdicts.known(node, category) ?? runTask(this.weigh(node, category));
  }

  /** The misfit of a whole tree, if it has one. Unlike `judge`, it remembers next to nothing. */
  check(root: Sexpr, rootCategory: string): Misfit | undefined {
    const checked = new Map<Sexpr, string>();
    const pending = new Slots();
    let node: Sexpr | undefined = root;
    for (let category = rootCategory; node !== undefined;) {
      const isLarge = node.isList() && !isUntouched(node) && node.treeSize() >= SMALLEST_REMEMBERED;
      if (!isLarge || checked.get(node) !== category) {
        if (isLarge) checked.set(node, category);
        const fit = this.select(node, category);
        if (fit === undefined) return this.judge(root, rootCategory) as Misfit;
        const hasSlots = fit.form.mentions.length > 0;
        if (hasSlots && fit !== this.verdicts.known(node, category)) fit.walk(node, pending);
      }
      node = pending.nodes.pop();
      category = (pending.parts.pop() as Part | undefined)?.category ?? category;
    }
    return undefined;
  }

  /** What the matches of a form share. */
  searchFor(form: Form): Search {
    let search = this.searches?.get(form);
    if (search === undefined) {
      search = new Search(`the form ${form.name}`, DEFAULT_MAX_STEPS, this.grammar.view);
      (this.searches ??= new Map()).set(form, search);
    }
    return search;
  }

  private judged(node: Sexpr, category: string): Fit | undefined {
    const verdict = this.judge(node, category);
    return isFit(verdict) ? verdict : undefined;
  }

  /** A form that only hands its node to another category has the shapes of that one's forms. */
  private attemptShape(form: Form, node: Sexpr): Fit | undefined {
    const { alias } = form;
    if (alias !== undefined && this.select(node, alias) === undefined) return undefined;
    return this.attempt(form, form.shape, node);
  }

  private attempt(form: Form, scope: Scope, node: Sexpr): Fit | undefined {
    const { plain } = form;
    if (plain !== undefined && scope === form.shape) return plain.fits(node) ? plain : undefined;
    const matcher = this.searchFor(form).attempt(scope, scope.term, node);
    return matcher && { form, walk: matchedWalk(matcher.bindings, form.parts) };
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

      const misfit = yield* this.deepestMisfit(node, fit);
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

  private *deepestMisfit(
    node: Sexpr,
    fit: Fit,
  ): Generator<Task<Verdict>, Misfit | undefined, Verdict> {
    const slots = new Slots();
    fit.walk(node, slots);
    let misfit: Misfit | undefined;
    for (const [at, part] of slots.nodes.entries()) {
      const category = slots.parts[at].category as string;
      const inner = this.verdicts.known(part, category) ?? (yield this.weigh(part, category));
      if (!isFit(inner) && inner.depth > (misfit?.depth ?? -1)) misfit = inner;
    }
    return misfit;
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

/** The nodes that lie so many lists deep in a node. */
function nodesAt(node: Sexpr, depth: number): Sexpr[] {
  let nodes = [node];
  for (let level = 0; level < depth; level++) {
    nodes = nodes.flatMap((each) => (each.isList() ? each.toArray() : []));
  }
  return nodes;
}

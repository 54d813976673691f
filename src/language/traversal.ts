// Runs the handlers of a pass or a fold over a tree. It recurses while the stack is sure to hold, and
// takes a taller tree apart on the heap, so any depth will do.
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { runTask, TALLEST_RECURSED, type Task } from "../tree/traverse/recursion.js";
import { Turn, type Way } from "./around.js";
import type { Classifier } from "./classifier.js";
import { explainNode } from "./explain.js";
import type { Fit, Form } from "./form.js";
import type { Handler, Handlers } from "./handlers.js";
import { onlyNode, type Part, type PartValues, Slots, type Stepper } from "./walk.js";

/** What sets a pass apart from a fold. */
export interface Builder {
  /** Whether results are nodes, around which a form is rebuilt. */
  readonly rebuilds: boolean;
  /** A node's result, from what its handler gave. `done` has the results for its parts, if known. */
  accept(node: Sexpr, form: Form, given: unknown, done: PartValues | undefined): unknown;
}

/** In a fold, a result is just what its handler gave. */
export const FOLDING: Builder = { rebuilds: false, accept: (_node, _form, given) => given };

/** What stays the same for a whole tree. */
export class Traversal {
  lastMismatch: SexprError | undefined;
  /** With `shared`: the results by context, category and node. */
  private readonly known = new Map<unknown, Map<string, Map<Sexpr, unknown>>>();

  constructor(
    readonly classifier: Classifier,
    readonly handlers: Handlers,
    readonly builder: Builder,
  ) {}

  /** @param isChecked - Whether the tree is known to be of the category. */
  run(root: Sexpr, category: string, context: unknown, isChecked: boolean): unknown {
    const result = runTask(new Descent(this, context, isChecked, 0).task(root, category));
    return this.builder.rebuilds ? onlyNode(result, root, "the root") : result;
  }

  /** Where the results for a category in a context are remembered, if they are. */
  resultsFor(category: string, context: unknown): Map<Sexpr, unknown> | undefined {
    if (!this.handlers.shares) return undefined;
    const byCategory = this.known.get(context) ?? new Map<string, Map<Sexpr, unknown>>();
    const byNode = byCategory.get(category) ?? new Map<Sexpr, unknown>();
    this.known.set(context, byCategory.set(category, byNode));
    return byNode;
  }
}

/** The way down from the root or from one visit, on which the context stays the same. */
class Descent implements Stepper, Way {
  readonly rebuilds: boolean;
  readonly classifier: Classifier;

  /** @param depth - How many nodes are being handled on the stack. */
  constructor(
    private readonly traversal: Traversal,
    readonly context: unknown,
    readonly isChecked: boolean,
    private depth: number,
  ) {
    this.rebuilds = traversal.builder.rebuilds;
    this.classifier = traversal.classifier;
  }

  branch(context: unknown, isChecked: boolean): Way {
    return new Descent(this.traversal, context, isChecked, this.depth);
  }

  canRecurse(node: Sexpr): boolean {
    return this.depth + node.treeHeight() <= TALLEST_RECURSED;
  }

  step(node: Sexpr, part: Part): unknown {
    if (part.category === undefined) return node;
    return this.fitted(this.recurse(node, part.category), node, part);
  }

  recurse(node: Sexpr, category: string): unknown {
    const known = this.traversal.resultsFor(category, this.context);
    if (known?.has(node)) return known.get(node);
    const fit = this.fitOf(node, category);
    const around = this.traversal.handlers.around[fit.form.index];
    this.depth++;
    const result = around ? this.around(node, fit, around) : this.after(node, fit, this);
    this.depth--;
    known?.set(node, result);
    return result;
  }

  *task(node: Sexpr, category: string): Task<unknown> {
    const known = this.traversal.resultsFor(category, this.context);
    if (known?.has(node)) return known.get(node);
    const fit = this.fitOf(node, category);
    const around = this.traversal.handlers.around[fit.form.index];
    const result = yield around
      ? this.aroundOnHeap(node, fit, around)
      : this.afterOnHeap(node, fit);
    known?.set(node, result);
    return result;
  }

  private fitOf(node: Sexpr, category: string): Fit {
    const fit = this.classifier.select(node, category, this.isChecked);
    if (fit !== undefined) return fit;
    this.traversal.lastMismatch = explainNode(node, category, this.classifier);
    throw this.traversal.lastMismatch;
  }

  /** A result, if its part has room for it. */
  private fitted(result: unknown, node: Sexpr, part: Part): unknown {
    const needsOne = this.rebuilds && Array.isArray(result) && !part.isRun && !part.isWhole;
    return needsOne ? onlyNode(result, node, `the part ${part.name}`) : result;
  }

  /** Takes the results for a node's parts from a stepper, and gives them to the form's handler. */
  private after(old: Sexpr, fit: Fit, stepper: Stepper): unknown {
    const { form } = fit;
    const { context } = this;
    const { handlers, builder } = this.traversal;
    const handler = handlers.after[form.index];
    if (handler === undefined) {
      const { otherwise } = handlers;
      if (otherwise === undefined) return fit.walk(old, stepper);
      return otherwise(resultsOf(old, fit, stepper), { node: old, context });
    }
    const parts: PartValues = {};
    const node = fit.walk(old, stepper, parts);
    if (Array.isArray(node)) {
      const only = onlyNode(node, old, `the handler ${form.name}`);
      return this.after(old, fit, replaying([only], true));
    }
    const given = handler(form.named(parts), { node: node as Sexpr, context });
    return builder.accept(node as Sexpr, form, given, parts);
  }

  private *afterOnHeap(node: Sexpr, fit: Fit): Task<unknown> {
    const slots = new Slots();
    fit.walk(node, slots);
    const results: unknown[] = [];
    for (let at = 0; at < slots.nodes.length; at++) {
      const child = slots.nodes[at];
      const category = slots.parts[at].category as string;
      const result = this.canRecurse(child)
        ? this.recurse(child, category)
        : yield this.task(child, category);
      results.push(this.fitted(result, child, slots.parts[at]));
    }
    return this.after(node, fit, replaying(results, this.rebuilds));
  }

  private around(node: Sexpr, fit: Fit, handler: Handler): unknown {
    try {
      const turn = new Turn(this, node, fit, handler);
      // A handler stops only to visit a node of its own making that is too deep for the stack.
      const given = turn.isOver ? turn.result() : runTask(turn.finish());
      return this.traversal.builder.accept(node, fit.form, given, undefined);
    } catch (error) {
      throw this.blamed(error, node, fit.form);
    }
  }

  private *aroundOnHeap(node: Sexpr, fit: Fit, handler: Handler): Task<unknown> {
    try {
      const given = yield new Turn(this, node, fit, handler).finish();
      return this.traversal.builder.accept(node, fit.form, given, undefined);
    } catch (error) {
      throw this.blamed(error, node, fit.form);
    }
  }

  /** A faulty node that stands nowhere in the text was built by the handler that visited it. */
  private blamed(error: unknown, node: Sexpr, form: Form): unknown {
    const mismatch = this.traversal.lastMismatch;
    if (error !== mismatch || mismatch?.location !== SourceLocation.DEFAULT) return error;
    const reason = `the handler ${form.name} visited a faulty node: ${mismatch.reason}`;
    return new SexprError("mismatch", reason, node);
  }
}

/** Gives results that were worked out beforehand, one for each node that has a category. */
function replaying(results: readonly unknown[], rebuilds: boolean): Stepper {
  let next = 0;
  return { rebuilds, step: (node, part) => (part.category === undefined ? node : results[next++]) };
}

/** The results for all nodes with a category, in the order of the text. */
function resultsOf(node: Sexpr, fit: Fit, stepper: Stepper): unknown[] {
  const slots = new Slots();
  fit.walk(node, slots);
  return slots.nodes.map((child, at) => stepper.step(child, slots.parts[at], undefined));
}

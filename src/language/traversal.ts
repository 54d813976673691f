// Runs the handlers of a pass or a fold over a tree. Its calls are on the heap, so any depth will do.
import { requireChoice, requireFunction, requireObject } from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import { requireNode } from "../tree/nodes/node-checks.js";
import { runTask, type Task } from "../tree/traverse/recursion.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Classifier } from "./classifier.js";
import { explain } from "./explain.js";
import type { Form } from "./form.js";
import type { Grammar } from "./grammar.js";
import { type Fit, type PartValues, partValues, type Slot } from "./parts.js";
import { isFit } from "./verdicts.js";

const OPTIONS = ["after", "around", "context", "check"];

/** What a handler is told besides the parts. */
interface Surroundings {
  readonly node: Sexpr;
  readonly context: unknown;
  readonly visit?: (
    nodes: unknown,
    context?: unknown,
    category?: string,
  ) => Generator<Visit, unknown, unknown>;
}

type Handler = (parts: PartValues, surroundings: Surroundings) => unknown;

/** The options that a pass and a fold share, checked. */
export class Handlers {
  readonly context: unknown;
  readonly after: ReadonlyMap<Form, Handler>;
  readonly around: ReadonlyMap<Form, Handler>;

  /** @param isRequired - Whether a form must have a handler. */
  constructor(options: object, grammar: Grammar, isRequired: (form: Form) => boolean) {
    requireObject("options", options);
    // Handlers under another name would never run, and nobody would be told.
    for (const name of Object.keys(options)) requireChoice("an option's name", name, OPTIONS);
    const { context, after, around } = options as Partial<Record<string, object>>;
    this.context = context;
    this.after = byForm("after", after, grammar);
    this.around = byForm("around", around, grammar);
    for (const form of grammar.forms.values()) {
      const count = Number(this.after.has(form)) + Number(this.around.has(form));
      if (count > 1) {
        throw new TypeError(`the form ${form.name} has a handler in both after and around`);
      }
      if (count === 0 && isRequired(form)) {
        throw new TypeError(`the form ${form.name} needs a handler`);
      }
    }
  }
}

function byForm(field: string, handlers: object = {}, grammar: Grammar): Map<Form, Handler> {
  requireObject(field, handlers);
  const given = Object.entries(handlers).filter(([, handler]) => handler !== undefined);
  return new Map(
    given.map(([name, handler]: [string, Handler]) => {
      const form = grammar.forms.get(name);
      if (form === undefined) throw new TypeError(`${field}.${name} is no form of this language`);
      requireFunction(`${field}.${name}`, handler);
      return [form, handler];
    }),
  );
}

/** What sets a pass apart from a fold. */
export interface Builder {
  /** A node around the results for its slots. */
  rebuild(node: Sexpr, slots: readonly Slot[], done: readonly unknown[]): Sexpr;
  /** A node's result, from what its handler gave. */
  accept(node: Sexpr, form: Form, given: unknown, done: readonly unknown[]): unknown;
}

/** In a fold, a result is just what its handler gave. */
export const FOLDING: Builder = { rebuild: (node) => node, accept: (_node, _form, given) => given };

const NO_RESULTS: readonly unknown[] = [];

/** One run over one tree. */
export class Traversal {
  private lastMismatch: SexprError | undefined;

  constructor(
    private readonly classifier: Classifier,
    private readonly handlers: Handlers,
    private readonly builder: Builder,
  ) {}

  run(root: Sexpr): unknown {
    const fit = this.fitOf(root, this.classifier.grammar.defaultCategory);
    return runTask(this.enter(root, fit, this.handlers.context));
  }

  private fitOf(node: Sexpr, category: string): Fit {
    const verdict = this.classifier.select(node, category);
    if (isFit(verdict)) return verdict;
    this.lastMismatch = explain(verdict, this.classifier);
    throw this.lastMismatch;
  }

  /** A faulty node that stands nowhere in the text was built by the handler that visited it. */
  private blamed(error: unknown, node: Sexpr, form: Form): unknown {
    const mismatch = this.lastMismatch;
    if (error !== mismatch || mismatch?.location !== SourceLocation.DEFAULT) return error;
    const reason = `the handler ${form.name} visited a faulty node: ${mismatch.reason}`;
    return new SexprError("mismatch", reason, node);
  }

  private enter(node: Sexpr, fit: Fit, context: unknown): Task<unknown> {
    const around = this.handlers.around.get(fit.form);
    return around ? this.around(node, fit, context, around) : this.after(node, fit, context);
  }

  private *after(node: Sexpr, fit: Fit, context: unknown): Task<unknown> {
    const { slots } = fit;
    const done = new Array<unknown>(slots.length);
    for (let at = 0; at < slots.length; at++) {
      const child = slots[at].node;
      const inner = this.fitOf(child, slots[at].category);
      // Most nodes are leaves, which need no task.
      const isLeaf = inner.slots.length === 0 && !this.handlers.around.has(inner.form);
      done[at] = isLeaf
        ? this.leave(child, inner, context, NO_RESULTS)
        : yield this.enter(child, inner, context);
    }
    return this.leave(node, fit, context, done);
  }

  private leave(old: Sexpr, fit: Fit, context: unknown, done: readonly unknown[]): unknown {
    const node = this.builder.rebuild(old, fit.slots, done);
    const handler = this.handlers.after.get(fit.form);
    if (handler === undefined) return node;
    return this.builder.accept(
      node,
      fit.form,
      handler(partValues(fit, done), { node, context }),
      done,
    );
  }

  private *around(node: Sexpr, fit: Fit, context: unknown, handler: Handler): Task<unknown> {
    let categories: Map<Sexpr, string> | undefined;
    const categoryOf = (part: Sexpr): string => {
      categories ??= new Map(fit.slots.map((slot) => [slot.node, slot.category]));
      return categories.get(part) ?? this.categoryOfOther(part, fit.form.category);
    };
    const visit: Surroundings["visit"] = (nodes, inner = context, category) => {
      const named =
        category === undefined ? undefined : this.classifier.grammar.requireCategory(category);
      return this.visit(nodes, inner, named === undefined ? categoryOf : () => named);
    };
    const steps = handler(partValues(fit), { node, context, visit });
    if (typeof (steps as Partial<Task<unknown>> | undefined)?.next !== "function") {
      throw new TypeError(`around.${fit.form.name} must be a generator function`);
    }
    try {
      const given = yield* serve(steps as Generator<unknown, unknown, unknown>, fit.form);
      return this.builder.accept(node, fit.form, given, NO_RESULTS);
    } catch (error) {
      throw this.blamed(error, node, fit.form);
    }
  }

  /** A node that is no part is taken for one of the form's own category, or else of the default one. */
  private categoryOfOther(node: Sexpr, own: string): string {
    const { defaultCategory } = this.classifier.grammar;
    return own === defaultCategory || isFit(this.classifier.judge(node, own))
      ? own
      : defaultCategory;
  }

  private *visit(
    nodes: unknown,
    context: unknown,
    categoryOf: (node: Sexpr) => string,
  ): Generator<Visit, unknown, unknown> {
    if (!Array.isArray(nodes)) {
      const node = requireNode("what is visited", nodes);
      return yield new Visit(this.enter(node, this.fitOf(node, categoryOf(node)), context));
    }
    const results: unknown[] = [];
    for (const each of nodes) results.push(yield* this.visit(each, context, categoryOf));
    return results;
  }
}

/** What a handler in `around` yields. Anything else shows that it lacks the star of `yield*`. */
class Visit {
  constructor(readonly task: Task<unknown>) {}
}

/** Runs a handler in `around`, and gives it the result or the error of each visit. */
function* serve(handler: Generator<unknown, unknown, unknown>, form: Form): Task<unknown> {
  let step = handler.next();
  while (!step.done) {
    if (!(step.value instanceof Visit)) {
      throw new TypeError(`around.${form.name} must use yield* visit(…)`);
    }
    let result: unknown;
    try {
      result = yield step.value.task;
    } catch (error) {
      step = handler.throw(error);
      continue;
    }
    step = handler.next(result);
  }
  return step.value;
}

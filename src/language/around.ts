// One call of a handler in `around`, and the visits that it makes.
import { requireNode } from "../tree/nodes/node-checks.js";
import { originOf, WITH_ORIGIN } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Task } from "../tree/traverse/recursion.js";
import type { Classifier } from "./classifier.js";
import type { Fit, Form } from "./form.js";
import type { Handler } from "./handlers.js";
import { isFit } from "./verdicts.js";
import { onlyNode, type Part, type PartValues, type Stepper } from "./walk.js";

/** What a handler needs of the traversal that calls it. */
export interface Way {
  readonly classifier: Classifier;
  readonly rebuilds: boolean;
  readonly context: unknown;
  /** Whether the nodes on this way are known to be of their categories. */
  readonly isChecked: boolean;
  branch(context: unknown, isChecked: boolean): Way;
  canRecurse(node: Sexpr): boolean;
  /** The result for a node into which it can recurse. */
  recurse(node: Sexpr, category: string): unknown;
  /** The result for any node. */
  task(node: Sexpr, category: string): Task<unknown>;
}

/** Among more nodes than this, a `Map` finds one sooner than a search does. */
const MOST_SEARCHED = 16;

/** Tells a node's part by its identity. So that it can, no object fills parts of two categories. */
class PartFinder implements Stepper {
  readonly rebuilds = false;
  private readonly nodes: Sexpr[] = [];
  private readonly parts: Part[] = [];
  private others: Map<Sexpr, Part> | undefined;

  step(node: Sexpr, part: Part): Sexpr {
    if (part.category === undefined) return node;
    const earlier = this.partOf(node);
    const isAlike = earlier?.category === part.category && earlier.isRun === part.isRun;
    if (isAlike) return node;
    const own = earlier === undefined ? node : node[WITH_ORIGIN](originOf(node));
    if (this.nodes.length < MOST_SEARCHED) {
      this.nodes.push(own);
      this.parts.push(part);
    } else {
      (this.others ??= new Map()).set(own, part);
    }
    return own;
  }

  partOf(node: Sexpr): Part | undefined {
    const index = this.nodes.indexOf(node);
    return index < 0 ? this.others?.get(node) : this.parts[index];
  }
}

/** A running handler. Making one runs it up to its end, or to its first visit that needs the heap. */
export class Turn {
  /** How many visits it has asked for, and not started with `yield*`. */
  idleVisits = 0;
  private readonly finder = new PartFinder();
  private readonly form: Form;
  private readonly steps: Generator<unknown, unknown, unknown>;
  private step: IteratorResult<unknown, unknown>;

  constructor(
    readonly way: Way,
    node: Sexpr,
    fit: Fit,
    handler: Handler,
  ) {
    const { context } = way;
    const parts: PartValues = {};
    fit.walk(node, this.finder, parts);
    this.form = fit.form;
    const visit = (nodes: unknown, inner = context, category?: string): Visit =>
      new Visit(this, nodes, inner, category);
    const steps = handler(fit.form.named(parts), { node, context, visit });
    if (typeof (steps as Partial<Task<unknown>> | undefined)?.next !== "function") {
      throw new TypeError(`around.${fit.form.name} must be a generator function`);
    }
    this.steps = steps as Turn["steps"];
    this.step = this.steps.next();
  }

  get isOver(): boolean {
    return this.step.done === true;
  }

  /** What the handler returned. */
  result(): unknown {
    if (this.idleVisits > 0) throw this.lacksYield();
    return this.step.value;
  }

  /** Runs the handler to its end, and gives it the result or the error of each visit. */
  *finish(): Task<unknown> {
    while (!this.step.done) {
      const { value } = this.step;
      if (!(value instanceof Visit) || value.task === undefined) throw this.lacksYield();
      let result: unknown;
      try {
        result = yield value.task;
      } catch (error) {
        this.step = this.steps.throw(error);
        continue;
      }
      this.step = this.steps.next(result);
    }
    return this.result();
  }

  /** How to get the result for a node: the way down to it, and its category. */
  routeTo(node: Sexpr, context: unknown, named: string | undefined): [Way, string] {
    const { way } = this;
    const own = this.finder.partOf(node)?.category;
    const category = named ?? own ?? this.categoryOfOther(node);
    return [way.branch(context, way.isChecked && category === own), category];
  }

  /** Whether several results for a node may be spliced into the array in which it was visited. */
  splices(node: Sexpr): boolean {
    return this.finder.partOf(node)?.isRun ?? true;
  }

  /** A node that is no part is taken for one of the form's own category, or else of the default one. */
  private categoryOfOther(node: Sexpr): string {
    const { classifier } = this.way;
    const { defaultCategory } = classifier.grammar;
    const own = this.form.category;
    return own === defaultCategory || isFit(classifier.judge(node, own)) ? own : defaultCategory;
  }

  private lacksYield(): TypeError {
    const reason = "a visit does nothing without it";
    return new TypeError(`around.${this.form.name} must use yield* visit(…): ${reason}`);
  }
}

/** What `visit` gives, for `yield*`. If the stack has room, its first step is also its last. */
class Visit {
  /** Set once it has stopped the handler, to be run on the heap. */
  task: Task<unknown> | undefined;

  constructor(
    private readonly turn: Turn,
    private readonly nodes: unknown,
    private readonly context: unknown,
    private readonly category: string | undefined,
  ) {
    if (category !== undefined) turn.way.classifier.grammar.requireCategory(category);
    turn.idleVisits++;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(result?: unknown): IteratorResult<unknown, unknown> {
    if (this.task !== undefined) return { done: true, value: result };
    this.turn.idleVisits--;
    if (this.canRecurse(this.nodes)) return { done: true, value: this.recurse(this.nodes) };
    this.task = this.onHeap(this.nodes);
    return { done: false, value: this };
  }

  throw(error: unknown): never {
    throw error;
  }

  return(value: unknown): IteratorResult<unknown, unknown> {
    return { done: true, value };
  }

  /** A part that is absent has no result. */
  private canRecurse(nodes: unknown): boolean {
    if (Array.isArray(nodes)) return nodes.every((each) => this.canRecurse(each));
    return nodes === undefined || this.turn.way.canRecurse(requireNode("what is visited", nodes));
  }

  private recurse(nodes: unknown, outer?: unknown[]): unknown {
    if (nodes === undefined) return void outer?.push(undefined);
    if (Array.isArray(nodes)) {
      const results: unknown[] = [];
      for (const each of nodes) this.recurse(each, results);
      outer?.push(results);
      return results;
    }
    const [way, category] = this.turn.routeTo(nodes as Sexpr, this.context, this.category);
    return this.take(way.recurse(nodes as Sexpr, category), nodes as Sexpr, outer);
  }

  private *onHeap(nodes: unknown, outer?: unknown[]): Task<unknown> {
    if (this.canRecurse(nodes)) return this.recurse(nodes, outer);
    if (Array.isArray(nodes)) {
      const results: unknown[] = [];
      for (const each of nodes) yield this.onHeap(each, results);
      outer?.push(results);
      return results;
    }
    const [way, category] = this.turn.routeTo(nodes as Sexpr, this.context, this.category);
    return this.take(yield way.task(nodes as Sexpr, category), nodes as Sexpr, outer);
  }

  /** Adds a node's result to the array in which it was visited, if there is one. */
  private take(result: unknown, node: Sexpr, outer: unknown[] | undefined): unknown {
    const isSeveral = this.turn.way.rebuilds && Array.isArray(result);
    if (isSeveral && outer !== undefined && this.turn.splices(node)) {
      for (const each of result) outer.push(each);
      return result;
    }
    const only = isSeveral ? onlyNode(result, node, "this visit") : result;
    outer?.push(only);
    return only;
  }
}

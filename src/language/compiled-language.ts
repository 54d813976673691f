import { requireBoolean, requireChoice, requireObject, wrongType } from "../text/arguments.js";
import type { SexprError } from "../text/errors.js";
import { requireNode } from "../tree/nodes/node-checks.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { Classifier } from "./classifier.js";
import { explain } from "./explain.js";
import type { Form } from "./form.js";
import type { Additions, Definitions, Grammar } from "./grammar.js";
import { Handlers } from "./handlers.js";
import { makerOf, partValues } from "./maker.js";
import { PassRun } from "./pass.js";
import { CompiledScopes } from "./scopes/scopes.js";
import { type Builder, FOLDING, Traversal } from "./traversal.js";
import { isFit, type Misfit, Verdicts } from "./verdicts.js";
import type { PartValues } from "./walk.js";

/** Where a pass or a fold starts. */
interface Start {
  readonly category: string;
  readonly context: unknown;
}

type Run = ((tree: Sexpr) => unknown) & { from(tree: Sexpr, start?: Partial<Start>): unknown };

/** The one implementation of a language. `language.ts` has its types and their comments. */
export class CompiledLanguage {
  readonly #grammar: Grammar;
  /** It remembers, so that matching at each level of a tree takes linear time in all. */
  readonly #verdicts: Verdicts;
  /** The trees that are known to be of the default category: one pass's output is the next one's input. */
  readonly #checked = new WeakSet<Sexpr>();
  readonly #make: Readonly<Record<string, (parts?: object) => Sexpr>>;
  readonly #newClassifier = (): Classifier => new Classifier(this.#grammar, this.#verdicts);

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.#verdicts = new Verdicts(grammar, () => new WeakMap());
    const makers = Array.from(grammar.forms, ([name, form]) => [
      name,
      makerOf(form, this.#newClassifier),
    ]);
    this.#make = Object.freeze(Object.fromEntries(makers));
  }

  get make(): object {
    return this.#make;
  }

  extend(changes: Definitions, options: Additions = {}): CompiledLanguage {
    requireObject("options", options);
    return new CompiledLanguage(this.#grammar.with(changes, options));
  }

  check(node: Sexpr, category?: string): Sexpr {
    requireNode("node", node);
    this.#check(
      node,
      this.#grammar.requireCategory(category),
      new Classifier(this.#grammar),
      explain,
    );
    return node;
  }

  match(node: Sexpr, category?: string): { form: string; parts: PartValues } | undefined {
    requireNode("node", node);
    const verdict = this.#newClassifier().judge(node, this.#grammar.requireCategory(category));
    return isFit(verdict)
      ? { form: verdict.form.name, parts: partValues(node, verdict) }
      : undefined;
  }

  partsOf(node: Sexpr, name: string): PartValues | undefined {
    const { forms } = this.#grammar;
    const form =
      forms.get(name) ?? (forms.get(requireChoice("form", name, [...forms.keys()])) as Form);
    const fit = this.#newClassifier().select(requireNode("node", node), form.category);
    return fit?.form === form ? partValues(node, fit) : undefined;
  }

  scopes(declaration: object): CompiledScopes {
    return new CompiledScopes(declaration, this.#grammar, this.#newClassifier);
  }

  pass(target: unknown, options: { readonly reserveWords?: boolean } = {}): Run {
    if (!(target instanceof CompiledLanguage)) throw wrongType("target", "a language", target);
    const { forms, history } = target.#grammar;
    const isLacking = ({ name }: Form): boolean => !forms.has(name) && !history.dropped.has(name);
    const handlers = new Handlers(options, "reserveWords", this.#grammar, isLacking);
    const reserves = requireBoolean("reserveWords", options.reserveWords ?? false);
    const output = reserves ? target.#grammar.reserving(this.#grammar) : target.#grammar;

    return this.#runner(handlers, (tree, start, named) => {
      const run = new PassRun(handlers.checks);
      const result = this.#traverse(tree, start, handlers, run) as Sexpr;
      if (handlers.checks) {
        const category = named && output.hasCategory(named) ? named : output.defaultCategory;
        target.#check(result, category, new Classifier(output), (...fault) => run.blame(...fault));
      }
      return result;
    });
  }

  fold(options: object): Run {
    const handlers = new Handlers(options, "otherwise", this.#grammar, () => true);
    return this.#runner(handlers, (tree, start) => this.#traverse(tree, start, handlers, FOLDING));
  }

  foldByCategory(options: object): Run {
    return this.fold(options);
  }

  /** @param run - Also gets the category, if the caller has named one. */
  #runner(handlers: Handlers, run: (tree: Sexpr, start: Start, named?: string) => unknown): Run {
    const from: Run["from"] = (tree, options = {}) => {
      requireObject("options", options);
      const category = this.#grammar.requireCategory(options.category);
      const context = "context" in options ? options.context : handlers.context;
      return run(requireNode("tree", tree), { category, context }, options.category);
    };
    return Object.assign((tree: Sexpr) => from(tree), { from });
  }

  #traverse(
    tree: Sexpr,
    { category, context }: Start,
    handlers: Handlers,
    builder: Builder,
  ): unknown {
    const classifier = new Classifier(this.#grammar);
    if (handlers.checks) this.#check(tree, category, classifier, explain);
    const traversal = new Traversal(classifier, handlers, builder);
    return traversal.run(tree, category, context, handlers.checks);
  }

  #check(
    node: Sexpr,
    category: string,
    classifier: Classifier,
    errorOf: (misfit: Misfit, classifier: Classifier) => SexprError,
  ): void {
    const isDefault = category === this.#grammar.defaultCategory;
    const isKnown = isDefault && classifier.grammar === this.#grammar && this.#checked.has(node);
    const misfit = isKnown ? undefined : classifier.check(node, category);
    if (misfit !== undefined) throw errorOf(misfit, classifier);
    if (isDefault) this.#checked.add(node);
  }
}

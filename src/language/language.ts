import type { DefinedDialect } from "../dialects/define/defined-dialect.js";
import type { DialectName } from "../dialects/registry.js";
import { requireBoolean, requireObject, wrongType } from "../text/arguments.js";
import type { SexprError } from "../text/errors.js";
import { requireNode } from "../tree/nodes/node-checks.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { Classifier } from "./classifier.js";
import { explain } from "./explain.js";
import type { Vocabulary } from "./form.js";
import { type Definitions, Grammar } from "./grammar.js";
import { type PartValues, partValues } from "./parts.js";
import { PassRun } from "./pass.js";
import { type Builder, FOLDING, Handlers, Traversal } from "./traversal.js";
import type {
  Covering,
  Extended,
  FormsOf,
  FormType,
  HandlerOptions,
  Matched,
  WithContext,
} from "./types.js";
import { isFit, type Misfit, Verdicts } from "./verdicts.js";

/** How a language's patterns are read. */
export interface LanguageOptions<Where> {
  /** The syntax of the patterns, and what guards such as `number` mean. By default `"standard"`. */
  readonly dialect?: DialectName | DefinedDialect | undefined;
  /** More guards. One that is a type predicate narrows its parts. */
  readonly where?: Where | undefined;
}

/** Categories of forms. `language` and `extend` infer the type parameters from the grammar's text. */
export interface Language<Forms extends FormType, Category extends string, Where> {
  /**
   * Another language. `null` removes a form, a known name replaces one in its place, and any other
   * form or category is added at the end.
   */
  extend<const Changes extends Definitions>(
    changes: Changes,
  ): Language<Extended<Forms, Changes>, Category | (keyof Changes & string), Where>;

  /**
   * Gives the node, if it is of the category, which is by default the first.
   * @throws `SexprError` with the code `mismatch`, at the deepest fault.
   */
  check<Node extends Sexpr>(node: Node, category?: Category): Node;

  /** The node's form and its parts, if it passes {@link check}. */
  match(node: Sexpr, category?: Category): Matched<Forms, Category, Where> | undefined;

  /**
   * A function from a tree of this language to one of `target`. A form with no handler is rebuilt
   * around its parts, so only those that `target` lacks need one. Unless `check` is false, the
   * function checks its input and its output.
   */
  pass<Target extends FormType, Context = undefined, Around extends string = never>(
    target: { readonly [FORMS]?: Target },
    // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a handler may return nothing
    options: HandlerOptions<Forms, Category, Where, Context, Sexpr, Sexpr | void> &
      Covering<Exclude<Forms["name"], Target["name"]>, Around> &
      WithContext<Context> & { readonly check?: boolean | undefined },
  ): (tree: Sexpr) => Sexpr;

  /** A function that checks a tree, and computes a value from it. Every form needs a handler. */
  fold<Result, Context = undefined>(
    options: HandlerOptions<Forms, Category, Where, Context, Result, Result> &
      Covering<Forms["name"], never> & { readonly around?: undefined } & WithContext<Context>,
  ): (tree: Sexpr) => Result;
  /** The same, with handlers in `around`. To have them counted, leave the type arguments to be inferred. */
  fold<Result, Context = undefined, Around extends string = string>(
    options: HandlerOptions<Forms, Category, Where, Context, Result, Result> &
      Covering<Forms["name"], Around> & { readonly around: object } & WithContext<Context>,
  ): (tree: Sexpr) => Result;

  /** @internal Only carries the type. */
  readonly [FORMS]?: Forms;
}

declare const FORMS: unique symbol;

/**
 * Makes a language. Each form is a pattern, in which a guard may name a category.
 * @typeParam Where - The guards of the option `where`.
 * @throws `SexprError` with the code `bad-pattern` for a malformed pattern, an unknown category, a
 * repeated name, or a category that starts with itself.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { language } from "immutable-sexpr/language";
 *
 * const Sums = language({ Expr: { Num: "?value:number", Sum: "(+ ?terms:Expr...)" } });
 * const evaluate = Sums.fold<number>({
 *   after: {
 *     Num: ({ value }) => Number(value.asNumber()),
 *     Sum: ({ terms }) => terms.reduce((sum, term) => sum + term, 0),
 *   },
 * });
 * console.log(evaluate(parseOne("(+ 1 (+ 2 3))"))); // => 6
 * ```
 */
export function language<
  const Forms extends Readonly<Record<string, Readonly<Record<string, string>>>>,
  Where extends Readonly<Record<string, (node: Sexpr) => unknown>> = Record<never, never>,
>(
  grammar: Forms,
  options?: LanguageOptions<Where>,
): Language<FormsOf<Forms>, keyof Forms & string, Where>;
export function language(
  grammar: Definitions,
  options: LanguageOptions<Vocabulary["where"]> = {},
): unknown {
  requireObject("options", options);
  const { dialect, where = {} } = options;
  requireObject("where", where);
  return new CompiledLanguage(
    new Grammar({ dialect, where: { ...where }, categories: new Set() }).with(grammar),
  );
}

/** The one implementation of {@link Language}. */
class CompiledLanguage {
  readonly #grammar: Grammar;
  /** It remembers, so that matching at each level of a tree takes linear time in all. */
  readonly #verdicts: Verdicts;
  /** The trees that are known to be of the first category: one pass's output is the next one's input. */
  readonly #checked = new WeakSet<Sexpr>();

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.#verdicts = new Verdicts(grammar, () => new WeakMap());
  }

  extend(changes: Definitions): CompiledLanguage {
    return new CompiledLanguage(this.#grammar.with(changes));
  }

  check(node: Sexpr, category?: string): Sexpr {
    this.#check(requireNode("node", node), category, explain);
    return node;
  }

  match(node: Sexpr, category?: string): { form: string; parts: PartValues } | undefined {
    const verdict = new Classifier(this.#grammar, this.#verdicts).judge(
      requireNode("node", node),
      this.#grammar.requireCategory(category),
    );
    return isFit(verdict) ? { form: verdict.form.name, parts: partValues(verdict) } : undefined;
  }

  pass(target: unknown, options: { readonly check?: boolean } = {}): (tree: Sexpr) => Sexpr {
    if (!(target instanceof CompiledLanguage)) throw wrongType("target", "a language", target);
    const handlers = new Handlers(
      options,
      this.#grammar,
      ({ name }) => !target.#grammar.forms.has(name),
    );
    const isChecked = requireBoolean("check", options.check ?? true);
    return (tree) => {
      const run = new PassRun(isChecked);
      const output = this.#traverse(tree, isChecked, handlers, run) as Sexpr;
      if (isChecked) {
        target.#check(output, undefined, (misfit, classifier) => run.blame(misfit, classifier));
      }
      return output;
    };
  }

  fold(options: object): (tree: Sexpr) => unknown {
    const handlers = new Handlers(options, this.#grammar, () => true);
    return (tree) => this.#traverse(tree, true, handlers, FOLDING);
  }

  #traverse(tree: Sexpr, isChecked: boolean, handlers: Handlers, builder: Builder): unknown {
    const classifier = new Classifier(this.#grammar);
    requireNode("tree", tree);
    if (isChecked) this.#check(tree, undefined, explain, classifier);
    return new Traversal(classifier, handlers, builder).run(tree);
  }

  #check(
    node: Sexpr,
    given: string | undefined,
    errorOf: (misfit: Misfit, classifier: Classifier) => SexprError,
    classifier = new Classifier(this.#grammar),
  ): void {
    const category = this.#grammar.requireCategory(given);
    const isDefault = category === this.#grammar.defaultCategory;
    if (isDefault && this.#checked.has(node)) return;
    const misfit = classifier.check(node, category);
    if (misfit !== undefined) throw errorOf(misfit, classifier);
    if (isDefault) this.#checked.add(node);
  }
}

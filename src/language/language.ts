import type { DefinedDialect } from "../dialects/define/defined-dialect.js";
import type { DialectName } from "../dialects/registry.js";
import { requireObject } from "../text/arguments.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { CompiledLanguage } from "./compiled-language.js";
import { type Additions, type Definitions, Grammar } from "./grammar.js";
import type {
  CategoryHandlers,
  Covering,
  HandlerOptions,
  Otherwise,
  Run,
  RunByCategory,
  WithContext,
} from "./handler-types.js";
import type { Scopes } from "./scopes/scopes.js";
import type { ScopeDeclaration } from "./scopes/types.js";
import type {
  CategoriesAfter,
  Conditions,
  DroppedBy,
  Extended,
  FormsOf,
  FormType,
  Makers,
  Matched,
  PartsNamed,
} from "./types.js";

type Guards = Readonly<Record<string, (node: Sexpr) => unknown>>;

/** How a language's patterns are read. */
export interface LanguageOptions<Where> {
  /** The syntax of the patterns, and what guards such as `number` mean. By default `"standard"`. */
  readonly dialect?: DialectName | DefinedDialect | undefined;
  /** More guards. One that is a type predicate narrows its parts. */
  readonly where?: Where | undefined;
  /** With `"any"`, `(` and `[` match each other. By default `"exact"`. */
  readonly brackets?: "exact" | "any" | undefined;
}

/**
 * Categories of forms. `language` and `extend` infer the type parameters from the grammar's text.
 * @typeParam Dropped - The forms that an extension has removed with their whole category.
 */
export interface Language<Forms extends FormType, Category extends string, Where, Dropped = never> {
  /**
   * Another language. `null` removes a form or a category, and a known name replaces a form in its
   * place. Any other form is added at the end, or else before an older one that would hide it.
   * @typeParam More - The guards of the option `where`.
   */
  extend<const Changes extends Definitions, More extends Guards = Record<never, never>>(
    changes: Changes,
    options?: {
      /** More guards. */
      readonly where?: (More & Guards) | undefined;
      /** Tests of some forms' parts. A form that is replaced keeps its test, and `undefined` removes one. */
      readonly when?:
        | NoInfer<
            Conditions<Extended<Forms, Changes>, CategoriesAfter<Category, Changes>, Where & More>
          >
        | undefined;
      /** Another default category. */
      readonly start?: NoInfer<CategoriesAfter<Category, Changes>> | undefined;
    },
  ): Language<
    Extended<Forms, Changes>,
    CategoriesAfter<Category, Changes>,
    [keyof More] extends [never] ? Where : Omit<Where, keyof More> & More,
    Dropped | DroppedBy<Forms, Changes>
  >;

  /**
   * Gives the node, if it is of the category, which is by default the first.
   * @throws `SexprError` with the code `mismatch`, at the deepest fault.
   */
  check<Node extends Sexpr>(node: Node, category?: Category): Node;

  /** The node's form and its parts, if it passes {@link check}. */
  match(node: Sexpr, category?: Category): Matched<Forms, Category, Where> | undefined;

  /** The parts of a node, if it is this form. Unlike {@link match}, it does not check what is in them. */
  partsOf<Name extends Forms["name"]>(
    node: Sexpr,
    form: Name,
  ): PartsNamed<Forms, Name, Category, Where> | undefined;

  /**
   * For each form, a function that builds it from its parts. It throws a `mismatch` if a guard fails,
   * if runs differ in length, or if the result would be read as another form.
   */
  readonly make: Makers<Forms>;

  /** The operations on names, from one declaration of which parts use, bind and declare them. */
  scopes(declaration: ScopeDeclaration<Forms, Category>): Scopes<Category>;

  /**
   * A function from a tree of this language to one of `target`. A form with no handler is rebuilt
   * around its parts, so only those that `target` lacks need one. Unless `check` is false, the
   * function checks its input and its output.
   */
  pass<Target extends FormType, Context = undefined, Around extends string = never, Gone = never>(
    target: { readonly [FORMS]?: Target; readonly [DROPPED]?: (name: Gone) => void },
    options: HandlerOptions<Forms, Category, Where, Context, Sexpr, PassResult> &
      Covering<Exclude<Forms["name"], Target["name"] | NoInfer<Gone>>, Around, Forms["name"]> &
      WithContext<Context> & {
        /** Whether the words of this language's forms start no call in the output. By default false. */
        readonly reserveWords?: boolean | undefined;
      },
  ): Run<Sexpr, Category, Context>;

  /** A function that checks a tree, and computes a value from it. `otherwise` handles every other form. */
  fold<Result, Context = undefined>(
    options: HandlerOptions<Forms, Category, Where, Context, Result, Result> &
      Otherwise<Result, Context> &
      WithContext<Context>,
  ): Run<Result, Category, Context>;
  /** The same, with handlers in `around`. To have them counted, leave the type arguments to be inferred. */
  fold<Result, Context = undefined, Around extends string = string>(
    options: HandlerOptions<Forms, Category, Where, Context, Result, Result> &
      Covering<Forms["name"], Around, Forms["name"]> & {
        readonly around: object;
      } & WithContext<Context>,
  ): Run<Result, Category, Context>;
  /** The same, with a handler for every form. */
  fold<Result, Context = undefined>(
    options: HandlerOptions<Forms, Category, Where, Context, Result, Result> &
      Covering<Forms["name"], never, Forms["name"]> & {
        readonly around?: undefined;
      } & WithContext<Context>,
  ): Run<Result, Category, Context>;

  /** A {@link fold} whose parts and results have a type for each category. */
  foldByCategory<Results extends Readonly<Record<Category, unknown>>, Context = undefined>(
    options: CategoryHandlers<Forms, Category, Where, Context, Results> & WithContext<Context>,
  ): RunByCategory<Results, Category, Context>;

  /** @internal Only carries the type. */
  readonly [FORMS]?: Forms;
  /** @internal Only carries the type. */
  readonly [DROPPED]?: (name: Dropped) => void;
}

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a handler may return nothing
type PassResult = Sexpr | readonly Sexpr[] | void;

declare const FORMS: unique symbol;
declare const DROPPED: unique symbol;

/**
 * Makes a language. Each form is a pattern, in which a guard may name a category.
 * @typeParam Where - The guards of the option `where`.
 * @throws `ParseError` for a pattern that cannot be read, and `SexprError` with the code `bad-pattern`
 * for any other that is malformed, an unknown category, a repeated name, or a category that starts
 * with itself.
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
  const Forms extends Readonly<Record<string, Readonly<Record<string, string | Sexpr>>>>,
  Where extends Guards = Record<never, never>,
>(
  grammar: Forms,
  options?: LanguageOptions<Where> & {
    /** This gives the guards' parameters their type. */
    readonly where?: Guards | undefined;
    /** For some forms, a test of all the parts. A node that fails it is not that form. */
    readonly when?: NoInfer<Conditions<FormsOf<Forms>, keyof Forms, Where>> | undefined;
  },
): Language<FormsOf<Forms>, keyof Forms & string, Where>;
export function language(
  grammar: Definitions,
  options: LanguageOptions<Guards> & { readonly when?: object | undefined } = {},
): unknown {
  requireObject("options", options);
  const { dialect, brackets, where, when } = options;
  return new CompiledLanguage(
    Grammar.empty({ dialect, brackets }).with(grammar, { where, when } as Additions),
  );
}

// The types of the handlers of passes and folds, and of the functions that run them.
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { CategoryOf, FormType, Parts, PartsByCategory } from "./types.js";

/** A node, a part that is absent, or arrays of them to any depth. */
export type Nodes = Sexpr | undefined | readonly Nodes[];

/** The results for some {@link Nodes}, in the same arrays. */
export type Visited<Given, Result> = Given extends readonly (infer Item)[]
  ? Visited<Item, Result>[]
  : Given extends undefined
    ? undefined
    : Result;

/** What a handler gets besides the parts. */
export interface Handling<Context> {
  /** The node. In the `after` of a pass, it has its new parts already. */
  readonly node: Sexpr;
  /** What the nearest `visit` above gave, or else the option `context`. */
  readonly context: Context;
}

/** What a handler in `around` gets besides the parts. */
export interface HandlingAround<Context, Result, Category> extends Handling<Context> {
  /**
   * With `yield*`, gives the result for a node, or the results for an array.
   * @param context - By default the handler's own.
   * @param category - By default that of the part. For another node, it is the form's own category
   * if the node is of that, and otherwise the language's first.
   */
  readonly visit: <Given extends Nodes>(
    nodes: Given,
    context?: Context,
    category?: Category,
  ) => Generator<unknown, Visited<Given, Result>, unknown>;
}

/** The options that every pass and fold has. */
interface RunOptions<Context> {
  /** The context of the root. */
  readonly context?: Context;
  /** Whether to check the input, and a pass's output. By default true. */
  readonly check?: boolean | undefined;
  /** Whether an object that stands in many places is handled once for each context. By default false. */
  readonly shared?: boolean | undefined;
}

/** The handlers of a pass or a fold, whose results are `Result`s, and which may return `Given`. */
export interface HandlerOptions<
  Forms extends FormType,
  Category,
  Where,
  Context,
  Result,
  Given,
> extends RunOptions<Context> {
  /** Handlers that get the results for the parts that have a category. */
  readonly after?: {
    readonly [Form in Forms as Form["name"]]?: (
      parts: Parts<Form["text"], Category, Where, Result>,
      handling: Handling<Context>,
    ) => Given;
  };
  /** Generators that get the parts as they are, and visit those that they choose. */
  readonly around?: {
    readonly [Form in Forms as Form["name"]]?: (
      parts: Parts<Form["text"], Category, Where>,
      handling: HandlingAround<Context, Result, Category>,
    ) => Generator<unknown, Given, unknown>;
  };
}

/** What the compiler's error asks of a handler for no form. */
type Misspelt<Name extends string> = string extends Name
  ? unknown
  : `${Name} is no form of this language`;

/** Asks for a handler in `after` for each of these forms that has none in `around`. */
export type Covering<Needed extends string, Around extends string, Known> = {
  readonly around?: { readonly [Name in Around]: Name extends Known ? unknown : Misspelt<Name> };
} & ([Exclude<Needed, Around>] extends [never]
  ? unknown
  : { readonly after: { readonly [Name in Exclude<Needed, Around>]: unknown } });

/** Asks for a context, unless its type allows `undefined`. */
export type WithContext<Context> = undefined extends Context
  ? unknown
  : { readonly context: Context };

/** The handler of a fold for every form that has none of its own. */
export interface Otherwise<Result, Context> {
  /** Gets the results for all nodes of the parts that have a category, in the order of the text. */
  readonly otherwise: (results: Result[], handling: Handling<Context>) => Result;
}

/** A pass or a fold. It is a condition so that users' declaration files spell it out. */
export type Run<Result, Category, Context> = [Result] extends [unknown]
  ? {
      (tree: Sexpr): Result;
      /** Runs it on a tree of any category, and with a context of its own. */
      from(
        tree: Sexpr,
        options?: { readonly category?: Category | undefined; readonly context?: Context },
      ): Result;
    }
  : never;

/** A fold by category. The types cannot tell which category is the default, so `from` is the exact one. */
export type RunByCategory<Results, Category extends keyof Results, Context> = [Results] extends [
  unknown,
]
  ? {
      (tree: Sexpr): Results[Category];
      /** Runs it on a tree of any category, and with a context of its own. */
      from<Start extends Category = Category>(
        tree: Sexpr,
        options?: { readonly category?: Start | undefined; readonly context?: Context },
      ): Results[Start];
    }
  : never;

declare const CATEGORY: unique symbol;

/** In the `around` of a fold by category, a part's type tells `visit` its category. */
type Tagged<Category extends string> = {
  [Name in Category]: Sexpr & { readonly [CATEGORY]?: Name };
};

type VisitedByCategory<Given, Results, Named> = Given extends readonly (infer Item)[]
  ? VisitedByCategory<Item, Results, Named>[]
  : Given extends undefined
    ? undefined
    : [Named] extends [never]
      ? typeof CATEGORY extends keyof Given
        ? Results[Given[typeof CATEGORY] & keyof Results]
        : Results[keyof Results]
      : Results[Named & keyof Results];

interface HandlingByCategory<Context, Results, Category> extends Handling<Context> {
  /** With `yield*`, gives the result for a node, or the results for an array. */
  readonly visit: <Given extends Nodes, Named extends Category = never>(
    nodes: Given,
    context?: Context,
    category?: Named,
  ) => Generator<unknown, VisitedByCategory<Given, Results, NoInfer<Named>>, unknown>;
}

type ResultOf<Form extends FormType, Results> = Results[CategoryOf<Form> & keyof Results];

/** The handlers of a fold by category. Unless it has `around` or `otherwise`, `after` needs them all. */
export type CategoryHandlers<
  Forms extends FormType,
  Category extends string,
  Where,
  Context,
  Results,
> = RunOptions<Context> & {
  /** Handlers that get the results for the parts that have a category. */
  readonly after?: {
    readonly [Form in Forms as Form["name"]]?: (
      parts: PartsByCategory<Form["text"], Category, Where, Results>,
      handling: Handling<Context>,
    ) => ResultOf<Form, Results>;
  };
  /** Generators that get the parts as they are, and visit those that they choose. */
  readonly around?: {
    readonly [Form in Forms as Form["name"]]?: (
      parts: PartsByCategory<Form["text"], Category, Where, Tagged<Category>>,
      handling: HandlingByCategory<Context, Results, Category>,
    ) => Generator<unknown, ResultOf<Form, Results>, unknown>;
  };
} & Partial<Otherwise<Results[keyof Results], Context>> &
  (
    | { readonly around: object }
    | { readonly otherwise: unknown }
    | { readonly after: Record<Forms["name"], unknown> }
  );

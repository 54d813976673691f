// Reads a grammar in the type system. A language's forms are a union, so that an extension is worked
// out at once, and a long chain of them costs no depth.
import type { Certain, Flatten, Guarded, Shape, Use, Uses } from "../query/capture-types.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";

/** One form of a language. */
export interface FormType {
  readonly name: string;
  readonly text: string;
}

/** The forms that a grammar defines. */
export type FormsOf<Grammar> = {
  [Category in keyof Grammar]: {
    [Name in keyof Grammar[Category] & string]: Grammar[Category][Name] extends infer Text extends
      string
      ? { readonly name: Name; readonly text: Text }
      : never;
  }[keyof Grammar[Category] & string];
}[keyof Grammar];

/** The names that an extension adds, replaces or removes. */
type NamesIn<Grammar> = {
  [Category in keyof Grammar]: keyof Grammar[Category];
}[keyof Grammar];

/** The forms after an extension. The condition keeps this name out of users' declaration files. */
export type Extended<Forms, Changes> = [Forms] extends [unknown]
  ? Exclude<Forms, { name: NamesIn<Changes> }> | FormsOf<Changes>
  : never;

type Nested<Item, Runs> = Runs extends [unknown, ...infer Inner]
  ? readonly Nested<Item, Inner>[]
  : Item;

type NodeOf<Guard, Where> = Guard extends keyof Where
  ? Where[Guard] extends ((node: Sexpr) => node is infer Narrow extends Sexpr)
    ? Narrow
    : Sexpr
  : Guarded<Guard>;

type NodesOf<One extends Use, Where> = One extends unknown
  ? Nested<NodeOf<One["guard"], Where>, One["runs"]>
  : never;

type ResultsOf<One extends Use, Result> = One extends unknown ? Nested<Result, One["runs"]> : never;

type NodeParts<All extends Use, Sure, Where> = {
  readonly [Name in All["name"] & Sure]: NodesOf<Extract<All, { name: Name }>, Where>;
} & {
  readonly [Name in Exclude<All["name"], Sure>]?: NodesOf<Extract<All, { name: Name }>, Where>;
};

type ResultParts<All extends Use, Sure, Result> = {
  readonly [Name in All["name"] & Sure]: ResultsOf<Extract<All, { name: Name }>, Result>;
} & {
  readonly [Name in Exclude<All["name"], Sure>]?: ResultsOf<Extract<All, { name: Name }>, Result>;
};

/** A form with no category in it does not mention `Result`, so its handler can give that its type. */
type Divided<All extends Use, Sure, Category, Where, Result> = [
  Extract<All, { guard: Category }>,
] extends [never]
  ? Flatten<NodeParts<All, Sure, Where>>
  : Flatten<
      NodeParts<Exclude<All, { guard: Category }>, Sure, Where> &
        ResultParts<Extract<All, { guard: Category }>, Sure, Result>
    >;

/** The parts of a form, in which those with a category are `Result`s. */
export type Parts<Text, Category, Where, Result = Sexpr> = string extends Text
  ? Readonly<Record<string, unknown>>
  : Divided<Uses<Shape<Text>>, Certain<Shape<Text>>, Category, Where, Result>;

/** What `match` gives: a form's name, and its parts. */
export type Matched<Forms extends FormType, Category, Where> = Forms extends unknown
  ? { readonly form: Forms["name"]; readonly parts: Parts<Forms["text"], Category, Where> }
  : never;

/** A node, or arrays of them to any depth. */
export type Nodes = Sexpr | readonly Nodes[];

/** The results for some {@link Nodes}, in the same arrays. */
export type Visited<Given, Result> = Given extends readonly (infer Item)[]
  ? Visited<Item, Result>[]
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

/** The handlers of a pass or a fold, whose results are `Result`s, and which may return `Given`. */
export interface HandlerOptions<Forms extends FormType, Category, Where, Context, Result, Given> {
  /** The context of the root. */
  readonly context?: Context;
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

/** Asks for a handler in `after` for each of these forms that has none in `around`. */
export type Covering<Needed extends string, Around extends string> = {
  readonly around?: { readonly [Name in Around]: unknown };
} & ([Exclude<Needed, Around>] extends [never]
  ? unknown
  : { readonly after: { readonly [Name in Exclude<Needed, Around>]: unknown } });

/** Asks for a context, unless its type allows `undefined`. */
export type WithContext<Context> = undefined extends Context
  ? unknown
  : { readonly context: Context };

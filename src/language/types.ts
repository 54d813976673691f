// Reads a grammar in the type system. A language's forms are a union, so that an extension is worked
// out at once, and a long chain of them costs no depth.
import type {
  Certain,
  Flatten,
  Guarded,
  Shape,
  Use,
  Uses,
} from "../query/compile/capture-types.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";

/** One form of a language. */
export interface FormType {
  readonly name: string;
  readonly text: string;
  /** It is optional in every form, so that a type which a user wrote without it is the same type. */
  readonly category?: string;
}

/** The category of a form. */
export type CategoryOf<Form> = Form extends { readonly category?: infer Category }
  ? Category
  : never;

// A type that is a condition is spelled out in users' declaration files, which could not name it.

/** The forms that a grammar defines. */
export type FormsOf<Grammar> = [Grammar] extends [unknown]
  ? {
      [Category in keyof Grammar]: FormsIn<Grammar[Category], Category>;
    }[keyof Grammar] extends infer All extends FormType
    ? All extends unknown
      ? All
      : never
    : never
  : never;

type FormsIn<Forms, Category, Name = keyof Forms> = Name extends keyof Forms & string
  ? Forms[Name] extends infer Text extends string | Sexpr
    ? {
        readonly name: Name;
        readonly text: Text extends string ? Text : string;
        readonly category?: Category;
      }
    : never
  : never;

/** The names that an extension adds, replaces or removes. */
type NamesIn<Changes> = {
  [Category in keyof Changes]: Changes[Category] extends null ? never : keyof Changes[Category];
}[keyof Changes];

type RemovedCategories<Changes> = {
  [Category in keyof Changes]: Changes[Category] extends null ? Category : never;
}[keyof Changes];

/** The categories after an extension. */
export type CategoriesAfter<Category, Changes> = Category | keyof Changes extends infer Name
  ? Name extends RemovedCategories<Changes>
    ? never
    : Name & string
  : never;

/** The forms that an extension removes with their category. */
type InRemoved<Forms, Changes> = Forms extends FormType
  ? CategoryOf<Forms> extends RemovedCategories<Changes>
    ? Forms
    : never
  : never;

/** The names of those forms. */
export type DroppedBy<Forms, Changes> = [RemovedCategories<Changes>] extends [never]
  ? never
  : InRemoved<Forms, Changes>["name"];

/** The forms after an extension. */
export type Extended<Forms, Changes> = [Forms] extends [unknown]
  ? Exclude<Forms, { name: NamesIn<Changes> | DroppedBy<Forms, Changes> }> | FormsOf<Changes>
  : never;

type Nested<Item, Runs> = Runs extends [infer Outer, ...infer Inner]
  ? readonly (Nested<Item, Inner> | (Outer extends "gaps" ? undefined : never))[]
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

/** The parts of the form with this name. */
export type PartsNamed<Forms extends FormType, Name, Category, Where> = Forms extends { name: Name }
  ? Parts<Forms["text"], Category, Where>
  : never;

type CategoryResults<One extends Use, Category, Where, Results> = One extends unknown
  ? One["guard"] extends Category & keyof Results
    ? Nested<Results[One["guard"]], One["runs"]>
    : NodesOf<One, Where>
  : never;

/** The parts of a form, in which each with a category has that category's type in `Results`. */
export type PartsByCategory<
  Text,
  Category,
  Where,
  Results,
  All extends Use = Uses<Shape<Text>>,
  Sure = Certain<Shape<Text>>,
> = string extends Text
  ? Readonly<Record<string, unknown>>
  : Flatten<
      {
        readonly [Name in All["name"] & Sure]: CategoryResults<
          Extract<All, { name: Name }>,
          Category,
          Where,
          Results
        >;
      } & {
        readonly [Name in Exclude<All["name"], Sure>]?: CategoryResults<
          Extract<All, { name: Name }>,
          Category,
          Where,
          Results
        >;
      }
    >;

/** What `make` takes. Its guards are tested when it runs, so any node will do. */
type GivenParts<All extends Use, Sure> = Flatten<
  { readonly [Name in All["name"] & Sure]: ResultsOf<Extract<All, { name: Name }>, Sexpr> } & {
    readonly [Name in Exclude<All["name"], Sure>]?:
      ResultsOf<Extract<All, { name: Name }>, Sexpr> | undefined;
  }
>;

/** The node that a pattern stands for. */
type Made<Pattern> = Pattern extends [infer Only]
  ? Only extends [`?${"or" | "and" | "quote" | "not"}`, ...unknown[]]
    ? Sexpr
    : Only extends unknown[]
      ? SList
      : Only extends `?${string}:${infer Guard}`
        ? Guarded<Guard>
        : Sexpr
  : Sexpr;

type Maker<Text, Pattern = Shape<Text>> = string extends Text
  ? (parts?: Readonly<Record<string, unknown>>) => Sexpr
  : [Uses<Pattern>] extends [never]
    ? (parts?: Record<string, never>) => Made<Pattern>
    : (parts: GivenParts<Uses<Pattern>, Certain<Pattern>>) => Made<Pattern>;

/** A function for each form, from its parts to its node. */
export type Makers<Forms extends FormType> = {
  readonly [Form in Forms as Form["name"]]: Maker<Form["text"]>;
};

/** A test for each of some forms, of all its parts. */
export type Conditions<Forms extends FormType, Category, Where> = {
  readonly [Form in Forms as Form["name"]]?:
    ((parts: Parts<Form["text"], Category, Where>) => unknown) | undefined;
};

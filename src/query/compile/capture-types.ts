// Reads a literal pattern in the type system, as `notation.ts` reads it at run time.
import type { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";

/**
 * The captures of a pattern, by name. For a pattern that is not a literal, this is a record.
 * A capture that only some branches of an `?or` bind is optional, as is one inside `?optional?`.
 * `Own` is the names in `where`.
 */
export type Captures<Text extends string = string, Own = never> =
  Record<never, never> extends Record<Text, true> ? Record<string, Sexpr> : Inferred<Text, Own>;

type Inferred<Text, Own> = Text extends unknown ? Flatten<Bind<Shape<Text>, Own>> : never;

/** A pattern's words, nested in tuples. */
export type Shape<Text> = Tree<Spaced<WithoutText<WithoutCharacters<Text>>>>;

/** An intersection as one object type. */
export type Flatten<T> = { [Key in keyof T]: T[Key] } & {};

type Bind<Pattern, Own, All extends Use = Uses<Pattern>> = {
  [Name in All["name"] & Certain<Pattern>]: TypeOf<Extract<All, { name: Name }>, Own>;
} & {
  [Name in Exclude<All["name"], Certain<Pattern>>]?: TypeOf<Extract<All, { name: Name }>, Own>;
};

/**
 * One variable of a pattern. `runs` has an element for each run that it is or stands in, from the
 * outside in. That is `"gaps"` if an `?optional?` lets a round lack it.
 */
export interface Use {
  name: string;
  guard: string;
  runs: unknown[];
}

type TypeOf<One extends Use, Own> = One extends { runs: [] }
  ? One["guard"] extends Own & CategoryGuard
    ? Sexpr
    : Guarded<One["guard"]>
  : SList;

/** Drops the characters that would pass for the start of a string, a comment or a list. */
type WithoutCharacters<Text> = ReplaceEach<Text, ['#\\"', "#\\;", "#\\(", "#\\)"], "character">;

/** Drops strings and comments, whichever starts first. */
type WithoutText<Text, Done extends string = ""> = Text extends `${infer Before}"${infer After}`
  ? Before extends `${infer Code};${infer Comment}`
    ? WithoutText<AfterLine<`${Comment}"${After}`>, `${Done}${Code} `>
    : WithoutText<AfterString<After>, `${Done}${Before} text `>
  : Text extends `${infer Code};${infer Comment}`
    ? WithoutText<AfterLine<Comment>, `${Done}${Code} `>
    : `${Done}${Text & string}`;

type AfterLine<Text> = Text extends `${string}\n${infer Rest}` ? Rest : "";

type AfterString<Text> = Text extends `${infer Inside}"${infer Rest}`
  ? Replace<Inside, "\\\\", ""> extends `${string}\\`
    ? AfterString<Rest>
    : Rest
  : "";

type Replace<
  Text,
  From extends string,
  To extends string,
  Done extends string = "",
> = Text extends `${infer Before}${From}${infer After}`
  ? Replace<After, From, To, `${Done}${Before}${To}`>
  : `${Done}${Text & string}`;

type ReplaceEach<Text, From, To extends string> = From extends [
  infer First extends string,
  ...infer Rest,
]
  ? ReplaceEach<Replace<Text, First, To>, Rest, To>
  : Text;

/** Leaves only words and parentheses, each followed by a space. */
type Spaced<Text> = ReplaceEach<
  ReplaceEach<ReplaceEach<`${Text & string} `, ["(", "[", "{"], " ( ">, [")", "]", "}"], " ) ">,
  ["\n", "\r", "\t", "'", "`", ",@", ",", "^", "        ", "    ", "  ", "  "],
  " "
>;

/** Nests the words in tuples, with `Open` as the stack of unfinished ones. */
type Tree<
  Text,
  Items extends unknown[] = [],
  Open extends unknown[][] = [],
> = Text extends `${infer Word} ${infer Rest}`
  ? Word extends ""
    ? Tree<Rest, Items, Open>
    : Word extends "("
      ? Tree<Rest, [], [Items, ...Open]>
      : [Word, Open] extends [
            ")",
            [infer Outer extends unknown[], ...infer Others extends unknown[][]],
          ]
        ? Tree<Rest, [...Outer, Items], Others>
        : Tree<Rest, [...Items, Word], Open>
  : Items;

type Operands<Pattern extends unknown[]> = Pattern extends [
  "?optional?" | "?or" | "?and" | "?has" | "?has*" | "?entry?" | "?unordered*",
  ...infer Rest,
]
  ? Rest[number]
  : Pattern extends ["?not" | "?quote" | "?matches?", ...unknown[]]
    ? never
    : Pattern[number];

/** The variables of a pattern. */
export type Uses<Pattern> = Pattern extends ["?each", ...infer Body]
  ? AsLists<Uses<Body[number]>>
  : Pattern extends ["?optional?", ...infer Body]
    ? AsOptional<Uses<Body[number]>>
    : Pattern extends unknown[]
      ? Uses<Operands<Pattern>>
      : Pattern extends `?${infer Variable}`
        ? Exclude<UseOf<Variable>, { name: "_" | "" | `${"\\" | number}${string}` }>
        : never;

type AsLists<All> = All extends Use
  ? {
      name: All["name"];
      guard: All["guard"];
      runs: [All extends { isOptional: true } ? "gaps" : unknown, ...All["runs"]];
    }
  : never;

type AsOptional<All> = All extends Use ? All & { isOptional: true } : never;

type UseOf<Variable extends string> = Variable extends `${infer One}...`
  ? AsLists<UseOf<One>>
  : Variable extends `${infer Name}:${infer Guard}`
    ? { name: Name; guard: Guard; runs: [] }
    : { name: Variable; guard: ""; runs: [] };

type CategoryGuard = "identifier" | "keyword" | "character" | "boolean";

/** The nodes that a built-in guard lets through. */
export type Guarded<Guard> = Guard extends "list"
  ? SList
  : Guard extends "atom" | "string" | "symbol" | "number" | CategoryGuard
    ? SAtom
    : Sexpr;

/** The names that every match binds. */
export type Certain<Pattern> = Pattern extends ["?or", ...infer Branches]
  ? InEach<Branches>
  : Pattern extends ["?each", ...unknown[]] | string
    ? NamesOf<Uses<Pattern>>
    : Pattern extends ["?optional?", ...unknown[]]
      ? never
      : Pattern extends unknown[]
        ? Certain<Operands<Pattern>>
        : never;

type NamesOf<All> = All extends Use ? All["name"] : never;

type InEach<Branches> = Branches extends [infer First, ...infer Rest]
  ? Certain<First> & InEach<Rest>
  : string;

import { SAtom, type Sexpr, type SexprError, SList } from "immutable-sexpr";
import {
  type Captures,
  type Match,
  pattern,
  type Pattern,
  type PatternOptions,
  rewrite,
  type RewriteOptions,
  rule,
  type Rule,
  Schema,
  type SchemaBuilder,
  type SchemaMatch,
  type SearchOptions,
} from "immutable-sexpr/query";

const root = SList.parse("(call f 1)");
const options: PatternOptions = {
  dialect: "edn",
  where: { odd: (node) => node.isAtom() },
  maxSteps: 9,
};
const call = pattern("(call ?name:symbol ?args...)", options);

export function read({
  node,
  path,
  captures,
}: Match<Captures<"(call ?name:symbol ?args...)">>): [Sexpr, readonly number[], SAtom, SList] {
  return [node, path, captures.name, captures.args];
}
export const calls = [...call.findAll(root, { forms: true })].map(read);
export const untyped: Pattern = pattern("?x" as string);
// @ts-expect-error A misspelt capture does not compile.
export const misspelt = call.match(root)?.nmae;

/** A user's own pattern has only these members, and so do its matches. */
export class AnyAtom implements Pattern<{ atom: SAtom }> {
  match(node: Sexpr): { atom: SAtom } | undefined {
    return node.isAtom() ? { atom: node } : undefined;
  }

  *findAll(tree: Sexpr, search?: SearchOptions): IterableIterator<Match<{ atom: SAtom }>> {
    const captures = this.match(tree);
    if (captures && !search?.forms) yield { node: tree, path: [], captures };
  }
}

export class Twice implements Rule {
  constructor(private readonly inner: Rule) {}

  apply(node: Sexpr): Sexpr | undefined {
    const once: Sexpr | undefined = this.inner.apply(node);
    return once && this.inner.apply(once);
  }
}

const fold = rule("(- ?n:number)", ({ n }) => SAtom.fromInt(-Number(n.content())));
const rules: Rule[] = [fold, rule(call, "(?name)")];
export const own: Rule[] = [new Twice(fold), { apply: () => undefined }];
export const applied: Sexpr | undefined = fold.apply(root);
export const templated: Sexpr | undefined = rule("(f ?x)", "?x", options).apply(root);
export const chained: Rule = rule(call, ({ args }, node) => fold.apply(args) ?? node);
export const mapped: Sexpr = root.transform((node) => fold.apply(node) ?? node);

const how: RewriteOptions = { strategy: "fixpoint", maxSteps: 9 };
export const tree: Sexpr = rewrite(root.first(), new Set(rules), how);
export const file: SList = rewrite(root, fold, { forms: true });

const builder: SchemaBuilder = Schema.newBuilder()
  .include("name", root)
  .condition("c", (node) => node.isList());
const result: SchemaMatch = builder
  .pass("p")
  .after("p", "r", (node) => node.location())
  .build()
  .match(root);
export const outcome: [boolean, Sexpr | undefined, SexprError | undefined] = [
  result.isSuccess(),
  result.lastSuccess(),
  result.error(),
];

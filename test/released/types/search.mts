import { type Mutator, type SAtom, type Sexpr, SList } from "immutable-sexpr";
import { type Change, diff, patch } from "immutable-sexpr/diff";
import {
  pattern,
  type Pattern,
  type Replacement,
  rewrite,
  rule,
  type SearchOptions,
  type Selector,
  type TreeMatch,
} from "immutable-sexpr/query";

const root = SList.parse("(f 1)");
const call: Pattern<{ n: SAtom }, TreeMatch<{ n: SAtom }>> = pattern("(f ?n:number)", {
  written: true,
});
const selectors: Selector[] = [call, "(g ...)", (node) => node.isList()];
const options: SearchOptions = {
  skip: selectors,
  inside: selectors[0],
  written: true,
  shared: true,
};
export const cursors: Mutator[] = [...call.findAll(root, options)].map((match) => match.mutator());
export const deep: Sexpr | undefined = pattern("(?has* (?entry? :k ?v))").match(root)?.v;

const replacements: Replacement<{ n: SAtom }>[] = ["?n ?n", ({ n }, node) => [n, node]];
export const rewritten: Sexpr = rewrite(
  root,
  replacements.map((each) => rule(call, each)),
  options,
);

const changes: Change[] = diff(root, rewritten);
export const patched: Sexpr = patch(root, new Set(changes));
export function ends(change: Change): [Sexpr[], (readonly number[])[]] | undefined {
  switch (change.type) {
    case "remove":
      return [[change.before], [change.path]];
    case "insert":
      return [
        [change.parent, change.after],
        [change.to, change.newPath],
      ];
    case "replace":
      return [
        [change.before, change.after],
        [change.path, change.newPath],
      ];
    case "move":
      return [
        [change.before, change.parent, change.after],
        [change.path, change.to, change.newPath],
      ];
  }
}
export const each: Change[][] = [root].map(diff.bind(null, root));

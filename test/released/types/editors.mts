// Carets, styles, the categories of atoms, and the patterns and descriptions that use them.
import {
  type AtomCategory,
  defineDialect,
  type DialectDescription,
  type HeadStyle,
  indent,
  indentAt,
  learnStyles,
  type Mutator,
  type SAtom,
  type Sexpr,
  type SList,
} from "immutable-sexpr";
import {
  type Captures,
  type Match,
  pattern,
  type Pattern,
  rewrite,
  rule,
} from "immutable-sexpr/query";

declare const root: SList;
declare const atom: SAtom;

export const around: Mutator | undefined = root.mutator().enclosing(0);
export const texts: (string | undefined)[] = [root.prefix(), atom.head(), root.first().head()];
export const tests: boolean[] = [
  root.some((child) => child.head()),
  root.every((child, index) => child.treeSize() > index),
];

const styles: Record<string, HeadStyle> = { ...learnStyles(new Set([root])), when: "call" };
export const columns: number[] = [indentAt(root, 0), indentAt(root, 0, { styles })];
export const indented: string = indent(root, { styles: learnStyles([root]) });

const description: DialectDescription = {
  name: "mine",
  extends: "common-lisp",
  strings: [{ open: "~", escapes: "lua" }],
  styles,
};
const dialect = defineDialect(description);
export const numbers: (number | undefined)[] = [atom.asNumber("scheme"), atom.asNumber(dialect)];
export const categories: AtomCategory[] = [
  atom.category(),
  atom.category("edn"),
  atom.category(dialect),
];
// It is not among the unions that may gain members.
export const colours: Record<AtomCategory, number> = {
  identifier: 0,
  keyword: 1,
  number: 2,
  string: 3,
  character: 4,
  boolean: 5,
  null: 6,
  other: 7,
};

type Guarded = Captures<"(?a:identifier ?b:keyword ?c:character ?d:boolean)">;
export const atomsOf = ({ a, b, c, d }: Guarded): SAtom[] => [a, b, c, d];
const clash = pattern("(and (?unordered* (not ?x:identifier) ?rest...))");
export const captures: { x: SAtom; rest: SList } | undefined = clash.match(root);

const own = pattern("?x:keyword", { where: { keyword: (node) => node.isList() } });
// @ts-expect-error A guard of one's own may accept a list.
export const redefined: SAtom | undefined = own.match(root)?.x;
export const ownCaptures: Captures<"?x:keyword", "keyword"> = { x: root };

const parent = ["(a ...)", clash, (node: Sexpr) => node.isList()];
export const general: Pattern<{ x: SAtom }> = clash;
export const found: Match<{ x: SAtom }>[] = [...clash.findAll(root, { parent })];
export const cursors: Mutator[] = Array.from(clash.findAll(root), (match) => match.mutator());
export const rewritten: Sexpr = rewrite(root, rule("a", "b"), { parent: "(a ...)" });

import {
  type Editor,
  type EditTarget,
  type Interpolation,
  type MetaKey,
  metaKey,
  type Mutator,
  SAtom,
  type Sexpr,
  sexpr,
  type SharingOptions,
  SKIP,
  SList,
  type TreeWalker,
  type Visitor,
} from "immutable-sexpr";

const root = SList.parse("(a :b 1)");
const shared: SharingOptions = { shared: true };

const depths: Visitor<number> = {
  context: 0,
  enter: (node, depth, parent: SList | undefined, index: number) =>
    node.isAtom() || !parent ? SKIP : depth + index,
  leave: (node, depth) => (depth > 1 ? [node, node] : undefined),
};
const plain: Visitor = { leave: (node) => node };
// @ts-expect-error A context that cannot be undefined must be given.
export const missing: Visitor<number> = { enter: (_, depth) => depth + 1 };
export const passes: Sexpr[] = [
  root.transform(depths, shared),
  root.transform(plain),
  root.transform({
    context: "",
    enter: (_, name) => name.trim(),
    leave: (_, name) => SAtom.symbol(name),
  }),
  root.transform((node) => node, shared),
  ...root.nodes(shared),
  ...root.nodes("postorder", shared),
];
export const height: number = root.fold<number>((_, below) => 1 + Math.max(0, ...below), shared);

const targets: EditTarget[] = [[0], root.mutator(), { node: root, path: [] }];
export const edited: SList = root.edit((editor: Editor) => {
  for (const target of targets) {
    editor.remove(target);
    for (const how of ["replace", "insertBefore", "insertAfter", "append", "prepend"] as const) {
      editor[how](target, root, [root]);
    }
  }
});

const unit: MetaKey<"mm" | "mil"> = metaKey<"mm" | "mil">("unit");
export const marked: SList = root.withMeta(unit, "mm").withLocation(root.location());
export const atom: SAtom = SAtom.symbol("a").withMeta(unit, "mil").withLocation(root.location());
export const read: ["mm" | "mil" | undefined, string] = [marked.meta(unit), unit.name];
// @ts-expect-error The value is not of the key's type.
root.withMeta(unit, "inch");

export const lists: SList[] = [
  root.splice(0, 1, atom, [atom]),
  root.flatMap((node) => [node]),
  root.withValue(":b", atom),
  root.without(atom),
];
export const pairs: [Sexpr, Sexpr][] = root.pairs();
export const parts: [string | undefined, Sexpr | undefined, number, number | undefined] = [
  root.head(),
  root.value(":b"),
  root.findIndex((node) => node.isAtom()),
  atom.asNumber(),
];

const cursor: Mutator = root.mutator().value(":b");
export const cursors: (Mutator | undefined)[] = [
  ...cursor.ancestors(),
  cursor.closest((node) => node.isList()),
  cursor.atOffset(1, { side: "before" }),
];

const walker: TreeWalker = root.walk();
export const flags: boolean[] = [walker.next(), walker.isAtom()];
export const numbers: number[] = [walker.depth(), walker.offset()];
export const texts: (string | undefined)[] = [walker.kind(), walker.content(), walker.head()];

const values: Interpolation[] = [walker.node(), "a", 1, 2n, true, [[root]]];
export const built: Sexpr = sexpr.in("clojure")`[${values}]`;

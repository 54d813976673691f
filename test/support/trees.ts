import fc from "fast-check";
import { parseOne, SAtom, SList } from "../../src/index.js";

/** Nested arrays of the atoms' contents. */
export const toArrays = (tree) =>
  tree.fold((node, children) => (node.isList() ? children : node.content()));

/** An equal tree that shares nothing with `tree`, and has no locations. */
export const rebuilt = (tree) =>
  tree.fold((node, children) =>
    node.isList()
      ? SList.copyOf(children).withOpener(node.opener())
      : SAtom.of(node.kind(), node.content()),
  );

export const metrics = (node) => [node.treeSize(), node.treeHeight(), node.treeLeafCount()];

/** The error that `action` throws. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("expected an error, but none was thrown");
}

const AWKWARD = [
  ..."ab1 .()[]{}\"'`,;#|\\@?$:^=\n\r\t\0\x07\x7fé😀\u00a0\ufeff",
  "\udc80",
  "\ud800",
];
const NOTABLE = ["quote", "unquote", "function", "#inst", "#0=", "^", "#\\(", "#bare", "12", "let"];

export const contents = fc.oneof(
  fc.constantFrom("a", "b", "c"),
  fc.constantFrom(...NOTABLE),
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 4 }),
);

export const atoms = fc
  .tuple(fc.constantFrom("bare", "bare", "string", "quoted"), contents)
  .map(([kind, content]) => SAtom.of(kind, content));

export function treesOf(leaves, openers = fc.constant("(")) {
  return fc.letrec((tie) => ({
    tree: fc.oneof({ maxDepth: 4 }, leaves, tie("list")),
    list: fc
      .tuple(fc.array(tie("tree"), { maxLength: 4 }), openers)
      .map(([children, opener]) => SList.copyOf(children).withOpener(opener)),
  }));
}

export const { tree: trees, list: lists } = treesOf(
  atoms,
  fc.constantFrom("(", "(", "(", "(", "[", "{", "#(", "#{", "#u8(", "#:a{", "#,["),
);

export const nestedText = (depth, core = "x") => "(".repeat(depth) + core + ")".repeat(depth);

/** A tree that holds one object twice at every level. */
export const doubled = (times, core) =>
  Array.from({ length: times }).reduce((list) => SList.of(list, list), parseOne(core));

// A keyword, a `#` literal or a simple symbol.
const BARE_IN_SMTLIB = /^(?:#|:.|(?!\d)[\w~!@$%^&*+=<>.?/-]+$)/;

/** What a built tree reads back as in SMT-LIB, where a name such as `a:k` or `12a` gets bars. */
export function withSmtlibBars(tree) {
  const needsBars = (node) =>
    node.isAtom() &&
    node.kind() === "bare" &&
    !node.isNumber() &&
    !BARE_IN_SMTLIB.test(node.content());
  return tree.transform((node) => (needsBars(node) ? SAtom.of("quoted", node.content()) : node));
}

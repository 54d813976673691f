// The styles that an Emacs Lisp file gives its own macros.
import type { HeadStyle } from "../../syntax/head-styles.js";
import { words } from "../../syntax/words.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { TreeWalker } from "../../tree/traverse/tree-walker.js";

const DEFINERS = words("defmacro defun defsubst define-inline cl-defmacro cl-defun cl-defsubst");
/** Heads under which a definition still counts as one of the file's. */
const WRAPPERS = words("progn eval-and-compile eval-when-compile if when unless with-no-warnings");

/** An editor asks about one tree again and again. */
const known = new WeakMap<Sexpr, ReadonlyMap<string, HeadStyle>>();

/** The styles that a tree's definitions declare. */
export function declaredStyles(root: Sexpr): ReadonlyMap<string, HeadStyle> {
  const styles = known.get(root) ?? findDeclarations(root);
  known.set(root, styles);
  return styles;
}

/** Finds each `(declare (indent N))` of a definition. It makes no node, and enters no body. */
function findDeclarations(root: Sexpr): Map<string, HeadStyle> {
  const styles = new Map<string, HeadStyle>();
  const walk = new TreeWalker(root);
  /** The heads of the lists around the walk's place. */
  const heads: (string | undefined)[] = [];
  let name: string | undefined;
  while (walk.next()) {
    heads.length = walk.depth();
    const parent = heads.at(-1);
    if (!walk.isAtom()) {
      const head = walk.head();
      if (heads.length > 0 && !leadsToStyle(parent, head)) walk.skip();
      else if (DEFINERS.has(head ?? "")) name = undefined;
      heads.push(head);
      continue;
    }
    const content = walk.content() ?? "";
    if (content === parent) continue;
    if (DEFINERS.has(parent ?? "")) name ??= content;
    if (parent === "indent" && name !== undefined) {
      const style = readHeadStyle(content);
      if (style !== undefined) styles.set(name, style);
    }
  }
  return styles;
}

function leadsToStyle(parent: string | undefined, head = ""): boolean {
  if (parent === "declare") return head === "indent";
  if (DEFINERS.has(parent ?? "")) return head === "declare";
  return DEFINERS.has(head) || WRAPPERS.has(head);
}

/** The style that a text such as `2` or `defun` names, if any. */
export function readHeadStyle(text: string): HeadStyle | undefined {
  if (text === "defun" || text === "call") return text;
  return /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

import type { Dialect } from "../syntax/dialect.js";
import { cannotStartLine, extendsMarker } from "../syntax/spelling.js";
import { requireNode } from "../tree/node-checks.js";
import type { SAtom } from "../tree/satom.js";
import type { Sexpr } from "../tree/sexpr.js";
import { requireWritable } from "../tree/text.js";
import { Walker } from "../tree/walker.js";
import { finishText, Spans } from "./spans.js";
import {
  commentLike,
  type Delimiters,
  delimitersOf,
  dialectOf,
  freshSpelling,
  type PrintOptions,
  requireForms,
  writtenSpelling,
} from "./spelling.js";

/**
 * Writes a node in a dialect, with no comments and no added line breaks. It reads back equal.
 * @throws {@link SexprError} with the code `unprintable` if the dialect cannot spell some node.
 */
export function print(node: Sexpr, options?: PrintOptions): string {
  const dialect = dialectOf(options);
  const spans = Spans.for(options);
  const text = printFlat(requireNode("node", node), dialect, spans);
  if (cannotStartLine(text, dialect)) throw commentLike(node, dialect);
  return finishText(text, spans);
}

/** Writes the elements of `root` as a file: each as {@link print} would, and then a newline. */
export function printForms(root: Sexpr, options?: PrintOptions): string {
  const dialect = dialectOf(options);
  const spans = Spans.for(options);
  let file = "";
  for (const form of requireForms("root", root, dialect)) {
    const text = printFlat(form, dialect, spans, file === "" ? 0 : file.length + 1);
    const staysOnLine = cannotStartLine(text, dialect);
    if (file !== "") file += staysOnLine ? " " : "\n";
    else if (staysOnLine) throw commentLike(form, dialect);
    file += text;
  }
  return file === "" ? file : `${finishText(file, spans)}\n`;
}

/** A node's text, for a place that is not the start of a line. Its spans count from `offset`. */
export function printFlat(root: Sexpr, dialect: Dialect, spans?: Spans, offset = 0): string {
  if (root.isAtom() && spans === undefined) return flatSpelling(root, dialect);
  const parts: string[] = [];
  spans?.follow(parts, offset);
  const open: Delimiters[] = [];
  for (const walker = new Walker(requireWritable(root)); walker.step();) {
    const { node, index } = walker;
    if (!walker.entering) {
      if (node.isAtom()) continue;
      parts.push((open.pop() as Delimiters).close);
      spans?.end();
      continue;
    }
    const parent = open.at(-1);
    const firstWritten = parent?.prefixed ? 1 : 0;
    if (index < firstWritten) continue;

    if (node.isList()) open.push(delimitersOf(node, dialect));
    const text = node.isList() ? open[open.length - 1].open : flatSpelling(node, dialect);
    if (index > firstWritten || (parent && extendsMarker(parent.open, text, dialect))) {
      parts.push(" ");
    }
    spans?.begin(node, node.isList() ? open.at(-1) : undefined);
    parts.push(text);
    if (node.isAtom()) spans?.end();
  }
  return parts.join("");
}

/** An atom keeps its spelling in its own dialect, unless a line break in it can be escaped. */
function flatSpelling(atom: SAtom, dialect: Dialect): string {
  const { kindless, undecoded } = dialect.table;
  const written = kindless ? undefined : writtenSpelling(atom, dialect);
  const isKept = written !== undefined && (!/[\r\n]/.test(written) || undecoded?.test(written));
  return isKept ? written : freshSpelling(atom, dialect);
}

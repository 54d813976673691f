import type { Dialect } from "../syntax/dialect.js";
import { cannotStartLine, extendsMarker, wouldFuse } from "../syntax/spelling.js";
import { Joiner } from "../text/joiner.js";
import { hasLineEnd } from "../text/line-ends.js";
import { requireNode } from "../tree/nodes/node-checks.js";
import type { SAtom } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { requireWritable } from "../tree/to-string/text.js";
import { Walker } from "../tree/traverse/walker.js";
import { hasSpacedPrefix } from "./described-blanks.js";
import { Spans } from "./spans.js";
import {
  commentLike,
  type Delimiters,
  delimitersOf,
  dialectOf,
  freshSpelling,
  guardStart,
  type PrintOptions,
  requireForms,
  touchedInSource,
  writtenSpelling,
} from "./spelling.js";
import { Written } from "./written.js";

/**
 * Writes a node in a dialect, with no comments and no added line breaks. It reads back equal,
 * except that a built name gets bars where the dialect's own reader would refuse it bare.
 * @throws {@link SexprError} with the code `unprintable` if the dialect cannot spell some node.
 * @example
 * ```ts
 * import { print, sexpr } from "immutable-sexpr";
 *
 * console.log(print(sexpr`(echo ${'a "b"'})`, { dialect: "smtlib" })); // => (echo "a ""b""")
 * ```
 */
export function print(node: Sexpr, options?: PrintOptions): string {
  const dialect = dialectOf(options);
  const out = new FlatText(dialect, Spans.for(options)).add(requireNode("node", node));
  if (node.isAtom() && cannotStartLine(out.toString(), dialect)) throw commentLike(node, dialect);
  return out.finish();
}

/**
 * Writes the elements of `root` as a file: each as {@link print} would, and then a newline.
 * @example
 * ```ts
 * import { printForms, SList } from "immutable-sexpr";
 *
 * console.log(printForms(SList.parse("(a   1) (b 2) ; dropped")).trimEnd());
 * // => (a 1)
 * // => (b 2)
 * ```
 */
export function printForms(root: Sexpr, options?: PrintOptions): string {
  const dialect = dialectOf(options);
  const out = new FlatText(dialect, Spans.for(options));
  const forms = requireForms("root", root, dialect);
  forms.forEach((form, index) => {
    const isCommentLike = form.isAtom() && cannotStartLine(flatSpelling(form, dialect), dialect);
    if (isCommentLike && index === 0) throw commentLike(form, dialect);
    out.add(form, index > 0 ? forms.get(index - 1) : undefined, isCommentLike ? " " : "\n");
  });
  return forms.isEmpty() ? "" : `${out.finish()}\n`;
}

/** A node's text, for a place that is not the start of a line. */
export function printFlat(root: Sexpr, dialect: Dialect): string {
  return root.isAtom() ? flatSpelling(root, dialect) : new FlatText(dialect).add(root).toString();
}

/** Nodes that are written with no line breaks inside them. */
class FlatText {
  private readonly text = new Joiner();
  private length = 0;
  /** The last token, unless it is a closer, which fuses with nothing. */
  private last: string | undefined;

  constructor(
    private readonly dialect: Dialect,
    private readonly spans?: Spans,
  ) {}

  /** Adds a tree, and before it `separator` if it has a neighbour that it need not touch. */
  add(root: Sexpr, neighbour?: Sexpr, separator = " "): this {
    const { dialect, spans } = this;
    const open: Delimiters[] = [];
    let previous = neighbour;
    for (const walker = new Walker(requireWritable(root)); walker.step();) {
      const { node } = walker;
      const parent = open.at(-1);
      if (walker.index === 0 && parent?.prefixed && node.isAtom()) continue;
      if (!walker.entering) {
        if (node.isList()) this.close(open.pop() as Delimiters);
        spans?.end(this.length);
        previous = node;
        continue;
      }
      const delimiters = node.isList() ? flatDelimiters(node, dialect) : undefined;
      const token = delimiters?.open ?? flatSpelling(node as SAtom, dialect);
      if (previous !== undefined) {
        if (!this.touches(previous, node, token)) this.write(parent ? " " : separator);
      } else if (parent !== undefined && extendsMarker(parent.open, token, dialect)) {
        this.write(" ");
      }
      spans?.begin(node, this.length, delimiters?.prefixed ? token : undefined);
      this.write((this.last = token));
      if (delimiters !== undefined) open.push(delimiters);
      previous = undefined;
    }
    return this;
  }

  toString(): string {
    return this.text.toString();
  }

  /** The text, for the start of a file. Any spans are reported as they lie in it. */
  finish(): string {
    const text = guardStart(this.toString());
    this.spans?.report(text.length - this.length);
    return text;
  }

  private touches(left: Sexpr, right: Sexpr, token: string): boolean {
    if (!touchedInSource(left, right)) return false;
    return this.last === undefined || !wouldFuse(this.last, token, this.dialect);
  }

  private close({ close }: Delimiters): void {
    this.write(close);
    if (close !== "") this.last = undefined;
  }

  private write(text: string): void {
    this.text.add(text);
    this.length += text.length;
  }
}

function flatDelimiters(list: SList, dialect: Dialect): Delimiters {
  const delimiters = delimitersOf(list, dialect);
  const written = delimiters.prefixed ? Written.behind(list) : undefined;
  const isSpaced = written?.parsed.dialect === dialect && hasSpacedPrefix(written);
  return isSpaced ? { ...delimiters, open: `${delimiters.open} ` } : delimiters;
}

/** An atom keeps its spelling in its own dialect, unless a line break in it can be escaped. */
function flatSpelling(atom: SAtom, dialect: Dialect): string {
  const { kindless, undecoded } = dialect.table;
  const written = kindless ? undefined : writtenSpelling(atom, dialect);
  const isKept = written !== undefined && (!hasLineEnd(written) || undecoded?.test(written));
  if (!isKept) return freshSpelling(atom, dialect);
  // An empty line keeps dune's end-of-line string apart from a second one.
  return written.endsWith("\n") && wouldFuse(written, written, dialect) ? `${written}\n` : written;
}

import { requireInteger, requireLimit } from "../text/arguments.js";
import { requireNode } from "../tree/nodes/node-checks.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { blankBefore } from "./comments/gap.js";
import { compose } from "./compose/compose.js";
import { Spans } from "./spans.js";
import { dialectOf, type PrintOptions, requireForms } from "./spelling.js";
import { breakersOf } from "./style/breakers.js";
import { Style, type StyleOptions } from "./style/style.js";
import { Output } from "./write/output.js";
import { type Page, PartMaker } from "./write/part-maker.js";
import type { Box } from "./write/parts.js";
import { readParts } from "./write/read-parts.js";
import { PartWriter } from "./write/writer.js";
import { type ParsedText, Written } from "./written.js";

/** To a breaker, infinite room means that an element must stay on its line. */
const WIDEST = 2 ** 31;

/** How to pretty-print. The `kicad` dialect has its own layout, and ignores the measures. */
export interface PrettyOptions extends PrintOptions, StyleOptions {
  /** The columns to fit, where atoms and comments allow. By default 80. */
  readonly width?: number | undefined;
  /** The spaces by which arguments are indented, from 0 to 16. By default 2. */
  readonly indent?: number | undefined;
}

/**
 * Writes a node on as many lines as it needs. The comments inside parsed nodes are kept, and in
 * their own dialect so is the spelling of atoms.
 * @throws {@link SexprError} with the code `unprintable` if the dialect cannot spell something.
 * @example
 * ```ts
 * import { parseOne, pretty } from "immutable-sexpr";
 *
 * console.log(pretty(parseOne("(define (twice x) (* 2 x))"), { dialect: "scheme" }));
 * // => (define (twice x)
 * // =>   (* 2 x))
 * ```
 */
export function pretty(node: Sexpr, options?: PrettyOptions): string {
  return layOut(requireNode("node", node), undefined, options);
}

/**
 * Writes the elements of `root` as a file, each as {@link pretty} would, with a final newline.
 * @example
 * ```ts
 * import { prettyForms, SList } from "immutable-sexpr";
 *
 * console.log(prettyForms(SList.parse("(a   1) (b 2) ; kept")).trimEnd());
 * // => (a 1)
 * // => (b 2) ; kept
 * ```
 */
export function prettyForms(root: Sexpr, options?: PrettyOptions): string {
  return prettyFile(root, { lineEnd: "\n" }, options);
}

/** What the command knows about a file, and the options do not say. */
interface FileLayout extends Pick<Page, "keepsBraces"> {
  readonly lineEnd: string;
}

/** {@link prettyForms}, for a file of which more is known. */
export function prettyFile(root: Sexpr, file: FileLayout, options?: PrettyOptions): string {
  const text = layOut(requireForms("root", root, dialectOf(options)), file, options);
  return text === "" ? text : text + file.lineEnd;
}

function layOut(node: Sexpr, layout: FileLayout | undefined, options: PrettyOptions = {}): string {
  const isFile = layout !== undefined;
  const dialect = dialectOf(options);
  const width = Math.min(requireLimit("width", options.width, 80), WIDEST);
  const step = requireInteger("indent", options.indent ?? 2, 0, 16);
  const spans = Spans.for(options);
  const style = new Style(dialect, { styles: options.styles, step, root: node });
  const breakers = breakersOf(style, width, style.table.programLayout !== undefined);
  const maker = new PartMaker(dialect, breakers.neverFlat);
  const page = { style, breakers, maker, width, spans, keepsBraces: layout?.keepsBraces };

  // An untouched file has nothing to align, and is read one form at a time.
  const written = isFile && spans === undefined ? Written.of(node) : undefined;
  const file =
    written?.isRoot && written.parsed.dialect === dialect
      ? readParts(written, true, page)
      : compose(node, { page, original: undefined, isFile, keeps: "none", reindent: "aligned" });
  keepDirectiveLines(file);
  const out = new Output(style, layout?.lineEnd ?? "\n");
  new PartWriter(out, page).write(file);
  spans?.report();
  return out.toString();
}

/** The system reads `#!`, and Racket `#lang`, only to the end of the line, in a file of any dialect. */
const DIRECTIVE = /#![ /].*|#lang(?:[ \t]+[^\s([{;]+)+/y;

/** Keeps on one line those of a file's forms that are really the words of a directive. */
function keepDirectiveLines(file: Box): void {
  let directive: { parsed: ParsedText; start: number; end: number } | undefined;
  for (const part of file.parts) {
    const { parsed, start } = part;
    const isInside = directive && start > directive.start && start < directive.end;
    if (isInside && parsed && parsed === directive?.parsed) {
      part.space = { kind: "same line", blank: blankBefore(parsed, start) };
      continue;
    }
    DIRECTIVE.lastIndex = start;
    const isDirective = parsed !== undefined && DIRECTIVE.test(parsed.text);
    directive = isDirective ? { parsed, start, end: DIRECTIVE.lastIndex } : undefined;
  }
}

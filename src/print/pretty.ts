import { cannotStartLine } from "../syntax/spelling.js";
import { requireInteger, requireLimit } from "../text/arguments.js";
import { requireNode } from "../tree/node-checks.js";
import type { Sexpr } from "../tree/sexpr.js";
import { buildDocument } from "./document.js";
import { KicadLayout } from "./kicad-layout.js";
import { LispLayout } from "./lisp-layout.js";
import { finishText, Spans } from "./spans.js";
import { commentLike, dialectOf, type PrintOptions, requireForms } from "./spelling.js";

/** How to pretty-print. The `kicad` dialect has its own layout, and ignores the measures. */
export interface PrettyOptions extends PrintOptions {
  /** The columns to fit, where atoms and comments allow. By default 80. */
  readonly width?: number | undefined;
  /** The spaces by which arguments are indented, from 0 to 16. By default 2. */
  readonly indent?: number | undefined;
}

/**
 * Writes a node on as many lines as it needs. The comments inside parsed nodes are kept, and in
 * their own dialect so is the spelling of atoms.
 * @throws {@link SexprError} with the code `unprintable` if the dialect cannot spell something.
 */
export function pretty(node: Sexpr, options?: PrettyOptions): string {
  return layOut(requireNode("node", node), false, "\n", options);
}

/** Writes the elements of `root` as a file, each as {@link pretty} would, with a final newline. */
export function prettyForms(root: Sexpr, options?: PrettyOptions): string {
  return prettyFile(root, "\n", options);
}

/** {@link prettyForms} with a choice of line end. */
export function prettyFile(root: Sexpr, lineEnd: string, options?: PrettyOptions): string {
  const text = layOut(requireForms("root", root, dialectOf(options)), true, lineEnd, options);
  return text === "" ? text : text + lineEnd;
}

function layOut(
  node: Sexpr,
  asForms: boolean,
  lineEnd: string,
  options: PrettyOptions = {},
): string {
  const dialect = dialectOf(options);
  const width = requireLimit("width", options.width, 80);
  const indent = requireInteger("indent", options.indent ?? 2, 0, 16);
  const spans = Spans.for(options);
  const layout =
    dialect.name === "kicad"
      ? new KicadLayout(lineEnd, spans)
      : new LispLayout({ width, indent, lineEnd }, dialect, spans);
  const text = layout.render(buildDocument(node, dialect, asForms));
  if (!asForms && cannotStartLine(text, dialect)) throw commentLike(node, dialect);
  return finishText(text, spans);
}

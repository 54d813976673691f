import type { HeadStyle } from "../syntax/head-styles.js";
import { requireChoice, requireObject } from "../text/arguments.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { closeFaults } from "./close-faults.js";
import { compose, type Reindent } from "./compose/compose.js";
import { SimilarLists } from "./compose/precedents.js";
import { mayPin } from "./described-blanks.js";
import { habitIn } from "./learn-styles.js";
import { localEdits } from "./local/local-edits.js";
import type { FileJob } from "./local/site-writer.js";
import { refuseBanned } from "./refusals.js";
import { requireForms } from "./spelling.js";
import { breakersOf } from "./style/breakers.js";
import { usualWidth } from "./style/habits.js";
import { Style, type StyleOptions } from "./style/style.js";
import { Output, type TextEdit } from "./write/output.js";
import { PartMaker } from "./write/part-maker.js";
import { PartWriter } from "./write/writer.js";
import { type ParsedText, Written } from "./written.js";

/** How to write an edited tree into its text. */
export interface ReprintOptions extends StyleOptions {
  /**
   * With `"moved"`, the default, text that was moved, wrapped, unwrapped or inserted keeps its shape
   * at its new column. With `"aligned"`, a line also follows the element that it was aligned with.
   * With `"none"`, moved text is copied as it is.
   */
  readonly reindent?: "moved" | "aligned" | "none" | undefined;
}

/** Every value of `reindent`. */
export const REINDENTS: readonly Reindent[] = ["moved", "aligned", "none"];

/** A new list with no layout of its own takes one line if that fits in so many columns, or more. */
const WIDTH = 80;

/**
 * The source text of the parsed root `original`, changed only where `edited` differs from it.
 * Comments, blanks, line ends and the spelling of untouched atoms stay.
 * @throws {@link SexprError} with the code `unprintable` if the dialect cannot spell a new node,
 * or if a fault of a tolerant parse that no closer mends would change what the edit means.
 * @example
 * ```ts
 * import { reprint, sexpr, SList } from "immutable-sexpr";
 *
 * const root = SList.parse("(at  2.50 7) ; clock");
 * const edited = root.mutator().child("at").last().set(sexpr`8`);
 * console.log(reprint(root, edited)); // => (at  2.50 8) ; clock
 * ```
 */
export function reprint(original: SList, edited: Sexpr, options?: ReprintOptions): string {
  const result = write(original, edited, options);
  if (result instanceof Output) return result.toString();
  const { text } = Written.root("original", original).parsed;
  let done = "";
  let position = 0;
  for (const edit of result) {
    done += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return done + text.slice(position);
}

/**
 * What {@link reprint} would change, as edits in ascending order that do not overlap.
 * @example
 * ```ts
 * import { sexpr, SList, textEdits } from "immutable-sexpr";
 *
 * const root = SList.parse("(f x)");
 * const edited = root.mutator().at([0, 1]).set(sexpr`y`);
 * console.log(textEdits(root, edited)); // => [ { start: 3, end: 4, text: 'y' } ]
 * ```
 */
export function textEdits(original: SList, edited: Sexpr, options?: ReprintOptions): TextEdit[] {
  return editsOf(write(original, edited, options));
}

function editsOf(result: Output | TextEdit[]): TextEdit[] {
  return result instanceof Output ? result.edits() : result;
}

/** The new text, or just its edits if they can be made one by one. */
function write(original: SList, edited: Sexpr, options: ReprintOptions = {}): Output | TextEdit[] {
  const written = Written.root("original", original);
  const { parsed } = written;
  const { dialect, text, source } = parsed;
  const root = requireForms("edited", edited, dialect);
  requireObject("options", options);
  const reindent = requireChoice("reindent", options.reindent ?? "moved", REINDENTS);
  const habitOf = (head: string): HeadStyle | undefined => habitIn(written, head);
  const style = new Style(dialect, { styles: options.styles, parsed, root, habitOf });
  if (root === original) return [];

  const isFixed = style.table.programLayout?.test(text) ?? false;
  const width = style.isCode ? usualWidth(parsed, WIDTH) : WIDTH;
  const breakers = breakersOf(style, width, isFixed);
  const job: FileJob = {
    page: { style, breakers, maker: new PartMaker(dialect), width },
    original,
    isFile: true,
    keeps: isFixed ? "unchanged" : "all",
    reindent,
    similar: new SimilarLists(original),
    host: written,
    lineEnd: newLineEnd(parsed),
    filledHead: isFixed ? style.table.filledHead : undefined,
  };
  const writeWhole = (tree: SList): Output => {
    const out = new Output(style, job.lineEnd, parsed);
    out.write(text.slice(0, source.contentStart), parsed, 0);
    out.column = 0;
    new PartWriter(out, job.page).write(compose(tree, job));
    return out;
  };
  if (parsed.skipped !== undefined) return closeFaults(parsed, root, writeWhole);
  const needsColumns = reindent === "aligned" || mayPin(parsed);
  const result = (needsColumns ? undefined : localEdits(original, root, job)) ?? writeWhole(root);
  refuseBanned(parsed, () => editsOf(result));
  return result;
}

/** The line end for new lines in a text: its own, unless that could not end a comment. */
function newLineEnd({ source, dialect }: ParsedText): string {
  return source.lineEnd === "\r" && dialect.table.commentsNeedLineFeed ? "\n" : source.lineEnd;
}

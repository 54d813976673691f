// Where lines start. `indent`, `pretty` and `reprint` all ask here, and so they agree.
import type { Dialect } from "../../syntax/dialect.js";
import { type HeadStyle, requireStyles } from "../../syntax/head-styles.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { ParsedText } from "../written.js";
import { advanceInBytes, advanceInUnits, TAB_WIDTH } from "../../text/columns.js";
import { declaredStyles } from "./declarations.js";
import { firstStep, prefersTabs } from "./habits.js";
import { ClojureIndenter } from "./indenters/clojure.js";
import { DuneIndenter } from "./indenters/dune.js";
import { CommonLispIndenter } from "./indenters/common-lisp.js";
import { EmacsIndenter } from "./indenters/emacs.js";
import { GenericIndenter } from "./indenters/generic.js";
import { KicadIndenter } from "./indenters/kicad.js";
import { WatIndenter } from "./indenters/wat.js";
import { type BodyStyle, type Indenter, ListIndenter, type Measures } from "./indenter.js";
import { tableOf } from "../../dialects/styles.js";
import type { StyleTable } from "../../dialects/style-table.js";

/** How to indent. */
export interface StyleOptions {
  /**
   * The styles of heads, which come before the dialect's own: the number of special arguments
   * before a body, `"defun"` for a definition, or `"call"` for a plain call.
   */
  readonly styles?: Readonly<Record<string, HeadStyle>> | undefined;
}

/** The options of a style, and what it can learn from. */
interface StyleContext extends StyleOptions {
  /** The columns by which a body is indented. KiCad's style takes no notice. */
  readonly step?: number | undefined;
  /** The text that is being edited or indented, whose tabs or spaces and step are followed. */
  readonly parsed?: ParsedText | undefined;
  /** The tree, which may declare styles. */
  readonly root?: Sexpr | undefined;
  /** What the text does with a head that has no style. The first answer may read all of it. */
  readonly habitOf?: ((head: string) => HeadStyle | undefined) | undefined;
}

const INDENTERS = {
  generic: GenericIndenter,
  emacs: EmacsIndenter,
  "common-lisp": CommonLispIndenter,
  clojure: ClojureIndenter,
  dune: DuneIndenter,
  wat: WatIndenter,
  kicad: KicadIndenter,
};

const DEFAULT_STEP = 2;
/** No ordinary line starts beyond this column. */
export const CAP = 240;
/** A generic form that is taller than this is data, and its lines start no further right. */
const TALL = 40;

/** A dialect's style, as one call's options and one file's habits adjust it. */
export class Style implements Measures {
  readonly table: StyleTable;
  readonly step: number;
  /** The column after writing `text`, which may hold tabs and line ends. */
  readonly advance: (column: number, text: string) => number;

  private readonly given: ReadonlyMap<string, HeadStyle>;
  private declared: ReadonlyMap<string, HeadStyle> | undefined;
  private usesTabs: boolean | undefined;

  /** It checks `context.styles`. */
  constructor(
    readonly dialect: Dialect,
    private readonly context: StyleContext,
    private readonly everyHead?: HeadStyle,
  ) {
    const { styles, step, parsed } = context;
    this.table = tableOf(dialect);
    this.given = requireStyles(styles);
    const { countsBytes, hasFileStep } = this.table;
    this.advance = countsBytes ? advanceInBytes : advanceInUnits;

    const ownStep = (parsed && hasFileStep ? firstStep(parsed) : undefined) ?? this.table.step;
    this.step = ownStep === undefined ? (step ?? DEFAULT_STEP) : this.advance(0, ownStep);
    this.usesTabs = ownStep?.includes("\t");
  }

  /** This style, as it would be if every head had the one given. */
  withEveryHead(style: HeadStyle): Style {
    return new Style(this.dialect, this.context, style);
  }

  /** Whether the dialect's files are Lisp that people lay out, each in their own way. */
  get isCode(): boolean {
    const { rules } = this.table;
    return rules === "emacs" || rules === "clojure" || rules === "common-lisp";
  }

  /**
   * A head's style: the caller's, or else the one that the file declares, or else the dialect's.
   * @param usesHabit - Whether the text's habit comes last. Ask for it only to lay out a list.
   */
  headStyle(head: string | undefined, usesHabit = true): BodyStyle | undefined {
    if (head === undefined) return undefined;
    const { heads, patterns, hasDeclarations } = this.table;
    const { root, habitOf } = this.context;
    if (hasDeclarations && root) this.declared ??= declaredStyles(root);
    const name = this.plainName(head);
    const style =
      this.everyHead ??
      this.given.get(head) ??
      this.given.get(name) ??
      this.declared?.get(head) ??
      heads?.get(name) ??
      patterns?.find(([pattern]) => pattern.test(name))?.[1] ??
      (usesHabit ? habitOf?.(head) : undefined);
    return style === "call" ? undefined : style;
  }

  /** A head as the dialect's table lists it: without its package or namespace, say. */
  plainName(head = ""): string {
    return this.table.plainName?.(head) ?? head;
  }

  /** The index of the first element of the body, for a head with a style. */
  bodyStart(head: string | undefined, usesHabit = true): number | undefined {
    const style = this.headStyle(head, usesHabit);
    if (head === undefined || style === undefined) return undefined;
    return style === "defun" ? (this.table.bodyStarts?.get(this.plainName(head)) ?? 2) : style + 1;
  }

  /** Whether a prefix, as it is written, is that of metadata. */
  isMetadata(prefix: string): boolean {
    const { metadata } = this.dialect.units;
    return metadata !== undefined && prefix.replace(/^#/, "") === metadata;
  }

  /** The blanks that reach a column from the start of a line. */
  indentation(column: number): string {
    const { parsed } = this.context;
    this.usesTabs ??= parsed !== undefined && prefersTabs(parsed);
    if (!this.usesTabs) return " ".repeat(column);
    const tabWidth = this.table.countsBytes ? 1 : TAB_WIDTH;
    return "\t".repeat(Math.floor(column / tabWidth)) + " ".repeat(column % tabWidth);
  }

  /** Whether a comment that starts its line stays in its column, wherever the code goes. */
  keepsColumn(comment: string, column: number): boolean {
    if (this.isHeading(comment)) return column === 0;
    return !!this.table.hasMarginComments && /^;(?!;)/.test(comment);
  }

  /** Where a comment that starts a line is put, if code there would start at `codeColumn`. */
  commentColumn(comment: string, codeColumn: number): number {
    return this.isHeading(comment) ? 0 : codeColumn;
  }

  /**
   * The indenter of a list whose opener stands at `column`.
   * @param parent - That of the list around it, unless it is a top-level form.
   * @param height - The list's `treeHeight`.
   */
  indenter(
    opener: string,
    isPrefix: boolean,
    column: number,
    parent: Indenter | undefined,
    height: number,
  ): Indenter {
    const { rules } = this.table;
    const outer = parent instanceof ListIndenter ? parent : undefined;
    const cap = outer?.opening.cap ?? (rules === "generic" && height > TALL ? TALL : CAP);
    return new INDENTERS[rules](this, { opener, isPrefix, column, parent: outer, cap });
  }

  private isHeading(comment: string): boolean {
    return comment === "\f" || (!!this.table.hasHeadings && comment.startsWith(";;;"));
  }
}

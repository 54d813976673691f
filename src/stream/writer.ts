import { printFlat } from "../print/print.js";
import { commentLike, dialectOf, freshSpelling, type PrintOptions } from "../print/spelling.js";
import type { Dialect } from "../syntax/dialect.js";
import { resolveOptions } from "../dialects/options.js";
import { readInput } from "../syntax/read.js";
import { bare } from "../syntax/rules.js";
import { cannotStartLine, extendsMarker, spellAtom } from "../syntax/spelling.js";
import { requireBoolean, requireInteger, requireNumber, requireString } from "../text/arguments.js";
import { requireNode } from "../tree/nodes/node-checks.js";
import { onlyForm } from "../tree/parse/parse-one.js";
import { SAtom } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { numberIn, spellBoolean } from "../tree/nodes/values.js";
import { spellPlainDecimal } from "../text/numerals.js";
import { isSink, SinkOutput, requireWhole, type Sink } from "./output.js";

/** How a {@link Writer} writes. */
export interface WriterOptions extends Omit<PrintOptions, "onNode"> {
  /** The spaces for each level of an expanded list, from 0 to 16. By default 3. */
  readonly indent?: number | undefined;
}

interface OpenList {
  isCompact: boolean;
  /** How its last item was placed, if it has one. */
  last: "compact" | "expanded" | undefined;
}

/** A lone dot is quoted too, since a Lisp would take it for the dot of a pair. */
const NEEDS_QUOTES = /^\.?$|[^!-~]|[()"]/;

/**
 * A push writer that builds no tree. In a compact list, items are separated by a space, and in an
 * expanded one each starts a line. Text is quoted wherever its dialect needs it, so it cannot add
 * structure. Each operation returns this writer.
 * @example
 * ```ts
 * import { Writer } from "immutable-sexpr/stream";
 *
 * const writer = new Writer().expression("name").string("two words").close();
 * console.log(writer.toString()); // => (name "two words")
 * ```
 */
export class Writer {
  readonly #output: SinkOutput;
  readonly #dialect: Dialect;
  readonly #indent: string;
  readonly #lists: OpenList[] = [];
  #isEmpty = true;

  /** Makes a writer that collects its text for {@link toString}. */
  constructor(options?: WriterOptions);
  /** Makes a writer that sends its text to a sink at once. */
  constructor(sink: Sink | undefined, options?: WriterOptions);
  constructor(first?: Sink | WriterOptions, second?: WriterOptions) {
    const options = isSink(first) ? second : (first ?? second);
    this.#output = new SinkOutput(isSink(first) ? first : undefined);
    this.#dialect = dialectOf(options);
    this.#indent = " ".repeat(requireInteger("indent", options?.indent ?? 3, 0, 16));
  }

  /** Opens a compact list. */
  open(): this {
    this.#item("(");
    this.#lists.push({ isCompact: true, last: undefined });
    return this;
  }

  /** Opens an expanded list. */
  openExpanded(): this {
    return this.open().setCompact(false);
  }

  /** Opens a compact list, and writes its name. */
  expression(name: string): this {
    const text = this.#spell(requireString("name", name));
    return this.open().#item(text);
  }

  /** Opens a list, writes its name, and expands the rest of it. */
  expressionExpanded(name: string): this {
    return this.expression(name).setCompact(false);
  }

  /** Sets the mode of the innermost list, if there is one. */
  setCompact(isCompact: boolean): this {
    requireBoolean("isCompact", isCompact);
    const list = this.#lists.at(-1);
    if (list !== undefined) list.isCompact = isCompact;
    return this;
  }

  /** Whether the innermost list is compact. The top level is not. */
  isCompact(): boolean {
    return this.#lists.at(-1)?.isCompact ?? false;
  }

  /** Closes the innermost list, if there is one. */
  close(): this {
    const list = this.#lists.pop();
    if (list === undefined) return this;
    this.#output.write(!list.isCompact && list.last === "expanded" ? `${this.#newLine()})` : ")");
    return this;
  }

  /** Closes every list. */
  done(): this {
    while (this.#lists.length > 0) this.close();
    return this;
  }

  /** Writes text: bare if it can be, and otherwise in quotes. */
  string(text: string): this {
    return this.#item(this.#spell(requireString("text", text)));
  }

  /** Writes text in quotes. */
  stringQuoted(text: string): this {
    return this.#item(freshSpelling(SAtom.string(requireString("text", text)), this.#dialect));
  }

  /** Writes an integer in upper-case digits, with no prefix. */
  int(value: number | bigint, radix = 10): this {
    const digits = requireWhole(value).toString(requireInteger("radix", radix, 2, 36));
    return this.#item(digits.toUpperCase());
  }

  /** Writes a number as a plain decimal, or as `inf` or `nan`, unless the dialect has its own way. */
  float(value: number): this {
    const dialect = this.#dialect;
    const own = numberIn(requireNumber("value", value), dialect);
    if (own === undefined) {
      throw new RangeError(`the ${dialect.name} dialect cannot spell ${value}`);
    }
    const isUsual =
      own.isList() || own.content() === String(value) || /^-?\d+$/.test(own.content());
    return this.#item(isUsual ? spellPlainDecimal(value) : own.content());
  }

  /** Writes `true` or `false`, or the dialect's own words for them. */
  boolean(value: boolean): this {
    return this.#item(spellBoolean(requireBoolean("value", value), this.#dialect));
  }

  /** Writes an enum's member, with `_` and `-` swapped. */
  tag(member: string): this {
    return this.string(swapDashes(requireString("member", member)));
  }

  /** Writes a tree on one line. */
  node(node: Sexpr): this {
    return this.#form(requireNode("node", node), printFlat(node, this.#dialect));
  }

  /** Writes the tree that a codec makes of a value. */
  object<T>(value: T, codec: { encode(value: T): Sexpr }): this {
    return this.node(codec.encode(value));
  }

  /**
   * Writes one form as it is spelled in `text`, without any blanks and comments around it.
   * @throws `ParseError` unless `text` is exactly one form.
   */
  printRaw(text: string): this {
    const settings = { ...resolveOptions(), dialect: this.#dialect };
    const form = onlyForm(readInput(requireString("text", text), settings));
    return this.#form(form, text.slice(form.location().offset(), form.location().endOffset()));
  }

  /** All that has been written, if there is no sink. There is no final newline. */
  toString(): string {
    return this.#output.toString();
  }

  #spell(text: string): string {
    const dialect = this.#dialect;
    const canBeBare =
      !NEEDS_QUOTES.test(text) &&
      !cannotStartLine(text, dialect) &&
      spellAtom(bare(text), dialect) === text;
    return freshSpelling(SAtom.of(canBeBare ? "bare" : "string", text), dialect);
  }

  #form(node: Sexpr, text: string): this {
    if (!this.isCompact() && cannotStartLine(text, this.#dialect)) {
      throw commentLike(node, this.#dialect);
    }
    return this.#item(text);
  }

  #newLine(): string {
    return `\n${this.#indent.repeat(this.#lists.length)}`;
  }

  #item(text: string): this {
    const list = this.#lists.at(-1);
    let gap = this.#isEmpty ? "" : " ";
    if (!list?.isCompact) gap &&= this.#newLine();
    else if (list.last === undefined && !extendsMarker("(", text, this.#dialect)) gap = "";
    if (list !== undefined) list.last = list.isCompact ? "compact" : "expanded";
    this.#isEmpty = false;
    this.#output.write(gap + text);
    return this;
  }
}

/** Zig-SX writes an enum's member with `_` and `-` swapped. */
export function swapDashes(name: string): string {
  return name.replace(/[_-]/g, (dash) => (dash === "_" ? "-" : "_"));
}

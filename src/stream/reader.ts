import { type ParseOptions, resolveOptions } from "../dialects/options.js";
import type { Dialect } from "../syntax/dialect.js";
import { doubleOf, spellBoolean } from "../tree/nodes/values.js";
import {
  quoteText,
  requireBoolean,
  requireInteger,
  requireObject,
  requireString,
} from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import type { SourceLocation } from "../text/location.js";
import { describeNode, listChoices } from "../tree/nodes/mismatch.js";
import type { SAtom } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { parseFloatLiteral, parseIntegerLiteral, toSafeNumber } from "../text/numerals.js";
import type { Chunk } from "./chunk-parser.js";
import { describeEvent, locationOf } from "./form-cursor.js";
import { swapDashes } from "./writer.js";
import { TokenQueue } from "./token-queue.js";

const BOOLEANS = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);

/**
 * A pull reader that builds no tree. An operation that does not match gives `false` or `undefined`
 * and consumes nothing. Its `require` twin throws a located `SexprError` instead, with the code
 * `mismatch`. Malformed input is a `ParseError` from whichever call reaches it.
 * @example
 * ```ts
 * import { Reader } from "immutable-sexpr/stream";
 *
 * const reader = new Reader("(retries 3)");
 * if (reader.expression("retries")) console.log(reader.requireAnyInt()); // => 3
 * ```
 */
export class Reader {
  readonly #tokens: TokenQueue;
  readonly #dialect: Dialect;
  #isPeeking = false;

  /** Makes a reader of text, bytes or an iterable of chunks, which it pulls as it needs them. */
  constructor(input: Chunk | Iterable<Chunk>, options?: ParseOptions) {
    this.#tokens = new TokenQueue(input, options);
    this.#dialect = resolveOptions(options).dialect;
  }

  /** Matches an opener. The list's name, if it has one, is the next value. */
  open(): boolean {
    return this.#take(this.#tokens.peek().type === "open");
  }

  /** Matches a closer. */
  close(): boolean {
    return this.#take(this.#tokens.peek().type === "close");
  }

  /** Matches the end of the input. */
  done(): boolean {
    return this.#tokens.peek().type === "end";
  }

  /** Matches an opener and this name. A list's name is the atom after its opener, on the same line. */
  expression(name: string): boolean {
    return requireString("name", name) === this.#nextName() && this.any();
  }

  /** Matches an opener and its name, and gives that name. It is `""` if there is none. */
  anyExpression(): string | undefined {
    const name = this.#nextName();
    if (name !== undefined) this.any();
    return name;
  }

  /** Matches an atom of any kind with this content. */
  string(content: string): boolean {
    return this.#take(requireString("content", content) === this.#tokens.atom()?.content());
  }

  /** Matches any atom, and gives its content. */
  anyString(): string | undefined {
    return this.#value((content) => content);
  }

  /** Matches a string atom with this content. */
  stringQuoted(content: string): boolean {
    requireString("content", content);
    return this.#tokens.atom()?.kind() === "string" && this.string(content);
  }

  /** Matches any string atom, and gives its content. */
  anyStringQuoted(): string | undefined {
    return this.#tokens.atom()?.kind() === "string" ? this.anyString() : undefined;
  }

  /** Matches `true` or `false` in any letter case, `1` or `0`, or the dialect's own words. */
  anyBoolean(): boolean | undefined {
    const own = (content: string): boolean | undefined =>
      [true, false].find((value) => spellBoolean(value, this.#dialect) === content);
    return this.#value((content) => BOOLEANS.get(content.toLowerCase()) ?? own(content));
  }

  /**
   * Matches an integer that a `number` holds exactly. `_` may separate digits.
   * @param radix - From 2 to 36. By default 0, which means 10 unless `0x`, `0o` or `0b` comes first.
   */
  anyInt(radix = 0): number | undefined {
    requireRadix(radix);
    return this.#value((content) => toSafeNumber(parseIntegerLiteral(content, radix)));
  }

  /** As {@link anyInt}, but with no sign. */
  anyUnsigned(radix = 0): number | undefined {
    return /^[+-]/.test(this.#tokens.atom()?.content() ?? "") ? undefined : this.anyInt(radix);
  }

  /** As {@link anyInt}, but of any size. */
  anyBigInt(radix = 0): bigint | undefined {
    requireRadix(radix);
    return this.#value((content) => parseIntegerLiteral(content, radix));
  }

  /** Matches a decimal or hexadecimal number, `inf` or `nan`, or a number of a dialect that has its own. */
  anyFloat(): number | undefined {
    const dialect = this.#dialect;
    const own = (atom: SAtom): number | undefined =>
      dialect.atoms.spellNumber && doubleOf(atom, dialect);
    return this.#value((content, atom) => parseFloatLiteral(content) ?? own(atom));
  }

  /** Matches one of `members`, spelled with `_` and `-` swapped, and gives that member. */
  anyEnum<const Member extends string>(members: readonly Member[]): Member | undefined {
    return this.#value((content) => members.find((member) => swapDashes(member) === content));
  }

  /** Matches a key of `map`, and gives its value. */
  mapEnum<T>(map: ReadonlyMap<string, T> | Readonly<Record<string, T>>): T | undefined {
    const entries = toMap(map);
    return this.#value((content) => entries.get(content));
  }

  /** Matches one whole form that a codec accepts, and gives its value. */
  object<T>(codec: { decode(node: Sexpr): T }): T | undefined {
    try {
      return this.requireObject(codec);
    } catch (error) {
      if (error instanceof SexprError && error.code === "mismatch") return undefined;
      throw error;
    }
  }

  /** Drops one token, which for an opener includes its name. False at the end of the input. */
  any(): boolean {
    return this.#take(!this.done(), this.#tokens.name() === undefined ? 1 : 2);
  }

  /** Skips through the closer of the current list, or to the end of the input, even when peeking. */
  ignoreRemainingExpression(): void {
    for (let depth = 1; depth > 0 && !this.done(); this.#tokens.consume(1)) {
      const { type } = this.#tokens.peek();
      if (type !== "form") depth += type === "open" ? 1 : -1;
    }
  }

  /** While this is on, a match consumes nothing. */
  setPeek(on: boolean): void {
    this.#isPeeking = requireBoolean("on", on);
  }

  /** Whether no line break comes before the next token. */
  isCompact(): boolean {
    return this.#tokens.isOnSameLine();
  }

  /** Where the next token stands, for your own messages. */
  tokenContext(): SourceLocation {
    return locationOf(this.#tokens.peek());
  }

  /** {@link open}, or an error. */
  requireOpen(): void {
    if (!this.open()) this.#fail("a list");
  }

  /** {@link close}, or an error. */
  requireClose(): void {
    if (!this.close()) this.#fail("the end of the list");
  }

  /** {@link done}, or an error. */
  requireDone(): void {
    if (!this.done()) this.#fail("the end of the input");
  }

  /** {@link expression}, or an error. */
  requireExpression(name: string): void {
    if (!this.expression(name)) this.#fail(`a list that starts with ${quoteText(name)}`);
  }

  /** {@link anyExpression}, or an error. */
  requireAnyExpression(): string {
    return this.anyExpression() ?? this.#fail("a list");
  }

  /** {@link string}, or an error. */
  requireString(content: string): void {
    if (!this.string(content)) this.#fail(quoteText(content));
  }

  /** {@link anyString}, or an error. */
  requireAnyString(): string {
    return this.anyString() ?? this.#fail("an atom");
  }

  /** {@link stringQuoted}, or an error. */
  requireStringQuoted(content: string): void {
    if (!this.stringQuoted(content)) this.#fail(`the string ${quoteText(content)}`);
  }

  /** {@link anyStringQuoted}, or an error. */
  requireAnyStringQuoted(): string {
    return this.anyStringQuoted() ?? this.#fail("a string in quotes");
  }

  /** {@link anyBoolean}, or an error. */
  requireAnyBoolean(): boolean {
    return this.anyBoolean() ?? this.#fail("true or false");
  }

  /** {@link anyInt}, or an error. */
  requireAnyInt(radix = 0): number {
    return this.anyInt(radix) ?? this.#fail("an integer of at most 53 bits");
  }

  /** {@link anyUnsigned}, or an error. */
  requireAnyUnsigned(radix = 0): number {
    return this.anyUnsigned(radix) ?? this.#fail("an unsigned integer of at most 53 bits");
  }

  /** {@link anyBigInt}, or an error. */
  requireAnyBigInt(radix = 0): bigint {
    return this.anyBigInt(radix) ?? this.#fail("an integer");
  }

  /** {@link anyFloat}, or an error. */
  requireAnyFloat(): number {
    return this.anyFloat() ?? this.#fail("a number");
  }

  /** {@link anyEnum}, or an error. */
  requireAnyEnum<const Member extends string>(members: readonly Member[]): Member {
    return this.anyEnum(members) ?? this.#fail(listChoices(members.map(swapDashes)));
  }

  /** {@link mapEnum}, or an error. */
  requireMapEnum<T>(map: ReadonlyMap<string, T> | Readonly<Record<string, T>>): T {
    const value = this.mapEnum(map);
    return value === undefined ? this.#fail(listChoices([...toMap(map).keys()])) : value;
  }

  /** {@link object}, or the codec's error. */
  requireObject<T>(codec: { decode(node: Sexpr): T }): T {
    requireObject("codec", codec);
    const { node, count } = this.#tokens.form() ?? this.#fail("a form");
    const value = codec.decode(node);
    this.#take(true, count);
    return value;
  }

  #take(matches: boolean, count = 1): boolean {
    if (matches && !this.#isPeeking) this.#tokens.consume(count);
    return matches;
  }

  #value<T>(convert: (content: string, atom: SAtom) => T | undefined): T | undefined {
    const atom: SAtom | undefined = this.#tokens.atom();
    const value = atom && convert(atom.content(), atom);
    this.#take(value !== undefined);
    return value;
  }

  #nextName(): string | undefined {
    return this.#tokens.peek().type === "open" ? (this.#tokens.name()?.content() ?? "") : undefined;
  }

  #fail(expected: string): never {
    const name = this.#tokens.name();
    const found =
      describeEvent(this.#tokens.peek()) + (name ? ` that starts with ${describeNode(name)}` : "");
    throw new SexprError("mismatch", `expected ${expected}, but ${found}`, this.tokenContext());
  }
}

function requireRadix(radix: number): void {
  if (radix !== 0) requireInteger("radix", radix, 2, 36);
}

function toMap<T>(
  map: ReadonlyMap<string, T> | Readonly<Record<string, T>>,
): ReadonlyMap<string, T> {
  requireObject("map", map);
  return map instanceof Map ? map : new Map(Object.entries(map));
}

import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import { escapeJava } from "../../dialects/java.js";
import { type DialectName, dialectNamed } from "../../dialects/registry.js";
import { bareOrString, isBareSpelling, spellStandard } from "../../dialects/standard.js";
import { type AtomCategory, numberOf } from "../../syntax/atom-table.js";
import type { Dialect } from "../../syntax/dialect.js";
import { findName } from "../../syntax/names.js";
import { type AtomKind, type AtomValue, bare } from "../../syntax/rules.js";
import { Shape, type Tape } from "../../syntax/tape/tape.js";
import {
  quoteText,
  requireBoolean,
  requireChoice,
  requireInteger,
  requireNumber,
  requireString,
  wrongType,
} from "../../text/arguments.js";
import {
  type IntegerRange,
  isLong,
  isNumberSpelling,
  RANGES,
  spellDouble,
  spellFloat,
  toBoolean,
  toDouble,
  toFloat,
  toInteger,
  toLong,
  toNumber,
} from "../../text/conversions.js";
import { SexprError } from "../../text/errors.js";
import { SourceLocation } from "../../text/location.js";
import { encodeUtf8 } from "../../text/utf8.js";
import { HASH } from "../compare/hash.js";
import { DETACH, detachString } from "./detach.js";
import {
  dialectOfTree,
  recordIndexOf,
  NOT_PARSED,
  type Origin,
  SPELLED,
  takeLocation,
  tapeOf,
  WITH_ORIGIN,
} from "./origin.js";
import { SexprBase } from "./sexpr.js";
import type { SList } from "./slist.js";

const KINDS: readonly AtomKind[] = ["bare", "string", "quoted"];

/**
 * A leaf: a kind and a content. It never interprets its text until asked, so `0.50` stays `0.50`.
 * Every factory takes an optional {@link SourceLocation} first.
 * @example
 * ```ts
 * import { SAtom } from "immutable-sexpr";
 *
 * console.log(SAtom.symbol("net"), SAtom.string("GND"), SAtom.fromInt(3)); // => net "GND" 3
 * console.log(SAtom.of("bare", "0.50").asNumber()); // => 0.5
 * ```
 * @groupDescription Making and parsing
 * A factory makes an atom from a value, and {@link parseOne} reads one from text.
 * ```ts
 * import { parseOne, SAtom } from "immutable-sexpr";
 *
 * console.log(SAtom.fromDouble(2), parseOne("0.50").asAtom()); // => 2.0 0.50
 * ```
 * @groupDescription Reading
 * The kind and the content are all that an atom holds.
 * ```ts
 * import { SAtom } from "immutable-sexpr";
 *
 * const name = SAtom.string("GND");
 * console.log(name.kind(), name.content(), name.isSymbol()); // => string GND false
 * ```
 * @groupDescription Converting
 * A conversion whose name starts with `as` gives `undefined` if the content does not fit.
 * ```ts
 * import { SAtom } from "immutable-sexpr";
 *
 * const count = SAtom.fromInt(300);
 * console.log(count.asInt(), count.asByte()); // => 300 undefined
 * ```
 * @groupDescription Kinds and sizes
 * An atom is a tree of one node.
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 *
 * const node = parseOne("x");
 * console.log(node.isAtom(), node.treeSize()); // => true 1
 * ```
 * @groupDescription Traversing and transforming
 * A traversal of an atom visits that atom alone, so code for trees needs no special case.
 * ```ts
 * import { SAtom } from "immutable-sexpr";
 *
 * console.log(...SAtom.symbol("x").nodes()); // => x
 * ```
 * @groupDescription Locations and annotations
 * An atom knows where it came from, and can carry values of your own.
 * ```ts
 * import { metaKey, SAtom } from "immutable-sexpr";
 *
 * const TYPE = metaKey<string>("type");
 * console.log(SAtom.fromInt(1).withMeta(TYPE, "int").meta(TYPE)); // => int
 * ```
 * @groupDescription Comparing and printing
 * Atoms are equal if they have the same kind and content.
 * ```ts
 * import { SAtom } from "immutable-sexpr";
 *
 * const x = SAtom.symbol("x");
 * console.log(x.equals(SAtom.symbol("x")), x.equals(SAtom.string("x"))); // => true false
 * ```
 */
export class SAtom extends SexprBase {
  // Unset for a plain parsed atom: cutting its text out again is cheaper than keeping it.
  readonly #value: AtomValue | undefined;

  /** @internal */
  constructor(origin: Tape | Origin, index: number, value: AtomValue | undefined) {
    super(origin, index);
    this.#value = value;
  }

  static #make(args: readonly unknown[], toValue: (...values: unknown[]) => AtomValue): SAtom {
    const [location, values] = takeLocation(args);
    return new SAtom(location, NOT_PARSED, toValue(values[0], values[1]));
  }

  static #integer(args: readonly unknown[], [min, max]: IntegerRange): SAtom {
    return SAtom.#make(args, (value) => bare(String(requireInteger("value", value, min, max))));
  }

  /**
   * An atom of exactly this kind and content.
   * @group Making and parsing
   */
  static of(kind: AtomKind, content: string): SAtom;
  static of(location: SourceLocation, kind: AtomKind, content: string): SAtom;
  static of(...args: unknown[]): SAtom {
    return SAtom.#make(args, (kind, content) => ({
      kind: requireChoice("kind", kind, KINDS),
      content: requireString("content", content),
    }));
  }

  /**
   * A bare atom if the content can be written bare in `standard`, and otherwise a string.
   * @group Making and parsing
   */
  static fromString(content: string): SAtom;
  static fromString(location: SourceLocation, content: string): SAtom;
  static fromString(...args: unknown[]): SAtom {
    return SAtom.#make(args, (content) => bareOrString(requireString("content", content)));
  }

  /**
   * A string atom.
   * @group Making and parsing
   */
  static string(content: string): SAtom;
  static string(location: SourceLocation, content: string): SAtom;
  static string(...args: unknown[]): SAtom {
    return SAtom.#make(args, (content) => ({
      kind: "string",
      content: requireString("content", content),
    }));
  }

  /**
   * A symbol: bare, or quoted where that would read back as something else, as `a b` or `12`.
   * @group Making and parsing
   */
  static symbol(name: string): SAtom;
  static symbol(location: SourceLocation, name: string): SAtom;
  static symbol(...args: unknown[]): SAtom {
    return SAtom.#make(args, (name) => {
      const content = requireString("name", name);
      const isBare = isBareSpelling(content) && !isNumberSpelling(content);
      return { kind: isBare ? "bare" : "quoted", content };
    });
  }

  /**
   * The atom that a dialect's own reader takes for the symbol of exactly this name. It equals the
   * parsed one. In Common Lisp, `"CAR"` gives `CAR` and `"car"` gives `|car|`.
   * @throws {@link SexprError} with the code `unprintable` if the dialect cannot spell the name.
   * @group Making and parsing
   */
  static symbolIn(dialect: DialectName | DefinedDialect, name: string): SAtom;
  static symbolIn(
    location: SourceLocation,
    dialect: DialectName | DefinedDialect,
    name: string,
  ): SAtom;
  static symbolIn(...args: unknown[]): SAtom {
    const [location, [dialect, name]] = takeLocation(args);
    return nameIn(dialectNamed(dialect as DialectName), requireString("name", name), location);
  }

  /**
   * The bare atom `true` or `false`.
   * @group Making and parsing
   */
  static fromBoolean(value: boolean): SAtom;
  static fromBoolean(location: SourceLocation, value: boolean): SAtom;
  static fromBoolean(...args: unknown[]): SAtom {
    return SAtom.#make(args, (value) => bare(String(requireBoolean("value", value))));
  }

  /**
   * The decimal code of one UTF-16 unit, which is what {@link asChar} reads: `"A"` gives `65`.
   * @group Making and parsing
   */
  static fromChar(value: string): SAtom;
  static fromChar(location: SourceLocation, value: string): SAtom;
  static fromChar(...args: unknown[]): SAtom {
    return SAtom.#make(args, (value) => {
      const text = requireString("value", value);
      if (text.length === 1) return bare(String(text.charCodeAt(0)));
      throw new RangeError(`value must be one UTF-16 unit, but has ${text.length}`);
    });
  }

  /**
   * An integer from -128 to 127.
   * @group Making and parsing
   */
  static fromByte(value: number): SAtom;
  static fromByte(location: SourceLocation, value: number): SAtom;
  static fromByte(...args: unknown[]): SAtom {
    return SAtom.#integer(args, RANGES.byte);
  }

  /**
   * An integer of 16 bits with a sign.
   * @group Making and parsing
   */
  static fromShort(value: number): SAtom;
  static fromShort(location: SourceLocation, value: number): SAtom;
  static fromShort(...args: unknown[]): SAtom {
    return SAtom.#integer(args, RANGES.short);
  }

  /**
   * An integer of 32 bits with a sign.
   * @group Making and parsing
   */
  static fromInt(value: number): SAtom;
  static fromInt(location: SourceLocation, value: number): SAtom;
  static fromInt(...args: unknown[]): SAtom {
    return SAtom.#integer(args, RANGES.int);
  }

  /**
   * An integer of 64 bits with a sign. A `number` must be a safe integer.
   * @group Making and parsing
   */
  static fromLong(value: bigint | number): SAtom;
  static fromLong(location: SourceLocation, value: bigint | number): SAtom;
  static fromLong(...args: unknown[]): SAtom {
    return SAtom.#make(args, (value) => {
      if (typeof value === "number") {
        requireInteger("value", value, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
      } else if (typeof value !== "bigint") {
        throw wrongType("value", "a bigint or a number", value);
      } else if (!isLong(value)) {
        throw new RangeError(`value must fit in 64 bits with a sign, but got ${value}`);
      }
      return bare(String(value));
    });
  }

  /**
   * The shortest decimal that reads back as the nearest 32-bit float.
   * @group Making and parsing
   */
  static fromFloat(value: number): SAtom;
  static fromFloat(location: SourceLocation, value: number): SAtom;
  static fromFloat(...args: unknown[]): SAtom {
    return SAtom.#make(args, (value) => bare(spellFloat(requireNumber("value", value))));
  }

  /**
   * The shortest decimal that reads back as this number. A whole one ends in `.0`.
   * @group Making and parsing
   */
  static fromDouble(value: number): SAtom;
  static fromDouble(location: SourceLocation, value: number): SAtom;
  static fromDouble(...args: unknown[]): SAtom {
    return SAtom.#make(args, (value) => bare(spellDouble(requireNumber("value", value))));
  }

  /**
   * Whether this atom is bare, a string, or a quoted symbol.
   * @group Reading
   */
  kind(): AtomKind {
    return this.#value?.kind ?? (tapeOf(this) as Tape).kind(recordIndexOf(this));
  }

  /**
   * The text without its quotes, and with its escapes decoded.
   * @group Reading
   */
  content(): string {
    return this.#value?.content ?? (tapeOf(this) as Tape).content(recordIndexOf(this));
  }

  /**
   * Whether this is a bare atom spelled as a decimal, `0x` or `#x` number, or as a ratio.
   * @group Reading
   */
  isNumber(): boolean {
    return this.kind() === "bare" && isNumberSpelling(this.content());
  }

  /**
   * Whether this is neither a number nor a string.
   * @group Reading
   */
  isSymbol(): boolean {
    return this.kind() !== "string" && !this.isNumber();
  }

  /**
   * True for `true yes on t 1 #t #true`, false for their opposites, in any letter case.
   * @group Converting
   */
  asBoolean(): boolean | undefined {
    return toBoolean(this.content());
  }

  /**
   * The UTF-16 unit whose decimal code this is: `65` gives `"A"`.
   * @group Converting
   */
  asChar(): string | undefined {
    const code = toInteger(this.content(), RANGES.char);
    return code === undefined ? undefined : String.fromCharCode(code);
  }

  /**
   * The content as a decimal integer from -128 to 127.
   * @group Converting
   */
  asByte(): number | undefined {
    return toInteger(this.content(), RANGES.byte);
  }

  /**
   * The content as a decimal integer of 16 bits.
   * @group Converting
   */
  asShort(): number | undefined {
    return toInteger(this.content(), RANGES.short);
  }

  /**
   * The content as a decimal integer of 32 bits.
   * @group Converting
   */
  asInt(): number | undefined {
    return toInteger(this.content(), RANGES.int);
  }

  /**
   * The content as a decimal integer of 64 bits.
   * @group Converting
   */
  asLong(): bigint | undefined {
    return toLong(this.content());
  }

  /**
   * As {@link asDouble}, but the nearest 32-bit float.
   * @group Converting
   */
  asFloat(): number | undefined {
    return toFloat(this.content());
  }

  /**
   * The content as a decimal number, `inf`, `infinity` or `nan`.
   * @group Converting
   */
  asDouble(): number | undefined {
    return toDouble(this.content());
  }

  /**
   * The value of a number: a decimal, a hexadecimal such as `0xFF` or `#xFF`, or a ratio. With a
   * dialect, its own numbers come first, such as Scheme's `#b101`. A complex number has no value.
   * @group Converting
   */
  asNumber(dialect?: DialectName | DefinedDialect): number | undefined {
    const atoms = dialect === undefined ? undefined : dialectNamed(dialect).atoms;
    const own = atoms && this.kind() === "bare" ? numberOf(this.content(), atoms) : undefined;
    return own ?? (this.isNumber() ? toNumber(this.content()) : undefined);
  }

  /**
   * What this atom is in a dialect: by default the one it was read in, or else `"standard"`.
   * @group Reading
   */
  category(dialect?: DialectName | DefinedDialect): AtomCategory {
    return categoryIn(this, dialect === undefined ? dialectOfTree(this) : dialectNamed(dialect));
  }

  /**
   * The content with Java's escapes for quotes, backslashes and all but printable ASCII.
   * @group Converting
   */
  escaped(): string {
    return escapeJava(this.content());
  }

  /**
   * The content in UTF-8. A byte that was not valid UTF-8 comes back exact.
   * @group Converting
   */
  bytes(): Uint8Array {
    return encodeUtf8(this.content());
  }

  /** @internal */
  override [WITH_ORIGIN](origin: Origin): this {
    const value = this.#value ?? { kind: this.kind(), content: this.content() };
    return new SAtom(origin, NOT_PARSED, value) as this;
  }

  /** @internal */
  override [DETACH](origin: Origin): SAtom {
    const value = { kind: this.kind(), content: detachString(this.content()) };
    return new SAtom(origin, NOT_PARSED, value);
  }

  override isAtom(): this is SAtom {
    return true;
  }

  override isList(): this is SList {
    return false;
  }

  override treeSize(): number {
    return 1;
  }

  override treeHeight(): number {
    return 1;
  }

  override treeLeafCount(): number {
    return 1;
  }

  override hashCode(): number {
    return HASH.atom(this.kind(), this.content());
  }

  override toString(): string {
    return spellStandard({ kind: this.kind(), content: this.content() });
  }
}

Object.freeze(SAtom.prototype);

/** Makes the node for an atom's record. */
export function parsedAtom(tape: Tape, index: number): SAtom {
  const value = tape.shape(index) === Shape.Spelled ? tape.decode(index) : undefined;
  return new SAtom(tape, index, value);
}

/** {@link SAtom.symbolIn}, for a dialect that has been looked up. */
export function nameIn(dialect: Dialect, name: string, location = SourceLocation.DEFAULT): SAtom {
  const found = findName(name, dialect);
  if (found === undefined) {
    const reason = `the ${dialect.name} dialect cannot spell the name ${quoteText(name)}`;
    throw new SexprError("unprintable", reason, location);
  }
  const atom = new SAtom(location, NOT_PARSED, found.value);
  const text = found.spelling;
  return text === undefined ? atom : atom.withMeta(SPELLED, { dialect, text });
}

/** What an atom is in a dialect. */
export function categoryIn(atom: SAtom, dialect: Dialect): AtomCategory {
  return dialect.categoryOf({ kind: atom.kind(), content: atom.content() });
}

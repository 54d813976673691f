import { wrongType } from "./arguments.js";
import { escapeControls } from "./excerpt.js";
import { SourceLocation } from "./location.js";

/** Why text could not be read. A later release may add codes. */
export type ParseErrorCode =
  | "unclosed-list"
  | "unclosed-string"
  | "unclosed-comment"
  | "stray-closer"
  | "mismatched-closer"
  | "bad-escape"
  | "bad-token"
  | "missing-form"
  | "extra-form"
  | "bad-encoding"
  | "too-deep"
  | "too-long";

/** Every fault that the library reports in its input. A later release may add codes. */
export type SexprErrorCode =
  | ParseErrorCode
  | "no-such-node"
  | "conflict"
  | "unprintable"
  | "unencodable"
  | "bad-pattern"
  | "bad-schema"
  | "mismatch"
  | "too-many-steps"
  | "too-large"
  | "evaluation-failed";

/**
 * A fault in the input. Its message has the location, the reason and an excerpt.
 * @example
 * ```ts
 * import { parseOne, SexprError } from "immutable-sexpr";
 *
 * const width = parseOne("(width -1)", { source: "pad" }).asList().last();
 * console.log(new SexprError("bad-width", "a width is positive", width).message);
 * // => pad:1:8: a width is positive
 * // => 1 | (width -1)
 * // =>   |        ^^
 * ```
 */
export class SexprError<Code extends string = SexprErrorCode> extends Error {
  /** What kind of fault this is: one of the library's codes, or one of your own. */
  readonly code: Code;
  /** The message without its location and excerpt. */
  readonly reason: string;
  /** Where the fault is. */
  readonly location: SourceLocation;

  /**
   * Only a type, so that `instanceof SexprError` gives the library's codes and not `any`. For your
   * own, test for a subclass: `class ScopeError extends SexprError<"unbound"> {}`.
   */
  declare static [Symbol.hasInstance]: <Instance extends SexprError<string>>(
    this: { readonly prototype: Instance },
    value: unknown,
  ) => value is unknown extends Instance["code"] ? SexprError : Instance;

  /**
   * Makes an error, for instance to report a fault in a tree as the library would.
   * @param at - The node at fault, or a location. Then `options.node` may name the node.
   */
  constructor(
    code: SexprErrorCode & NoInfer<Code>,
    reason: string,
    at: SourceLocation | { location(): SourceLocation },
    options?: { readonly cause?: unknown; readonly node?: { location(): SourceLocation } },
  );
  /** The same, with a code of your own. */
  constructor(
    code: Code,
    reason: string,
    at: SourceLocation | { location(): SourceLocation },
    options?: { readonly cause?: unknown; readonly node?: { location(): SourceLocation } },
  );
  constructor(
    code: Code,
    reason: string,
    at: SourceLocation | { location(): SourceLocation },
    options?: { readonly cause?: unknown; readonly node?: { location(): SourceLocation } },
  ) {
    const location = locationOf(at);
    const place = location === SourceLocation.DEFAULT ? "" : `${location.toString()}: `;
    super(`${escapeControls(place + reason)}\n${location.excerpt()}`.trimEnd(), options);
    this.code = code;
    this.reason = reason;
    this.location = location;
    // Not enumerable, or logging the error would print a whole tree. `sexpr.ts` has its type.
    const node = at === location ? options?.node : at;
    if (node !== undefined) {
      Object.defineProperty(this, "node", { value: node, configurable: true, writable: true });
    }
  }

  static {
    this.prototype.name = "SexprError";
  }
}

function locationOf(at: SourceLocation | { location(): SourceLocation }): SourceLocation {
  if (at instanceof SourceLocation) return at;
  if (typeof Object(at).location === "function") return at.location();
  throw wrongType("at", "a node or a location, such as SourceLocation.DEFAULT", at);
}

/**
 * Text that could not be read. Where something was left open, the location is its opener.
 * @example
 * ```ts
 * import { ParseError, SList } from "immutable-sexpr";
 *
 * try {
 *   SList.parse("(a (b)");
 * } catch (error) {
 *   if (error instanceof ParseError) console.log(error.code); // => unclosed-list
 * }
 * ```
 */
export class ParseError extends SexprError {
  /** What kind of fault this is. */
  declare readonly code: ParseErrorCode;

  static {
    this.prototype.name = "ParseError";
  }
}

/** Reports a fault from index `start` to `end` of the token being read. */
export type Fail = (code: ParseErrorCode, reason: string, start: number, end: number) => never;

import { spellOctal } from "../dialects/elisp/strings.js";
import { escaper, hex } from "../syntax/quoting.js";
import {
  quoteText,
  requireBoolean,
  requireChoice,
  requireInteger,
  requireNumber,
  requireString,
} from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import { spellNumber } from "../text/numerals.js";
import { SinkOutput, requireWhole, type Sink } from "./output.js";

/** All in which the two formats differ. */
interface Format {
  readonly list: readonly [open: string, close: string];
  readonly map: readonly [open: string, close: string];
  readonly literals: Readonly<Record<"true" | "false" | "null", string>>;
  /** What stands before the blank of a gap. */
  readonly comma: string;
  /** Whether the blank after a key is a gap, which a separator can turn into a newline. */
  readonly hasGapAfterKey: boolean;
  readonly escape: (text: string) => string;
  readonly key: (key: string) => string;
}

const SPECIAL = /["\\\0-\x1f]/g;
const SHORT = { '"': '"', "\\": "\\", n: "\n" };

const escapeJson = escaper(
  SPECIAL,
  { ...SHORT, b: "\b", t: "\t", f: "\f" },
  (code) => `\\u${hex(code, 4).toLowerCase()}`,
);

function keyword(key: string): string {
  if (/^[\w-]+$/.test(key)) return `:${key}`;
  const reason = `a key may hold only ASCII letters, digits, - and _, but got ${quoteText(key)}`;
  throw new SexprError("unprintable", reason, SourceLocation.DEFAULT);
}

const FORMATS: Readonly<Record<"sexp" | "json", Format>> = {
  sexp: {
    list: ["(", ")"],
    map: ["(", ")"],
    literals: { true: "t", false: "nil", null: "nil" },
    comma: "",
    hasGapAfterKey: true,
    escape: escaper(SPECIAL, SHORT, spellOctal),
    key: keyword,
  },
  json: {
    list: ["[", "]"],
    map: ["{", "}"],
    literals: { true: "true", false: "false", null: "null" },
    comma: ",",
    hasGapAfterKey: false,
    escape: escapeJson,
    key: (key) => `"${escapeJson(key)}": `,
  },
};

interface Container {
  readonly type: "list" | "map";
  isEmpty: boolean;
  awaitsValue: boolean;
}

/**
 * Writes the same calls as an S-expression or as JSON, byte for byte as notmuch does. A call out of
 * order throws, and writes nothing.
 */
export class StructuredPrinter {
  readonly #format: Format;
  readonly #output: SinkOutput;
  readonly #open: Container[] = [];
  #nextGapIsNewline = false;
  #endsWithScalar = false;

  /** Makes a printer. Without a sink, it collects its text for {@link toString}. */
  constructor(format: "sexp" | "json", sink?: Sink) {
    this.#format = FORMATS[requireChoice("format", format, ["sexp", "json"])];
    this.#output = new SinkOutput(sink);
  }

  /** Opens a map, and returns its level for {@link pop}. */
  beginMap(): number {
    return this.#begin("map");
  }

  /** Opens a list, and returns its level for {@link pop}. */
  beginList(): number {
    return this.#begin("list");
  }

  /** Writes the key of the next value. In `sexp`, it may hold ASCII letters, digits, `-` and `_`. */
  mapKey(key: string): void {
    const text = this.#format.key(requireString("key", key));
    const map = this.#open.at(-1);
    if (map?.type !== "map") throw new Error("mapKey was called outside a map");
    if (map.awaitsValue) throw new Error("mapKey was called where the last key's value belongs");
    this.#output.write(this.#gap(map) + text);
    map.awaitsValue = true;
  }

  /** Writes a string. */
  string(value: string): void {
    this.#value(`"${this.#format.escape(requireString("value", value))}"`);
  }

  /** Writes an integer. A `number` must be a safe one. */
  integer(value: number | bigint): void {
    this.#value(String(requireWhole(value)));
  }

  /** Writes a finite number. */
  number(value: number): void {
    if (!Number.isFinite(requireNumber("value", value))) {
      throw new RangeError(`value must be finite, but got ${value}`);
    }
    this.#value(spellNumber(value));
  }

  /** Writes true or false. In `sexp`, false is `nil`, as null is. */
  boolean(value: boolean): void {
    this.#value(this.#format.literals[requireBoolean("value", value) ? "true" : "false"]);
  }

  /** Writes null. */
  null(): void {
    this.#value(this.#format.literals.null);
  }

  /** Makes the next gap between two items a newline. */
  separator(): void {
    this.#nextGapIsNewline = true;
  }

  /** Closes the innermost map or list. Closing the outermost also writes a newline. */
  end(): void {
    const container = this.#open.at(-1);
    if (container === undefined) throw new Error("end was called with nothing open");
    if (container.awaitsValue) {
      throw new Error("a map was closed where the last key's value belongs");
    }
    this.#open.pop();
    this.#endsWithScalar = false;
    this.#output.write(this.#format[container.type][1] + (this.#open.length === 0 ? "\n" : ""));
  }

  /** Closes the map or list that has this level, and all that is open inside it. */
  pop(level: number): void {
    if (requireInteger("level", level, 0, Infinity) >= this.#open.length) {
      throw new Error(`pop was called with level ${level}, which is not open`);
    }
    while (this.#open.length > level) this.end();
  }

  /** All that has been written, if there is no sink. */
  toString(): string {
    return this.#output.toString();
  }

  #begin(type: Container["type"]): number {
    this.#value(this.#format[type][0]);
    return this.#open.push({ type, isEmpty: true, awaitsValue: false }) - 1;
  }

  #value(text: string): void {
    const container = this.#open.at(-1);
    if (container === undefined) {
      // A scalar at the top level gets no newline of its own, but must not touch the next value.
      this.#output.write(this.#endsWithScalar ? `\n${text}` : text);
      this.#endsWithScalar = true;
      return;
    }
    const isInMap = container.type === "map";
    if (isInMap && !container.awaitsValue) throw new Error("a value in a map needs mapKey first");
    const hasGap = !isInMap || this.#format.hasGapAfterKey;
    this.#output.write(hasGap ? this.#gap(container) + text : text);
    container.awaitsValue = false;
  }

  #gap(container: Container): string {
    if (container.isEmpty) {
      container.isEmpty = false;
      return "";
    }
    const blank = this.#nextGapIsNewline ? "\n" : " ";
    this.#nextGapIsNewline = false;
    return this.#format.comma + blank;
  }
}

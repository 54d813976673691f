import { type ParseOptions, resolveOptions } from "../../dialects/options.js";
import { readInput } from "../../syntax/read.js";
import type { Tape } from "../../syntax/tape/tape.js";
import { ParseError } from "../../text/errors.js";
import { locate } from "../../text/location.js";
import { isUntouched, recordOf } from "../nodes/origin.js";
import type { Sexpr } from "../nodes/sexpr.js";
import { parsedNode } from "../nodes/slist.js";

/**
 * Reads exactly one form, and does not wrap it.
 * @throws {@link ParseError} if the input is malformed, or has no form or more than one.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 *
 * console.log(parseOne("{:a 1, :b 2}", { dialect: "edn" })); // => {:a 1 :b 2}
 * ```
 */
export function parseOne(text: string | Uint8Array, options?: ParseOptions): Sexpr {
  return onlyForm(readInput(text, resolveOptions(options)));
}

/** The one form of a parsed text. */
export function onlyForm(tape: Tape): Sexpr {
  if (tape.length(0) === 0) {
    const location = locate({ source: tape.source, start: tape.end(0), end: tape.end(0) });
    throw new ParseError("missing-form", "expected a form, but the input ends", location);
  }
  const first = tape.following(0);
  if (tape.length(0) > 1) {
    const reason = "expected the input to end after one form, but found another";
    throw new ParseError("extra-form", reason, tape.location(tape.after(first)));
  }
  return parsedNode(tape, first);
}

/** The parsed node that `node` is, or whose location it has taken. */
export function originalOf(node: Sexpr): Sexpr | undefined {
  if (isUntouched(node)) return node;
  const record = recordOf(node);
  return record && parsedNode(record.tape, record.index);
}

const wholeTexts = new WeakMap<Tape, Sexpr>();

/** The root of the whole text that a node is from, which is the same object each time. */
export function wholeTextOf(node: Sexpr): Sexpr | undefined {
  const tape = recordOf(node)?.tape;
  if (tape === undefined || !tape.isWhole()) return undefined;
  const root = wholeTexts.get(tape) ?? parsedNode(tape, 0);
  wholeTexts.set(tape, root);
  return root;
}

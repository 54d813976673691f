// The faults in a text's structure, as both the strict and the tolerant parser report them.
import { ParseError } from "../text/errors.js";
import type { SourceLocation } from "../text/location.js";
import { type TokenRule, Token } from "./rules.js";

/** A list or a prefix that waits for its end. */
export interface Unfinished {
  readonly rule: TokenRule;
  /** That of its opener. */
  readonly location: SourceLocation;
}

/** The error for a closer at `location` that does not end the innermost list, if there is one. */
export function unexpectedCloser(
  found: string,
  location: SourceLocation,
  list: Unfinished | undefined,
): ParseError {
  if (list === undefined) {
    return new ParseError("stray-closer", `found ${found}, but no list is open`, location);
  }
  if (list.rule.token !== Token.Open) return leftOpen(list, `found ${found}`);
  const opened = `the list at line ${list.location.line()}, column ${list.location.column()}`;
  const reason = `expected ${list.rule.closer} to close ${opened}, but found ${found}`;
  return new ParseError("mismatched-closer", reason, location);
}

/** The error for a list with no closer, or a prefix with no form. */
export function leftOpen({ rule, location }: Unfinished, instead = "the input ends"): ParseError {
  if (rule.token !== Token.Open) {
    return new ParseError("missing-form", `expected a form after this, but ${instead}`, location);
  }
  const reason = `expected ${rule.closer} to close this list, but ${instead}`;
  return new ParseError("unclosed-list", reason, location);
}

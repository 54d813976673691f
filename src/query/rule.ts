import { wrongType } from "../syntax/arguments.js";
import { SourceLocation, spanOf } from "../syntax/location.js";
import { SAtom } from "../tree/satom.js";
import { requireNode } from "../tree/node-checks.js";
import type { Sexpr } from "../tree/sexpr.js";
import { buildList } from "../tree/slist.js";
import type { Captures } from "./capture-types.js";
import { readNotation } from "./notation.js";
import { CompiledPattern, type Pattern, type PatternOptions } from "./pattern.js";
import { compileTemplate } from "./template.js";

/** A pattern, and what replaces its matches. */
export interface Rule {
  /** What replaces `node` itself, or `undefined` if it does not match or the rule declines. */
  apply(node: Sexpr): Sexpr | undefined;
}

/** A template's text, or a function that gives the new node, or `undefined` to decline. */
export type Replacement<C> = string | ((captures: C, node: Sexpr) => Sexpr | undefined);

/**
 * Makes a rule for `rewrite`. A template is read in the pattern's dialect.
 * @throws `SexprError` if either is malformed, or the template uses a name that may be unbound.
 */
export function rule<Text extends string>(
  pattern: Text,
  replacement: Replacement<Captures<Text>>,
  options?: PatternOptions,
): Rule;
/** Makes a rule from a pattern that is compiled already. */
export function rule<C>(pattern: Pattern<C>, replacement: Replacement<C>): Rule;
export function rule(
  pattern: string | Pattern<unknown>,
  replacement: Replacement<never>,
  options?: PatternOptions,
): Rule {
  const compiled = typeof pattern === "string" ? new CompiledPattern(pattern, options) : pattern;
  if (compiled instanceof CompiledPattern) {
    return new CompiledRule(compiled, replacement as Replacement<Captures>);
  }
  throw wrongType("pattern", "a string or the result of pattern()", pattern);
}

/** The one implementation of {@link Rule}. */
export class CompiledRule implements Rule {
  private readonly replace: (values: Map<string, Sexpr>, node: Sexpr) => Sexpr | undefined;

  constructor(
    readonly pattern: CompiledPattern,
    replacement: Replacement<Captures>,
  ) {
    if (typeof replacement === "string") {
      const template = readNotation("template", replacement, pattern.dialect);
      this.replace = compileTemplate(template, pattern.scope.captures);
    } else if (typeof replacement === "function") {
      this.replace = (values, node) => {
        const result = replacement(Object.fromEntries(values), node);
        if (result === undefined) return undefined;
        const isCapture = [...values.values()].includes(requireNode("the rule's result", result));
        return isCapture ? result : inPlaceOf(node, result);
      };
    } else {
      throw wrongType("replacement", "a template's text or a function", replacement);
    }
  }

  apply(node: Sexpr): Sexpr | undefined {
    const values = this.pattern.capture(requireNode("node", node));
    return values && this.replace(values, node);
  }
}

/** Gives `result` the location of `old`, unless it is from the same text or was located by hand. */
function inPlaceOf(old: Sexpr, result: Sexpr): Sexpr {
  const location = old.location();
  const source = spanOf(result.location())?.source;
  const isNew = source
    ? source !== spanOf(location)?.source
    : result.location() === SourceLocation.DEFAULT;
  if (!isNew || location === SourceLocation.DEFAULT) return result;
  if (result.isAtom()) return SAtom.of(location, result.kind(), result.content());
  return buildList(result.toArray(), location, result.opener());
}

import { dialectNamed } from "../../dialects/registry.js";
import { wrongType } from "../../text/arguments.js";
import { isNode, requireNode, requireNodes } from "../../tree/nodes/node-checks.js";
import { annotationsOf, dialectOfTree, standsFor } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { onlyRoot } from "../../tree/traverse/transform.js";
import type { Fault } from "../../units/faults.js";
import { refusalOf, UnitGuard } from "../../units/unit-guard.js";
import type { Captures } from "../compile/capture-types.js";
import type { Found } from "../match/match-state.js";
import { readTemplate } from "../compile/notation.js";
import {
  CompiledPattern,
  type Pattern,
  type PatternCondition,
  type PatternOptions,
} from "../search/pattern.js";
import { compileTemplate } from "./replacement.js";
import { restore } from "./restore.js";
import { locateResults, withAnnotationsOf } from "./succession.js";

/** A pattern, and what replaces its matches. */
export interface Rule {
  /**
   * What replaces `node` itself, or `undefined` if it does not match or the rule declines.
   * @throws `SexprError` if the rule gives several nodes or none, which only a list has room for.
   */
  apply(node: Sexpr): Sexpr | undefined;
}

/** A template's text, or a function that gives a node, an array to splice, or `undefined` to decline. */
export type Replacement<C = Captures> =
  string | ((captures: C, node: Sexpr) => Sexpr | readonly Sexpr[] | undefined);

/**
 * Makes a rule for `rewrite`. A template is read in the pattern's dialect. A pattern or a template
 * may be given as a node too.
 * @throws `SexprError` if either is malformed, or the template uses a name that may be unbound.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { rule } from "immutable-sexpr/query";
 *
 * const unless = rule("(if (not ?test) ?then)", "(unless ?test ?then)");
 * console.log(unless.apply(parseOne("(if (not a) b)"))); // => (unless a b)
 * ```
 */
export function rule<Text extends string, Own extends string = never>(
  pattern: Text | Sexpr,
  replacement: Replacement<Captures<Text, Own>> | Sexpr,
  options?: PatternOptions &
    PatternCondition<Captures<Text, Own>> & {
      readonly where?: Readonly<Record<Own, unknown>> | undefined;
    },
): Rule;
/** Makes a rule from a pattern that is compiled already. */
export function rule<C>(pattern: Pattern<C>, replacement: Replacement<C> | Sexpr): Rule;
export function rule(
  pattern: string | Sexpr | Pattern<unknown>,
  replacement: Replacement<never> | Sexpr,
  options?: PatternOptions,
): Rule {
  const compiled =
    typeof pattern === "string" || isNode(pattern)
      ? new CompiledPattern(pattern, options)
      : pattern;
  if (compiled instanceof CompiledPattern) {
    return new CompiledRule(compiled, replacement as Replacement<Captures> | Sexpr);
  }
  throw wrongType("pattern", "a string, a node or the result of pattern()", pattern);
}

/** The one implementation of {@link Rule}. */
export class CompiledRule implements Rule {
  private readonly fill: (values: Found["captures"], node: Sexpr) => readonly Sexpr[] | undefined;

  constructor(
    readonly pattern: CompiledPattern,
    replacement: Replacement<Captures> | Sexpr,
  ) {
    if (typeof replacement === "string" || isNode(replacement)) {
      const template = readTemplate(replacement, pattern.dialect);
      const dialect = dialectNamed(pattern.dialect ?? "standard");
      const spelledIn = isNode(replacement) ? dialectOfTree(replacement, dialect) : dialect;
      this.fill = compileTemplate(template, pattern.scope.captures, spelledIn);
    } else if (typeof replacement === "function") {
      this.fill = (values, node) => {
        const result = replacement(Object.fromEntries(values), node);
        if (result === undefined) return undefined;
        const name = "the rule's result";
        const nodes = Array.isArray(result)
          ? requireNodes(name, result)
          : [requireNode(name, result)];
        return locateResults(node, nodes, values.values());
      };
    } else {
      throw wrongType("replacement", "a template's text, a node or a function", replacement);
    }
  }

  /** What replaces a match, or why nothing can, unless the rule declines. */
  replace(found: Found, node: Sexpr): readonly Sexpr[] | Fault | undefined {
    const results = this.fill(found.captures, node);
    return results && restore(annotated(results, node, found), node, found.lookedThrough);
  }

  apply(node: Sexpr): Sexpr | undefined {
    const view = this.pattern.viewOf(requireNode("node", node));
    const match = this.pattern.matchOwn(node, view);
    const results = match && this.replace(match.found, match.node);
    if (match === undefined || results === undefined) return undefined;
    if ("reason" in results) throw refusalOf(results, node);
    const wrappers: SList[] = [];
    for (let outer = node; outer !== match.node; outer = (outer as SList).last()) {
      wrappers.push(outer as SList);
    }
    const wrapped = results.map((result) =>
      wrappers.reduceRight((form: Sexpr, wrapper) => wrapper.set(wrapper.size() - 1, form), result),
    );
    const guard = view.isWritten ? UnitGuard.for(view.dialect) : undefined;
    const refusal = guard?.refusalOfResults(guard.placeOf(node), wrapped);
    if (refusal !== undefined) throw refusal;
    return onlyRoot(node, wrapped);
  }
}

/** The first result succeeds the node that it replaces, unless it is a part of that. */
function annotated(results: readonly Sexpr[], old: Sexpr, { captures }: Found): readonly Sexpr[] {
  const [first] = results;
  if (annotationsOf(old) === undefined || first === undefined || !standsFor(first, old)) {
    return results;
  }
  const isPart = [...captures.values()].some(
    (capture) =>
      capture === first || (capture.isList() && capture.some((child) => child === first)),
  );
  return isPart ? results : results.with(0, withAnnotationsOf(old, first));
}

import {
  isIterable,
  quoteText,
  requireChoice,
  requireLimit,
  wrongType,
} from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import { isUntouched } from "../tree/nodes/origin.js";
import {
  AS_IT_IS,
  type Growth,
  Instead,
  type Pass,
  Results,
  runPass,
} from "../tree/traverse/pass.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { onlyRoot, rebuilt } from "../tree/traverse/transform.js";
import { throwRefusal, UnitGuard } from "../units/unit-guard.js";
import {
  type Capturer,
  type CompiledPattern,
  resolveSearch,
  type SearchOptions,
  type SearchSettings,
} from "./pattern.js";
import { PatternIndex } from "./pattern-index.js";
import type { Standing } from "./region.js";
import { CompiledRule, type Rule } from "./rule.js";
import { Sieve } from "./sieve.js";
import { isChange } from "./succession.js";
import type { View } from "./view.js";

/** How to rewrite a tree. */
export interface RewriteOptions extends SearchOptions {
  /**
   * `"bottom-up"`, the default, tries each node once, after its children. `"top-down"` tries each
   * node once, and then the children of the result. `"fixpoint"` works bottom-up until no rule
   * changes anything.
   */
  readonly strategy?: "bottom-up" | "top-down" | "fixpoint" | undefined;
  /**
   * How many steps the rewrite may take. A replacement is one step, and each 16 elements of a list
   * in it that must be searched again are another, unless it shrinks the tree. By default
   * 100,000 plus twice the tree's size, which with `shared` is the number of its distinct objects.
   */
  readonly maxSteps?: number | undefined;
}

/** Every strategy. */
export const STRATEGIES = ["bottom-up", "top-down", "fixpoint"] as const;

/** Wide results are charged too, or a rule that doubles a list would exhaust memory in 30 steps. */
const ELEMENTS_PER_STEP = 16;
const BASE_STEPS = 100_000;

/** Rewrites the forms of a parsed file, and never the list that wraps them. */
export function rewrite(
  tree: Sexpr,
  rules: Rule | Iterable<Rule>,
  options: RewriteOptions & { readonly forms: true },
): SList;
/**
 * Replaces each node by the result of the first rule that matches it and does not decline. All that
 * does not change is shared, and a new node takes the location of the one that it replaces.
 * @throws `SexprError` with the code `too-many-steps`, naming a rule, if it does not settle.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { rewrite, rule } from "immutable-sexpr/query";
 *
 * const rules = [rule("(+ ?x 0)", "?x"), rule("(* ?x 1)", "?x")];
 * console.log(rewrite(parseOne("(f (* (+ a 0) 1))"), rules)); // => (f a)
 * ```
 */
export function rewrite(tree: Sexpr, rules: Rule | Iterable<Rule>, options?: RewriteOptions): Sexpr;
export function rewrite(
  tree: Sexpr,
  rules: Rule | Iterable<Rule>,
  options: RewriteOptions = {},
): Sexpr {
  const compiled = Array.from(isIterable(rules) ? rules : [rules], (rule) => {
    if (rule instanceof CompiledRule) return rule;
    throw wrongType("each of rules", "the result of rule()", rule);
  });
  const settings = resolveSearch(tree, options, compiled.at(0)?.pattern);
  const { forms, shared, region } = settings;
  const strategy = requireChoice("strategy", options.strategy ?? "bottom-up", STRATEGIES);
  const size = shared ? countDistinct(tree) : tree.treeSize();
  const maxSteps = requireLimit("maxSteps", options.maxSteps, BASE_STEPS + 2 * size);
  const rewriter = new Rewriter(tree, compiled, settings, strategy, maxSteps);
  const place = forms ? "file" : region.top;
  return onlyRoot(tree, runPass<Place, Sexpr>(tree, place, rewriter, shared));
}

function nameOf({ text }: CompiledPattern): string {
  return `the rule for ${quoteText(text)}`;
}

/** How many objects a tree has. A parsed subtree shares nothing, so it need not be entered. */
function countDistinct(tree: Sexpr): number {
  let count = 0;
  const pass: Pass<undefined, unknown> = {
    enter(node) {
      const isParsed = isUntouched(node);
      count += isParsed ? node.treeSize() : 1;
      return isParsed ? new Results([]) : undefined;
    },
    leave: () => undefined,
  };
  runPass(tree, undefined, pass, true);
  return count;
}

/**
 * Where a node stands: it wraps a file's forms, rules do not apply to it, they do, or it has just
 * replaced another. Then it is the rule that made it, unless that shrank the tree, which cannot go
 * on for ever. There are few places, since a shared node is rewritten once for each.
 */
type Place = "file" | Standing | "shrunk" | CompiledRule;

class Rewriter implements Pass<Place, Sexpr> {
  private readonly sieve: Sieve;
  private readonly index: PatternIndex;
  private readonly capturers: Capturer[];
  /** Both are set if any rule has the option `written`. */
  private readonly view: View | undefined;
  private readonly guard: UnitGuard | undefined;
  /** For a fixpoint: the trees in which no rule changes anything. */
  private readonly settled = new Set<Sexpr>();
  /** For each open list: the rule whose result it is, or lies in. */
  private readonly causes: (CompiledRule | undefined)[] = [];
  private steps = 0;

  constructor(
    tree: Sexpr,
    private readonly rules: readonly CompiledRule[],
    private readonly settings: SearchSettings,
    private readonly strategy: (typeof STRATEGIES)[number],
    private readonly maxSteps: number,
  ) {
    const terms = rules.map((rule) => rule.pattern.scope.term);
    this.sieve = new Sieve(terms);
    const views = rules.map(({ pattern }) => pattern.viewOf(tree, settings.written));
    this.index = new PatternIndex(
      terms,
      views.find(({ looksThrough }) => looksThrough),
    );
    this.capturers = rules.map(({ pattern }, index) =>
      pattern.capturer(views[index], nameOf(pattern)),
    );
    this.view = views.find(({ isWritten }) => isWritten);
    this.guard = this.view && UnitGuard.for(this.view.dialect, throwRefusal);
  }

  enter(
    node: Sexpr,
    place: Place,
    parent: SList | undefined,
    index: number,
  ): Place | Results<Sexpr> | Instead<Place> {
    const { region } = this.settings;
    if (!this.sieve.mayHoldMatch(node) || this.settled.has(node)) return AS_IT_IS;
    if (this.view?.hides(parent, index) || (place !== "file" && region.skips?.(node))) {
      return AS_IT_IS;
    }
    if (parent !== undefined) this.guard?.reach(index);
    if (this.strategy === "top-down" && place === "inside") {
      const replacement = this.replace(node);
      if (replacement !== undefined) return replacement;
    }
    if (node.isAtom()) return place;

    const inherited = place === "shrunk" ? undefined : this.causes.at(-1);
    const cause = place instanceof CompiledRule ? place : inherited;
    if (cause !== undefined) this.spend(Math.floor(node.size() / ELEMENTS_PER_STEP), cause, node);
    this.causes.push(cause);
    this.guard?.enter(node);
    if (place === "file") return region.top;
    return region.below(node, place === "outside" || place === "barred" ? place : "inside");
  }

  leave(
    old: Sexpr,
    place: Place,
    children: Sexpr[] | undefined,
    growth?: Growth,
  ): Sexpr | Results<Sexpr> | Instead<Place> {
    if (children !== undefined) this.causes.pop();
    const { guard } = this;
    const node =
      guard && children ? guard.leave(old as SList, children, growth) : rebuilt(old, children);
    if (node === undefined) return new Results([]);
    const isPassedOver = place === "file" || place === "outside" || place === "barred";
    if (this.strategy === "top-down" || isPassedOver) return node;
    const replacement = this.replace(node);
    if (this.strategy === "bottom-up") return replacement ? new Results(replacement.nodes) : node;
    if (replacement === undefined) this.settled.add(node);
    return replacement ?? node;
  }

  /** What the first willing rule makes of a node. A result that equals the node is no change. */
  private replace(node: Sexpr): Instead<Place> | undefined {
    for (const index of this.index.candidatesAt(node)) {
      const rule = this.rules[index];
      const found = this.capturers[index](node);
      const results = found && rule.replace(found, node, throwRefusal);
      if (results === undefined) continue;
      if (!isChange(results, node)) return undefined;
      const shrinks = results.reduce((sum, each) => sum + each.treeSize(), 0) < node.treeSize();
      // Splicing a shared tree flat shrinks it too, and would still exhaust memory.
      const width = shrinks && !this.settings.shared ? 0 : results.length;
      this.spend(1 + Math.floor(width / ELEMENTS_PER_STEP), rule, node);
      this.guard?.replace(node, results);
      return new Instead<Place>(results, shrinks ? "shrunk" : rule);
    }
    return undefined;
  }

  private spend(steps: number, rule: CompiledRule, node: Sexpr): void {
    this.steps += steps;
    if (this.steps <= this.maxSteps) return;
    const reason =
      `the rewrite did not finish within maxSteps, which is ${this.maxSteps}; ` +
      `${nameOf(rule.pattern)} still applies`;
    throw new SexprError("too-many-steps", reason, node);
  }
}

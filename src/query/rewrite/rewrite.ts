import {
  isIterable,
  quoteText,
  requireChoice,
  requireFunction,
  requireLimit,
  wrongType,
} from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import { isUntouched } from "../../tree/nodes/origin.js";
import {
  AS_IT_IS,
  type Growth,
  Instead,
  type Pass,
  Results,
  runPass,
} from "../../tree/traverse/pass.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { onlyRoot, rebuilt } from "../../tree/traverse/transform.js";
import type { Fault } from "../../units/faults.js";
import { refusalOf, UnitGuard } from "../../units/unit-guard.js";
import { Annotating } from "./annotating.js";
import {
  type Capturer,
  type CompiledPattern,
  resolveSearch,
  type SearchOptions,
  type SearchSettings,
} from "../search/pattern.js";
import type { Found } from "../match/match-state.js";
import { PatternIndex } from "../search/pattern-index.js";
import { type Refusal, Refusals, type Replaced } from "./refusals.js";
import type { Standing } from "../search/region.js";
import { CompiledRule, type Rule } from "./rule.js";
import { Sieve } from "../search/sieve.js";
import { isChange } from "./succession.js";
import type { View } from "../match/view.js";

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
  /**
   * With `written`: gets the error of each refused match, which is then left while the others are
   * made. A rule's function may be called again for a match, once a refusal has shown.
   */
  readonly onRefusal?: ((error: SexprError) => void) | undefined;
}

/** What the command asks of a rewrite besides. */
interface Demands {
  /** Whether a refused match is left, and the others are made. */
  readonly isPartial: boolean;
  /** If given, each node of the tree has only these rules, and the first that changes it wins. */
  readonly rulesOf?: ReadonlyMap<Sexpr, readonly CompiledRule[]>;
}

/** A rewritten tree. With `written`, also what was replaced in it, and what was left. */
export interface Outcome {
  readonly tree: Sexpr;
  readonly made: readonly Replaced[];
  readonly refusals: readonly Refusal[];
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
  const onRefusal = options?.onRefusal;
  if (onRefusal !== undefined) requireFunction("onRefusal", onRefusal);
  const outcome = runRewrite(tree, rules, options, { isPartial: onRefusal !== undefined });
  for (const { error } of outcome.refusals) onRefusal?.(error);
  return outcome.tree;
}

/** As {@link rewrite}, and tells what it did. */
export function runRewrite(
  tree: Sexpr,
  rules: Rule | Iterable<Rule>,
  options: RewriteOptions,
  { isPartial, rulesOf }: Demands,
): Outcome {
  const compiled = Array.from(isIterable(rules) ? rules : [rules], (rule) => {
    if (rule instanceof CompiledRule) return rule;
    throw wrongType("each of rules", "the result of rule()", rule);
  });
  const settings = resolveSearch(tree, options, compiled.at(0)?.pattern);
  const { forms, shared, region } = settings;
  const strategy = requireChoice("strategy", options.strategy ?? "bottom-up", STRATEGIES);
  const size = shared ? countDistinct(tree) : tree.treeSize();
  const maxSteps = requireLimit("maxSteps", options.maxSteps, BASE_STEPS + 2 * size);
  const refusals = new Refusals(tree, isPartial);
  // A fault may show only in a list far above, so the match to blame is left out of the next round.
  for (;;) {
    const rewriter = new Rewriter(tree, compiled, settings, strategy, maxSteps, refusals, rulesOf);
    const results = runPass<Status, Sexpr>(tree, forms ? "file" : region.top, rewriter, shared);
    if (refusals.startsAgain()) continue;
    return { tree: onlyRoot(tree, results), made: refusals.made, refusals: refusals.all };
  }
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
type Status = "file" | Standing | "shrunk" | CompiledRule;

class Rewriter implements Pass<Status, Sexpr> {
  private readonly sieve: Sieve;
  private readonly index: PatternIndex;
  private readonly capturers: Capturer[];
  /** Both are set if any rule has the option `written`. */
  private readonly view: View | undefined;
  private readonly guard: UnitGuard | undefined;
  /** For a fixpoint: the trees in which no rule changes anything. */
  private readonly settled = new Set<Sexpr>();
  private readonly annotating = new Annotating();
  /** For each open list: the rule whose result it is, or lies in. */
  private readonly causes: (CompiledRule | undefined)[] = [];
  /** For each open list: how many replacements were made before it. */
  private readonly starts: number[] = [];
  private steps = 0;

  constructor(
    tree: Sexpr,
    private readonly rules: readonly CompiledRule[],
    private readonly settings: SearchSettings,
    private readonly strategy: (typeof STRATEGIES)[number],
    private readonly maxSteps: number,
    private readonly refusals: Refusals,
    private readonly rulesOf: Demands["rulesOf"],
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
    this.guard = this.view && UnitGuard.for(this.view.dialect, settings.forms || undefined);
  }

  enter(
    node: Sexpr,
    status: Status,
    parent: SList | undefined,
    index: number,
  ): Status | Results<Sexpr> | Instead<Status> {
    const { region } = this.settings;
    if (!this.sieve.mayHoldMatch(node) || this.settled.has(node)) return AS_IT_IS;
    if (this.view?.hides(parent, index) || (status !== "file" && region.skips?.(node))) {
      return AS_IT_IS;
    }
    if (parent !== undefined) this.guard?.reach(index);
    if (this.strategy === "top-down" && status === "inside") {
      const replacement = this.replace(node, node);
      if (replacement !== undefined) return replacement;
    }
    if (node.isAtom()) return status;

    const inherited = status === "shrunk" ? undefined : this.causes.at(-1);
    const cause = status instanceof CompiledRule ? status : inherited;
    if (cause !== undefined) this.spend(Math.floor(node.size() / ELEMENTS_PER_STEP), cause, node);
    this.causes.push(cause);
    this.starts.push(this.refusals.made.length);
    this.guard?.enter(node);
    if (status === "file") return region.top;
    return region.below(node, status === "outside" || status === "barred" ? status : "inside");
  }

  leave(
    old: Sexpr,
    status: Status,
    children: Sexpr[] | undefined,
    growth?: Growth,
  ): Sexpr | Results<Sexpr> | Instead<Status> {
    const node = children ? this.close(old as SList, children, growth) : old;
    if (node === undefined) return new Results([]);
    const isPassedOver = status === "file" || status === "outside" || status === "barred";
    if (this.strategy === "top-down" || isPassedOver) return node;
    const replacement = this.replace(node, old);
    if (this.strategy === "bottom-up") return replacement ? new Results(replacement.nodes) : node;
    if (replacement === undefined) this.settled.add(node);
    return replacement ?? node;
  }

  private close(old: SList, children: Sexpr[], growth: Growth | undefined): Sexpr | undefined {
    this.causes.pop();
    const start = this.starts.pop() as number;
    if (this.guard === undefined) return rebuilt(old, children);
    return this.guard.leave(old, children, growth, (fault, list) =>
      this.refusals.blame(fault, list, start),
    );
  }

  /**
   * What the first willing rule makes of a node. A result that equals the node is no change.
   * @param old - The node before anything in it was rewritten.
   */
  private replace(node: Sexpr, old: Sexpr): Instead<Status> | undefined {
    const { rulesOf, refusals } = this;
    for (const index of this.index.candidatesAt(node)) {
      const rule = this.rules[index];
      if (rulesOf && !rulesOf.get(old)?.includes(rule)) continue;
      if (this.settings.calls && this.guard?.placeOf(node).isCode === false) return undefined;
      const found = refusals.isBanned(old, rule) ? undefined : this.capturers[index](node);
      const results = found && rule.replace(found, node);
      if (found === undefined || results === undefined) continue;
      if (!("reason" in results) && !isChange(results, node)) {
        if (rulesOf) continue;
        return undefined;
      }
      if (!this.admits(results, node, { old, rule, found })) continue;
      if (this.strategy === "fixpoint" && results.length === 1 && results[0].equals(node)) {
        return this.annotate(old, results[0], rule);
      }
      const shrinks = results.reduce((sum, each) => sum + each.treeSize(), 0) < node.treeSize();
      // Splicing a shared tree flat shrinks it too, and would still exhaust memory.
      const width = shrinks && !this.settings.shared ? 0 : results.length;
      this.spend(1 + Math.floor(width / ELEMENTS_PER_STEP), rule, node);
      return new Instead<Status>(results, shrinks ? "shrunk" : rule);
    }
    return undefined;
  }

  /** A series of results that differ only in their annotations is one step. */
  private annotate(old: Sexpr, result: Sexpr, rule: CompiledRule): Instead<Status> {
    if (!this.annotating.has(old)) this.spend(1, rule, old);
    const first = this.annotating.firstIfEndless(old, result);
    if (first !== undefined) this.settled.add(first);
    return new Instead<Status>([first ?? result], "shrunk");
  }

  /** Records a replacement, or else its refusal. */
  private admits(
    results: readonly Sexpr[] | Fault,
    node: Sexpr,
    { old, rule, found }: { old: Sexpr; rule: CompiledRule; found: Found },
  ): results is readonly Sexpr[] {
    const { guard, refusals } = this;
    // Only a dialect with a guard has anything to look through, and so to lose.
    if (guard === undefined) return !("reason" in results);
    const place = guard.placeOf(node);
    const isIndirect = found.lookedThrough.length > 0;
    const isFault = "reason" in results;
    const replaced = { old, rule, place, isIndirect, results: isFault ? [] : results };
    const error = isFault ? refusalOf(results, node) : guard.refusalOfResults(place, results);
    if (error === undefined) refusals.made.push(replaced);
    else refusals.decline(replaced, error);
    return error === undefined;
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

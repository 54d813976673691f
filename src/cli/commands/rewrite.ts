import { getHeapStatistics } from "node:v8";
import { REINDENTS, reprint } from "../../print/reprint.js";
import { CompiledPattern } from "../../query/search/pattern.js";
import { type Outcome, runRewrite, STRATEGIES } from "../../query/rewrite/rewrite.js";
import { rule } from "../../query/rewrite/rule.js";
import { requireChoice } from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Command } from "../command.js";
import { type Input, perDialect } from "../input/inputs.js";
import { SEARCH_FLAGS, searchOptions } from "../flags/search.js";
import { STYLE_FLAGS, stylesOf } from "../flags/styles.js";
import { raiseStatus, report, Status, warn } from "../output/terminal.js";
import { TRANSFORM_FLAGS, transformInputs } from "../flags/transform.js";

/** What a rewrite and its printing hold for each level of matches that lie inside each other. */
const HEAP_BYTES_PER_LEVEL = 6000;

/** Such matches are all held at once, so too many are refused before Node aborts. */
function refuseTooDeep(root: SList, matches: Iterable<{ readonly node: Sexpr }>): void {
  const fitting = Math.floor(getHeapStatistics().heap_size_limit / HEAP_BYTES_PER_LEVEL);
  if (root.treeHeight() <= fitting) return;
  let lists = 0;
  for (const { node } of matches) {
    if (node.isAtom() || ++lists <= fitting) continue;
    const reason = `over ${fitting} matches in so deep a text need a larger heap; set NODE_OPTIONS=--max-old-space-size=MB`;
    throw new SexprError("too-large", reason, node);
  }
}

/** Tells of the matches that were left, and of the first that looked like a call and was none. */
async function tell({ made, refusals }: Outcome, seeksCalls: boolean): Promise<void> {
  for (const { error, isIndirect } of refusals) {
    if (isIndirect) await warn(error.location.toString(), `left as it is, since ${error.reason}`);
    else await report(error, Status.Negative);
  }
  const stray = seeksCalls ? made.find(({ place }) => place.role.kind === "binding") : undefined;
  if (stray === undefined) return;
  const text = `rewrote ${stray.place.role.name}, which is no call; --calls matches only code`;
  await warn(stray.old.location().toString(), text);
}

/** `sexpr rewrite`. */
export const rewrite: Command = {
  summary: "Replace each match, and keep all other text as it is",
  operands: ["PATTERN", "TEMPLATE"],
  flags: {
    ...TRANSFORM_FLAGS,
    ...SEARCH_FLAGS,
    ...STYLE_FLAGS,
    "max-steps": { value: "N", help: "the steps after which a rewrite is given up" },
    partial: { help: "leave and report a refused match, and make the others" },
    reindent: {
      value: "MODE",
      help: "which lines follow a change: moved (the default), aligned or none",
    },
    strategy: { value: "NAME", help: "bottom-up (the default), top-down or fixpoint" },
  },

  async run(invocation) {
    const [patternText, template] = invocation.operands;
    const strategy = requireChoice(
      "--strategy",
      invocation.get("strategy") ?? "bottom-up",
      STRATEGIES,
    );
    const maxSteps = invocation.count("max-steps");
    const reindent = requireChoice("--reindent", invocation.get("reindent") ?? "moved", REINDENTS);
    const stylesFor = stylesOf(invocation);
    let hasMatched = false;
    let tellOfLast: (() => Promise<void>) | undefined;
    const rewriterFor = perDialect((dialect) => {
      const compiled = new CompiledPattern(patternText, { dialect });
      const replacement = rule(compiled, template);
      const options = searchOptions(invocation, dialect);
      const { term } = compiled.scope;
      const seeksCalls = term.type === "list" && term.head !== undefined;
      return (root: SList): SList => {
        hasMatched ||= !compiled.findAll(root, options).next().done;
        refuseTooDeep(root, compiled.findAll(root, options));
        const demands = { isPartial: invocation.has("partial") };
        const outcome = runRewrite(root, replacement, { ...options, strategy, maxSteps }, demands);
        tellOfLast = () => tell(outcome, seeksCalls);
        return outcome.tree as SList;
      };
    });
    const prepare = async (input: Input): Promise<(root: SList) => string> => {
      const edit = await rewriterFor(input);
      tellOfLast = undefined;
      return (root) => reprint(root, edit(root), { reindent, styles: stylesFor(input) });
    };
    await transformInputs(invocation, prepare, () => tellOfLast?.());
    if (!hasMatched && !invocation.has("check")) raiseStatus(Status.Negative);
  },
};

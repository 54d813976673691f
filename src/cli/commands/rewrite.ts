import { REINDENTS, reprint } from "../../print/reprint.js";
import { pattern } from "../../query/pattern.js";
import { rewrite as rewriteTree, STRATEGIES } from "../../query/rewrite.js";
import { rule } from "../../query/rule.js";
import { requireChoice } from "../../text/arguments.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Command } from "../command.js";
import { perDialect } from "../input/inputs.js";
import { SEARCH_FLAGS, searchOptions } from "../flags/search.js";
import { STYLE_FLAGS, stylesOf } from "../flags/styles.js";
import { raiseStatus, Status } from "../output/terminal.js";
import { TRANSFORM_FLAGS, transformInputs } from "../flags/transform.js";

/** `sexpr rewrite`. */
export const rewrite: Command = {
  summary: "Replace each match, and keep all other text as it is",
  operands: ["PATTERN", "TEMPLATE"],
  flags: {
    ...TRANSFORM_FLAGS,
    ...SEARCH_FLAGS,
    ...STYLE_FLAGS,
    "max-steps": { value: "N", help: "the steps after which a rewrite is given up" },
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
    const rewriterFor = perDialect((dialect) => {
      const compiled = pattern(patternText, { dialect });
      const replacement = rule(compiled, template);
      const options = searchOptions(invocation, dialect);
      return (root: SList): SList => {
        hasMatched ||= !compiled.findAll(root, options).next().done;
        return rewriteTree(root, replacement, { ...options, strategy, maxSteps });
      };
    });
    await transformInputs(invocation, async (input) => {
      const edit = await rewriterFor(input);
      return (root) => reprint(root, edit(root), { reindent, styles: stylesFor(input) });
    });
    if (!hasMatched && !invocation.has("check")) raiseStatus(Status.Negative);
  },
};

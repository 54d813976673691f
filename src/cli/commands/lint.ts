import { builtInOf } from "../../dialects/registry.js";
import { REINDENTS } from "../../print/reprint.js";
import { requireChoice } from "../../text/arguments.js";
import { withEncodingAdvice } from "../input/advice.js";
import { type Command, type Invocation, UsageError } from "../command.js";
import { forEachInput, oncePer } from "../input/inputs.js";
import { FileLinter } from "../lint/file-linter.js";
import { type Check, readRulesFile, SEVERITIES } from "../lint/rules-file.js";
import { realPath } from "../input/paths.js";
import type { Project } from "../project/projects.js";
import { SETTINGS_FILE } from "../project/settings.js";
import { stylesOf } from "../flags/styles.js";
import { raiseStatus, report, Status } from "../output/terminal.js";

/** Checks, by the real path of their file. */
type Rules = ReadonlyMap<string, readonly Check[]>;

function readRules(paths: readonly string[], { dialect }: Invocation): Rules {
  if (paths.length === 0) {
    throw new UsageError(`--rules FILE is missing, and no ${SETTINGS_FILE} names any rules`);
  }
  try {
    return new Map(paths.map((path) => [realPath(path), readRulesFile(path, dialect)]));
  } catch (error) {
    throw withEncodingAdvice(error, "save the rules as UTF-8");
  }
}

/** `sexpr lint`. */
export const lint: Command = {
  summary: "Print what a file of rules finds, as file:line:column: severity: message [rule]",
  operands: [],
  flags: {
    rules: {
      value: "FILE",
      help: 'forms such as (rule NAME (pattern P) (message "M") (fix T)); may be repeated',
    },
    json: { help: "print one JSON object on each line" },
    fix: { help: "apply the fixes in place, and print the findings that remain" },
    diff: { help: "print the fixes as a unified diff, for git apply" },
    reindent: {
      value: "MODE",
      help: "which lines follow a fix: aligned (the default), moved or none",
    },
    "fail-on": { value: "LEVEL", help: "the least severity that gives status 1 (error)" },
  },

  async run(invocation) {
    invocation.refuseBoth("fix", "diff");
    invocation.refuseBoth("json", "diff");
    const level = requireChoice("--fail-on", invocation.get("fail-on") ?? "error", SEVERITIES);
    const failing = SEVERITIES.slice(0, SEVERITIES.indexOf(level) + 1);
    const mode = invocation.get("reindent") ?? "aligned";
    const reindent = requireChoice("--reindent", mode, REINDENTS);
    const stylesFor = stylesOf(invocation);
    const given = new Map<string, readonly Check[]>();
    for (const path of invocation.all("rules")) {
      try {
        for (const [real, checks] of readRules([path], invocation)) given.set(real, checks);
      } catch (error) {
        return report(error, Status.Error, path);
      }
    }
    const rulesOf = oncePer((project: Project | undefined) =>
      readRules(project?.ruleFiles() ?? [], invocation),
    );

    const counts = { linted: 0, passedOver: 0 };
    await forEachInput(invocation, async (input) => {
      const rules = given.size > 0 ? given : await rulesOf(input.project());
      // Each pattern would find itself.
      if (input.path !== undefined && rules.has(realPath(input.path))) return;
      const all = [...rules.values()].flat();
      const dialect = builtInOf(input.dialect) ?? input.dialect;
      const checks = all.filter(({ dialects }) => dialects?.includes(dialect) ?? true);
      counts[checks.length > 0 ? "linted" : "passedOver"]++;
      if (checks.length === 0) return;
      const ruleNames = new Set(all.map(({ name }) => name));
      const job = { checks, ruleNames, printing: { reindent, styles: stylesFor(input) } };
      const findings = await new FileLinter(input, job, invocation).run();
      if (findings.some(({ check }) => failing.includes(check.severity))) {
        raiseStatus(Status.Negative);
      }
    });
    if (counts.linted === 0 && counts.passedOver > 0) {
      throw new UsageError("no rule is for the dialect of any of the files");
    }
  },
};

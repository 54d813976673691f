import { reprint } from "../../print/reprint.js";
import { escapeControls } from "../../text/excerpt.js";
import type { SList } from "../../tree/slist.js";
import { withEncodingAdvice } from "../advice.js";
import { type Command, type Invocation, UsageError } from "../command.js";
import { forEachInput, type Input } from "../inputs.js";
import { type Finding, findingsIn } from "../lint/findings.js";
import { withFixes } from "../lint/fixes.js";
import { type Check, readRulesFile } from "../lint/rules-file.js";
import { realPath } from "../paths.js";
import { placeFields, placeLabel } from "../places.js";
import { printPatch } from "../print-patch.js";
import { spell } from "../spell.js";
import { paint, raiseStatus, report, Status, write } from "../terminal.js";
import { fillText } from "../text-template.js";
import { saveInput } from "../transform.js";

function messageOf({ check, captures }: Finding, input: Input): string {
  return fillText(check.message, (name) => {
    const value = captures.get(name);
    return value === undefined ? "" : spell(value, input);
  });
}

function asLine(finding: Finding, input: Input): string {
  const { name, severity } = finding.check;
  const place = placeLabel(finding.node.location().toString());
  const level = severity === "error" ? paint("red", severity) : severity;
  return `${place} ${level}: ${escapeControls(`${messageOf(finding, input)} [${name}]`)}`;
}

function asJson(finding: Finding, input: Input): string {
  const { check, node } = finding;
  const record = {
    ...placeFields(input.name, node.location()),
    rule: check.name,
    severity: check.severity,
    message: messageOf(finding, input),
    fixable: check.fix !== undefined,
  };
  return escapeControls(JSON.stringify(record));
}

async function lintInput(input: Input, checks: Check[], invocation: Invocation): Promise<void> {
  let findings: Finding[] = [];
  const fixedText = (root: SList): string => {
    findings = findingsIn(root, checks);
    return reprint(root, withFixes(root, findings));
  };

  if (invocation.has("diff")) {
    await printPatch(input, fixedText);
  } else {
    // After a change the file is read again, so that what remains has its new place.
    const isUnseen = !invocation.has("fix") || (await saveInput(input, "--fix", fixedText));
    if (isUnseen) findings = findingsIn(await input.parse(), checks);
  }
  if (findings.some(({ check }) => check.severity === "error")) raiseStatus(Status.Negative);
  if (invocation.has("diff")) return;
  const format = invocation.has("json") ? asJson : asLine;
  for (const finding of findings) await write(`${format(finding, input)}\n`);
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
  },

  async run(invocation) {
    invocation.refuseBoth("fix", "diff");
    invocation.refuseBoth("json", "diff");
    if (!invocation.has("rules")) throw new UsageError("--rules FILE is missing");
    const { dialect } = invocation;
    const byFile = new Map<string, Check[]>();
    for (const path of invocation.all("rules")) {
      try {
        byFile.set(realPath(path), readRulesFile(path, dialect));
      } catch (error) {
        return report(withEncodingAdvice(error, "save the rules as UTF-8"), Status.Error, path);
      }
    }

    const all = [...byFile.values()].flat();
    const counts = { linted: 0, passedOver: 0 };
    await forEachInput(invocation, async (input) => {
      // Each pattern would find itself.
      if (input.path !== undefined && byFile.has(realPath(input.path))) return;
      const checks = all.filter(({ dialects }) => dialects?.includes(input.dialect) ?? true);
      counts[checks.length > 0 ? "linted" : "passedOver"]++;
      if (checks.length > 0) await lintInput(input, checks, invocation);
    });
    if (counts.linted === 0 && counts.passedOver > 0) {
      throw new UsageError("no rule is for the dialect of any of the files");
    }
  },
};

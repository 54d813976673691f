// Lints one input, and fixes it if that was asked.
import { reprint, type ReprintOptions } from "../../print/reprint.js";
import { ParseError } from "../../text/errors.js";
import { SList } from "../../tree/nodes/slist.js";
import type { Invocation } from "../command.js";
import type { Input } from "../input/inputs.js";
import { printPatch } from "../output/print-patch.js";
import { report, Status, warn, write, writeFileText, writeMessage } from "../output/terminal.js";
import { readToEdit, saveInput } from "../flags/transform.js";
import { type Finding, findingsIn } from "./findings.js";
import { Ignores } from "./ignores.js";
import { asJson, asLine, faultAsJson } from "./output.js";
import type { Check } from "./rules-file.js";
import { runRewrite } from "../../query/rewrite/rewrite.js";
import type { CompiledRule } from "../../query/rewrite/rule.js";
import { addTo } from "../../text/collections.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";

/** So many of one file's faults of syntax are shown. */
const MOST_FAULTS = 100;

/** What is to be done to one input. */
interface LintJob {
  readonly checks: readonly Check[];
  /** Those of all rules, also of the rules for other dialects. */
  readonly ruleNames: ReadonlySet<string>;
  readonly printing: ReprintOptions;
}

/** The linting of one input. */
export class FileLinter {
  private findings: Finding[] = [];
  private ignores: Ignores | undefined;
  /** Whether the fixed text is printed, which leaves standard error for the findings. */
  private readonly printsText: boolean;

  constructor(
    private readonly input: Input,
    private readonly job: LintJob,
    private readonly invocation: Invocation,
  ) {
    this.printsText = invocation.has("fix") && input.path === undefined;
  }

  /** Prints the findings that remain, and gives them. */
  async run(): Promise<Finding[]> {
    const { input, invocation } = this;
    try {
      await this.lintWhole();
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      await this.lintFaulty(error);
    }
    for (const { line, column, text } of this.ignores?.warnings ?? []) {
      await warn(`${input.name}:${line}:${column}`, text);
    }
    const format = invocation.has("json") ? asJson : asLine;
    if (!invocation.has("diff")) {
      for (const finding of this.findings) await this.print(format(finding, input));
    }
    return this.findings;
  }

  /** After a change the text is read again, so that what remains has its new place. */
  private async lintWhole(): Promise<void> {
    const { input, invocation } = this;
    const fixedText = (root: SList): string =>
      reprint(root, withFixes(root, this.job.checks, this.find(root)), this.job.printing);
    if (invocation.has("diff")) {
      await printPatch(input, fixedText);
    } else if (this.printsText) {
      const text = fixedText((await readToEdit(input)).root);
      await writeFileText(text);
      this.find(SList.parse(text, input.options));
    } else if (!invocation.has("fix") || (await saveInput(input, "--fix", fixedText))) {
      this.find(await input.parse());
    }
  }

  /** A repaired tree is a guess, so nothing in it is fixed. */
  private async lintFaulty(first: ParseError): Promise<void> {
    const { input, invocation } = this;
    const { root, errors } = await input.parseTolerantly(MOST_FAULTS);
    if (errors.length === 0) throw first;
    for (const error of errors) {
      const advised = input.withAdvice(error) as ParseError;
      await report(advised, Status.Error);
      if (invocation.has("json")) await this.print(faultAsJson(advised, input));
    }
    this.find(root);
  }

  private find(root: SList): Finding[] {
    const { checks, ruleNames } = this.job;
    this.ignores = Ignores.of(root, ruleNames);
    return (this.findings = findingsIn(root, checks, this.ignores));
  }

  private print(line: string): Promise<void> {
    return (this.printsText ? writeMessage : write)(`${line}\n`);
  }
}

/**
 * A file's root with the fixes of its findings. Inner nodes are fixed first, a node at most once,
 * and only what was found is fixed.
 */
function withFixes(root: SList, checks: readonly Check[], findings: readonly Finding[]): SList {
  const rulesOf = new Map<Sexpr, CompiledRule[]>();
  for (const { node, check } of findings) {
    if (check.fix !== undefined) addTo(rulesOf, node, check.fix);
  }
  if (rulesOf.size === 0) return root;
  const rules = checks.flatMap(({ fix }) => fix ?? []);
  const options = { forms: true, written: true, maxSteps: Infinity };
  return runRewrite(root, rules, options, { isPartial: true, rulesOf }).tree as SList;
}

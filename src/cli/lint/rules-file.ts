// Reads the file that `lint --rules` names.
import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import { fileSettings } from "../../dialects/options.js";
import {
  builtInOf,
  DIALECT_NAMES,
  type DialectName,
  dialectOfFile,
} from "../../dialects/registry.js";
import { withVariables } from "../../query/compile/notation.js";
import { CompiledPattern } from "../../query/search/pattern.js";
import { CompiledRule } from "../../query/rewrite/rule.js";
import { readInput } from "../../syntax/read.js";
import { readBytes } from "../../text/files.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { parsedList } from "../../tree/nodes/slist.js";
import { namesIn } from "../output/text-template.js";
import {
  badRule,
  choiceOf,
  Clauses,
  compileSpan,
  spanOfNode,
  spanOfOperands,
  unexpected,
} from "./clauses.js";

/** The severities, from the gravest on. */
export const SEVERITIES = ["error", "warning", "info", "hint"] as const;

type AnyDialect = DialectName | DefinedDialect;

/** One rule of a rules file, compiled. */
export interface Check {
  readonly name: string;
  readonly severity: (typeof SEVERITIES)[number];
  readonly pattern: CompiledPattern;
  readonly message: string;
  readonly inside: readonly CompiledPattern[] | undefined;
  readonly parent: readonly CompiledPattern[] | undefined;
  readonly skip: readonly CompiledPattern[] | undefined;
  /** Whether it matches only code. */
  readonly calls: boolean;
  readonly fix: CompiledRule | undefined;
  /** The dialects of the files that it is for. Unset if it is for all. */
  readonly dialects: readonly AnyDialect[] | undefined;
}

function nameOf(form: Sexpr): string {
  if (form.head() !== "rule") throw unexpected(form, "(rule NAME ...)");
  const name = form.asList().at(1);
  if (name === undefined) throw badRule(form, "the rule needs a name");
  if (name.isList()) throw unexpected(name, "the rule's name");
  return name.content();
}

function readMessage(node: Sexpr, pattern: CompiledPattern): string {
  if (node.isList() || node.kind() !== "string") throw unexpected(node, "a string");
  const message = node.content();
  const unknown = namesIn(message).find((name) => !pattern.scope.captures.has(name));
  if (unknown !== undefined) throw badRule(node, `the pattern does not capture ?${unknown}`);
  return message;
}

function readCheck(form: Sexpr, dialect: AnyDialect, dialects: Check["dialects"]): Check {
  const name = nameOf(form);
  const clauses = new Clauses(form.asList());
  const compile = (node: Sexpr): CompiledPattern =>
    compileSpan(spanOfNode(node), (text) => new CompiledPattern(text, { dialect }));
  const pattern = compile(clauses.only("pattern"));
  const fix = clauses.get("fix");
  return {
    name,
    severity: clauses.get("severity") ? choiceOf(clauses.only("severity"), SEVERITIES) : "error",
    pattern,
    message: readMessage(clauses.only("message"), pattern),
    inside: clauses.all("inside")?.map(compile),
    parent: clauses.all("parent")?.map(compile),
    skip: clauses.all("skip")?.map(compile),
    calls: clauses.has("calls"),
    fix: fix && compileSpan(spanOfOperands(fix), (text) => new CompiledRule(pattern, text)),
    dialects: clauses.all("dialect")?.map((node) => choiceOf(node, DIALECT_NAMES)) ?? dialects,
  };
}

/**
 * The checks of a file. It is read in the dialect of its extension, and its checks are for that
 * dialect, unless that is `standard`, or `--dialect` has `given` all inputs one.
 */
export function readRulesFile(path: string, given: AnyDialect | undefined): Check[] {
  const named = dialectOfFile(path);
  // Rules for a dialect that extends their own may use its markers.
  const dialect = given && builtInOf(given) === named ? given : (named ?? given ?? "standard");
  const dialects = dialect === "standard" || given !== undefined ? undefined : [dialect];
  const settings = fileSettings(path, { dialect });
  const reading = { ...settings, dialect: withVariables(settings.dialect) };
  const forms = parsedList(readInput(readBytes(path, settings), reading), 0);
  if (forms.isEmpty()) throw badRule(forms, "expected (rule NAME ...), but the file has no forms");

  const checks = new Map<string, Check>();
  for (const form of forms) {
    const check = readCheck(form, dialect, dialects);
    if (checks.has(check.name)) throw badRule(form, `the rule ${check.name} is defined twice`);
    checks.set(check.name, check);
  }
  return [...checks.values()];
}

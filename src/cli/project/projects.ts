// Finds the settings that hold in a folder.
import { dirname, join, relative, resolve } from "node:path";
import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import type { DialectName } from "../../dialects/registry.js";
import { SexprError } from "../../text/errors.js";
import type { SAtom } from "../../tree/nodes/satom.js";
import { withEncodingAdvice } from "../input/advice.js";
import { UsageError } from "../command.js";
import { dialectOfFlag, isDescriptionPath } from "../flags/dialect-flag.js";
import { realPath, statOf } from "../input/paths.js";
import { describe } from "../output/terminal.js";
import { badSetting, readSettings, SETTINGS_FILE, type Settings } from "./settings.js";

type Dialect = DialectName | DefinedDialect;

/** A folder that has settings. */
export class Project {
  /** The path of its file, as messages show it. */
  readonly file: string;
  readonly settings: Settings;
  private readonly excluded: ReadonlySet<string>;
  private readonly rulePaths: ReadonlySet<string>;
  /** The longest ending comes first. */
  private readonly dialects: readonly (readonly [string, Dialect | undefined])[];

  constructor(readonly folder: string) {
    this.file = shownPath(join(folder, SETTINGS_FILE));
    this.settings = readSettings(this.file);
    // A leading slash may start an absolute path, or stand for this folder, as in `.gitignore`.
    const excluded = this.settings.exclude.flatMap((path) => [
      this.resolve(path),
      resolve(join(folder, path.content())),
    ]);
    // Some file systems spell an accented letter as two characters.
    this.excluded = new Set(excluded.map((path) => path.normalize()));
    this.rulePaths = new Set(this.settings.rules.map((path) => this.resolve(path).normalize()));
    this.dialects = Array.from(this.settings.dialects)
      .sort(([left], [right]) => right.length - left.length)
      .map(([ending, choice]) => [ending, this.dialectFor(choice)]);
  }

  /** The dialect that the settings give a file, if any. */
  dialectOf(path: string): Dialect | undefined {
    const name = path.toLowerCase();
    return this.dialects.find(([ending]) => name.endsWith(ending))?.[1];
  }

  /** Whether a search passes over this entry of a folder, whose path has no links. */
  excludes(folder: string, name: string): boolean {
    return this.excluded.has(join(folder, name).normalize());
  }

  /** Whether this entry of a folder, whose path has no links, is one of the files of rules. */
  hasRulesIn(folder: string, name: string): boolean {
    return this.rulePaths.has(join(folder, name).normalize());
  }

  /** The files of rules. */
  ruleFiles(): string[] {
    return this.settings.rules.map((node) => {
      const path = this.resolve(node);
      if (!statOf(path)?.isFile()) throw badSetting(node, "a file of rules that exists");
      return shownPath(path);
    });
  }

  private dialectFor(choice: SAtom): Dialect | undefined {
    if (!isDescriptionPath(choice.content())) return dialectOfFlag(choice.content());
    const path = this.resolve(choice);
    if (!statOf(path)?.isFile()) throw badSetting(choice, "a description that exists");
    return dialectOfFlag(shownPath(path));
  }

  private resolve(path: SAtom): string {
    return resolve(this.folder, path.content());
  }
}

/** A path from the current folder. */
export function shownPath(path: string): string {
  return relative(realPath("."), path);
}

/** What reading a file gave. The same error is thrown each time, and so reported once. */
type Outcome = { project: Project } | { error: unknown } | undefined;

const outcomes = new Map<string, Outcome>();

/** The project of the nearest settings in a folder or above it. */
export function projectAt(folder: string): Project | undefined {
  const outcome = outcomeAt(resolve(realPath(folder)));
  if (outcome && "error" in outcome) throw outcome.error;
  return outcome?.project;
}

/** The dialect that the settings give a file. Faulty ones give none: {@link projectAt} throws. */
export function dialectInSettings(path: string): Dialect | undefined {
  const outcome = outcomeAt(resolve(realPath(dirname(path))));
  return outcome && "project" in outcome ? outcome.project.dialectOf(path) : undefined;
}

function outcomeAt(folder: string): Outcome {
  if (!outcomes.has(folder)) {
    const parent = dirname(folder);
    if (statOf(join(folder, SETTINGS_FILE))) outcomes.set(folder, load(folder));
    else outcomes.set(folder, parent === folder ? undefined : outcomeAt(parent));
  }
  return outcomes.get(folder);
}

function load(folder: string): Outcome {
  try {
    return { project: new Project(folder) };
  } catch (error) {
    if (error instanceof SexprError) {
      return { error: withEncodingAdvice(error, "save it as UTF-8") };
    }
    return { error: new UsageError(describe(error, shownPath(join(folder, SETTINGS_FILE)))) };
  }
}

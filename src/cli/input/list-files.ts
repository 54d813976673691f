// Turns the paths on the command line into the files to read.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileSettings } from "../../dialects/options.js";
import { dialectNamed, isKnownFile } from "../../dialects/registry.js";
import { withVariables } from "../../query/compile/notation.js";
import type { Dialect } from "../../syntax/dialect.js";
import { readInput } from "../../syntax/read.js";
import { readBytes } from "../../text/files.js";
import type { Invocation } from "../command.js";
import { childPath, realPath, statOf } from "./paths.js";
import { ignoredByGit } from "../project/git-ignored.js";
import { type Project, projectAt } from "../project/projects.js";
import { reportOnce, Status } from "../output/terminal.js";

/** Says which of a folder's files a command reads. */
export type FileFilter = (name: string, project?: Project) => boolean;

/** A description says which files are its own. */
export function filesOf({ dialect }: Invocation): FileFilter {
  if (typeof dialect !== "object") {
    return (name, project) => isKnownFile(name) || project?.dialectOf(name) !== undefined;
  }
  const { files } = dialectNamed(dialect).table;
  return (name) => files?.test(name) ?? false;
}

/** A broken link counts, so that it is reported when it is read. */
function leadsToFile(path: string): boolean {
  return statOf(path)?.isFile() ?? true;
}

/** Whether a file of rules is no text of its dialect, for its variables alone, as `?list` in Emacs Lisp. */
function needsVariables(path: string): boolean {
  const settings = fileSettings(path, {});
  const reads = (dialect: Dialect): boolean => {
    try {
      readInput(readBytes(path, settings), { ...settings, dialect });
      return true;
    } catch {
      return false;
    }
  };
  return !reads(settings.dialect) && reads(withVariables(settings.dialect));
}

/** The search of one folder. Symbolic links to folders are not followed, so it never loops. */
class FolderSearch {
  readonly paths: string[] = [];
  /** Whether settings or a fault may be why nothing was found. */
  hasPassedOver = false;

  constructor(
    private readonly wanted: FileFilter,
    private readonly readsSettings: boolean,
  ) {}

  /** @param known - What git ignores, if it was asked in a folder above. */
  async walk(folder: string, known?: ReadonlySet<string>): Promise<void> {
    let entries, project;
    try {
      entries = readdirSync(folder, { withFileTypes: true });
      project = this.readsSettings ? projectAt(folder) : undefined;
    } catch (error) {
      this.hasPassedOver = true;
      return reportOnce(error, Status.Error, folder);
    }
    const real = resolve(realPath(folder));
    const outer = entries.some(({ name }) => name === ".git") ? undefined : known;
    const ignored = project?.settings.gitignore ? (outer ?? (await ignoredByGit(real))) : undefined;
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const { name } = entry;
      const path = childPath(folder, name);
      if (name.startsWith(".") || name === "node_modules") continue;
      const isNoSource = project?.hasRulesIn(real, name) && needsVariables(path);
      if (isNoSource || project?.excludes(real, name) || ignored?.has(join(real, name))) {
        this.hasPassedOver = true;
      } else if (entry.isDirectory()) await this.walk(path, ignored);
      else if (this.wanted(name, project) && leadsToFile(path)) this.paths.push(path);
    }
  }
}

/** The files that were named, and those in the folders. Standard input has no path. */
export async function listPaths(
  invocation: Invocation,
  wanted: FileFilter,
): Promise<(string | undefined)[]> {
  const { files } = invocation;
  let paths: (string | undefined)[] = files.length === 0 ? [undefined] : [];
  for (const file of files) {
    if (file === "-" || !statOf(file)?.isDirectory()) {
      paths.push(file === "-" ? undefined : file);
      continue;
    }
    const search = new FolderSearch(wanted, !invocation.has("no-config"));
    await search.walk(file);
    paths = paths.concat(search.paths);
    if (search.paths.length === 0 && !search.hasPassedOver) {
      await reportOnce(new Error("no file here has a known extension"), Status.Error, file);
    }
  }
  // A file that is reached by two paths is still rewritten only once.
  const seen = new Set<string | undefined>();
  return paths.filter((path) => {
    const real = path === undefined ? undefined : realPath(path);
    const isNew = !seen.has(real);
    seen.add(real);
    return isNew;
  });
}

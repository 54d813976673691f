// Only git knows all the places that say what it ignores, so it is asked.
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { join } from "node:path";
import { warn } from "../output/terminal.js";

/** A repository's settings could name a monitor for git to run, and a search must run nothing. */
const COMMAND =
  "-c core.fsmonitor=false ls-files --others --ignored --exclude-standard --directory -z";

/** A hook has these, which hold for its own repository and working folder only. */
const LOCATING_VARIABLES = /^GIT_(?:DIR|COMMON_DIR|WORK_TREE|INDEX_FILE)$/;

/** The files and folders below a folder that git ignores, with that folder's path before each. */
export async function ignoredByGit(folder: string): Promise<Set<string>> {
  const options = { cwd: folder, encoding: "utf8", maxBuffer: Infinity } as const;
  const ask = (env: NodeJS.ProcessEnv): SpawnSyncReturns<string> =>
    spawnSync("git", COMMAND.split(" "), { ...options, env });
  const others = Object.entries(process.env).filter(([name]) => !LOCATING_VARIABLES.test(name));
  const found = ask(Object.fromEntries(others));
  // A repository that is kept apart from its files is known only by those variables.
  const { status, stdout, stderr, error } = found.status === 0 ? found : ask(process.env);
  if (status === 0) {
    return new Set(stdout.split("\0").map((path) => join(folder, path.replace(/\/$/, ""))));
  }
  const reason = error?.message ?? stderr.split("\n")[0];
  await warn(folder, `git did not say what it ignores: ${reason}`);
  return new Set();
}

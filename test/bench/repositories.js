// The files of a git repository, read from its git directory.
import { execFileSync } from "node:child_process";
import { basename, dirname } from "node:path";
import { SList } from "immutable-sexpr";
import { dialectOfFile, isKnownFile } from "../../dist/dialects/registry.js";

export function git(directory, ...args) {
  const options = { encoding: "utf8", maxBuffer: 1 << 28, stdio: ["ignore", "pipe", "ignore"] };
  return execFileSync("git", ["--git-dir", directory, ...args], options);
}

/** What a repository is called, by its git directory. */
export function nameOf(directory) {
  return basename(/^(?:repo|\.git)$/.test(basename(directory)) ? dirname(directory) : directory);
}

/** A file of a commit, parsed, unless it is absent or cannot be read as trees. */
export function fileAt(directory, commit, path) {
  try {
    const [dialect, text] = [dialectOfFile(path), git(directory, "show", `${commit}:${path}`)];
    return { path, dialect, text, root: SList.parse(text, { dialect, source: path }) };
  } catch {
    return undefined;
  }
}

/** The files of the newest commit that are in a known dialect. */
export function filesOf(directory) {
  const paths = git(directory, "ls-tree", "-r", "-z", "--name-only", "HEAD").split("\0");
  return paths.filter(isKnownFile).flatMap((path) => fileAt(directory, "HEAD", path) ?? []);
}

/**
 * The newest `count` commits that modify files in a known dialect, without merges. Each has the
 * `before` and the `after` of those of its files that can be read as trees on both sides.
 */
export function* commitsOf(directory, count) {
  const format = [
    "--no-merges",
    "--no-renames",
    "--diff-filter=M",
    "--name-only",
    "--format=%x00%H",
  ];
  let left = count;
  for (const entry of git(directory, "-c", "core.quotePath=off", "log", ...format).split("\0")) {
    const [commit, ...paths] = entry.split("\n").filter(Boolean);
    const files = paths
      .filter(isKnownFile)
      .map((path) => ({
        before: fileAt(directory, `${commit}^`, path),
        after: fileAt(directory, commit, path),
      }))
      .filter(({ before, after }) => before && after);
    if (files.length === 0) continue;
    yield { commit, files };
    if (--left === 0) return;
  }
}

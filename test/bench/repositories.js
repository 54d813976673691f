// The files of a git repository, read from its git directory.
import { execFileSync } from "node:child_process";
import { SList } from "immutable-sexpr";
import { dialectOfFile, isKnownFile } from "../../dist/dialects/registry.js";

export function git(directory, ...args) {
  const options = { encoding: "utf8", maxBuffer: 1 << 28, stdio: ["ignore", "pipe", "ignore"] };
  return execFileSync("git", ["--git-dir", directory, ...args], options);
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

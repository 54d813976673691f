// Patches one side of real merges with the other side's changes, and compares with git's result.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SexprError, SList } from "immutable-sexpr";
import { diff, patch } from "immutable-sexpr/diff";
import { isKnownFile } from "../../dist/dialects/registry.js";
import { fileAt, git, nameOf } from "./repositories.js";

/** The lines that git prints. There are none if it fails, as it does for a conflict. */
function linesOf(directory, ...args) {
  try {
    return git(directory, ...args)
      .split("\n")
      .filter(Boolean);
  } catch {
    return [];
  }
}

/** The files that both sides of a merge changed, and that git merges with no conflict. */
export function* cleanMerges(directory) {
  const changed = (from, to) =>
    linesOf(directory, "diff", "--name-only", "--no-renames", "--diff-filter=M", from, to);
  for (const line of linesOf(directory, "rev-list", "--merges", "--parents", "HEAD")) {
    const [commit, ours, theirs] = line.split(" ");
    const [base] = linesOf(directory, "merge-base", ours, theirs);
    if (base === undefined || base === ours || base === theirs) continue;
    const ourPaths = new Set(changed(base, ours).filter(isKnownFile));
    for (const path of changed(base, theirs).filter((each) => ourPaths.has(each))) {
      const sides = [ours, base, theirs].map((each) => fileAt(directory, each, path));
      const merged = sides.every(Boolean) && mergeFiles(sides);
      if (merged) yield { commit, path, merged, sides: sides.map(({ root }) => root) };
    }
  }
}

/** The tree that `git merge-file` gives, unless there is a conflict or it cannot be read. */
function mergeFiles(sides) {
  const folder = mkdtempSync(join(tmpdir(), "merges-"));
  try {
    const paths = sides.map((_, at) => join(folder, String(at)));
    sides.forEach(({ text }, at) => writeFileSync(paths[at], text));
    const options = { encoding: "utf8", maxBuffer: 1 << 28 };
    const text = execFileSync("git", ["merge-file", "-p", "-q", ...paths], options);
    return SList.parse(text, { dialect: sides[0].dialect });
  } catch {
    return undefined;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function outcomeOf(base, side, onto, merged) {
  try {
    return patch(onto, diff(base, side)).equals(merged) ? "right" : "wrong";
  } catch (error) {
    if (error instanceof SexprError) return "refused";
    throw error;
  }
}

function measure(directory) {
  const counts = { files: 0, right: 0, refused: 0, wrong: 0 };
  const commits = new Set();
  for (const { commit, path, merged, sides } of cleanMerges(directory)) {
    const [ours, base, theirs] = sides;
    if (ours.equals(base) || theirs.equals(base)) continue;
    commits.add(commit);
    counts.files++;
    const outcomes = [outcomeOf(base, theirs, ours, merged), outcomeOf(base, ours, theirs, merged)];
    for (const outcome of outcomes) counts[outcome]++;
    if (!outcomes.includes("wrong")) continue;
    console.log(`${commit} ${path}: another tree than git's`);
    process.exitCode = 1;
  }
  return { merges: commits.size, ...counts };
}

export function report({ repositories }) {
  if (repositories.length === 0) return console.log("\nmerges: skipped, since it needs --repo");
  console.log("\nFiles that git merges cleanly: each side's changes, patched onto the other side");
  console.table(Object.fromEntries(repositories.map((each) => [nameOf(each), measure(each)])));
}

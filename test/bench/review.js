// How many lines `sexpr diff --lines` marks in real commits, beside `git diff -w`.
import { basename, dirname } from "node:path";
import { linesView } from "../../dist/cli/diff/lines-view.js";
import { SList } from "../../dist/index.js";
import { commitsOf, git } from "./repositories.js";

const COMMITS = 150;

/** Blank lines are counted apart, since only git marks those. */
function countMarks(lines) {
  const marked = lines.filter((line) => /^[-+]/.test(line));
  return { all: marked.length, filled: marked.filter((line) => line.slice(1).trim()).length };
}

/** Read again, since the modules in dist/ are another copy than the package's entries. */
function sideOf({ path, text, dialect }) {
  return { name: path, text, dialect, root: SList.parse(text, { dialect, source: path }) };
}

function marksOf(directory, { commit, files }) {
  const byGit = files.flatMap(({ after }) => {
    const flags = ["-w", "-U0", "--no-ext-diff", "--no-color"];
    const patch = git(directory, "diff", ...flags, `${commit}^`, commit, "--", after.path);
    // What comes before the first hunk names the files.
    return patch
      .split(/^@@.*$/m)
      .slice(1)
      .join("")
      .split("\n");
  });
  const own = files.flatMap(({ before, after }) => linesView(sideOf(before), sideOf(after), 0));
  return { commit, git: countMarks(byGit), own: countMarks(own).all };
}

export function report({ repositories }) {
  if (repositories.length === 0) return console.log("The review suite needs --repo GIT_DIR.");
  for (const directory of repositories) {
    const commits = Array.from(commitsOf(directory, COMMITS), (each) => marksOf(directory, each));
    const sum = (count) => commits.reduce((total, each) => total + count(each), 0);
    const [own, all, filled] = [sum((c) => c.own), sum((c) => c.git.all), sum((c) => c.git.filled)];
    const percent = (whole) => `${Math.round((100 * own) / whole)}%`;
    const longer = commits.filter((each) => each.own > 1.25 * each.git.all + 2);
    console.log(
      `${basename(dirname(directory))}: ${commits.length} commits, ${own} lines marked, ` +
        `${percent(all)} of git's ${all} and ${percent(filled)} of its ${filled} that are not blank; ` +
        `${longer.length} with over a quarter and two lines more`,
    );
    for (const each of longer) {
      console.log(`  ${each.commit.slice(0, 10)}: ${each.own} against ${each.git.all}`);
    }
  }
}

// Carries the changes of real commits into the old files, and compares with what was committed.
import { basename, dirname } from "node:path";
import { reprint, SAtom, SList } from "immutable-sexpr";
import { diff, patch } from "immutable-sexpr/diff";
import { commentsIn } from "./comments.js";
import { commitsOf } from "./repositories.js";

/** An equal tree that has no text. */
const built = (tree) =>
  tree.fold((node, children) =>
    node.isList()
      ? SList.copyOf(children).withOpener(node.opener())
      : SAtom.of(node.kind(), node.content()),
  );

const sortedComments = (file) => commentsIn(file).sort().join("\n");

/** Whether a file comes out byte for byte. One that reads back as another tree is a fault. */
function isReplayed({ before, after }, target, reindent, commit) {
  const patched = patch(before.root, diff(before.root, target));
  const text = reprint(before.root, patched, { reindent });
  if (text === after.text) return true;
  if (!SList.parse(text, { dialect: after.dialect }).equals(after.root)) {
    console.log(`${commit} ${after.path}: the text reads back as another tree`);
    process.exitCode = 1;
  }
  return false;
}

function replay(directory, count) {
  const results = [];
  for (const { commit, files } of commitsOf(directory, count)) {
    if (files.some(({ before, after }) => sortedComments(before) !== sortedComments(after))) {
      continue;
    }
    const replays = (reindent) => ({
      parsed: files.every((file) => isReplayed(file, file.after.root, reindent, commit)),
      built: files.every((file) => isReplayed(file, built(file.after.root), reindent, commit)),
    });
    results.push({
      isCode: files.every(({ after }) => after.dialect !== "kicad"),
      layoutOnly: files.every(({ before, after }) => before.root.equals(after.root)),
      moved: replays("moved"),
      aligned: replays("aligned"),
    });
  }
  return results;
}

function summary(results) {
  const share = (test) => {
    const count = results.filter(test).length;
    return `${count} (${((100 * count) / (results.length || 1)).toFixed(1)}%)`;
  };
  return {
    commits: results.length,
    "layout alone": share(({ layoutOnly }) => layoutOnly),
    "parsed, moved": share(({ moved }) => moved.parsed),
    "built, moved": share(({ moved }) => moved.built),
    "parsed, aligned": share(({ aligned }) => aligned.parsed),
    "built, aligned": share(({ aligned }) => aligned.built),
  };
}

export function report({ repositories, commits }) {
  if (repositories.length === 0) return console.log("\nreplay: skipped, since it needs --repo");
  console.log(`\nOf the newest ${commits} commits, those that change no comment: exact replays`);
  const all = repositories.map((directory) => [directory, replay(directory, commits)]);
  const rows = all.map(([directory, results]) => [
    `${basename(dirname(directory))}/${basename(directory)}`,
    summary(results),
  ]);
  const code = all.flatMap(([, results]) => results.filter(({ isCode }) => isCode));
  console.table(Object.fromEntries([...rows, ["all code", summary(code)]]));
}

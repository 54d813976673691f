import { type Change, diff } from "../../diff/index.js";
import { escapeControls } from "../../text/excerpt.js";
import { dialectOfTree } from "../../tree/origin.js";
import type { Sexpr } from "../../tree/sexpr.js";
import { SList } from "../../tree/slist.js";
import { unitsOf } from "../../units/units.js";
import { withFlagAdvice } from "../advice.js";
import { type Command, type Invocation, UsageError } from "../command.js";
import { Input } from "../inputs.js";
import { placeLabel } from "../places.js";
import { spell } from "../spell.js";
import { escapeForOutput, paint, raiseStatus, report, Status, write } from "../terminal.js";

/** One of the two trees, and the file whose name and dialect it has. */
interface Side {
  readonly root: SList;
  readonly input: Pick<Input, "name" | "dialect">;
}

const MOST_HEADS_SHOWN = 8;

/** The heads of the lists around a node, and in maps the keys that lead to it. */
function headsAlong(path: readonly number[], side: Side): string[] {
  const heads: string[] = [];
  let list = side.root.get(path[0]);
  for (const index of path.slice(1)) {
    const around = list.asList();
    // The first element of a vector or a set is no head.
    const head = around.opener() === "(" ? around.head() : undefined;
    if (head !== undefined) heads.push(head);
    const units = unitsOf(around, undefined, dialectOfTree(around).units);
    const isValue = units.firstEntry === 0 && units.bondAt(index) !== undefined;
    if (isValue) heads.push(spell(around.get(index - 1), side.input));
    list = around.get(index);
  }
  return heads;
}

function describeEnd(node: Sexpr, path: readonly number[], side: Side): End {
  const location = node.location();
  const place = { file: side.input.name, line: location.line(), column: location.column() };
  return { ...place, path, heads: headsAlong(path, side), text: spell(node, side.input) };
}

/** A changed node, as `--json` shows it. */
interface End {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly path: readonly number[];
  readonly heads: readonly string[];
  readonly text: string;
}

function placeOf({ file, line, column }: End): string {
  return placeLabel(`${file}:${line}:${column}`);
}

function within({ heads, path }: End): string {
  const shown =
    heads.length > MOST_HEADS_SHOWN ? ["...", ...heads.slice(-MOST_HEADS_SHOWN)] : heads;
  if (heads.length > 0) return `in ${escapeForOutput(shown.join(" > "))}`;
  return path.length === 1 ? "at the top level" : "in a list with no head";
}

function asLines(type: Change["type"], before: End | undefined, after: End | undefined): string[] {
  if (type === "move" && before && after) {
    return [
      `${placeOf(before)} move ${within(before)}`,
      `  ${escapeForOutput(before.text)}`,
      `${placeOf(after)} to here, ${within(after)}`,
    ];
  }
  const end = (after ?? before) as End;
  const lines = [`${placeOf(end)} ${type} ${within(end)}`];
  if (before) lines.push(paint("red", `- ${escapeForOutput(before.text)}`));
  if (after) lines.push(paint("green", `+ ${escapeForOutput(after.text)}`));
  return lines;
}

/** The two files to read, each with the name that it goes by. */
function filesToCompare(invocation: Invocation): [file: string, name: string][] {
  const { files } = invocation;
  if (!invocation.has("git")) {
    if (files.length !== 2) throw new UsageError(`expected two files, but got ${files.length}`);
    if (files.every((file) => file === "-")) throw new UsageError("only one file can be -");
    return files.map((file) => [file, file]);
  }
  // Git gives a name, then a file, a hash and a mode for each side, and after a rename the new name.
  if (files.length < 7) throw new UsageError("--git expects the arguments that git diff gives");
  return [
    [files[1], files[0]],
    [files[4], files.at(7) ?? files[0]],
  ];
}

async function readSides(invocation: Invocation): Promise<Side[]> {
  const files = filesToCompare(invocation);
  const isStandardInput = (file: string): boolean => file === "-" && !invocation.has("git");
  const inputOf = (file: string): Input =>
    new Input(isStandardInput(file) ? undefined : file, invocation);
  const named = files.map(([, name]) => inputOf(name));
  const sides: Side[] = [];
  for (const [at, [file]] of files.entries()) {
    // A pipe or a backup has no telling name, and is read as the other file is.
    const { dialect } = named[named[at].isDialectAssumed ? 1 - at : at];
    const input = { name: named[at].name, dialect };
    try {
      const root = SList.parse(await inputOf(file).bytes(), { ...named[at].options, dialect });
      sides.push({ root, input });
    } catch (error) {
      await report(withFlagAdvice(error, invocation), Status.Error, input.name);
    }
  }
  return sides;
}

/** `sexpr diff`. */
export const diffCommand: Command = {
  summary: "Compare two files as trees, whatever their layout and comments",
  operands: [],
  flags: {
    json: { help: "print one JSON object for each change" },
    git: { help: "take the arguments of git's external diff, and exit with 0 if they differ" },
  },

  async run(invocation) {
    // For a file with a merge conflict, git gives the name alone.
    if (invocation.has("git") && invocation.files.length === 1) {
      return write(`${escapeControls(invocation.files[0])}: unmerged\n`);
    }
    const sides = await readSides(invocation);
    if (sides.length < 2) return;
    const [old, current] = sides;
    const changes = diff(old.root, current.root);
    if (changes.length > 0 && !invocation.has("git")) raiseStatus(Status.Negative);
    for (const change of changes) {
      const { type } = change;
      const before = type === "insert" ? undefined : describeEnd(change.before, change.path, old);
      const after =
        type === "remove" ? undefined : describeEnd(change.after, change.newPath, current);
      const lines = invocation.has("json")
        ? [escapeControls(JSON.stringify({ type, before, after }))]
        : asLines(type, before, after);
      await write(`${lines.join("\n")}\n`);
    }
  },
};

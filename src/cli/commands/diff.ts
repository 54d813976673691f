import { resolveOptions } from "../../dialects/options.js";
import { Written } from "../../print/written.js";
import { ParseError } from "../../text/errors.js";
import { escapeControls } from "../../text/excerpt.js";
import { decodeInput } from "../../text/input.js";
import { decodeHoldingBytes } from "../../text/utf8.js";
import { SList } from "../../tree/nodes/slist.js";
import { type Command, type Invocation, UsageError } from "../command.js";
import { type Operand, readGitCall } from "../diff/git.js";
import { heading, linesView, type Version } from "../diff/lines-view.js";
import { jsonListing, type Side, textListing } from "../diff/listing.js";
import { Input } from "../input/inputs.js";
import {
  describe,
  paintAsGit,
  raiseStatus,
  report,
  Status,
  warn,
  write,
} from "../output/terminal.js";

const DEFAULT_CONTEXT = 3;

/** A file as it was read, and its forms or why it has none. */
type Reading = Version & { readonly bytes?: Uint8Array } & (
    Side | { root?: undefined; error: unknown }
  );

async function readBoth(operands: readonly Operand[], invocation: Invocation): Promise<Reading[]> {
  const isStandardInput = (file: string): boolean => file === "-" && !invocation.has("git");
  const inputOf = (file: string): Input =>
    new Input(isStandardInput(file) ? undefined : file, invocation);
  const named = operands.map(({ name }) => inputOf(name));
  const readings: Reading[] = [];
  for (const [at, { file }] of operands.entries()) {
    // A pipe or a backup has no telling name, and is read as the other file is.
    const { dialect } = named[named[at].isDialectAssumed ? 1 - at : at];
    const { name, options } = named[at];
    let bytes: Uint8Array | undefined;
    try {
      bytes = await inputOf(file).bytes();
      const root = SList.parse(bytes, { ...options, dialect });
      readings.push({ name, dialect, root, text: Written.root("root", root).parsed.text, bytes });
    } catch (error) {
      if (error instanceof ParseError && error.code === "too-long") bytes = undefined;
      const decoded = bytes && decodeInput(bytes, resolveOptions(options));
      const text = bytes && decoded?.fault ? decodeHoldingBytes(bytes) : (decoded?.text ?? "");
      readings.push({ name, text, bytes, error: inputOf(file).withAdvice(error) });
    }
  }
  return readings;
}

/** Tells whether there were any lines. */
async function print(lines: Iterable<string>): Promise<boolean> {
  let hasAny = false;
  for (const line of lines) {
    await write(`${line}\n`);
    hasAny = true;
  }
  return hasAny;
}

async function compareFiles(invocation: Invocation, context: number): Promise<void> {
  const { files } = invocation;
  if (files.length !== 2) throw new UsageError(`expected two files, but got ${files.length}`);
  if (files.every((file) => file === "-")) throw new UsageError("only one file can be -");
  const [old, current] = await readBoth(
    files.map((file) => ({ file, name: file })),
    invocation,
  );
  for (const reading of [old, current]) {
    if (!reading.root) await report(reading.error, Status.Error, reading.name);
  }
  if (!old.root || !current.root) return;
  const listing = invocation.has("json") ? jsonListing : textListing;
  const wantsLines = invocation.has("lines") || invocation.has("context");
  for (const line of wantsLines ? linesView(old, current, context) : listing(old, current)) {
    // A reader such as `head` may end the run at any line.
    raiseStatus(Status.Negative);
    await write(`${line}\n`);
  }
}

function firstLineOf(error: unknown, name: string): string {
  return describe(error, name).split("\n")[0];
}

/** Why a changed file has no lines to show, unless git's arguments tell. */
function withoutLines(old: Reading, current: Reading): string[] {
  const isSame = old.bytes && current.bytes && Buffer.compare(old.bytes, current.bytes) === 0;
  if (isSame) return current.text === "" ? ["empty"] : [];
  return [
    old.text === current.text ? "only the encoding has changed" : "only the layout has changed",
  ];
}

/** Any status but 0 would stop git before its other files, and silence would hide this one. */
async function compareForGit(invocation: Invocation, context: number): Promise<void> {
  // For a file with a merge conflict, git gives the name alone.
  if (invocation.files.length === 1) {
    return write(`${escapeControls(invocation.files[0])}: unmerged\n`);
  }
  const { operands, notes, areFiles } = readGitCall(invocation.files);
  const [old, current] = await readBoth(operands, invocation);
  const isJson = invocation.has("json");
  const say = (text: string): Promise<void> =>
    isJson ? warn(current.name, text) : write(`${heading(current.name, text)}\n`);
  paintAsGit();
  for (const note of notes) await say(note);

  const asText = ({ name, text }: Reading): Version => ({ name, text });
  const compareAsText = async (reason?: string): Promise<boolean> => {
    const isBinary = (old.text + current.text).includes("\0");
    if (old.text === current.text && old.bytes && current.bytes) return false;
    if (isBinary) await say("binary files differ");
    else if (reason) await say(`not compared as trees: ${reason}`);
    if (isBinary || isJson || !old.bytes || !current.bytes) return true;
    return print(linesView(asText(old), asText(current), context));
  };
  let hasShown: boolean;
  try {
    if (!current.root) throw current.error;
    if (!old.root) throw old.error;
    if (!areFiles) throw new Error("a link or a submodule");
    hasShown = await print(isJson ? jsonListing(old, current) : linesView(old, current, context));
  } catch (error) {
    hasShown = await compareAsText(firstLineOf(error, current.name));
  }
  if (hasShown) return;
  const reasons = withoutLines(old, current);
  for (const reason of reasons) {
    await say(isJson && reason !== "empty" ? "the trees are equal" : reason);
  }
  if (reasons.length + notes.length === 0) await say("the content is the same");
}

/** `sexpr diff`. */
export const diffCommand: Command = {
  summary: "Compare two files as trees, whatever their layout",
  details:
    "It lists the changed nodes, and exits with 1 if there are any. Comments count only with --lines.",
  operands: [],
  flags: {
    lines: { help: "show the lines on which an atom, an opener or a comment changed" },
    context: { short: "C", value: "N", help: "as --lines, with N lines of context (3)" },
    json: { help: "print one JSON object for each change" },
    git: { help: "take the arguments of git's external diff, show lines, and exit with 0" },
  },

  run(invocation) {
    invocation.refuseBoth("json", "lines");
    invocation.refuseBoth("json", "context");
    const context = invocation.count("context") ?? DEFAULT_CONTEXT;
    return (invocation.has("git") ? compareForGit : compareFiles)(invocation, context);
  },
};

// All that the command writes goes through here.
import { spawnSync } from "node:child_process";
import * as util from "node:util";
import { SexprError } from "../../text/errors.js";
import { escapeControls } from "../../text/excerpt.js";
import { replaceEach } from "../../text/joiner.js";
import { SourceLocation } from "../../text/location.js";
import { encodeUtf8 } from "../../text/utf8.js";
import { UsageError } from "../command.js";
import { send } from "./send.js";

/** The command's exit statuses. A run ends with the highest that it has met. */
export const enum Status {
  Success = 0,
  /** No match, or a failed check. */
  Negative = 1,
  Error = 2,
}

const COLOURS = { red: 31, green: 32, magenta: 35, redStandout: "31;7", greenStandout: "32;7" };
const CLEAR_LINE = "\r\x1b[K";
const FLUSH_AT = 2 ** 16;
/** Half a surrogate pair that is not a held byte. */
const UNENCODABLE = /[\ud800-\udc7f\udd00-\udfff]/u;
const ALL_BUT_HELD_BYTES = /[^\udc80-\udcff]+/gu;
const ALL_BUT_LAYOUT = /[^\t\r\n]+|\r(?!\n)/g;

let buffered = "";
let showsProgress = false;
let outlivesOutput = false;
let hasOutputFailed = false;
let isPaged = false;
/** Whether git would colour its own diff, once it has been asked. */
let gitPaints: boolean | undefined;

/** Makes the run end with at least this status. */
export function raiseStatus(status: Status): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

function isInteractive(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

/** Colours standard output as git would: by `color.diff` or `color.ui`, with its pager for a terminal. */
export function paintAsGit(): void {
  isPaged = process.env.GIT_PAGER_IN_USE === "true" && process.env.TERM !== "dumb";
  const isSeen = isPaged || isInteractive(process.stdout);
  const question = ["config", "--get-colorbool", "color.diff", String(isSeen)];
  const { status, stdout } = spawnSync("git", question, { encoding: "utf8" });
  gitPaints = status === 0 ? stdout.trim() === "true" : isSeen;
}

/** Colours text, if it goes to a terminal or git asks for it, and `NO_COLOR` is not set. */
export function paint(
  colour: keyof typeof COLOURS,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  const isAsked = stream === process.stdout ? gitPaints : undefined;
  const isWanted = (isAsked ?? isInteractive(stream)) && !process.env.NO_COLOR;
  return isWanted ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

/** Escapes the controls in a piece of the input. Held bytes stay, unless they could steer a terminal. */
export function escapeForOutput(text: string): string {
  if (isPaged || process.stdout.isTTY) return escapeControls(text);
  return text.replace(ALL_BUT_HELD_BYTES, escapeControls);
}

/** As {@link escapeForOutput}, for a whole line of the input, whose tabs are layout. */
export function escapeLine(line: string): string {
  return line.split("\t").map(escapeForOutput).join("\t");
}

/** Shows what is being worked on, if there is a terminal, until something else is written. */
export function showProgress(text: string): void {
  if (!isInteractive(process.stderr)) return;
  const room = (process.stderr.columns || 80) - 1;
  process.stderr.write(CLEAR_LINE + escapeControls(text).slice(0, room));
  showsProgress = true;
}

/** Removes the progress line. */
export function clearProgress(): void {
  if (showsProgress) process.stderr.write(CLEAR_LINE);
  showsProgress = false;
}

/** Writes to standard output, in batches: as UTF-8, with held bytes as they were read. */
export async function write(text: string): Promise<void> {
  const half = UNENCODABLE.exec(text)?.[0];
  if (half !== undefined) {
    throw new Error(`the lone surrogate ${escapeControls(half)} cannot be written in UTF-8`);
  }
  buffered += text;
  if (buffered.length >= FLUSH_AT) await flush();
}

/** Writes text that stands for a file: exactly, but on a terminal with its controls escaped. */
export function writeFileText(text: string): Promise<void> {
  return write(process.stdout.isTTY ? replaceEach(text, ALL_BUT_LAYOUT, escapeControls) : text);
}

/** Makes the run go on if standard output fails, since it has more to do than print. */
export function outliveOutput(): void {
  outlivesOutput = true;
}

/**
 * Sends what has been written, and waits if the reader is behind. A failure ends the process, or
 * after {@link outliveOutput} just the output.
 */
export async function flush(): Promise<void> {
  if (hasOutputFailed) buffered = "";
  if (buffered === "") return;
  clearProgress();
  const bytes = encodeUtf8(buffered);
  buffered = "";
  try {
    await send(process.stdout, bytes);
  } catch (error) {
    hasOutputFailed = true;
    if (!isClosedPipe(error)) await report(error, Status.Error, "standard output");
    if (!outlivesOutput) process.exit();
  }
}

/** Writes to standard error. If that fails the run goes on, so that its other work is whole. */
export async function writeMessage(text: string): Promise<void> {
  await flush();
  clearProgress();
  try {
    await send(process.stderr, encodeUtf8(text));
  } catch (error) {
    if (!isClosedPipe(error)) raiseStatus(Status.Error);
  }
}

/** A reader such as `head` has had all that it wants, which is no fault. */
function isClosedPipe(error: unknown): boolean {
  return Object(error).code === "EPIPE";
}

/** An error as the command words it. The first line stands on its own. */
export function describe(error: unknown, subject: string | undefined): string {
  if (error instanceof SexprError && error.location !== SourceLocation.DEFAULT) {
    return error.message;
  }
  const { errno, message = String(error) } = Object(error);
  // Bun and Deno lack this function.
  const reason: string = util.getSystemErrorMap?.().get(errno)?.[1] ?? message;
  const name = error instanceof UsageError ? undefined : subject;
  return escapeControls(`${name ?? "sexpr"}: ${reason.replaceAll("\n", " ")}`);
}

/** Reports an error on standard error, with no stack trace. */
export async function report(error: unknown, status: Status, subject?: string): Promise<void> {
  raiseStatus(status);
  const [first, ...rest] = describe(error, subject).split("\n");
  await writeMessage([paint("red", first, process.stderr), ...rest, ""].join("\n"));
}

/** Says something on standard error that does not change the exit status. */
export function warn(subject: string, text: string): Promise<void> {
  return writeMessage(`${escapeControls(`${subject}: warning: ${text}`)}\n`);
}

/** A failed write is handled where it was made. Its event would also end the run, with a trace. */
export function ignoreOutputEvents(): void {
  for (const channel of [process.stdout, process.stderr]) channel.on("error", () => undefined);
}

const reported = new WeakSet<object>();

/** Reports an error the first time. Faulty settings or a bad pattern fail alike for many files. */
export async function reportOnce(error: unknown, status: Status, subject: string): Promise<void> {
  if (!reported.has(Object(error))) await report(error, status, subject);
  reported.add(Object(error));
}

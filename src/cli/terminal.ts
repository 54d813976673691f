// All that the command writes goes through here.
import { once } from "node:events";
import { getSystemErrorMap } from "node:util";
import { SexprError } from "../syntax/errors.js";
import { escapeControls } from "../syntax/excerpt.js";
import { SourceLocation } from "../syntax/location.js";
import { UsageError } from "./command.js";

/** The command's exit statuses. A run ends with the highest that it has met. */
export const enum Status {
  Success = 0,
  /** No match, or a failed check. */
  Negative = 1,
  Error = 2,
}

const COLOURS = { red: 31, magenta: 35 };
const CLEAR_LINE = "\r\x1b[K";
const FLUSH_AT = 2 ** 16;

let buffered = "";
let showsProgress = false;

/** Makes the run end with at least this status. */
export function raiseStatus(status: Status): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

function isInteractive(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

/** Colours text, if it goes to a terminal and `NO_COLOR` is not set. */
export function paint(
  colour: keyof typeof COLOURS,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  const isWanted = isInteractive(stream) && !process.env.NO_COLOR;
  return isWanted ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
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

/** Writes to standard output, in batches. */
export async function write(text: string): Promise<void> {
  buffered += text;
  if (buffered.length >= FLUSH_AT) await flush();
}

/** Sends what has been written, and waits if the reader is behind. */
export async function flush(): Promise<void> {
  if (buffered === "") return;
  clearProgress();
  const hasRoom = process.stdout.write(buffered);
  buffered = "";
  if (!hasRoom) await once(process.stdout, "drain");
}

function describe(error: unknown, subject: string | undefined): string {
  if (error instanceof SexprError && error.location !== SourceLocation.DEFAULT) {
    const hint = error.code === "bad-encoding" ? "\nName the encoding with --encoding." : "";
    return error.message + hint;
  }
  const { errno, message = String(error) } = Object(error);
  const reason: string = getSystemErrorMap().get(errno)?.[1] ?? message;
  const name = error instanceof UsageError ? undefined : subject;
  return escapeControls(`${name ?? "sexpr"}: ${reason.replaceAll("\n", " ")}`);
}

/** Reports an error on standard error, with no stack trace. */
export async function report(error: unknown, status: Status, subject?: string): Promise<void> {
  raiseStatus(status);
  await flush();
  clearProgress();
  const [first, ...rest] = describe(error, subject).split("\n");
  process.stderr.write([paint("red", first, process.stderr), ...rest, ""].join("\n"));
}

/** Ends the process when its output can no longer be written: quietly, if a pipe was closed. */
export function exitWhenOutputFails(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    process.stderr.write(`${describe(error, "standard output")}\n`);
    process.exit(Status.Error);
  });
  process.stderr.on("error", () => process.exit());
}

import { type ParseOptions, resolveOptions } from "../dialects/options.js";
import type { ParseSettings } from "../syntax/read.js";
import { isIterable, requireFunction, requireInteger, wrongType } from "../text/arguments.js";
import type { ParseError } from "../text/errors.js";
import { isBytes } from "../text/input.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { type Chunk, isRecoverable } from "./chunk-parser.js";
import { FormCursor, notAList } from "./form-cursor.js";

/** How to read a stream. Here `maxLength` bounds one form. */
export interface StreamOptions extends ParseOptions {
  /** How many levels of lists to enter: with 1, their elements are yielded. By default 0. */
  readonly depth?: number | undefined;
  /**
   * Is given each fault, after which the unfinished form and the rest of that line are dropped and
   * reading goes on. It may throw to stop. `bad-encoding` and `too-long` are always thrown.
   */
  readonly onError?: ((error: ParseError) => void) | undefined;
}

/** As much of a web `ReadableStream` as is needed where it cannot be iterated. */
export interface WebStreamLike {
  /** Locks the stream to a reader. */
  getReader(): {
    /** Waits for the next chunk. */
    read(): Promise<{
      /** Whether the stream has ended. */
      done: boolean;
      /** The chunk, unless it has. */
      value?: Chunk | undefined;
    }>;
    /** Closes the stream early. */
    cancel(): Promise<void>;
    /** Unlocks the stream. */
    releaseLock(): void;
  };
}

/**
 * Yields each form of a Node stream, a web stream or any iterable of chunks, as soon as it is
 * complete. Leaving the loop early, or an error, closes the source.
 * @throws `ParseError`, after the complete forms before it, if the input is malformed or ends early.
 * With `onError`, reading goes on instead.
 * @example
 * ```ts
 * import { readForms } from "immutable-sexpr/stream";
 *
 * for await (const form of readForms(["(id 1) (i", "d 2)"])) console.log(form);
 * // => (id 1)
 * // => (id 2)
 * ```
 */
export function readForms(
  source: AsyncIterable<Chunk> | Iterable<Chunk> | WebStreamLike | Chunk,
  options?: StreamOptions,
): AsyncIterableIterator<Sexpr> {
  const settings = resolveOptions(options);
  const depth = requireInteger("depth", options?.depth ?? 0, 0, Infinity);
  const onError = options?.onError;
  if (onError !== undefined) requireFunction("onError", onError);
  const forms = streamForms(chunksOf(source), settings, depth, onError);

  // A generator that has not started runs no `finally`, so until then the source is closed here.
  let isTouched = false;
  const leave = async <T>(finish: () => Promise<T>): Promise<T> => {
    const mustClose = !isTouched;
    isTouched = true;
    const result = finish();
    if (mustClose) await Promise.all([close(source), result]);
    return result;
  };
  const { next, return: stop, throw: fail } = forms;
  forms.next = () => {
    isTouched = true;
    return next.call(forms);
  };
  forms.return = (value) => leave(() => stop.call(forms, value));
  forms.throw = (error) => leave(() => fail.call(forms, error));
  return forms;
}

/** Closes a source that has not been read. A Node stream's own iterator would not. */
async function close(source: unknown): Promise<void> {
  const target = Object(source);
  if (typeof target.getReader === "function") return await cancel(target.getReader());
  if (typeof target.destroy === "function") return void target.destroy();
  await (target[Symbol.asyncIterator] ?? target[Symbol.iterator]).call(target).return?.();
}

function cancel(reader: ReturnType<WebStreamLike["getReader"]>): Promise<void> {
  return reader.cancel().finally(() => reader.releaseLock());
}

function chunksOf(source: unknown): AsyncIterable<Chunk> | Iterable<Chunk> {
  if (typeof source === "string" || isBytes(source)) return [source];
  if (typeof Object(source).getReader === "function") return readWebStream(source as WebStreamLike);
  if (isIterable(source) || Symbol.asyncIterator in Object(source)) {
    return source as Iterable<Chunk>;
  }
  throw wrongType("source", "a stream or an iterable of chunks", source);
}

async function* readWebStream(stream: WebStreamLike): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield next.value as Chunk;
    }
  } finally {
    await cancel(reader);
  }
}

/** {@link readForms}, with its arguments checked. */
export async function* streamForms(
  chunks: AsyncIterable<Chunk> | Iterable<Chunk>,
  settings: ParseSettings,
  depth: number,
  onError?: StreamOptions["onError"],
): AsyncGenerator<Sexpr> {
  const cursor = new FormCursor(settings);
  const next = (): Sexpr | undefined => {
    for (;;) {
      try {
        return nextForm(cursor, depth);
      } catch (error) {
        if (onError === undefined || !isRecoverable(error)) throw error;
        onError(error);
        cursor.input.skipLine();
      }
    }
  };
  for await (const chunk of chunks) {
    cursor.input.push(chunk);
    for (let form = next(); form; form = next()) yield form;
  }
  cursor.input.end();
  for (let form = next(); form; form = next()) yield form;
}

/** The next form at `depth`, or an atom inside a list on the way there, if one is complete. */
function nextForm(cursor: FormCursor, depth: number): Sexpr | undefined {
  for (;;) {
    const level = cursor.entered.length;
    const event = cursor.next(level < depth);
    if (event === undefined || event.type === "end") return undefined;
    if (event.type !== "form") continue;
    if (level === 0 && depth > 0) throw notAList(event);
    return event.node;
  }
}

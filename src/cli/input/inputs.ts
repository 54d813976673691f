import { createReadStream, fstatSync } from "node:fs";
import { dirname } from "node:path";
import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import { type DialectName, dialectOfFile } from "../../dialects/registry.js";
import { type ParseOptions, resolveOptions } from "../../dialects/options.js";
import type { ParseSettings } from "../../syntax/read.js";
import { ParseError } from "../../text/errors.js";
import { mostBytes, readBytes } from "../../text/files.js";
import { tooLong } from "../../text/input.js";
import { joinBytes } from "../../text/utf8.js";
import { SList } from "../../tree/nodes/slist.js";
import { readTolerantly, type TolerantParseResult } from "../../tree/parse/parse-tolerant.js";
import { withFlagAdvice, withSexplibHint } from "./advice.js";
import type { Invocation } from "../command.js";
import { type FileFilter, filesOf, listPaths } from "./list-files.js";
import { dialectInSettings, type Project, projectAt } from "../project/projects.js";
import { clearProgress, flush, reportOnce, showProgress, Status } from "../output/terminal.js";

/** Each repair takes some 200 bytes of the heap, and a text that needs more is no program. */
const MOST_REPAIRS = 1_000_000;

function standardInput(): AsyncIterable<Uint8Array> {
  const stats = fstatSync(0);
  // For these, `process.stdin` is an empty stream. A real read gives the content, or the error.
  const isUnsupported = stats.isDirectory() || stats.isBlockDevice();
  return isUnsupported ? createReadStream("", { fd: 0, autoClose: false }) : process.stdin;
}

/** A file, or standard input. */
export class Input {
  readonly name: string;
  readonly dialect: DialectName | DefinedDialect;
  /** Whether neither `--dialect`, the settings nor the name says what the dialect is. */
  readonly isDialectAssumed: boolean;
  readonly options: ParseOptions;
  /** Standard input can be read only once. */
  private piped: Promise<Uint8Array> | undefined;
  /** Whether a hint at another dialect may yet be due. It is given once. */
  private mayHint: boolean;

  /** @param path - Unset for standard input. */
  constructor(
    readonly path: string | undefined,
    private readonly invocation: Invocation,
  ) {
    const readsSettings = path !== undefined && !invocation.has("no-config");
    const given = invocation.dialect ?? (readsSettings ? dialectInSettings(path) : undefined);
    this.name = path ?? "<stdin>";
    const stated = given ?? dialectOfFile(this.name);
    this.dialect = stated ?? "standard";
    this.isDialectAssumed = stated === undefined;
    this.mayHint = given === undefined && /\.sexp$/i.test(this.name);
    this.options = {
      source: this.name,
      dialect: this.dialect,
      encoding: invocation.get("encoding"),
      invalidBytes: invocation.get("invalid-bytes") as ParseOptions["invalidBytes"],
    };
  }

  /** The folder from which its settings are looked for. */
  get folder(): string {
    return dirname(this.path ?? ".");
  }

  /** The project that it is in, if any. */
  project(): Project | undefined {
    return this.invocation.has("no-config") ? undefined : projectAt(this.folder);
  }

  /** The content, as it arrives. */
  chunks(): AsyncIterable<Uint8Array> {
    return this.path === undefined ? standardInput() : createReadStream(this.path);
  }

  /** The whole content. */
  async bytes(): Promise<Uint8Array> {
    const settings = resolveOptions(this.options);
    if (this.path !== undefined) return readBytes(this.path, settings);
    return (this.piped ??= this.collect(settings));
  }

  async parse(): Promise<SList> {
    return SList.parse(await this.bytes(), this.options);
  }

  /** The repaired forms, and the first faults. A text that is past repair throws its first. */
  async parseTolerantly(maxErrors: number): Promise<TolerantParseResult> {
    const settings = resolveOptions(this.options);
    return readTolerantly(await this.bytes(), settings, maxErrors, MOST_REPAIRS);
  }

  /** An error that came up with this input, with advice on the flags that can help. */
  withAdvice(error: unknown): unknown {
    const advised = withFlagAdvice(error, this.invocation);
    const isOwn = advised instanceof ParseError && advised.location.source() === this.name;
    if (!isOwn || !this.mayHint) return advised;
    this.mayHint = false;
    return withSexplibHint(advised, this.name, this.options);
  }

  private async collect(settings: ParseSettings): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    let total = 0;
    for await (const chunk of this.chunks()) {
      parts.push(chunk);
      total += chunk.length;
      if (total > mostBytes(settings)) throw tooLong(settings);
    }
    return joinBytes(parts);
  }
}

/** Runs `action` on each input. A failure is reported, and the rest still run. */
export async function forEachInput(
  invocation: Invocation,
  action: (input: Input) => Promise<void>,
  wanted: FileFilter = filesOf(invocation),
): Promise<void> {
  const paths = await listPaths(invocation, wanted);
  for (const [index, path] of paths.entries()) {
    const input = new Input(path, invocation);
    if (paths.length > 1) showProgress(`${index + 1}/${paths.length} ${input.name}`);
    try {
      // Faulty settings are an error for every command, so that they never go unnoticed.
      input.project();
      await action(input);
    } catch (error) {
      await reportOnce(input.withAdvice(error), Status.Error, input.name);
    }
    await flush();
  }
  clearProgress();
}

/** Makes something once for each key. A failure is remembered too, and so is reported once. */
export function oncePer<Key, T>(make: (key: Key) => T): (key: Key) => Promise<T> {
  const made = new Map<Key, Promise<T>>();
  return (key) => {
    const result = made.get(key) ?? Promise.resolve(key).then(make);
    made.set(key, result);
    return result;
  };
}

/** Compiles something once for each dialect that it is needed in. */
export function perDialect<T>(
  compile: (dialect: DialectName | DefinedDialect) => T,
): (input: Input) => Promise<T> {
  const compiledFor = oncePer(compile);
  return ({ dialect }) => compiledFor(dialect);
}

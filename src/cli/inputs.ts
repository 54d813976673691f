import { createReadStream, fstatSync, readdirSync } from "node:fs";
import type { DefinedDialect } from "../dialects/define/defined-dialect.js";
import {
  type DialectName,
  dialectNamed,
  dialectOfFile,
  isKnownFile,
} from "../dialects/registry.js";
import { type ParseOptions, resolveOptions } from "../dialects/options.js";
import { mostBytes, readBytes } from "../text/files.js";
import { tooLong } from "../text/input.js";
import { joinBytes } from "../text/utf8.js";
import { SList } from "../tree/slist.js";
import { withFlagAdvice } from "./advice.js";
import type { Invocation } from "./command.js";
import { childPath, realPath, statOf } from "./paths.js";
import { clearProgress, flush, report, showProgress, Status } from "./terminal.js";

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
  /** Whether neither `--dialect` nor the name says what the dialect is. */
  readonly isDialectAssumed: boolean;
  readonly options: ParseOptions;

  /** @param path - Unset for standard input. */
  constructor(
    readonly path: string | undefined,
    invocation: Invocation,
  ) {
    const given = invocation.dialect;
    this.name = path ?? "<stdin>";
    const stated = given ?? dialectOfFile(this.name);
    this.dialect = stated ?? "standard";
    this.isDialectAssumed = stated === undefined;
    this.options = {
      source: this.name,
      dialect: this.dialect,
      encoding: invocation.get("encoding"),
      invalidBytes: invocation.get("invalid-bytes") as ParseOptions["invalidBytes"],
    };
  }

  /** The content, as it arrives. */
  chunks(): AsyncIterable<Uint8Array> {
    return this.path === undefined ? standardInput() : createReadStream(this.path);
  }

  /** The whole content. */
  async bytes(): Promise<Uint8Array> {
    const settings = resolveOptions(this.options);
    if (this.path !== undefined) return readBytes(this.path, settings);
    const parts: Uint8Array[] = [];
    let total = 0;
    for await (const chunk of this.chunks()) {
      parts.push(chunk);
      total += chunk.length;
      if (total > mostBytes(settings)) throw tooLong(settings);
    }
    return joinBytes(parts);
  }

  async parse(): Promise<SList> {
    return SList.parse(await this.bytes(), this.options);
  }
}

/** Says which of a folder's files a command reads. */
export type FileFilter = (name: string) => boolean;

/** A description says which files are its own. */
function filesOf({ dialect }: Invocation): FileFilter {
  if (typeof dialect !== "object") return isKnownFile;
  const { files } = dialectNamed(dialect).table;
  return (name) => files?.test(name) ?? false;
}

/** A broken link counts, so that it is reported when it is read. */
function leadsToFile(path: string): boolean {
  return statOf(path)?.isFile() ?? true;
}

/** Symbolic links to folders are not followed, so no walk loops. */
async function* walk(folder: string, wanted: FileFilter): AsyncGenerator<string> {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return await report(error, Status.Error, folder);
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = childPath(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    if (entry.isDirectory()) yield* walk(path, wanted);
    else if (wanted(entry.name) && leadsToFile(path)) yield path;
  }
}

async function listPaths(
  files: readonly string[],
  wanted: FileFilter,
): Promise<(string | undefined)[]> {
  const paths: (string | undefined)[] = files.length === 0 ? [undefined] : [];
  for (const file of files) {
    if (file === "-" || !statOf(file)?.isDirectory()) {
      paths.push(file === "-" ? undefined : file);
      continue;
    }
    const before = paths.length;
    for await (const path of walk(file, wanted)) paths.push(path);
    if (paths.length === before) {
      await report(new Error("no file here has a known extension"), Status.Error, file);
    }
  }
  // A file that is reached by two paths is still rewritten only once.
  const seen = new Set<string | undefined>();
  return paths.filter((path) => {
    const real = path === undefined ? undefined : realPath(path);
    const isNew = !seen.has(real);
    seen.add(real);
    return isNew;
  });
}

/** Runs `action` on each input. A failure is reported, and the rest still run. */
export async function forEachInput(
  invocation: Invocation,
  action: (input: Input) => Promise<void>,
  wanted: FileFilter = filesOf(invocation),
): Promise<void> {
  const paths = await listPaths(invocation.files, wanted);
  const reported = new WeakSet<object>();
  for (const [index, path] of paths.entries()) {
    const input = new Input(path, invocation);
    if (paths.length > 1) showProgress(`${index + 1}/${paths.length} ${input.name}`);
    try {
      await action(input);
    } catch (error) {
      // A pattern that a dialect cannot read fails alike for each of its files.
      if (!reported.has(Object(error))) {
        await report(withFlagAdvice(error, invocation), Status.Error, input.name);
      }
      reported.add(Object(error));
    }
    await flush();
  }
  clearProgress();
}

/** Compiles something once for each dialect that it is needed in. A failure is remembered too. */
export function perDialect<T>(
  compile: (dialect: DialectName | DefinedDialect) => T,
): (input: Input) => Promise<T> {
  const compiled = new Map<DialectName | DefinedDialect, Promise<T>>();
  return ({ dialect }) => {
    const result = compiled.get(dialect) ?? Promise.resolve(dialect).then(compile);
    compiled.set(dialect, result);
    return result;
  };
}

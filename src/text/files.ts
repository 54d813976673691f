// Node's modules are fetched when a file is first used, so that the library bundles for a browser.
import { requireString, wrongType } from "./arguments.js";
import type { FilePath } from "./file-path.js";
import { type InputSettings, tooLong } from "./input.js";
import { joinBytes } from "./utf8.js";

/** No encoding needs more bytes than this for one UTF-16 unit of ordinary text. */
const MOST_BYTES_PER_UNIT = 4;
const READ_SIZE = 2 ** 16;

/** Node's `process`, or a clear error where there is no file system. */
export function nodeProcess(): NodeJS.Process {
  if (typeof globalThis.process?.getBuiltinModule !== "function") {
    throw new Error("files can be used only in Node.js; parse text or bytes instead");
  }
  return globalThis.process;
}

/** The path that a path or a URL names. */
export function toPath(name: string, file: FilePath): string {
  const text: unknown = typeof file === "string" ? file : Object(file).href;
  if (typeof text !== "string") throw wrongType(name, "a string or a URL", file);
  if (typeof file === "string" && !text.startsWith("file://")) return text;
  return nodeProcess().getBuiltinModule("node:url").fileURLToPath(text);
}

/** More bytes than this cannot be within `maxLength`. */
export function mostBytes({ maxLength }: InputSettings): number {
  return maxLength * MOST_BYTES_PER_UNIT;
}

/** Reads a file, but not on past what `maxLength` allows: a pipe or a device may never end. */
export function readBytes(path: string, settings: InputSettings): Uint8Array {
  const fs = nodeProcess().getBuiltinModule("node:fs");
  const limit = mostBytes(settings);
  const file = fs.openSync(path, "r");
  try {
    const { size } = fs.fstatSync(file);
    if (size > limit) throw tooLong(settings);
    const parts: Uint8Array[] = [];
    for (let total = 0; total <= limit;) {
      const buffer = new Uint8Array(Math.max(size - total, READ_SIZE));
      const count = fs.readSync(file, buffer);
      if (count === 0) return parts.length === 1 ? parts[0] : joinBytes(parts);
      parts.push(count < READ_SIZE ? buffer.slice(0, count) : buffer.subarray(0, count));
      total += count;
    }
    throw tooLong(settings);
  } finally {
    fs.closeSync(file);
  }
}

/** Finds a file as `require.resolve` would from `base`, or from the working directory. */
export function resolveResource(specifier: string, base: FilePath | undefined): string {
  requireString("specifier", specifier);
  if (specifier.startsWith("file://")) return toPath("specifier", specifier);
  const node = nodeProcess();
  const from = base === undefined ? `${node.cwd()}/` : toPath("base", base);
  return node.getBuiltinModule("node:module").createRequire(from).resolve(specifier);
}

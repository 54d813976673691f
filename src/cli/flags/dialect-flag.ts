// The flag `--dialect`, which takes a name or the file of a description.
import { parseJson } from "../../data/plain/read-json.js";
import { defineDialect } from "../../dialects/define/define.js";
import type { DialectDescription } from "../../dialects/define/description.js";
import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import { resolveOptions } from "../../dialects/options.js";
import { DIALECT_NAMES, type DialectName, dialectNamed } from "../../dialects/registry.js";
import { SexprError } from "../../text/errors.js";
import { readBytes } from "../../text/files.js";

/** Whether a text that chooses a dialect is a file's path, and not a name. */
export function isDescriptionPath(value: string): boolean {
  return /\.json$/i.test(value);
}

/** The dialect that the flag's value stands for. */
export function dialectOfFlag(value: string | undefined): DialectName | DefinedDialect | undefined {
  if (value === undefined) return undefined;
  if (!isDescriptionPath(value)) {
    dialectNamed(value);
    return DIALECT_NAMES.find((name) => name === value);
  }
  try {
    const description: unknown = parseJson(
      readBytes(value, resolveOptions({ source: value })),
      value,
    );
    return defineDialect(description as DialectDescription);
  } catch (error) {
    if (error instanceof SexprError || !(error instanceof Error)) throw error;
    throw new Error(`${value}: ${error.message}`, { cause: error });
  }
}

// The flag `--dialect`, which takes a name or the file of a description.
import { readFileSync } from "node:fs";
import { parseJson } from "../data/read-json.js";
import { defineDialect } from "../dialects/define/define.js";
import type { DialectDescription } from "../dialects/define/description.js";
import type { DefinedDialect } from "../dialects/define/defined-dialect.js";
import { DIALECT_NAMES, type DialectName, dialectNamed } from "../dialects/registry.js";
import { SexprError } from "../text/errors.js";

/** The dialect that the flag's value stands for. */
export function dialectOfFlag(value: string | undefined): DialectName | DefinedDialect | undefined {
  if (value === undefined) return undefined;
  if (!/\.json$/i.test(value)) {
    dialectNamed(value);
    return DIALECT_NAMES.find((name) => name === value);
  }
  try {
    const description: unknown = parseJson(readFileSync(value, "utf8"), value);
    return defineDialect(description as DialectDescription);
  } catch (error) {
    if (error instanceof SexprError || !(error instanceof Error)) throw error;
    throw new Error(`${value}: ${error.message}`, { cause: error });
  }
}

import type { ParseOptions } from "../../dialects/options.js";
import { ParseError } from "../../text/errors.js";
import { SList } from "../../tree/nodes/slist.js";
import { statOf } from "./paths.js";
import type { Invocation } from "../command.js";

/** What went wrong, without the library's advice, which names options and not flags. */
function faultOf(error: ParseError): string {
  return error.reason.split("; ")[0];
}

function isBadEncoding(error: unknown): error is ParseError {
  return error instanceof ParseError && error.code === "bad-encoding";
}

/** Gives an error about bad bytes this advice. Any other error is returned as it is. */
export function withEncodingAdvice(error: unknown, advice: string): unknown {
  if (!isBadEncoding(error)) return error;
  return new ParseError(error.code, `${faultOf(error)}; ${advice}`, error.location);
}

/** Makes an error about an input's bytes advise the flags that can help. */
export function withFlagAdvice(error: unknown, invocation: Invocation): unknown {
  const isUtf8 = isBadEncoding(error) && faultOf(error).includes("UTF-8");
  const keep = isUtf8 && invocation.takes("invalid-bytes") ? ", or give --invalid-bytes keep" : "";
  return withEncodingAdvice(
    error,
    `name the encoding with --encoding (such as windows-1252)${keep}`,
  );
}

/** Adds a hint to the error for a file, if the dialect `sexplib` reads that file. */
export function withSexplibHint(
  error: ParseError,
  path: string,
  options: ParseOptions,
): ParseError {
  // A pipe cannot be read again.
  if (!statOf(path)?.isFile()) return error;
  try {
    SList.parseFile(path, { ...options, dialect: "sexplib" });
  } catch {
    return error;
  }
  const hint = "the file is valid with --dialect sexplib";
  return new ParseError(error.code, `${error.reason}; ${hint}`, error.location);
}

import type { HeadStyle } from "../../syntax/head-styles.js";
import type { DialectName } from "../registry.js";

/**
 * A language's syntax, as data that JSON can hold. Every marker is plain text of any length, with
 * an ASCII character first and no blank in it. Where two markers fit, the longer counts.
 */
export interface DialectDescription {
  /** What messages call the dialect. */
  readonly name: string;
  /**
   * A built-in dialect, to which the other fields add. Its units, constants and styles are kept, and
   * so are its files unless `files` is given. A new marker outranks what the base refuses.
   */
  readonly extends?: DialectName | undefined;
  /** What the command looks for in a folder: extensions such as `".fnl"`, or whole names. */
  readonly files?: string | readonly string[] | undefined;
  /** Characters that are blanks, besides ASCII's white space. */
  readonly blanks?: string | readonly string[] | undefined;
  /** Pairs besides the parentheses: `["[", "]"]`, `["{", "}"]`, or a tagged one, `["#{", "}"]`. */
  readonly brackets?: readonly (string | readonly string[])[] | undefined;
  /** What starts a comment that ends with its line. New comments are written with the first. */
  readonly lineComments?: string | readonly string[] | undefined;
  /** Pairs such as `["#|", "|#"]`. They nest, unless `nested` is false. */
  readonly blockComments?:
    | readonly (
        | readonly string[]
        | {
            /** What starts the comment. */
            readonly open: string;
            /** What ends it. */
            readonly close: string;
            /** Whether a comment inside it needs a closer of its own. By default true. */
            readonly nested?: boolean | undefined;
          }
      )[]
    | undefined;
  /** What drops the form after it, as `#;` does in Scheme. */
  readonly discard?: string | readonly string[] | undefined;
  /**
   * Quotes, or pairs of an opener and a closer. `escapes` is false for a raw string, or else maps
   * each character that may follow a backslash to its meaning. By default they are
   * `\n \r \t \b \f \a \v \uXXXX`, and the bytes `\x41` and, in decimal, `\065`. With `"lua"` they are
   * Lua's. A backslash always escapes itself and the closer's first character.
   */
  readonly strings?:
    | string
    | readonly (
        | string
        | readonly string[]
        | {
            /** What starts the string. */
            readonly open: string;
            /** What ends it. By default `open`. */
            readonly close?: string | undefined;
            /** False for a raw string, `"lua"`, or a table such as `{ n: "\n" }`. */
            readonly escapes?: boolean | "lua" | Readonly<Record<string, string>> | undefined;
          }
      )[]
    | undefined;
  /** From a marker to the head of the list that it makes of the next form: `{ "'": "quote" }`. */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
  /** From a head to its number of special arguments, or to `"defun"`. */
  readonly styles?: Readonly<Record<string, HeadStyle>> | undefined;
}

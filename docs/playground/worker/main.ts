// All but indenting a new line runs here, off the page's thread, so that typing never waits for it.
import { parseTolerant, reprint } from "immutable-sexpr";
import { read, reveal, toggle, turnTo } from "./outline.js";
import { findDiff, findMatches } from "./search.js";

/** A file's text, in the encoding that the library detects, and what is wrong with its bytes. */
function decode(bytes: Uint8Array): { text: string; fault: string | undefined } {
  const { root, errors } = parseTolerant(bytes);
  const fault = errors.find((error) => error.code === "bad-encoding");
  // An editor would show a byte-order mark as a stray character.
  return { text: reprint(root, root).replace(/^\ufeff/, ""), fault: fault?.reason };
}

const methods = { decode, read, reveal, toggle, turnTo, findMatches, findDiff };

/** What the page may call. */
export type Methods = typeof methods;

/** The answer to a call. Calls are answered in order. */
export type Reply = { readonly value: unknown } | { readonly error: string };

onmessage = ({ data }: MessageEvent<{ name: keyof Methods; args: unknown[] }>) => {
  try {
    postMessage({ value: Reflect.apply(methods[data.name], undefined, data.args) } satisfies Reply);
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) } satisfies Reply);
  }
};

// Keeps the user's work over a reload, and carries it in a link.
import { DIALECT_NAMES } from "../../../src/dialects/registry.js";
import type { Source } from "./source.js";

const STORAGE_KEY = "immutable-sexpr playground";
/** Chat and mail programs cut longer links. */
const LONGEST_LINK = 8000;

/** All that the user has put into the page. */
export interface Work {
  readonly text: string;
  readonly source: Source;
  readonly pattern: string;
  readonly template: string;
}

function encode({ text, source, pattern, template }: Work): string {
  const { dialect, name, fault, hasCrLf } = source;
  return JSON.stringify({ text, pattern, template, dialect, name, fault, hasCrLf });
}

/** Throws unless `json` is what `encode` gives. Anyone may have written a link. */
function decode(json: string): Work {
  const fields: Record<string, unknown> = JSON.parse(json);
  const { text, pattern, template } = fields;
  const dialect = DIALECT_NAMES.find((name) => name === fields.dialect);
  if (typeof text !== "string" || typeof pattern !== "string" || typeof template !== "string") {
    throw new Error("a text, a pattern or a template is missing");
  }
  if (dialect === undefined) throw new Error("the dialect is unknown");
  const name = typeof fields.name === "string" ? fields.name : undefined;
  const fault = typeof fields.fault === "string" ? fields.fault : undefined;
  const source = { dialect, name, fault, hasCrLf: fields.hasCrLf === true };
  return { text, pattern, template, source };
}

/** Stores work for this tab alone, and tells whether the browser took it. */
export function keep(work: Work): boolean {
  try {
    // If the new work does not fit, older work must not come back in its place.
    sessionStorage.removeItem(STORAGE_KEY);
    sessionStorage.setItem(STORAGE_KEY, encode(work));
    return true;
  } catch {
    return false;
  }
}

/** The work that this tab has stored, if there is any and the browser allows storage. */
export function keptWork(): Work | undefined {
  try {
    const json = sessionStorage.getItem(STORAGE_KEY);
    return json === null ? undefined : decode(json);
  } catch {
    return undefined;
  }
}

/** This page's address with the work in its fragment, which no server sees, unless it is too long. */
export function linkTo(work: Work): string | undefined {
  const url = new URL(location.href);
  url.hash = encodeURIComponent(encode(work));
  return url.href.length <= LONGEST_LINK ? url.href : undefined;
}

/** The work in the fragment of a link. Throws if that is damaged. */
export function linkedWork(hash: string): Work {
  return decode(decodeURIComponent(hash.slice(1)));
}

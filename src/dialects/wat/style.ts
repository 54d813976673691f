import { words } from "../../syntax/words.js";
import type { StyleTable } from "../style-table.js";

/** WebAssembly's text format, as its tools write it. */
export const watStyle: StyleTable = { rules: "wat", hasFileStep: true };

/** The instructions that open a level when they are written flat, with no parentheses. */
export const OPENS_BLOCK = words("block loop if try try_table");
/** Those that close one. */
export const CLOSES_BLOCK = words("end delegate");
/** Those that stand one level out, between two parts of a block. */
export const DIVIDES_BLOCK = words("else catch catch_all");

/** The lists that describe what they follow, and stay on its line. */
export const SIGNATURE = words("param result type export import mut ref");
/** The lists that hold definitions, which have the same heads as signatures. */
export const HOLDS_FIELDS = words("module rec component instance");
/** The heads that keep a short first list on their line. */
export const KEEPS_FIRST_LIST = /^(?:data|elem|assert_\w+)$/;

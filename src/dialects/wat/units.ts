import { DATA, loose } from "../../syntax/roles.js";
import type { UnitTable } from "../../syntax/unit-table.js";
import { byWord, words } from "../../syntax/words.js";

const HEAP_TYPE = "any|eq|struct|array|none|(?:no)?(?:func|extern|exn)";
const REFERENCE_TYPE = "(?:any|eq|i31|struct|array|null|(?:null)?(?:func|extern|exn))ref";
/** The words that look like instructions, but only follow one. */
const IMMEDIATE = String.raw`inf|nan|[if]\d+(?:x\d+)?|${HEAP_TYPE}|${REFERENCE_TYPE}`;

/** The units of WebAssembly's text format. */
export const watUnits: UnitTable = {
  instructions: {
    holders: words("func block loop then else try_table do catch catch_all"),
    word: new RegExp(String.raw`^(?!(?:${IMMEDIATE})$)[a-z][\w.]*$`),
  },
  roles: {
    calls: /^\($/,
    forms: byWord([loose([], DATA), "export import local param result type"]),
  },
  definitions: /^(?:module|func|global|memory|table|type|tag|elem|data|export|param|local)$/,
  names: /^[$"]/,
};

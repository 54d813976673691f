import { DATA, loose } from "../../syntax/roles.js";
import type { UnitTable } from "../../syntax/unit-table.js";
import { byWord, words } from "../../syntax/words.js";

/** The units of WebAssembly's text format. */
export const watUnits: UnitTable = {
  instructions: {
    holders: words("func block loop then else try_table do catch catch_all"),
    word: /^(?!(?:inf|nan|func|extern|[if]\d+(?:x\d+)?)$)[a-z][\w.]*$/,
  },
  roles: {
    calls: /^\($/,
    forms: byWord([loose([], DATA), "export import local param result type"]),
  },
  definitions: /^(?:module|func|global|memory|table|type|tag|elem|data|export|param|local)$/,
  names: /^[$"]/,
};

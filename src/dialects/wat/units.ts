import type { UnitTable } from "../../syntax/unit-table.js";
import { words } from "../../syntax/words.js";

/** The units of WebAssembly's text format. */
export const watUnits: UnitTable = {
  instructions: {
    holders: words("func block loop then else try_table do catch catch_all"),
    word: /^(?!(?:inf|nan|func|extern|[if]\d+(?:x\d+)?)$)[a-z][\w.]*$/,
  },
  definitions: /^(?:module|func|global|memory|table|type|tag|elem|data|export|param|local)$/,
  names: /^[$"]/,
};

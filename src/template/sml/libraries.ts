import { List } from "immutable";
import { type Builtins, type Call, proceduresOf } from "../call.js";
import { Name, Procedure, Sequence, type Value } from "../values.js";
import { show } from "./display.js";
import { HASH_BUILTINS } from "./hashes.js";
import { isEqual, isSame, LIST_BUILTINS, LIST_LIBRARY } from "./lists.js";
import { NUMBER_BUILTINS } from "./numbers.js";
import { format, STRING_BUILTINS, STRING_LIBRARY } from "./strings.js";

/** Values by name. */
export type Library = ReadonlyMap<string, Value>;

const EMPTY = new Sequence(List(), 0);

function raise(call: Call): never {
  const [who, ...rest] = call.args;
  if (who instanceof Name && rest.length > 0) {
    call.machine.fail(`${who.text}: ${format(call, rest)}`);
  }
  return call.fail(
    call.machine.text(
      call.args.map((arg) => show(arg, "display", call.machine)),
      " ",
    ),
  );
}

const OTHER_BUILTINS: Builtins = {
  not: [1, 1, ({ args }) => args[0] === false],
  "boolean?": [1, 1, ({ args }) => typeof args[0] === "boolean"],
  "procedure?": [1, 1, ({ args }) => args[0] instanceof Procedure],
  "equal?": [2, 2, ({ args, machine }) => isEqual(args[0], args[1], machine)],
  "eqv?": [2, 2, ({ args }) => isSame(args[0], args[1])],
  "eq?": [2, 2, ({ args }) => isSame(args[0], args[1])],
  void: [0, Infinity, () => null],
  error: [1, Infinity, raise],
};

/** What needs no `require`: our part of `racket/base` and `racket/format`. */
export const BASE: Library = proceduresOf({
  ...NUMBER_BUILTINS,
  ...STRING_BUILTINS,
  ...LIST_BUILTINS,
  ...HASH_BUILTINS,
  ...OTHER_BUILTINS,
}).set("null", EMPTY);

const strings = proceduresOf(STRING_LIBRARY);
const lists = proceduresOf(LIST_LIBRARY).set("empty", EMPTY);

/** What `require` can add. */
export const LIBRARIES: ReadonlyMap<string, Library> = new Map([
  ["racket/string", strings],
  ["racket/list", lists],
  ["racket/base", new Map()],
  ["racket/format", new Map()],
  ["racket", new Map([...strings, ...lists])],
]);

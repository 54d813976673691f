import type { Builtin, Builtins, Call } from "../call.js";
import type { Machine } from "../machine.js";
import { Name, type Value } from "../values.js";
import { show } from "./display.js";

function strings(call: Call): string[] {
  return call.args.map((arg) => call.string(arg));
}

function converting(convert: (text: string) => string): Builtin {
  return [1, 1, (call) => call.machine.text([convert(call.string(call.args[0]))])];
}

function testing(test: (text: string, part: string) => boolean): Builtin {
  return [2, 2, (call) => test(call.string(call.args[0]), call.string(call.args[1]))];
}

function chained(holds: (left: string, right: string) => boolean): Builtin {
  const run = (call: Call): boolean => {
    const texts = strings(call);
    return texts.slice(1).every((next, index) => holds(texts[index], next));
  };
  return [1, Infinity, run];
}

/** Racket counts code points. */
function charactersOf(call: Call): string | string[] {
  const text = call.string(call.args[0]);
  if (!/[\ud800-\udfff]/.test(text)) return text;
  call.machine.spend(4 * text.length);
  return Array.from(text);
}

function substring(call: Call): string {
  const characters = charactersOf(call);
  const end =
    call.args.length > 2 ? call.index(call.args[2], characters.length) : characters.length;
  return call.machine.text([characters.slice(call.index(call.args[1], end), end)].flat());
}

/** The values as `display` shows them, joined. */
export function displayAll(values: readonly Value[], machine: Machine): string {
  return machine.text(
    values.map((value) => (typeof value === "string" ? value : show(value, "display", machine))),
  );
}

/** Fills the directives of the format `args[0]` with the other arguments. */
export function format(call: Call, args = call.args): string {
  const { machine } = call;
  let used = 1;
  const fill = (directive: string): string => {
    if (directive === "~~") return "~";
    if (directive === "~n" || directive === "~%") return "\n";
    if (directive !== "~a" && directive !== "~s") {
      call.fail(`the directive ${directive} is not supported`);
    }
    if (used === args.length) call.fail(`expected an argument for ${directive}`);
    return show(args[used++], directive === "~a" ? "display" : "write", machine);
  };
  // Splitting on a group leaves the directives at the odd indexes.
  const parts = split(call, call.string(args[0]), /(~[^]?)/);
  const filled = parts.map((part, index) => (index % 2 === 1 ? fill(part.toLowerCase()) : part));
  if (used < args.length) {
    call.fail(`the format has directives for ${used - 1} arguments, but got ${args.length - 1}`);
  }
  return machine.text(filled);
}

/** At worst, a search compares all of a long part at each position. */
function chargeForSearch(call: Call, text: string, part: string): void {
  call.machine.spend(text.length * Math.floor(part.length / 256));
}

function contains(call: Call): boolean {
  const [text, part] = strings(call);
  chargeForSearch(call, text, part);
  return text.includes(part);
}

/** Charged in advance, since every character could become a piece. */
function split(call: Call, text: string, separator: string | RegExp): string[] {
  call.machine.spend(2 * text.length);
  if (typeof separator === "string") chargeForSearch(call, text, separator);
  return separator === "" ? ["", ...text, ""] : text.split(separator);
}

function splitString(call: Call): Value {
  const [text, separator] = strings(call);
  const parts = split(call, text, separator ?? /\s+/);
  // One separator at each end is trimmed first.
  if (parts.at(0) === "") parts.shift();
  if (parts.at(-1) === "") parts.pop();
  return call.machine.list(parts.length === 1 && parts[0] === "" ? [] : parts);
}

function replaceString(call: Call): string {
  const [text, from, to] = strings(call);
  return call.machine.text(split(call, text, from), to);
}

function joinStrings(call: Call): string {
  const [list, separator = " "] = call.args;
  return call.machine.text(call.parts(call.items(list)), call.string(separator));
}

function symbolToString(call: Call): string {
  const [symbol] = call.args;
  return symbol instanceof Name ? symbol.text : call.wrong("a symbol", symbol);
}

/** The functions on strings and symbols that need no `require`. */
export const STRING_BUILTINS: Builtins = {
  "string?": [1, 1, ({ args }) => typeof args[0] === "string"],
  "symbol?": [1, 1, ({ args }) => args[0] instanceof Name],
  "string-append": [0, Infinity, (call) => call.machine.text(call.parts(call.args))],
  "string-length": [1, 1, (call) => BigInt(charactersOf(call).length)],
  "string-upcase": converting((text) => text.toUpperCase()),
  "string-downcase": converting((text) => text.toLowerCase()),
  substring: [2, 3, substring],
  "string=?": chained((left, right) => left === right),
  "string<?": chained((left, right) => left < right),
  "string>?": chained((left, right) => left > right),
  "string->symbol": [1, 1, (call) => new Name(call.string(call.args[0]))],
  "symbol->string": [1, 1, symbolToString],
  format: [1, Infinity, format],
  "~a": [0, Infinity, ({ args, machine }) => displayAll(args, machine)],
  "~s": [
    0,
    Infinity,
    ({ args, machine }) =>
      machine.text(
        args.map((arg) => show(arg, "write", machine)),
        " ",
      ),
  ],
};

/** `racket/string`. */
export const STRING_LIBRARY: Builtins = {
  "string-join": [1, 2, joinStrings],
  "string-split": [1, 2, splitString],
  "string-replace": [3, 3, replaceString],
  "string-trim": converting((text) => text.trim()),
  "string-prefix?": testing((text, part) => text.startsWith(part)),
  "string-suffix?": testing((text, part) => text.endsWith(part)),
  "string-contains?": [2, 2, contains],
};

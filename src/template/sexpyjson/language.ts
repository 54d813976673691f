import { quoteText } from "../../text/arguments.js";
import { isLong, toLong } from "../../text/conversions.js";
import type { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { type Builtins, type Call, proceduresOf } from "../call.js";
import { apply, type Code, collecting, constant, deferred, valuesOf, variable } from "../code.js";
import type { TemplateLanguage } from "../session.js";
import type { Value } from "../values.js";
import { COLLECTION_BUILTINS, member, membersOf } from "./collections.js";
import { SPECIAL_FORMS, SpecialForm } from "./forms.js";
import { NUMBER_BUILTINS } from "./numbers.js";
import { nameOf, readSexpyJson } from "./reader.js";

const LITERALS = new Map<string, Value>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

function compile(node: Sexpr): Code {
  return node.isAtom() ? compileAtom(node) : deferred(() => compileList(node)).code;
}

function compileAtom(atom: SAtom): Code {
  const text = atom.content();
  if (atom.kind() === "string") return constant(text);
  // Only a double can be the -0 of a JSON document.
  if (nameOf(atom) === undefined) {
    return constant((text === "-0" ? -0 : toLong(text)) ?? Number(text));
  }
  const literal = LITERALS.get(text);
  return literal === undefined ? variable(atom, text) : constant(literal);
}

function compileList(list: SList): Code {
  const parts = Array.from(list, (child) => compile(child));
  if (list.opener() === "[") {
    return collecting(list, parts, (items, { machine }) => machine.list(items));
  }
  if (list.opener() === "{") {
    return collecting(list, parts, (values, { machine }) =>
      machine.table(membersOf(values, String)),
    );
  }
  if (list.isEmpty()) return constant(null);

  // Special forms are values, so what this list is shows only when its head has been evaluated.
  const [head, ...operands] = parts;
  const expansions = new Map<SpecialForm, Code>();
  return function* (scope) {
    scope.machine.at = list;
    const callee = yield head(scope);
    if (!(callee instanceof SpecialForm)) {
      return apply(callee, yield* valuesOf(operands, scope), scope);
    }
    const code = expansions.get(callee) ?? callee.expand(list, compile);
    expansions.set(callee, code);
    return code(scope);
  };
}

function lookUp(call: Call): Value | undefined {
  return call.scope.lookUp(call.string(call.args[0]));
}

function requireName(call: Call): Value {
  const value = lookUp(call);
  return value === undefined
    ? call.fail(`${quoteText(String(call.args[0]))} is not defined`)
    : value;
}

const OTHER_BUILTINS: Builtins = {
  not: [1, 1, (call) => !call.boolean(call.args[0])],
  "is-null": [1, 1, (call) => call.args[0] === null],
  apply: [2, 2, (call) => call.callback(call.args[0])(call.items(call.args[1]))],
  name: [1, 1, requireName],
  "name?": [1, 1, (call) => lookUp(call) ?? null],
  "has-name": [1, 1, (call) => lookUp(call) !== undefined],
};

/** JSON with calls. */
export const SEXPY_JSON: TemplateLanguage = {
  read: readSexpyJson,
  compile,
  builtins: new Map([
    ...proceduresOf({ ...NUMBER_BUILTINS, ...COLLECTION_BUILTINS, ...OTHER_BUILTINS }),
    ...SPECIAL_FORMS.map((form) => [form.name, form] as const),
  ]),
  member,
  propertyName: String,
  importInteger: (value, machine) =>
    isLong(value) ? value : machine.fail("expected an integer that fits in 64 bits"),
  exportInteger: Number,
};

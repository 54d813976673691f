import { toJsonText } from "../../data/plain/json-text.js";
import { parseJson } from "../../data/plain/read-json.js";
import { type TemplateLanguage, Session } from "../../template/session.js";
import { SEXPY_JSON } from "../../template/sexpyjson/language.js";
import { SML } from "../../template/sml/language.js";
import { requireChoice } from "../../text/arguments.js";
import { escapeControls } from "../../text/excerpt.js";
import type { Command } from "../command.js";
import { forEachInput } from "../input/inputs.js";
import { write } from "../output/terminal.js";

const LANGUAGES = { sexpyjson: SEXPY_JSON, sml: SML };

function languageOfFile(name: string): TemplateLanguage | undefined {
  if (/\.(?:sxpj|sexpyjson|json)$/i.test(name)) return SEXPY_JSON;
  return /\.(?:sml|rkt)$/i.test(name) ? SML : undefined;
}

function unknownLanguage(): never {
  throw new Error("the language is not known; give --lang sexpyjson or --lang sml");
}

function parseInput(argument: string): [string, unknown] {
  const equals = argument.indexOf("=");
  if (equals < 1) throw new Error(`--input must be NAME=JSON, but got ${argument}`);
  const name = argument.slice(0, equals);
  return [name, parseJson(argument.slice(equals + 1), `--input ${name}`)];
}

/** `sexpr eval`. */
export const evalCommand: Command = {
  summary: "Evaluate a SexpyJSON or S-Markup template, and print its value as JSON",
  operands: [],
  needsValidText: true,
  flags: {
    lang: { value: "NAME", help: "sexpyjson or sml; by default, from the extension" },
    expression: {
      short: "e",
      value: "TEXT",
      help: "evaluate this; several share their definitions",
    },
    input: { value: "NAME=JSON", help: "give the template a value; may be repeated" },
    "max-length": { value: "N", help: "how many characters a template may have; by default 4 Mi" },
    compact: { help: "print each value on one line" },
  },

  async run(invocation) {
    const lang = invocation.get("lang");
    const chosen =
      lang === undefined
        ? undefined
        : LANGUAGES[requireChoice("--lang", lang, ["sexpyjson", "sml"])];
    const inputs = Object.fromEntries(invocation.all("input").map(parseInput));
    const maxLength = invocation.count("max-length");
    const show = (value: unknown): Promise<void> => {
      const lines = toJsonText(value, !invocation.has("compact")).split("\n");
      return write(`${lines.map(escapeControls).join("\n")}\n`);
    };

    if (invocation.has("expression")) {
      if (invocation.files.length > 0) throw new Error("-e cannot be used with files");
      const session = new Session(chosen ?? unknownLanguage(), inputs);
      const values = invocation
        .all("expression")
        .map((text, index) =>
          session.evaluate(text, { source: `<expression ${index + 1}>`, maxLength }),
        );
      return show(values.at(-1));
    }
    await forEachInput(
      invocation,
      async (input) => {
        const session = new Session(
          chosen ?? languageOfFile(input.name) ?? unknownLanguage(),
          inputs,
        );
        const { source, encoding } = input.options;
        await show(session.evaluate(await input.bytes(), { source, encoding, maxLength }));
      },
      (name) => languageOfFile(name) !== undefined,
    );
  },
};

import { getHeapStatistics } from "node:v8";
import { treeToJsonText } from "../../data/plain/json-text.js";
import { JSON_DIALECT, printJsonAs } from "../../data/plain/read-json.js";
import { resolveOptions } from "../../dialects/options.js";
import type { Chunk } from "../../stream/chunk-parser.js";
import { streamForms } from "../../stream/read-forms.js";
import type { ParseSettings } from "../../syntax/read.js";
import { escapeControls } from "../../text/excerpt.js";
import type { Command } from "../command.js";
import { forEachInput, type Input } from "../input/inputs.js";
import { flush, write, writeFileText } from "../output/terminal.js";

/** A character may take two bytes, and input and output are each copied as their parts are joined. */
const HEAP_BYTES_PER_CHARACTER = 12;

/** Bounds a form by the heap, so that one that never ends is refused before Node aborts. */
function streamSettings(input: Input): ParseSettings {
  const settings = resolveOptions(input.options);
  const fitting = Math.floor(getHeapStatistics().heap_size_limit / HEAP_BYTES_PER_CHARACTER);
  return { ...settings, maxLength: Math.min(settings.maxLength, fitting) };
}

/** Sends what is ready before waiting for input, so that whoever is on the pipe gets an answer. */
async function* chunksOf(input: Input): AsyncGenerator<Chunk> {
  for await (const chunk of input.chunks()) {
    yield chunk;
    await flush();
  }
}

/** `sexpr json`. */
export const json: Command = {
  summary: "Print each form as one line of JSON, as soon as it has been read",
  operands: [],
  flags: { depth: { value: "N", help: "with 1, print each element of the top-level lists" } },

  async run(invocation) {
    const depth = invocation.count("depth") ?? 0;
    await forEachInput(invocation, async (input) => {
      for await (const form of streamForms(chunksOf(input), streamSettings(input), depth)) {
        await write(`${escapeControls(treeToJsonText(form, input.options))}\n`);
      }
    });
  },
};

/** `sexpr from-json`. */
export const fromJsonCommand: Command = {
  summary: "Print each JSON value as one form, in the dialect given",
  operands: [],
  flags: {},

  async run(invocation) {
    const convert = async (input: Input): Promise<void> => {
      const settings = { ...streamSettings(input), dialect: JSON_DIALECT };
      for await (const value of streamForms(chunksOf(input), settings, 0)) {
        await writeFileText(`${printJsonAs(value, input.options)}\n`);
      }
    };
    await forEachInput(invocation, convert, (name) => /\.(?:json|jsonl|ndjson)$/i.test(name));
  },
};

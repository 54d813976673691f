import { printFlat } from "../../print/print.js";
import { CompiledPattern, type Match } from "../../query/pattern.js";
import { dialectNamed } from "../../syntax/dialects/index.js";
import { SexprError } from "../../text/errors.js";
import { escapeControls } from "../../text/excerpt.js";
import type { Sexpr } from "../../tree/sexpr.js";
import { type Command, UsageError } from "../command.js";
import { forEachInput, type Input, perDialect } from "../inputs.js";
import { SEARCH_FLAGS, searchOptions } from "../search.js";
import { escapeForOutput, paint, raiseStatus, Status, write } from "../terminal.js";

function spell(node: Sexpr, input: Input): string {
  try {
    return printFlat(node, dialectNamed(input.dialect));
  } catch (error) {
    // A part of a form, such as the tag of `#inst "…"`, may have no spelling on its own.
    if (error instanceof SexprError) return node.toString();
    throw error;
  }
}

function asLine(node: Sexpr, input: Input): string {
  const place = escapeControls(`${node.location().toString()}:`);
  return `${paint("magenta", place)} ${escapeForOutput(spell(node, input))}`;
}

function asJson(node: Sexpr, { captures }: Match, input: Input): string {
  const location = node.location();
  const spelled = Object.entries(captures).map(([name, value]) => [name, spell(value, input)]);
  const record = {
    file: input.name,
    line: location.line(),
    column: location.column(),
    endLine: location.endLine(),
    endColumn: location.endColumn(),
    match: spell(node, input),
    captures: Object.fromEntries(spelled),
  };
  return escapeControls(JSON.stringify(record));
}

/** `sexpr query`. */
export const query: Command = {
  summary: "Print each match as file:line:column: match",
  operands: ["PATTERN"],
  flags: {
    ...SEARCH_FLAGS,
    capture: { value: "NAME", help: "print this capture, not the whole match" },
    count: { help: "print only the number of matches in all files" },
    json: { help: "print one JSON object on each line" },
  },

  async run(invocation) {
    invocation.refuseBoth("count", "json");
    const capture = invocation.get("capture")?.replace(/^\?/, "");
    const patternFor = perDialect((dialect) => {
      const compiled = new CompiledPattern(invocation.operands[0], { dialect });
      if (capture === undefined || compiled.scope.captures.has(capture)) return compiled;
      throw new UsageError(`the pattern does not capture ?${capture}`);
    });

    const optionsFor = perDialect((dialect) => searchOptions(invocation, dialect));

    let count = 0;
    await forEachInput(invocation, async (input) => {
      const pattern = await patternFor(input);
      const options = await optionsFor(input);
      for (const match of pattern.findAll(await input.parse(), options)) {
        if (capture !== undefined && !Object.hasOwn(match.captures, capture)) continue;
        count++;
        if (invocation.has("count")) continue;
        const node = capture === undefined ? match.node : match.captures[capture];
        await write(
          `${invocation.has("json") ? asJson(node, match, input) : asLine(node, input)}\n`,
        );
      }
    });
    if (invocation.has("count")) await write(`${count}\n`);
    if (count === 0) raiseStatus(Status.Negative);
  },
};

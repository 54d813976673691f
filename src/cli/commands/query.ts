import { CompiledPattern } from "../../query/search/pattern.js";
import { escapeControls } from "../../text/excerpt.js";
import type { SourceLocation } from "../../text/location.js";
import { type Command, type Invocation, UsageError } from "../command.js";
import { contextGroups } from "../output/context-lines.js";
import { forEachInput, perDialect } from "../input/inputs.js";
import { MatchPrinter, locationOfPart } from "../output/match-printer.js";
import { SEARCH_FLAGS, searchOptions } from "../flags/search.js";
import { raiseStatus, Status, write } from "../output/terminal.js";

const PATTERN_SYNTAX = `A pattern is an S-expression with holes:
  ?x  ?_                   one node, captured or not; a name used twice matches equal nodes
  ?xs...  ...              any run of siblings, captured or not
  ?n:number                with a guard: atom, list, string, symbol, number,
                           identifier, keyword, character or boolean
  (?or P...)  (?and P...)  any or all of the patterns
  (?not P)                 what P does not match
  (?each P Q...)           a run of siblings that match the patterns in turn, again and again
  (?optional? P...)        siblings that match the patterns in turn, or nothing
  (?has P)  (?has* P)      a list with a match of P as a child, or at any depth
  (?unordered* P... RUN)   the rest of a list: a child for each P, in any order, and the others
  (?entry? K V)            a map or a property list with that key and value
  (?matches? "regex")      an atom in whose content the expression is found
  (?quote X)               X literally
Example: sexpr query '(define (?name ...) ...)' --format '?file\\t?name' src`;

/** Each of these says what is printed, so only one may be given. */
const OUTPUTS = ["count", "json", "format", "context", "count-each", "files-with-matches"];

function refuseConflicts(invocation: Invocation): void {
  const given = OUTPUTS.filter((flag) => invocation.has(flag));
  if (given.length > 1) invocation.refuseBoth(given[0], given[1]);
  invocation.refuseBoth("capture", "format");
  invocation.refuseBoth("raw", "context");
}

/** `sexpr query`. */
export const query: Command = {
  summary: "Print each match as file:line:column: match",
  details: PATTERN_SYNTAX,
  operands: ["PATTERN"],
  flags: {
    ...SEARCH_FLAGS,
    capture: { value: "NAME", help: "print this capture, not the whole match; may be repeated" },
    format: { value: "TEXT", help: "print this, with captures, ?file, ?line, ?column and ?match" },
    raw: { help: "print a string's content, without its quotes" },
    context: { short: "C", value: "N", help: "print the lines of each match, and N around them" },
    "files-with-matches": { short: "l", help: "print only the names of the files that match" },
    "count-each": { short: "c", help: "print only the number of matches in each file" },
    count: { help: "print only the number of matches in all files" },
    json: { help: "print one JSON object on each line" },
  },

  async run(invocation) {
    refuseConflicts(invocation);
    const margin = invocation.count("context");
    const printer = new MatchPrinter(invocation);
    const patternFor = perDialect((dialect) => {
      const compiled = new CompiledPattern(invocation.operands[0], { dialect });
      const missing = printer.neededCaptures().find((name) => !compiled.scope.captures.has(name));
      if (missing === undefined) return compiled;
      throw new UsageError(`the pattern does not capture ?${missing}`);
    });
    const optionsFor = perDialect((dialect) => searchOptions(invocation, dialect));

    let total = 0;
    let separator = "";
    await forEachInput(invocation, async (input) => {
      const pattern = await patternFor(input);
      const options = await optionsFor(input);
      const name = escapeControls(input.name);
      const earlier = total;
      const places: SourceLocation[] = [];
      for (const match of pattern.findAll(await input.parse(), options)) {
        const parts = printer.partsOf(match);
        if (parts.length === 0) continue;
        total++;
        if (invocation.has("files-with-matches")) return write(`${name}\n`);
        if (invocation.has("count") || invocation.has("count-each")) continue;
        if (margin !== undefined) parts.forEach((part) => places.push(locationOfPart(part, match)));
        else await write(`${printer.lines(match, input, pattern.scope.captures).join("\n")}\n`);
      }
      if (invocation.has("count-each")) await write(`${name}:${total - earlier}\n`);
      for (const group of contextGroups(places, margin ?? 0)) {
        await write(separator);
        for (const line of group) await write(`${line}\n`);
        separator = "--\n";
      }
    });
    if (invocation.has("count")) await write(`${total}\n`);
    if (total === 0) raiseStatus(Status.Negative);
  },
};

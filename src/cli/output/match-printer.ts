// How `query` spells a match: as located lines, as JSON, or in the user's format.
import type { Match } from "../../query/search/pattern.js";
import { escapeControls } from "../../text/excerpt.js";
import { type SourceLocation, spanOf } from "../../text/location.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Invocation } from "../command.js";
import type { Input } from "../input/inputs.js";
import { locationFields, locationLabel, spell } from "./locations.js";
import { escapeForOutput } from "./terminal.js";
import { fillText, namesIn } from "./text-template.js";

/** What a format may name besides captures. A capture of the same name comes first. */
const FIELDS = ["file", "line", "column", "match"];

const ESCAPES = new Map([
  ["t", "\t"],
  ["n", "\n"],
  ["\\", "\\"],
]);

function unescapeFormat(format: string): string {
  return format.replace(/\\(.?)/gsu, (escape, letter: string) => {
    const character = ESCAPES.get(letter);
    if (character !== undefined) return character;
    throw new Error(`--format knows \\t, \\n and \\\\, but got ${escape}`);
  });
}

/** Where a part of a match is. One that was never written as such, like a run, is at the match. */
export function locationOfPart(part: Sexpr, match: Match): SourceLocation {
  return spanOf(part.location()) === undefined ? match.node.location() : part.location();
}

/** Spells matches as the flags ask. All of a file's text is escaped on its way out. */
export class MatchPrinter {
  private readonly chosen: readonly string[];
  private readonly format: string | undefined;

  constructor(private readonly invocation: Invocation) {
    this.chosen = invocation.all("capture").map((name) => name.replace(/^\?/, ""));
    const format = invocation.get("format");
    this.format = format === undefined ? undefined : unescapeFormat(format);
  }

  /** The names that the pattern must capture. */
  neededCaptures(): string[] {
    const named = namesIn(this.format ?? "").filter((name) => !FIELDS.includes(name));
    return [...this.chosen, ...named];
  }

  /** The chosen captures that a match has, or the whole match if none is chosen. */
  partsOf({ node, captures }: Match): Sexpr[] {
    if (this.chosen.length === 0) return [node];
    return this.chosen.filter((name) => Object.hasOwn(captures, name)).map((n) => captures[n]);
  }

  /** What is printed for a match. `declared` holds the names that its pattern can capture. */
  lines(match: Match, input: Input, declared: Pick<Set<string>, "has">): string[] {
    if (this.format !== undefined) {
      const valueOf = (name: string): string =>
        declared.has(name) ? this.capture(name, match, input) : this.field(name, match, input);
      return [fillText(this.format, (name) => escapeForOutput(valueOf(name)))];
    }
    return this.partsOf(match).map((part) =>
      this.invocation.has("json")
        ? this.asJson(part, match, input)
        : this.asLine(part, match, input),
    );
  }

  private capture(name: string, { captures }: Match, input: Input): string {
    return Object.hasOwn(captures, name) ? this.spell(captures[name], input) : "";
  }

  private field(name: string, { node }: Match, input: Input): string {
    if (name === "file") return input.name;
    if (name === "match") return this.spell(node, input);
    return String(name === "line" ? node.location().line() : node.location().column());
  }

  private spell(node: Sexpr, input: Input): string {
    if (node.isAtom() && this.invocation.has("raw")) return node.content();
    return spell(node, input);
  }

  private asLine(part: Sexpr, match: Match, input: Input): string {
    const place = locationLabel(locationOfPart(part, match).toString());
    return `${place} ${escapeForOutput(this.spell(part, input))}`;
  }

  private asJson(part: Sexpr, match: Match, input: Input): string {
    const names = Object.keys(match.captures);
    const record = {
      ...locationFields(input.name, locationOfPart(part, match)),
      match: this.spell(part, input),
      captures: Object.fromEntries(names.map((name) => [name, this.capture(name, match, input)])),
    };
    return escapeControls(JSON.stringify(record));
  }
}

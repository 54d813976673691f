import { Token } from "../syntax/rules.js";
import { requireNumber, requireObject } from "../text/arguments.js";
import { requireNode } from "../tree/nodes/node-checks.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { readUnlessBlank } from "./comments/gap.js";
import { type ParsedText, Written } from "./written.js";

/** A token of a parsed text. Its offsets are those of locations: UTF-16 units, `end` excluded. */
export interface SourceToken {
  /** A form that is dropped, as after `#;`, is one comment. */
  readonly type: "opener" | "closer" | "prefix" | "atom" | "comment";
  /** The offset of its first character. */
  readonly start: number;
  /** The offset just past its last character. */
  readonly end: number;
}

/**
 * The tokens of a parsed node, lazily and in the order of the text. It makes no nodes. With `start`
 * or `end` it gives those that reach into that range, and enters no list outside it.
 * @throws A `TypeError` if the node was built or edited, since it then has no text.
 * @example
 * ```ts
 * import { SList, tokens } from "immutable-sexpr";
 *
 * const types = Array.from(tokens(SList.parse("'(a) ; why")), (token) => token.type);
 * console.log(types.join(" ")); // => prefix opener atom closer comment
 * ```
 */
export function tokens(
  root: Sexpr,
  range: { readonly start?: number | undefined; readonly end?: number | undefined } = {},
): IterableIterator<SourceToken> {
  const written = Written.of(requireNode("root", root));
  if (written === undefined) {
    throw new TypeError(
      "root must be as it was parsed: a built, edited or detached tree has no text",
    );
  }
  requireObject("range", range);
  const start = requireNumber("start", range.start ?? 0);
  return tokensWithin(written, start, requireNumber("end", range.end ?? Infinity));
}

function* tokensWithin(root: Written, from: number, to: number): IterableIterator<SourceToken> {
  // The text of a streamed form is only a part of its input.
  const shift = root.parsed.source.origin.offset;
  for (const { type, start, end } of tokensFrom(root, from - shift)) {
    if (start + shift >= to || from >= to) return;
    // A closer that is missing from a faulty text is empty.
    if (end + shift > from && start < end) yield { type, start: start + shift, end: end + shift };
  }
}

/** Every token that ends after `from`, and the openers on the way to the first of those. */
function* tokensFrom(root: Written, from: number): Generator<SourceToken, void> {
  const open: { list: Written; elements: Iterator<Written, void> }[] = [];
  let position = root.start;
  let next: Written | undefined = root;
  while (next !== undefined || open.length > 0) {
    if (next === undefined) {
      const { list } = open.pop() as (typeof open)[number];
      yield* commentsIn(list, position, list.closerStart);
      if (!list.isPrefixed) yield { type: "closer", start: list.closerStart, end: list.end };
      position = list.end;
    } else if (next.end <= from) {
      position = next.end;
    } else {
      yield* commentsIn(next, position, next.start);
      if (next.isList) open.push({ list: next, elements: next.elements() });
      const token = firstTokenOf(next);
      if (token !== undefined) yield token;
      position = token?.end ?? (next.isRoot ? next.openerEnd : next.start);
    }
    next = open.at(-1)?.elements.next().value ?? undefined;
  }
}

/** An atom, or a list's opener. A root and a prefixed list have no token of their own. */
function firstTokenOf(node: Written): SourceToken | undefined {
  const { start, end } = node;
  if (!node.isList) return { type: node.isPrefix ? "prefix" : "atom", start, end };
  if (node.isRoot || node.isPrefixed) return undefined;
  return { type: "opener", start, end: node.openerEnd };
}

function* commentsIn({ parsed }: Written, from: number, to: number): Generator<SourceToken, void> {
  for (const { kind, start, text } of readUnlessBlank(parsed, from, to)?.comments ?? []) {
    const type = parsed.skipped?.has(start) ? typeOfSkipped(text, parsed) : "comment";
    if (kind !== "page") yield { type, start, end: start + text.length };
  }
}

/** A gap of a faulty text also holds stray closers, and prefixes that lack their form. */
function typeOfSkipped(text: string, { dialect }: ParsedText): SourceToken["type"] {
  const startsWith = (...types: Token[]): boolean =>
    dialect.rules.some(
      ({ token, marker }) => types.includes(token) && marker !== "" && text.startsWith(marker),
    );
  if (startsWith(Token.Comment, Token.Discard)) return "comment";
  return startsWith(Token.Close) ? "closer" : "prefix";
}

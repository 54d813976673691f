import { json } from "../../dialects/json.js";
import { Dialect } from "../../syntax/dialect.js";
import { readInput, type ParseSettings } from "../../syntax/read.js";
import {
  type AtomValue,
  bare,
  brackets,
  lineComment,
  rule,
  Token,
  word,
} from "../../syntax/rules.js";
import type { Fail } from "../../text/errors.js";
import { punctuationOf, unexpected, withoutPunctuation } from "../../tree/parse/json-syntax.js";
import { REBUILD } from "../../tree/nodes/node-checks.js";
import { onlyForm } from "../../tree/parse/parse-one.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";

const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const NOT_IN_SYMBOL = /^[\p{N}\p{M}]|[^\p{L}\p{M}\p{N}*/#@$!%&?_<>=+-]/u;

function readSymbol(token: string, fail: Fail): AtomValue {
  const at = token.search(NOT_IN_SYMBOL);
  return at < 0 ? bare(token) : fail("bad-token", "a name cannot hold this character", at, at + 1);
}

const dialect = new Dialect({
  ...json,
  name: "SexpyJSON",
  word: word("", { read: readSymbol }),
  rules: [
    ...json.rules,
    ...brackets("("),
    // Right after an opener, `#` starts a name, and a sign is the operator.
    word("#", { pattern: /(?<=\()#/y, read: readSymbol }),
    rule(Token.Atom, "-", { pattern: /(?<=\()-/y }),
    lineComment("#"),
    // A literal is no name, so a `#` after it starts a comment.
    ...Array.from("tfn", (first) =>
      rule(Token.Atom, first, { pattern: /(?:true|false|null)(?=#)/y }),
    ),
    ...Array.from("-0123456789", (first) => rule(Token.Atom, first, { pattern: NUMBER })),
    rule(Token.Atom, "-"),
    rule(Token.Atom, "+"),
  ],
});

/** The name that a node is, if it is neither a list, a string nor a number. */
export function nameOf(node: Sexpr): string | undefined {
  const isName = node.isAtom() && node.kind() === "bare" && !/^-?\d/.test(node.content());
  return isName ? node.content() : undefined;
}

/** Reads a document. Arrays and objects keep their openers, and lose their commas and colons. */
export function readSexpyJson(input: unknown, settings: ParseSettings): Sexpr {
  const document = onlyForm(readInput(input, { ...settings, dialect }));
  if (punctuationOf(document)) throw unexpected(document, "a value");
  return document.transform((node) => {
    if (node.isAtom()) return node;
    if (node.opener() !== "(") return node[REBUILD](withoutPunctuation(node, node.toArray()));

    const punctuation = node.find(punctuationOf);
    if (punctuation) throw unexpected(punctuation, "a value");
    const head = node.at(0);
    const canBeCalled = head?.isList() ? head.opener() === "(" : head && nameOf(head) !== undefined;
    if (head && !canBeCalled) throw unexpected(head, "a name or a call");
    return node;
  });
}

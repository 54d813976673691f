// How a described dialect reads and writes its strings.
import { type Escapes, unquote } from "../../syntax/quoting.js";
import { type TokenRule, rule, string, Token } from "../../syntax/rules.js";
import { runThrough } from "../../syntax/runs.js";
import { escaperOf, escapesOf } from "./escapes.js";
import { type Field, type Pair, pairOf, textOf } from "./fields.js";

/** One way to write a string. */
export interface StringSyntax extends Pair {
  readonly rule: TokenRule;
  readonly isRaw: boolean;
  /** Gives nothing for a raw string that its own content would end. */
  readonly spell: (content: string) => string | undefined;
}

/** Reads one element of `strings`. */
export function stringSyntaxOf(field: Field): StringSyntax {
  const quote = typeof field.value === "string" ? textOf(field) : undefined;
  const pair = quote
    ? { open: quote, close: quote, option: { ...field, value: undefined } }
    : pairOf(field, '["<<", ">>"]', "escapes");
  const [open, close] = [pair.open.value, pair.close.value];
  const escapes = escapesOf(pair);
  const escape = escapes && escaperOf(escapes, close[0]);
  return {
    ...pair,
    rule: ruleOf(open, close, escapes),
    isRaw: escapes === undefined,
    spell: (content) => {
      if (escape !== undefined) return open + escape(content) + close;
      const rest = content + close;
      return rest.indexOf(close) === content.length ? open + rest : undefined;
    },
  };
}

function ruleOf(open: string, close: string, escapes: Escapes | undefined): TokenRule {
  const quoting = { quote: close, ...(escapes && { escapes }) };
  // Only this kind can take the fast path.
  if (open === close && open.length === 1) return string(quoting);
  return rule(Token.Atom, open, {
    run: runThrough(close, escapes !== undefined),
    closer: close,
    read: (token, fail) => {
      const withShortCloser = token.slice(0, token.length - close.length + 1);
      return { kind: "string", content: unquote(withShortCloser, open.length - 1, quoting, fail) };
    },
  });
}

// How a described dialect reads and writes its strings.
import { replaceEach } from "../../text/joiner.js";
import { requireString } from "../../text/arguments.js";
import { COMMON_ESCAPES, spellUnit, UNIT_ESCAPE } from "../standard.js";
import { type Escapes, unquote } from "../../syntax/quoting.js";
import { type Rule, rule, string, Token } from "../../syntax/rules.js";
import { runThrough } from "../../syntax/runs.js";
import { entriesOf, type Field, type Pair, pairOf, refusal, textOf } from "./fields.js";

/** One way to write a string. */
export interface StringSyntax extends Pair {
  readonly rule: Rule;
  readonly isRaw: boolean;
  /** Gives nothing for a raw string that its own content would end. */
  readonly spell: (content: string) => string | undefined;
}

const UNPRINTABLE = /[\0-\x1f\x7f\p{Cs}]/u;
const MAY_NEED_ESCAPE = /[^a-zA-Z\d ]/gu;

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

function escapesOf({ close, option }: Pair): Escapes | undefined {
  if (option.value === false) return undefined;
  if (!/^[!-~]/.test(close.value) || /^[a-zA-Z\d\\]/.test(close.value)) {
    throw refusal(close, "with escapes, a closer must start with ASCII punctuation other than \\");
  }
  const own = { "\\": "\\", [close.value[0]]: close.value[0] };
  if (option.value === undefined || option.value === true) {
    return { short: { ...COMMON_ESCAPES, ...own }, long: [UNIT_ESCAPE] };
  }
  const given = entriesOf(option).map(([letter, { path, value }]) => {
    if (letter.value.length > 1) {
      throw refusal(letter, "it must be the one character after the backslash");
    }
    if (Object.hasOwn(own, letter.value) && value !== letter.value) {
      throw refusal(letter, "that character can stand only for itself");
    }
    return [letter.value, requireString(path, value)] as const;
  });
  return { short: { ...Object.fromEntries(given), ...own } };
}

function escaperOf({ short, long }: Escapes, quote: string): (content: string) => string {
  const letters = new Map(Object.entries(short).map(([letter, value]) => [value, `\\${letter}`]));
  const escape = (found: string): string => {
    if (found === quote || found === "\\") return `\\${found}`;
    if (!UNPRINTABLE.test(found)) return found;
    return letters.get(found) ?? (long ? spellUnit(found.charCodeAt(0)) : found);
  };
  return (content) => replaceEach(content, MAY_NEED_ESCAPE, escape);
}

function ruleOf(open: string, close: string, escapes: Escapes | undefined): Rule {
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

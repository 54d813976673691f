// How the rules of a description join those of the built-in dialect that it extends.
import { Dialect, type DialectTable } from "../../syntax/dialect.js";
import { type AtomValue, type TokenRule, Token } from "../../syntax/rules.js";
import { readsAsAtom } from "../../syntax/spelling.js";
import { bareOrString } from "../standard.js";
import { refusal, type TextField } from "./fields.js";
import type { StringSyntax } from "./strings.js";

/** The base, with the blanks, files, rules and strings of the table `own`. */
export function extend(
  base: DialectTable,
  own: DialectTable,
  strings: readonly StringSyntax[],
): Dialect {
  const forBraces = own.delimiters.includes("}") ? (base.beforeBraces ?? []) : [];
  const dialect: Dialect = new Dialect({
    ...base,
    ...own,
    rules: joinRules([...forBraces, ...base.rules], own.rules),
    // Only the base can read its bare atoms, so a longer marker counts just at a token's start.
    word: base.word,
    wordSpecials: base.wordSpecials ?? "",
    delimiters: base.delimiters + own.delimiters.replace("\0", ""),
    spell: (atom) => {
      for (const text of spellingsOf(atom, base, strings)) {
        if (text !== undefined && readsAsAtom(text, atom, dialect)) return text;
      }
      return base.spell(atom);
    },
  });
  return dialect;
}

/** A new marker comes after the base's longer ones, and before its other rules and its refusals. */
function joinRules(inherited: readonly TokenRule[], added: readonly TokenRule[]): TokenRule[] {
  const startsAsAdded = ({ marker }: TokenRule): boolean =>
    added.some((each) => marker.startsWith(each.marker));
  const longer = inherited.filter((each) => startsAsAdded(each) && each.token !== Token.Invalid);
  const first = [...added, ...longer].sort((a, b) => b.marker.length - a.marker.length);
  return [...first, ...inherited.filter((each) => !startsAsAdded(each))];
}

/** The base's spelling, and then what may serve where a new marker has taken that. */
function* spellingsOf(
  atom: AtomValue,
  base: DialectTable,
  strings: readonly StringSyntax[],
): Generator<string | undefined, void> {
  const { content } = atom;
  yield base.spell(atom);
  yield base.spellProtected?.(content) ?? base.spell({ kind: "quoted", content });
  for (const syntax of strings) yield syntax.spell(content);
}

/** A string whose quotes are only spelling, as all are in a `kindless` base. */
export function withoutKind(syntax: StringSyntax): StringSyntax {
  const read: TokenRule["read"] = (token, fail) =>
    bareOrString(syntax.rule.read(token, fail).content);
  return { ...syntax, rule: { ...syntax.rule, read, plainKind: undefined } };
}

/** Throws if a new blank has a meaning in the base. */
export function requireUnused(blanks: TextField, base: DialectTable): void {
  const used = base.rules.map(({ marker, closer }) => marker + closer).join("");
  const taken = Array.from(blanks.value).find(
    (each) => !base.blanks.includes(each) && (used + (base.wordSpecials ?? "")).includes(each),
  );
  if (taken !== undefined) throw refusal(blanks, `${taken} has a meaning in ${base.name}`);
}

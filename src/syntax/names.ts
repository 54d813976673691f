// How a dialect spells a name. The scanner tells most of it, and the table adds what only the
// language's own reader knows.
import type { Dialect } from "./dialect.js";
import { type AtomValue, bare } from "./rules.js";
import { readAtom, spellAtom } from "./spelling.js";

/** The atom for a name. */
interface Name {
  readonly value: AtomValue;
  /** Set if the atom's usual spelling would lose the bars that the real reader needs. */
  readonly spelling?: string;
}

/** The atom that the dialect's real reader takes for a symbol of this name, if there is one. */
export function findName(name: string, dialect: Dialect): Name | undefined {
  const { names, spell, kindless } = dialect.table;
  if (names?.unspellable?.test(name)) return undefined;
  const plain = bare(name);
  const category = dialect.categoryOf(plain);
  const isMisread = names?.misread?.test(name) ?? false;
  if (category === "identifier" && !isMisread && spellAtom(plain, dialect) === name) {
    return { value: plain };
  }

  const spelling = spell({ kind: "quoted", content: name });
  const value = readAtom(spelling, dialect);
  if (value?.content !== name) return undefined;
  if (kindless || value.kind === "quoted") return { value };
  if (value.kind === "string") return undefined;
  if (isMisread) return { value, spelling };
  return category === "number" ? undefined : { value };
}

/** The quoted spelling of a name whose bare one the real reader would refuse, if it has one. */
export function quoteRefused(name: string, dialect: Dialect): string | undefined {
  const { names, spell } = dialect.table;
  if (names === undefined) return undefined;
  const isRefused = names.refused?.test(name) || spellAtom(bare(name), dialect) === undefined;
  const value = isRefused ? findName(name, dialect)?.value : undefined;
  return value?.kind === "quoted" ? spell(value) : undefined;
}

// A language's categories and forms, checked, and indexed by the words that start them.
import { dialectNamed } from "../dialects/registry.js";
import { isBuiltInGuard } from "../query/compile/compile-pattern.js";
import { View } from "../query/match/view.js";
import {
  quoteText,
  requireChoice,
  requireFunction,
  requireObject,
  requireString,
} from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import { isNode } from "../tree/nodes/node-checks.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { type Definition, Form, type Vocabulary, type Word } from "./form.js";
import { withNoneHidden } from "./hiding.js";

/** For each category, the pattern of each form. In an extension, `null` removes either. */
export type Definitions = Readonly<
  Record<string, Readonly<Record<string, string | Sexpr | null>> | null>
>;

/** What an extension may change besides the forms. */
export interface Additions {
  readonly where?: Vocabulary["where"] | undefined;
  readonly when?: Readonly<Partial<Record<string, Definition["when"]>>> | undefined;
  readonly start?: string | undefined;
}

/** What a grammar remembers of those that it was extended from. */
interface History {
  readonly retired: readonly Retired[];
  /** The names of the forms that went with their whole category. */
  readonly dropped: ReadonlySet<string>;
}

/** A form that an extension has removed or replaced. Its words still start no call. */
type Retired = Pick<Form, "name" | "category" | "words">;

/** A value for each word, which a list that starts with the word finds. */
class WordMap<Value> {
  private readonly byHead = new Map<string, { opener: string; value: Value }[]>();

  set({ opener, head }: Word, value: Value): void {
    const others = this.byHead.get(head)?.filter((entry) => entry.opener !== opener) ?? [];
    this.byHead.set(head, [...others, { opener, value }]);
  }

  get(node: Sexpr): Value | undefined {
    const head = node.head();
    const entries = head === undefined ? undefined : this.byHead.get(head);
    if (entries === undefined) return undefined;
    const opener = (node as SList).opener();
    for (const entry of entries) if (entry.opener === opener) return entry.value;
    return undefined;
  }
}

/** The forms that a node may be, in the order in which to try them. */
interface Candidates {
  readonly byWord: WordMap<readonly Form[]>;
  readonly lists: readonly Form[];
  readonly atoms: readonly Form[];
}

const CATEGORY_NAME = /^[\p{L}_][\p{L}\p{N}_-]*$/u;

function badGrammar(reason: string): SexprError {
  return new SexprError("bad-pattern", reason, SourceLocation.DEFAULT);
}

function requireCategoryName(name: string, { where }: Vocabulary): void {
  if (!CATEGORY_NAME.test(name)) throw badGrammar(`${quoteText(name)} cannot name a category`);
  if (isBuiltInGuard(name) || Object.hasOwn(where, name)) {
    throw badGrammar(`the category ${name} has the name of a guard`);
  }
}

function withConditions(
  entries: Map<string, Definition>,
  conditions: NonNullable<Additions["when"]>,
): Map<string, Definition> {
  requireObject("when", conditions);
  for (const [name, when] of Object.entries(conditions)) {
    const entry = entries.get(name);
    if (entry === undefined) throw new TypeError(`when.${name} is no form of this language`);
    if (when !== undefined) requireFunction(`when.${name}`, when);
    entries.set(name, { ...entry, when });
  }
  return entries;
}

/** A checked grammar. */
export class Grammar {
  /** In the order in which they are tried. */
  readonly forms: ReadonlyMap<string, Form>;
  /** For each word, the first form that starts with it, or else the last that did. */
  readonly formByWord = new WordMap<Retired>();
  readonly view: View;
  private readonly candidates = new Map<string, Candidates>();

  private constructor(
    private readonly vocabulary: Vocabulary,
    readonly defaultCategory: string,
    forms: readonly Form[],
    readonly history: History,
  ) {
    this.view = new View(dialectNamed(vocabulary.dialect ?? "standard"), false);
    this.forms = new Map(forms.map((form) => [form.name, form]));
    for (const form of [...history.retired, ...forms.toReversed()]) {
      for (const word of form.words) this.formByWord.set(word, form);
    }
    for (const category of vocabulary.categories) {
      this.candidates.set(category, this.index(category));
    }
  }

  /** The grammar of which every other is an extension. */
  static empty(vocabulary: Omit<Vocabulary, "where" | "categories">): Grammar {
    const history = { retired: [], dropped: new Set<string>() };
    return new Grammar({ ...vocabulary, where: {}, categories: new Set() }, "", [], history);
  }

  /** This grammar with categories and forms added, replaced and removed. */
  with(definitions: Definitions, { where = {}, when = {}, start }: Additions): Grammar {
    requireObject("grammar", definitions);
    requireObject("where", where);
    const categories = this.categoriesAfter(definitions);
    const vocabulary = {
      ...this.vocabulary,
      where: { ...this.vocabulary.where, ...where },
      categories,
    };
    for (const category of categories) requireCategoryName(category, vocabulary);

    const forms = Array.from(
      withConditions(this.entriesAfter(definitions), when),
      ([name, definition], index) => new Form(name, definition, index, vocabulary),
    );
    const isAdded = ({ name, category }: Form): boolean =>
      this.forms.get(name)?.category !== category;
    const added = new Set(forms.filter(isAdded).map(({ name }) => name));
    const kept = categories.has(this.defaultCategory) ? this.defaultCategory : [...categories][0];
    return new Grammar(
      vocabulary,
      requireChoice("start", start ?? kept, [...categories]),
      withNoneHidden(forms, added),
      this.historyAfter(definitions),
    );
  }

  /** This grammar, in which the words of another's forms start no call either. */
  reserving(other: Grammar): Grammar {
    const retired = [...other.forms.values(), ...this.history.retired];
    const forms = [...this.forms.values()];
    return new Grammar(this.vocabulary, this.defaultCategory, forms, { ...this.history, retired });
  }

  /** The category that a caller names, or the default one. */
  requireCategory(category: string = this.defaultCategory): string {
    if (this.candidates.has(category)) return category;
    return requireChoice("category", category, [...this.vocabulary.categories]);
  }

  hasCategory(category: string): boolean {
    return this.candidates.has(category);
  }

  /** The forms of a category that a node is tried against. */
  formsFor(node: Sexpr, category: string): readonly Form[] {
    const { byWord, lists, atoms } = this.candidates.get(category) as Candidates;
    if (node.isAtom()) return atoms;
    return byWord.get(node) ?? lists;
  }

  private categoriesAfter(definitions: Definitions): Set<string> {
    const categories = new Set(this.vocabulary.categories);
    for (const [category, forms] of Object.entries(definitions)) {
      if (forms !== null) categories.add(category);
      else if (!categories.delete(category)) {
        throw badGrammar(`there is no category ${category} to remove`);
      }
    }
    if (categories.size === 0) throw badGrammar("a language needs at least one category");
    return categories;
  }

  private entriesAfter(definitions: Definitions): Map<string, Definition> {
    const kept = [...this.forms].filter(([, form]) => definitions[form.category] !== null);
    const entries = new Map<string, Definition>(
      kept.map(([name, form]) => [name, form.definition]),
    );
    const changes = Object.entries(definitions).flatMap(([category, forms]) => {
      if (forms !== null) requireObject(category, forms);
      return Object.entries(forms ?? {}).map(([name, source]) => ({ name, category, source }));
    });

    // Removals come first, so that one extension can move a form to another category.
    for (const { name, category, source } of changes) {
      if (source !== null) continue;
      if (this.forms.get(name)?.category !== category) {
        throw badGrammar(`${category} has no form ${name} to remove`);
      }
      entries.delete(name);
    }
    for (const { name, category, source } of changes) {
      if (source === null) continue;
      const other = entries.get(name)?.category ?? category;
      if (other !== category) {
        throw badGrammar(`the form ${name} is in both ${other} and ${category}`);
      }
      if (!isNode(source)) requireString(`${category}.${name}`, source);
      entries.set(name, { category, source, when: entries.get(name)?.when });
    }
    return entries;
  }

  /** The words of a category that goes are free again. */
  private historyAfter(definitions: Definitions): History {
    const forms = [...this.forms.values()];
    const goes = ({ category }: Retired): boolean => definitions[category] === null;
    const changed = forms.filter((form) =>
      Object.hasOwn(definitions[form.category] ?? {}, form.name),
    );
    return {
      retired: [...this.history.retired, ...changed].filter((form) => !goes(form)),
      dropped: new Set([...this.history.dropped, ...forms.filter(goes).map(({ name }) => name)]),
    };
  }

  private index(category: string): Candidates {
    const { retired } = this.history;
    const own = this.formsIn(category);
    const wordless = own.filter((form) => !form.hasWord);
    const reached = this.reachedFrom(category, []);
    const byWord = new WordMap<Form[]>();
    for (const word of [...retired, ...this.forms.values()].flatMap(({ words }) => words)) {
      const startsWithWord = ({ words }: Retired): boolean =>
        words.some(({ opener, head }) => opener === word.opener && head === word.head);
      const leadsToWord = (form: Form): boolean =>
        startsWithWord(form) || (reached.get(form)?.some(leadsToWord) ?? false);
      const worded = own.filter(leadsToWord);
      // The word of another category is nothing to call, but it may be a name, as in a binding.
      // That of a form that this category has lost is neither.
      const wasOwn = retired.some((form) => form.category === category && startsWithWord(form));
      const others = wordless.filter((form) => !(wasOwn ? form.takesAnyHead : form.isCall));
      byWord.set(word, worded.length > 0 ? worded : others);
    }
    return {
      byWord,
      lists: wordless,
      atoms: wordless.filter(({ shape }) => shape.term.type !== "list"),
    };
  }

  private formsIn(category: string): Form[] {
    return [...this.forms.values()].filter((form) => form.category === category);
  }

  /** For each form that hands its very node to other categories: their forms. */
  private reachedFrom(
    category: string,
    way: readonly string[],
    reached = new Map<Form, Form[]>(),
  ): Map<Form, Form[]> {
    for (const form of this.formsIn(category)) {
      if (reached.has(form)) continue;
      const others = form.mentions.flatMap((each) => (each.depth === 0 ? each.category : []));
      for (const other of others) {
        if (other === category || way.includes(other)) {
          throw form.fault(`the category ${other} starts with itself`);
        }
        this.reachedFrom(other, [...way, category], reached);
      }
      reached.set(
        form,
        others.flatMap((other) => this.formsIn(other)),
      );
    }
    return reached;
  }
}

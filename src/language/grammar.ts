// A language's categories and forms, checked, and indexed by the words that start them.
import { dialectNamed } from "../dialects/registry.js";
import { isBuiltInGuard } from "../query/compile-pattern.js";
import { View } from "../query/view.js";
import { quoteText, requireChoice, requireObject, requireString } from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { Form, type Vocabulary, type Word } from "./form.js";

/** For each category, the pattern of each form. In an extension, `null` removes one. */
export type Definitions = Readonly<Record<string, Readonly<Record<string, string | null>>>>;

interface Entry {
  readonly category: string;
  readonly text: string;
}

/** A form that an extension has removed or replaced. Its words still start no call. */
type Retired = Pick<Form, "name" | "category" | "words">;

/** A value for each word, which a list that starts with the word finds. */
class WordMap<Value> {
  private readonly byOpener = new Map<string, Map<string, Value>>();

  set({ opener, head }: Word, value: Value): void {
    const byHead = this.byOpener.get(opener) ?? new Map<string, Value>();
    this.byOpener.set(opener, byHead.set(head, value));
  }

  get(node: Sexpr): Value | undefined {
    const head = node.head();
    return head === undefined ? undefined : this.byOpener.get(node.asList().opener())?.get(head);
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

/** A checked grammar. */
export class Grammar {
  readonly forms = new Map<string, Form>();
  /** For each word, the first form that starts with it, or else the last that did. */
  readonly formByWord = new WordMap<Retired>();
  readonly view: View;
  readonly defaultCategory: string;
  private readonly candidates = new Map<string, Candidates>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly entries: ReadonlyMap<string, Entry> = new Map(),
    private readonly retired: readonly Retired[] = [],
  ) {
    this.view = new View(dialectNamed(vocabulary.dialect ?? "standard"), false);
    [this.defaultCategory] = vocabulary.categories;
    for (const [name, { category, text }] of entries) {
      this.forms.set(name, new Form(name, category, text, vocabulary));
    }
    for (const form of [...retired, ...[...this.forms.values()].reverse()]) {
      for (const word of form.words) this.formByWord.set(word, form);
    }
    for (const category of vocabulary.categories) {
      this.candidates.set(category, this.index(category));
    }
  }

  /** This grammar with forms added, replaced and removed. */
  with(definitions: Definitions): Grammar {
    requireObject("grammar", definitions);
    const categories = new Set([...this.vocabulary.categories, ...Object.keys(definitions)]);
    if (categories.size === 0) throw badGrammar("a language needs at least one category");
    const entries = new Map(this.entries);
    const retired = [...this.retired];
    const changes = Object.entries(definitions).flatMap(([category, forms]) => {
      this.requireCategoryName(category);
      requireObject(category, forms);
      return Object.entries(forms).map(([name, text]) => ({ name, category, text }));
    });

    // Removals come first, so that one extension can move a form to another category.
    for (const { name, category, text } of changes) {
      const old = this.forms.get(name);
      if (old?.category === category) retired.push(old);
      if (text !== null) continue;
      if (old?.category !== category) throw badGrammar(`${category} has no form ${name} to remove`);
      entries.delete(name);
    }
    for (const { name, category, text } of changes) {
      if (text === null) continue;
      const other = entries.get(name)?.category ?? category;
      if (other !== category) {
        throw badGrammar(`the form ${name} is in both ${other} and ${category}`);
      }
      entries.set(name, { category, text: requireString(`${category}.${name}`, text) });
    }
    return new Grammar({ ...this.vocabulary, categories }, entries, retired);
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

  private requireCategoryName(name: string): void {
    if (!CATEGORY_NAME.test(name)) throw badGrammar(`${quoteText(name)} cannot name a category`);
    if (isBuiltInGuard(name) || Object.hasOwn(this.vocabulary.where, name)) {
      throw badGrammar(`the category ${name} has the name of a guard`);
    }
  }

  private index(category: string): Candidates {
    const own = this.formsIn(category);
    const wordless = own.filter(({ words }) => words.length === 0);
    const reached = this.reachedFrom(category, []);
    const byWord = new WordMap<Form[]>();
    for (const word of [...this.retired, ...this.forms.values()].flatMap(({ words }) => words)) {
      const startsWithWord = ({ words }: Retired): boolean =>
        words.some(({ opener, head }) => opener === word.opener && head === word.head);
      const leadsToWord = (form: Form): boolean =>
        startsWithWord(form) || (reached.get(form)?.some(leadsToWord) ?? false);
      const worded = own.filter(leadsToWord);
      // The word of another category is nothing to call, but it may be a name, as in a binding.
      // That of a form that this category has lost is neither.
      const wasOwn = this.retired.some(
        (form) => form.category === category && startsWithWord(form),
      );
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

// Whether one form takes every node that another would, so that the other could never be chosen.
// It says so only where the patterns show it: two guards from `where` are never compared.
import { type Element, isRun, opensAs, partsOf } from "../query/compile/terms.js";
import type { Form } from "./form.js";

const ATOM_GUARDS = ["string", "symbol", "number", "identifier", "keyword", "character", "boolean"];

/** The built-in guards that each lets through all of. */
const WIDER_THAN: Readonly<Partial<Record<string, readonly string[]>>> = {
  atom: ATOM_GUARDS,
  symbol: ["identifier", "keyword", "character", "boolean"],
};

/** The forms in the order in which to try them: each added one before the first that hides it. */
export function withNoneHidden(forms: readonly Form[], added: ReadonlySet<string>): Form[] {
  const coverage = new Coverage(forms);
  const ordered = forms.filter(({ name }) => !added.has(name));
  for (const form of forms.filter(({ name }) => added.has(name))) {
    const hider = ordered.findIndex(
      (older) => !added.has(older.name) && coverage.hides(older, form),
    );
    ordered.splice(hider < 0 ? ordered.length : hider, 0, form);
  }
  return ordered;
}

class Coverage {
  /** The categories that are being looked into for one element. One that starts with itself is refused later. */
  private readonly entered = new Map<Element, Set<string>>();

  constructor(private readonly forms: readonly Form[]) {}

  hides(older: Form, added: Form): boolean {
    // A list that starts with a word is tried only against the forms that have it.
    const competes = older.category === added.category && (older.hasWord || !added.hasWord);
    return competes && older.isUnconditional && this.covers(older.shape.term, added.shape.term);
  }

  /** Whether `wide` takes all that `narrow` does. Of two runs, it compares the elements. */
  private covers(wide: Element, narrow: Element): boolean {
    if (narrow.type === "or") return narrow.terms.every((each) => this.covers(wide, each));
    if (wide.type === "and") return wide.terms.every((each) => this.covers(each, narrow));
    if (narrow.type === "and") return narrow.terms.some((each) => this.covers(wide, each));
    if (wide.type === "or") return wide.terms.some((each) => this.covers(each, narrow));
    if (wide.type === "literal") return narrow.type === "literal" && wide.node.equals(narrow.node);
    if (wide.type === "list") {
      const opensAlike = narrow.type === "list" && opensAs(wide, narrow.opener ?? "");
      return opensAlike && this.coversAll(wide.elements, narrow.elements);
    }
    if (wide.type !== "any" && wide.type !== "run") return false;

    const { guard, guardName = "" } = wide;
    if (guard === undefined && guardName === "") return true;
    if ("guardName" in narrow && guardName !== "" && narrow.guardName === guardName) return true;
    if (guard === undefined) return this.categoryCovers(guardName, narrow);
    if (narrow.type === "literal") return Boolean(guard(narrow.node));
    if (narrow.type === "list") return guardName === "list";
    const narrower = Object.hasOwn(WIDER_THAN, guardName) ? WIDER_THAN[guardName] : undefined;
    return "guardName" in narrow && narrower?.includes(narrow.guardName ?? "") === true;
  }

  private categoryCovers(category: string, narrow: Element): boolean {
    const entered = this.entered.get(narrow) ?? new Set<string>();
    if (entered.has(category)) return false;
    this.entered.set(narrow, entered.add(category));
    const covers = this.forms.some(
      (form) =>
        form.category === category && form.isUnconditional && this.covers(form.shape.term, narrow),
    );
    entered.delete(category);
    return covers;
  }

  private coversAll(wide: readonly Element[], narrow: readonly Element[]): boolean {
    const [first, ...others] = wide;
    if (first === undefined) return narrow.length === 0;
    const next = narrow.at(0);
    if (!isRun(first)) {
      const takesNext = next !== undefined && !isRun(next) && this.covers(first, next);
      return takesNext && this.coversAll(others, narrow.slice(1));
    }
    if (this.coversAll(others, narrow)) return true;
    const [item, nextItem] = [itemOf(first), next && itemOf(next)];
    const takesNext = item !== undefined && nextItem !== undefined && this.covers(item, nextItem);
    return takesNext && this.coversAll(wide, narrow.slice(1));
  }
}

/** The one pattern for each child that an element takes, if there is just one. */
function itemOf(element: Element): Element | undefined {
  if (element.type === "run" || !isRun(element)) return element;
  const inner = partsOf(element);
  return element.type === "each" && inner.length === 1 ? itemOf(inner[0]) : undefined;
}

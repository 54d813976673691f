// What is known of nodes. It is true whoever asks, so calls may share it, even from inside a guard.
import type { Scope } from "../query/compile/terms.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Fit, Form } from "./form.js";
import type { Grammar } from "./grammar.js";

/** Why a node is not of a category. */
export interface Misfit {
  readonly node: Sexpr;
  readonly category: string;
  /** The form whose shape it has, and the part that is at fault, which has the deepest misfit. */
  readonly cause: { readonly form: Form; readonly misfit: Misfit } | undefined;
  readonly depth: number;
}

/** Whether a node is of a category, and why. */
export type Verdict = Fit | Misfit;

/** Where verdicts are kept: a `Map`, or if they outlive their trees a `WeakMap`. */
type Store = Pick<WeakMap<Sexpr, Verdict>, "get" | "set">;

/** Whether a verdict is for the node. */
export function isFit(verdict: Verdict): verdict is Fit {
  return "form" in verdict;
}

/** The verdicts so far, and the patterns whose guards consult them. */
export class Verdicts {
  private readonly stores = new Map<string, Store>();
  private readonly strictScopes = new Map<Form, Scope>();
  private readonly lenientScopes = new Map<Form, Scope>();

  constructor(
    private readonly grammar: Grammar,
    private readonly newStore: () => Store = () => new Map(),
  ) {}

  known(node: Sexpr, category: string): Verdict | undefined {
    return this.stores.size === 0 ? undefined : this.stores.get(category)?.get(node);
  }

  remember(node: Sexpr, category: string, verdict: Verdict): Verdict {
    const store = this.stores.get(category) ?? this.newStore();
    this.stores.set(category, store.set(node, verdict));
    return verdict;
  }

  /**
   * A form's pattern, in which a part must be known to be of its category.
   * @param isLenient - Whether a part may also be meant to be of its category, but be faulty.
   */
  exactScope(form: Form, isLenient: boolean): Scope {
    const scopes = isLenient ? this.lenientScopes : this.strictScopes;
    const scope =
      scopes.get(form) ??
      form.compile((category) => (part) => this.passes(part, category, isLenient));
    scopes.set(form, scope);
    return scope;
  }

  private passes(node: Sexpr, category: string, isLenient: boolean): boolean {
    const verdict = this.known(node, category);
    if (verdict === undefined || isFit(verdict)) return verdict !== undefined;
    const hasWord = (form: Form): boolean => form.hasWord;
    return isLenient && (verdict.depth > 0 || this.grammar.formsFor(node, category).some(hasWord));
  }
}

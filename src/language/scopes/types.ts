// The type of a declaration of scopes, which checks its parts against the grammar.
import type { Shape, Use, Uses } from "../../query/compile/capture-types.js";
import type { FormType } from "../types.js";

type OneOrMore<Name> = Name | readonly Name[];

/** What a form does with names. `Plain` are its parts with no category, and `Runs` those that are runs. */
interface FormScopes<Any extends string, Plain, Runs extends string> {
  /** The part that refers to a name. */
  readonly uses?: OneOrMore<Plain>;
  /** For a part with names, the parts that see them. With a category, those are what its forms declare. */
  readonly binds?: { readonly [Names in Any]?: OneOrMore<Any> };
  /** For a run with names, the run of which each element sees the names before it. */
  readonly inTurn?: { readonly [Names in Runs]?: OneOrMore<Runs> };
  /** The part whose names this form hands to the form that binds it. */
  readonly declares?: OneOrMore<Any>;
}

type ScopesOf<All extends Use, Category> = FormScopes<
  All["name"],
  Exclude<All, { guard: Category }>["name"],
  Exclude<All, { runs: [] }>["name"]
>;

/** For each form that has to do with names, what it does. */
export type ScopeDeclaration<Forms extends FormType, Category> = {
  readonly [Form in Forms as Form["name"]]?: string extends Form["text"]
    ? FormScopes<string, string, string>
    : ScopesOf<Uses<Shape<Form["text"]>>, Category>;
};

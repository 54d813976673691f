// How a dialect's table says what the arguments of its standard forms are. `units/place.ts` reads it.

/** What a node is to the form around it. Two arguments with one role may change places. */
export interface Role {
  /** What an error calls it. */
  readonly name: string;
  /** A binding declares names. Syntax is any other part of a form that is not evaluated as a whole. */
  readonly kind: "code" | "binding" | "syntax" | "data";
  /** The roles of its children. Without them, code is a call, and all in anything else is as it is. */
  readonly parts?: Parts;
}

/** An argument that is there only if it starts so: with this opener, or as a `"word"` or a `"string"`. */
export interface Optional {
  readonly role: Role;
  readonly looks: string;
  /** What follows the fixed places if it is there. */
  readonly rest?: Role;
}

/** The roles of a form's arguments, or of all the children of a list that is no call. */
export interface Parts {
  /** Those with a fixed place. */
  readonly fixed: readonly (Role | Optional)[];
  /** Those of all the others, in turn. With two, a last one that stands alone is code. */
  readonly rest: readonly Role[];
  /** Whether these are only the usual roles, so that a rewrite may shift them. */
  readonly isLoose?: boolean;
}

/** The roles of a dialect. */
export interface RoleTable {
  /** Matches the openers of calls. */
  readonly calls: RegExp;
  /** Whether the elements of its other lists are evaluated, as those of Clojure's vectors are. */
  readonly evaluatesElements?: boolean;
  /** By head. */
  readonly forms: ReadonlyMap<string, Parts>;
}

/** A role that is evaluated. */
export const code = (name: string): Role => ({ name, kind: "code" });
/** A role that declares names. */
export const binding = (name: string, parts?: Parts): Role => ({
  name,
  kind: "binding",
  ...(parts && { parts }),
});
/** A role that only groups its parts. */
export const syntax = (name: string, parts: Parts): Role => ({ name, kind: "syntax", parts });
/** Some fixed places, and the roles of the rest. */
export const parts = (fixed: Parts["fixed"], ...rest: Role[]): Parts => ({ fixed, rest });
/** The same, where a rewrite may shift them. */
export const loose = (fixed: Parts["fixed"], ...rest: Role[]): Parts => ({
  fixed,
  rest,
  isLoose: true,
});

/** Code with no fixed place: a form of a body, or an argument of a function. */
export const BODY = code("a form of the body");
/** What is never evaluated, and holds nothing that is. */
export const DATA: Role = { name: "data", kind: "data" };
/** What stands after all that a form takes. */
export const SURPLUS = code("one argument too many");
/** What a conditional tests. */
export const TEST = code("the test");
/** The first branch of an `if`. */
export const THEN = code("the then-branch");
/** The second branch of an `if`. */
export const ELSE = code("the else-branch");
/** What a form binds, assigns or examines. */
export const VALUE = code("the value");
/** What a form defines. */
export const NAME: Role = { name: "the name", kind: "binding" };
/** What a value is taken apart by. */
export const PATTERN = binding("the pattern");
/** The constants that select a clause. */
export const KEYS: Role = { name: "the keys", kind: "data" };
/** A parameter list, in which a parameter may be a list of a name and its default. */
export const PARAMETERS = binding(
  "the parameter list",
  loose([], binding("a parameter", loose([NAME], VALUE))),
);
/** As in `(let ((name value) …) …)`. */
export const BINDINGS = binding(
  "the bindings",
  parts([], binding("a binding", parts([NAME, VALUE]))),
);
/** A clause of `cond`. */
export const COND_CLAUSE = syntax("a clause", parts([TEST], BODY));
/** A clause of `case`. */
export const CASE_CLAUSE = syntax("a clause", parts([KEYS], BODY));
/** A clause that starts with a pattern. */
export const MATCH_CLAUSE = syntax("a clause", parts([PATTERN], BODY));
/** A clause that starts with a parameter list. */
export const ARITY = syntax("a clause", parts([PARAMETERS], BODY));
/** As in `(flet ((name (parameter …) …) …) …)`. */
export const FUNCTIONS = binding(
  "the bindings",
  parts([], binding("a binding", parts([NAME, PARAMETERS], BODY))),
);
/** As in `(do ((name value step) …) (test …) …)`. */
export const DO = parts(
  [
    binding(
      "the bindings",
      parts([], binding("a binding", parts([NAME, VALUE, code("the step")]))),
    ),
    syntax("the end clause", parts([TEST], BODY)),
  ],
  BODY,
);
/** As in `(dolist (name value result) …)`. */
export const ITERATION = parts(
  [binding("the binding", parts([NAME, VALUE], code("the result")))],
  BODY,
);
/** A binding of `if-let` may be a test alone, and a single one may go without its list. */
export const TESTED = binding(
  "the bindings",
  loose(
    [{ role: NAME, looks: "word", rest: VALUE }],
    binding("a binding", loose([{ role: NAME, looks: "word" }], VALUE)),
  ),
);
/** As in `(prog2 first value …)`. */
export const PROG2 = parts([code("the first form"), VALUE], BODY);

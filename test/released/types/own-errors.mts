import {
  ParseError,
  type ParseErrorCode,
  type Sexpr,
  SexprError,
  type SexprErrorCode,
} from "immutable-sexpr";

declare const node: Sexpr;

export const own = new SexprError("unbound", "not bound", node);
export const code: "unbound" = own.code;
export const blamed: Sexpr | undefined = own.node;
export const all: SexprError<string>[] = [
  own,
  new SexprError("mismatch", "wrong", node.location(), { node, cause: own }),
];

export class ScopeError extends SexprError<"unbound"> {}
export class ArityError extends SexprError<"too-few" | "too-many"> {
  constructor(
    call: Sexpr,
    readonly expected: number,
  ) {
    super("too-few", `expected ${expected} arguments`, call);
  }
}
export const unbound = new ScopeError("unbound", "not bound", node);
// @ts-expect-error The subclass has its own codes only.
new ScopeError("other", "wrong", node);

export function describe(error: unknown): string | number {
  if (error instanceof ScopeError) return error.code satisfies "unbound";
  if (error instanceof ArityError) return error.expected;
  if (error instanceof ParseError) return error.code satisfies ParseErrorCode;
  if (error instanceof SexprError) return error.code satisfies SexprErrorCode;
  return "";
}

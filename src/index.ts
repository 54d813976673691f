/**
 * Immutable S-expression trees: reading, walking, editing and printing.
 * @module immutable-sexpr
 */
export { print } from "./print/print.js";
export type { PrintOptions } from "./print/spelling.js";
export type { DialectName } from "./syntax/dialects/index.js";
export { ParseError, SexprError, type SexprErrorCode } from "./syntax/errors.js";
export { SourceLocation } from "./syntax/location.js";
export type { ParseOptions } from "./syntax/options.js";
export type { AtomKind } from "./syntax/rules.js";
export { Mutator } from "./tree/mutator.js";
export { parseOne } from "./tree/parse-one.js";
export { SAtom } from "./tree/satom.js";
export { Sexpr } from "./tree/sexpr.js";
export { SList } from "./tree/slist.js";
export { sexpr } from "./tree/tag.js";
export type { TraversalOrder } from "./tree/traversal.js";

/**
 * Patterns, rewriting and schemas.
 * @module immutable-sexpr/query
 */
export type { Captures } from "./compile/capture-types.js";
export {
  type Match,
  pattern,
  type Pattern,
  type PatternCondition,
  type PatternOptions,
  type SearchOptions,
  type Selector,
  type TreeMatch,
} from "./search/pattern.js";
export { rewrite, type RewriteOptions } from "./rewrite/rewrite.js";
export { type Replacement, rule, type Rule } from "./rewrite/rule.js";
export { Schema, type SchemaBuilder, type SchemaMatch } from "./schema/schema.js";

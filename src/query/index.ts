/**
 * Patterns, rewriting and schemas.
 * @module immutable-sexpr/query
 */
export type { Captures } from "./capture-types.js";
export {
  type Match,
  pattern,
  type Pattern,
  type PatternCondition,
  type PatternOptions,
  type SearchOptions,
  type Selector,
  type TreeMatch,
} from "./pattern.js";
export { rewrite, type RewriteOptions } from "./rewrite.js";
export { type Replacement, rule, type Rule } from "./rule.js";
export { Schema, type SchemaBuilder, type SchemaMatch } from "./schema.js";

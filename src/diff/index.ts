/**
 * The changes between two trees.
 * @module immutable-sexpr/diff
 */
export type { Change, KeyedStep, Survivor } from "./change.js";
export { diff, type DiffOptions } from "./diff.js";
export { patch } from "./patch.js";

/**
 * The changes between two trees.
 * @module immutable-sexpr/diff
 */
export type { Change } from "./change.js";
export { diff } from "./diff.js";
export { patch } from "./patch.js";

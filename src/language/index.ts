/**
 * Typed languages, and passes that write only what changes.
 * @module immutable-sexpr/language
 */
export { type Language, language, type LanguageOptions } from "./language.js";
export type { Scopes } from "./scopes/scopes.js";

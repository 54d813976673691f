// What may follow `#lang`, as sources of regular expressions. Each match has a bounded length,
// though that of `at-exp` looks further ahead.

const LANG = "#(?:lang |!)";
const LANGUAGE = String.raw`[\w+-][\w+/.-]{0,200}`;
const MODULE_PATH = String.raw`(?:${LANGUAGE}|"[^"\\\r\n]{1,200}")`;
/** `at-exp` changes only what an `@` means, so it counts only if the text has one. */
const OTHER_SYNTAXES =
  "at-exp(?=[^@]*@)|scribble|reader|pollen|rhombus|shrubbery|honu|datalog|algol60|brag|ragg|sweet-exp|2d|sml";

/** The languages that are known to take another after them, and to leave its lists alone. */
const WRAPPERS = String.raw`(?:(?:errortrace|at-exp)[ \t]{1,8}){0,4}`;
/** Any language may take another. What follows `s-exp` is a module, and gives no syntax. */
const CHAIN = String.raw`(?:(?=\w)(?:(?!s-exp\s)[\w+/. \t-]){1,250}?[ \t])??`;

/** A `#lang` and its languages. */
export const LANG_LINE = String.raw`${LANG}${WRAPPERS}(?:s-exp {1,8}${MODULE_PATH}|${LANGUAGE})`;

/** A `#lang`, up to the first of its languages that has a syntax of its own. */
export const OTHER_LANG = String.raw`${LANG}${CHAIN}(?:${OTHER_SYNTAXES})(?:/${LANGUAGE})?(?=\s|$)`;

/** A `#lang`, up to `at-exp`. */
export const AT_EXP = `${LANG}${CHAIN}at-exp`;

/** {@link OTHER_LANG} and `#reader`, for the dialects that Racket's files get by other extensions. */
export const RACKET_SWITCHES = new RegExp(String.raw`${OTHER_LANG}|#reader(?=[\s("])`, "g");

/**
 * Immutable S-expression trees: reading, walking, editing and printing.
 * @module immutable-sexpr
 */
export { type Comments, commentsOf, withComments } from "./print/comments/annotation.js";
export { editFile } from "./print/edit-file.js";
export type { TextEdit } from "./print/write/output.js";
export { indent } from "./print/indent.js";
export { indentAt } from "./print/indent-at.js";
export { learnStyles } from "./print/learn-styles.js";
export { pretty, prettyForms, type PrettyOptions } from "./print/pretty.js";
export { print, printForms } from "./print/print.js";
export { reprint, type ReprintOptions, textEdits } from "./print/reprint.js";
export type { PrintOptions } from "./print/spelling.js";
export type { StyleOptions } from "./print/style/style.js";
export { type SourceToken, tokens } from "./print/tokens.js";
export { defineDialect } from "./dialects/define/define.js";
export type { DialectDescription } from "./dialects/define/description.js";
export type { DefinedDialect } from "./dialects/define/defined-dialect.js";
export type { DialectName } from "./dialects/registry.js";
export { ParseError, type ParseErrorCode, SexprError, type SexprErrorCode } from "./text/errors.js";
export type { FilePath } from "./text/file-path.js";
export { SourceLocation } from "./text/location.js";
export type { ParseOptions } from "./dialects/options.js";
export type { AtomCategory } from "./syntax/atom-table.js";
export type { HeadStyle } from "./syntax/head-styles.js";
export type { AtomKind } from "./syntax/rules.js";
export { metaKey, type MetaKey } from "./tree/nodes/annotations.js";
export type { Editor, EditTarget } from "./tree/edit/batch.js";
export { Mutator } from "./tree/edit/mutator.js";
export { parseOne } from "./tree/parse/parse-one.js";
export {
  parseTolerant,
  type TolerantParseOptions,
  type TolerantParseResult,
} from "./tree/parse/parse-tolerant.js";
export { SAtom } from "./tree/nodes/satom.js";
export { Sexpr } from "./tree/nodes/sexpr.js";
export { SList } from "./tree/nodes/slist.js";
export { type Interpolation, sexpr } from "./tree/parse/tag.js";
export { SKIP, type Visitor } from "./tree/traverse/transform.js";
export type { TreeWalker } from "./tree/traverse/tree-walker.js";
export type { SharingOptions, TraversalOrder } from "./tree/traverse/traversal.js";

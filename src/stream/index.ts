/**
 * Reading and writing without holding a whole tree.
 * @module immutable-sexpr/stream
 */
export type { Chunk } from "./chunk-parser.js";
export { END, IncrementalParser, RETRY } from "./incremental-parser.js";
export type { Sink } from "./output.js";
export { readForms, type StreamOptions, type WebStreamLike } from "./read-forms.js";
export { Reader } from "./reader.js";
export { StructuredPrinter } from "./structured-printer.js";
export { Writer, type WriterOptions } from "./writer.js";

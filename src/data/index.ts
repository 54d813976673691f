/**
 * Between trees and plain or typed values.
 * @module immutable-sexpr/data
 */

/** The codecs, and the functions that combine them. */
export * as codec from "./codec.js";
export type { OptionalCodec, VariantOf } from "./combinators.js";
export type { Fields, ObjectOf, PlistOptions, RecordOptions, UnknownKeys } from "./objects.js";
export type { EnumOptions } from "./scalars.js";
export type { ConversionOptions } from "./options.js";
export type { Codec, Infer } from "./conversion.js";
export { fromJs, type JsValue, toJs } from "./js.js";
export { reencode } from "./reencode.js";
export type { TupleOf } from "./sequences.js";

/**
 * Between trees and plain or typed values.
 * @module immutable-sexpr/data
 */

/** The codecs, and the functions that combine them. */
export * as codec from "./codec.js";
export type { OptionalCodec, VariantOf } from "./codecs/combinators.js";
export type { Fields, ObjectOf, PlistOptions, UnknownKeys } from "./codecs/objects.js";
export type { RecordOptions } from "./codecs/record.js";
export type { EnumOptions } from "./codecs/scalars.js";
export type { ConversionOptions } from "./plain/options.js";
export type { Codec, Infer } from "./codecs/conversion.js";
export { fromJs, type JsValue, toJs } from "./plain/js.js";
export { reencode } from "./reencode/reencode.js";
export type { TupleOf } from "./codecs/sequences.js";

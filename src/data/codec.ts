export { alist } from "./codecs/alist.js";
export { map, optional, recursive, union, variant } from "./codecs/combinators.js";
export { flag } from "./codecs/flags.js";
export { inDialect as in } from "./codecs/in-dialect.js";
export { nullable } from "./codecs/nullable.js";
export { plist } from "./codecs/objects.js";
export { record } from "./codecs/record.js";
export {
  atom,
  bigint,
  boolean,
  enumeration as enum,
  integer,
  node,
  number,
  string,
} from "./codecs/scalars.js";
export { list, repeated, tuple } from "./codecs/sequences.js";

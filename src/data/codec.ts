export { map, nullable, optional, recursive, union, variant } from "./codecs/combinators.js";
export { plist, record } from "./codecs/objects.js";
export {
  atom,
  bigint,
  boolean,
  enumeration as enum,
  flag,
  integer,
  node,
  number,
  string,
} from "./codecs/scalars.js";
export { list, repeated, tuple } from "./codecs/sequences.js";

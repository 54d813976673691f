export { map, nullable, optional, recursive, union, variant } from "./combinators.js";
export { plist, record } from "./objects.js";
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
} from "./scalars.js";
export { list, repeated, tuple } from "./sequences.js";

export {
  list,
  map,
  nullable,
  optional,
  recursive,
  repeated,
  tuple,
  union,
  variant,
} from "./combinators.js";
export { plist, record } from "./objects.js";
export {
  atom,
  bigint,
  boolean,
  enumeration as enum,
  integer,
  node,
  number,
  string,
} from "./scalars.js";

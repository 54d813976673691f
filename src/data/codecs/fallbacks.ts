import { isPlainObject } from "../../text/arguments.js";
import type { Memo, Steps } from "./conversion.js";
import { encodeAlike, type Mixed } from "../reencode/reuse.js";

/** The value of an absent field or element, if it has one. */
export function fallbackOf({ absent }: Steps): unknown {
  return copyOf(absent?.fallback);
}

/** Whether a value is what would be read if its field or element were absent. */
export function* isFallback(steps: Steps, value: unknown, memo: Memo): Mixed<boolean> {
  const fallback = steps.absent?.fallback;
  return fallback !== undefined && (yield* encodeAlike(steps, value, fallback, memo));
}

/** Each decoded value gets its own default, so that changing one does not change the next. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copyOf(each)]));
}

// Tells a refusal to write from a crash.
import { SexprError } from "immutable-sexpr";

function isRefusal(error) {
  if (error instanceof SexprError) return error.code === "unprintable";
  return /can(?:not)? spell|is not written as/.test(error.message);
}

/** The trial with its text, which a refused one lacks. */
export function attempt(trial) {
  try {
    return { ...trial, text: trial.write() };
  } catch (error) {
    if (isRefusal(error)) return trial;
    throw error;
  }
}

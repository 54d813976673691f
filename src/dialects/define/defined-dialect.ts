import type { Dialect } from "../../syntax/dialect.js";

/** What {@link defineDialect} gives. It works wherever a dialect's name does. */
export class DefinedDialect {
  /** Keeps TypeScript from taking a description for a dialect. */
  declare private readonly isDefined: true;

  constructor(
    /** The name in its description. */
    readonly name: string,
  ) {
    Object.freeze(this);
  }
}

const dialects = new WeakMap<object, Dialect>();

/** A value that stands for `dialect`, and shows nothing of its tables. */
export function handleFor(dialect: Dialect): DefinedDialect {
  const handle = new DefinedDialect(dialect.name);
  dialects.set(handle, dialect);
  return handle;
}

/** The dialect that a value from {@link handleFor} stands for. */
export function dialectBehind(value: unknown): Dialect | undefined {
  return dialects.get(value as object);
}

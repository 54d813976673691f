import type { DefinedDialect } from "../dialects/define/defined-dialect.js";
import type { DialectName } from "../dialects/registry.js";
import { dialectOfFlag } from "./flags/dialect-flag.js";

/** A mistake in the command line, which is no file's fault. */
export class UsageError extends Error {}

/** An option of a command. */
export interface Flag {
  /** What its value is called in the help. A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

/** What the user gave a command. */
export class Invocation {
  private givenDialect: DialectName | DefinedDialect | undefined;

  constructor(
    /** The arguments that the command names, such as its pattern. */
    readonly operands: readonly string[],
    readonly files: readonly string[],
    private readonly flags: Readonly<Record<string, readonly (string | boolean)[] | undefined>>,
    private readonly known: Readonly<Record<string, Flag>>,
  ) {}

  /** What `--dialect` stands for. A description is read once. */
  get dialect(): DialectName | DefinedDialect | undefined {
    return (this.givenDialect ??= dialectOfFlag(this.get("dialect")));
  }

  /** Whether the command has such a flag. */
  takes(flag: string): boolean {
    return Object.hasOwn(this.known, flag);
  }

  /** Whether a flag was given. */
  has(flag: string): boolean {
    return this.flags[flag] !== undefined;
  }

  /** Each value that a flag was given. */
  all(flag: string): string[] {
    return (this.flags[flag] ?? []).map(String);
  }

  /** The last value of a flag. */
  get(flag: string): string | undefined {
    return this.all(flag).at(-1);
  }

  /** The value of a flag that takes a whole number. */
  count(flag: string): number | undefined {
    const text = this.get(flag);
    if (text === undefined) return undefined;
    if (/^\d{1,15}$/.test(text)) return Number(text);
    throw new Error(`--${flag} must be a whole number, but got ${JSON.stringify(text)}`);
  }

  /** Refuses two flags that contradict each other. */
  refuseBoth(first: string, second: string): void {
    if (this.has(first) && this.has(second)) {
      throw new Error(`--${first} and --${second} cannot be used together`);
    }
  }
}

/** One of the things that `sexpr` does. */
export interface Command {
  readonly summary: string;
  /** What its help says below the summary. */
  readonly details?: string;
  /** The names of the arguments that come before the files. */
  readonly operands: readonly string[];
  readonly flags: Readonly<Record<string, Flag>>;
  /** Set if its input can only be text, so that `--invalid-bytes` does not apply. */
  readonly needsValidText?: true;
  run(invocation: Invocation): Promise<void>;
}

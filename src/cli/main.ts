import { createRequire } from "node:module";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { DIALECT_NAMES } from "../dialects/registry.js";
import { resolveOptions } from "../dialects/options.js";
import { quoteText, requireChoice } from "../text/arguments.js";
import { type Command, type Flag, Invocation } from "./command.js";
import {
  flush,
  ignoreOutputEvents,
  raiseStatus,
  report,
  Status,
  write,
  writeMessage,
} from "./output/terminal.js";

/** Only the command that runs is loaded, which keeps the start short. */
const COMMANDS = new Map<string, () => Promise<Command>>(
  Object.entries({
    query: async () => (await import("./commands/query.js")).query,
    rewrite: async () => (await import("./commands/rewrite.js")).rewrite,
    indent: async () => (await import("./commands/indent.js")).indent,
    fmt: async () => (await import("./commands/fmt.js")).fmt,
    check: async () => (await import("./commands/check.js")).check,
    diff: async () => (await import("./commands/diff.js")).diffCommand,
    lint: async () => (await import("./commands/lint.js")).lint,
    styles: async () => (await import("./commands/styles.js")).styles,
    stats: async () => (await import("./commands/stats.js")).stats,
    json: async () => (await import("./commands/json.js")).json,
    "from-json": async () => (await import("./commands/json.js")).fromJsonCommand,
    eval: async () => (await import("./commands/eval.js")).evalCommand,
  }),
);

const COMMON_FLAGS: Readonly<Record<string, Flag>> = {
  dialect: { value: "NAME", help: `${DIALECT_NAMES.join(", ")}, or a FILE.json` },
  encoding: { value: "LABEL", help: "for files that are neither UTF-8 nor UTF-16" },
  "no-config": { help: "read no sexpr.config.json" },
  help: { short: "h", help: "show this help" },
  version: { help: "show the version" },
};

const BYTE_FLAGS: Readonly<Record<string, Flag>> = {
  "invalid-bytes": { value: "MODE", help: "error (the default), or keep bytes that are not UTF-8" },
};

const ABOUT_FILES = `With no FILE, or with -, standard input is read. A folder is searched for known
extensions, and the extension picks the dialect.
Exit status: 0 success; 1 no match or a failed check; 2 an error.`;

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

function flagsHelp(flags: Readonly<Record<string, Flag>>): string {
  const rows = Object.entries(flags).map(([name, { short, value, help }]) => {
    const spelling = `${short ? `-${short}, ` : ""}--${name} ${value ?? ""}`;
    return [spelling.trimEnd(), help] as const;
  });
  return `Options:\n${table(rows)}\n\n${ABOUT_FILES}\n`;
}

function usage(name: string, { operands }: Command): string {
  return ["sexpr", name, "[OPTION...]", ...operands, "[FILE...]"].join(" ");
}

async function overview(): Promise<string> {
  const rows = Array.from(
    COMMANDS,
    async ([name, load]) => [name, (await load()).summary] as const,
  );
  const commands = table(await Promise.all(rows));
  const more = "Run sexpr COMMAND --help for a command's own options.";
  return `Usage: sexpr COMMAND [OPTION...] [FILE...]\n\n${commands}\n\n${more}\n\n${flagsHelp({ ...BYTE_FLAGS, ...COMMON_FLAGS })}`;
}

function version(): string {
  // `createRequire` takes a path too, which is what the CommonJS bundle has for a URL.
  return `${createRequire(import.meta.url)("../../package.json").version}\n`;
}

function optionsOf(flags: Readonly<Record<string, Flag>>): ParseArgsConfig["options"] {
  const entries = Object.entries(flags).map(([name, { value, short }]) => {
    return [name, { type: value ? "string" : "boolean", multiple: true, ...(short && { short }) }];
  });
  return Object.fromEntries(entries);
}

async function dispatch(args: string[]): Promise<void> {
  // The common flags may come before the command's name.
  const options = optionsOf({ ...BYTE_FLAGS, ...COMMON_FLAGS });
  const early = parseArgs({ args, options, strict: false });
  const name = early.positionals.at(0);
  if (name === undefined || name === "help") {
    if (early.values.version) return write(version());
    if (name === "help" || early.values.help) return write(await overview());
    await writeMessage(await overview());
    return raiseStatus(Status.Error);
  }
  const command = await COMMANDS.get(name)?.();
  if (command === undefined) {
    const known = [...COMMANDS.keys()].join(", ");
    throw new Error(`expected one of the commands ${known}, but found ${quoteText(name)}`);
  }

  const flags = {
    ...command.flags,
    ...(command.needsValidText ? {} : BYTE_FLAGS),
    ...COMMON_FLAGS,
  };
  const { values, positionals } = parseArgs({
    args,
    options: optionsOf(flags),
    allowPositionals: true,
  });
  const operands = positionals.slice(1, 1 + command.operands.length);
  const files = positionals.slice(1 + command.operands.length);
  const invocation = new Invocation(operands, files, values as Record<string, string[]>, flags);
  if (invocation.has("version")) return write(version());
  if (invocation.has("help")) {
    const about = [`${command.summary}.`, command.details ?? []].flat().join("\n\n");
    return write(`Usage: ${usage(name, command)}\n\n${about}\n\n${flagsHelp(flags)}`);
  }
  if (operands.length < command.operands.length) {
    throw new Error(
      `${command.operands[operands.length]} is missing; usage: ${usage(name, command)}`,
    );
  }
  // Checked once here, and not for each file.
  requireChoice("--invalid-bytes", invocation.get("invalid-bytes") ?? "error", ["error", "keep"]);
  resolveOptions({
    dialect: invocation.dialect,
    encoding: invocation.get("encoding"),
  });
  return command.run(invocation);
}

/** Runs the command line, and sets the exit status. */
export async function main(args: string[]): Promise<void> {
  ignoreOutputEvents();
  try {
    await dispatch(args);
  } catch (error) {
    await report(error, Status.Error);
  }
  await flush();
}

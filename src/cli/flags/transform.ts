// What `rewrite`, `fmt` and `indent` share: each makes a new text of each input.
import { rewriteFile } from "../../print/edit-file.js";
import { readEditable, refuseJson } from "../../print/refusals.js";
import { resolveOptions } from "../../dialects/options.js";
import type { ParseSettings } from "../../syntax/read.js";
import { escapeControls } from "../../text/excerpt.js";
import { type DecodedInput, decodeInput } from "../../text/input.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Flag, Invocation } from "../command.js";
import { forEachInput, type Input } from "../input/inputs.js";
import { printPatch } from "../output/print-patch.js";
import {
  outliveOutput,
  raiseStatus,
  Status,
  warn,
  write,
  writeFileText,
} from "../output/terminal.js";

/** The flags that say what to do with the new text. */
export const TRANSFORM_FLAGS: Readonly<Record<string, Flag>> = {
  write: { help: "edit the files in place" },
  check: { help: "list the files that would change, and fail if there are any" },
  diff: { help: "print the changes as a unified diff, for git apply" },
};

/** Saves what `toText` makes of an input's root, as `flag` asked, and tells whether that differs. */
export async function saveInput(
  input: Input,
  flag: string,
  toText: (root: SList) => string,
): Promise<boolean> {
  if (input.path === undefined) throw new Error(`${flag} needs a file`);
  outliveOutput();
  if (input.isDialectAssumed) {
    await warn(input.name, "unknown extension, so assuming --dialect standard");
  }
  return rewriteFile(input.path, toText, input.options);
}

/** An input's text and root, unless no new text may be made of it. */
export async function readToEdit(
  input: Input,
): Promise<{ settings: ParseSettings; original: DecodedInput; root: SList }> {
  const settings = resolveOptions(input.options);
  const original = decodeInput(await input.bytes(), settings);
  return { settings, original, root: readEditable(original, settings) };
}

/**
 * Prints, saves or checks the text that `prepare`'s function makes of each input's root.
 * @param finish - Called after each input for which that succeeded.
 */
export async function transformInputs(
  invocation: Invocation,
  prepare: (input: Input) => Promise<(root: SList) => string>,
  finish?: () => Promise<void> | undefined,
): Promise<void> {
  invocation.refuseBoth("write", "check");
  invocation.refuseBoth("write", "diff");
  const transform = async (input: Input): Promise<void> => {
    const toText = await prepare(input);
    if (invocation.has("write")) {
      await saveInput(input, "--write", toText);
      return;
    }
    if (invocation.has("diff")) {
      const differs = await printPatch(input, toText);
      if (differs && invocation.has("check")) raiseStatus(Status.Negative);
      return;
    }
    const { settings, original, root } = await readToEdit(input);
    const text = toText(root);
    if (!invocation.has("check")) return writeFileText(text);
    if (text === original.text) return;
    refuseJson(original.text, root, settings.dialect);
    raiseStatus(Status.Negative);
    await write(`${escapeControls(input.name)}\n`);
  };
  await forEachInput(invocation, async (input) => {
    await transform(input);
    await finish?.();
  });
}

// What git tells an external diff, and what there is to say of a file besides its lines.
import { escapeControls } from "../../text/excerpt.js";
import { UsageError } from "../command.js";

/** One version of a file: where it can be read, and what it is called. */
export interface Operand {
  readonly file: string;
  readonly name: string;
}

/** The arguments of git's external diff. */
interface GitCall {
  readonly operands: readonly Operand[];
  /** What happened to the file's name, mode or existence. */
  readonly notes: readonly string[];
  /** False if a version is a symbolic link or a submodule, whose text is no code. */
  readonly areFiles: boolean;
}

/** The mode of a version that does not exist. */
const ABSENT = ".";

/** Git gives a name, then a file, a hash and a mode for each side, and after a rename two more. */
export function readGitCall(args: readonly string[]): GitCall {
  if (args.length < 7) throw new UsageError("--git expects the arguments that git diff gives");
  const [name, oldFile, , oldMode, newFile, , newMode, newName = name, header = ""] = args;
  const notes: string[] = [];
  if (newName !== name) {
    notes.push(
      `${/^copy from /m.test(header) ? "copied" : "renamed"} from ${escapeControls(name)}`,
    );
  }
  if (oldMode === ABSENT) notes.push("new file");
  else if (newMode === ABSENT) notes.push("deleted file");
  else if (oldMode !== newMode) {
    notes.push(escapeControls(`mode changed from ${oldMode} to ${newMode}`));
  }
  return {
    operands: [
      { file: oldFile, name },
      { file: newFile, name: newName },
    ],
    notes,
    areFiles: [oldMode, newMode].every((mode) => mode === ABSENT || mode.startsWith("100")),
  };
}

import { createRequire } from "node:module";
import { join } from "node:path";

/** The files of `immutable` take twenty times as long to check as ours. */
const isOurs = (path) => !path.includes("/node_modules/immutable/");

/**
 * Does what `tsc ARGS` of the named compiler would in `folder`, for the files whose paths pass
 * `isChecked`, and returns its messages.
 */
export function compile(compiler, folder, args, isChecked = isOurs) {
  const ts = createRequire(import.meta.url)(compiler);
  const { options, fileNames, errors } = ts.parseCommandLine(args);
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => folder };
  const roots = fileNames.map((name) => join(folder, name));
  const program = ts.createProgram(roots, options, host);
  const checked = program
    .getSourceFiles()
    .filter((file) => !program.isSourceFileDefaultLibrary(file) && isChecked(file.fileName));
  const found = checked.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  // One at a time, since emitting the whole program would check every file.
  const unwritten = checked.flatMap((file) => program.emit(file).diagnostics);
  return ts.formatDiagnostics([...errors, ...found, ...unwritten], host);
}

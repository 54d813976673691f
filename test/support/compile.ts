import { createRequire } from "node:module";
import { join } from "node:path";

/**
 * Does what `tsc ARGS` of the named compiler would in `folder`, and returns its messages. The files
 * of `immutable` are checked only on request, since they take twenty times as long as ours.
 */
export function compile(compiler, folder, args, { checksImmutable = false } = {}) {
  const ts = createRequire(import.meta.url)(compiler);
  const { options, fileNames, errors } = ts.parseCommandLine(args);
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => folder };
  const roots = fileNames.map((name) => join(folder, name));
  const program = ts.createProgram(roots, options, host);
  const checked = program
    .getSourceFiles()
    .filter((file) => !program.isSourceFileDefaultLibrary(file))
    .filter((file) => checksImmutable || !file.fileName.includes("/node_modules/immutable/"));
  const found = checked.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  // One at a time, since emitting the whole program would check every file.
  const unwritten = checked.flatMap((file) => program.emit(file).diagnostics);
  return ts.formatDiagnostics([...errors, ...found, ...unwritten], host);
}

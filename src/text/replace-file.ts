import { nodeProcess } from "./files.js";

const UNCHANGED = -1;
/** An owner is not ours to give, has no id in this container, or means nothing to the file system. */
const CANNOT_GIVE = new Set(["EPERM", "EACCES", "EINVAL", "ENOTSUP", "ENOSYS"]);

/**
 * Prepares to replace a file's content in one step. The function that this returns writes a
 * temporary file beside the real one, and renames it. If anything fails, the old file is whole.
 */
export function prepareToReplace(path: string): (bytes: Uint8Array) => void {
  const node = nodeProcess();
  const fs = node.getBuiltinModule("node:fs");
  const paths = node.getBuiltinModule("node:path");
  // Renaming over a symbolic link would replace the link, not what it points to. Only the native
  // function follows a link before the `..` after it, as opening the file does.
  const target = fs.realpathSync.native(path);
  const before = fs.statSync(target);
  if (!before.isFile()) throw new Error(`${path} is not a regular file`);

  const fill = (file: number, bytes: Uint8Array): void => {
    try {
      fs.writeFileSync(file, bytes);
      const { uid, gid } = fs.fstatSync(file);
      if (uid !== before.uid || gid !== before.gid) keepOwner(file);
      fs.fchmodSync(file, before.mode & 0o7777);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
  };

  const tryToGive = (file: number, uid: number, gid: number): void => {
    try {
      fs.fchownSync(file, uid, gid);
    } catch (error) {
      if (!CANNOT_GIVE.has(Object(error).code)) throw error;
    }
  };

  // Only root may give a file away. For anyone else it becomes theirs, as in an editor, but a
  // member of its group can keep the group, through which the old owner still reaches it.
  const keepOwner = (file: number): void => {
    tryToGive(file, UNCHANGED, before.gid);
    tryToGive(file, before.uid, UNCHANGED);
  };

  return (bytes) => {
    // A rename needs no permission on the file itself, so a read-only one is refused here.
    fs.accessSync(target, fs.constants.W_OK);
    const temporary = paths.join(paths.dirname(target), `.sexpr-${crypto.randomUUID()}.tmp`);
    const file = fs.openSync(temporary, "wx", 0o600);
    try {
      fill(file, bytes);
      const { mtimeMs, size } = fs.statSync(target);
      if (mtimeMs !== before.mtimeMs || size !== before.size) {
        throw new Error(`${path} was changed by something else while it was being edited`);
      }
      fs.renameSync(temporary, target);
    } catch (error) {
      fs.rmSync(temporary, { force: true });
      throw error;
    }
  };
}

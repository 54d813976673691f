// `link/..` is the parent of the link's target, so `..` is never removed from a path as text.
import { realpathSync, type Stats, statSync } from "node:fs";
import { join, sep } from "node:path";

/** The path of a folder's entry. */
export function childPath(folder: string, name: string): string {
  if (!folder.split(/[\\/]/).includes("..")) return join(folder, name);
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** What a path leads to. Whatever is wrong with the path is reported when it is read. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The path without links, or as it is if it has no such form, like a pipe's or a missing file's. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

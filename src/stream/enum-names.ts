/** Zig-SX writes an enum's member with `_` and `-` swapped. */
export function swapDashes(name: string): string {
  return name.replace(/[_-]/g, (dash) => (dash === "_" ? "-" : "_"));
}

// Four ordinary codemods, and what Emacs makes of the text that they leave.

/** For each kind of codemod and each dialect, a pattern and its template. */
export const CODEMODS = {
  unwrap: {
    elisp: ["(save-excursion ?body...)", "?body..."],
    scheme: ["(begin ?body...)", "?body..."],
  },
  wrap: {
    elisp: ["(dolist ?rest...)", "(ignore-errors (dolist ?rest...))"],
    scheme: ["(for-each ?rest...)", "(delay (for-each ?rest...))"],
  },
  swap: {
    elisp: ["(if (not ?test) ?then ?else)", "(if ?test ?else ?then)"],
    scheme: ["(if (not ?test) ?then ?else)", "(if ?test ?else ?then)"],
  },
  rename: {
    elisp: ["(mapcar ?rest...)", "(seq-map-all ?rest...)"],
    scheme: ["(cons ?rest...)", "(make-pair ?rest...)"],
  },
};

/** For each item of `after`, whether `before` has none left that equals it. */
export function areNew(before, after) {
  const left = new Map();
  for (const item of before) left.set(item, (left.get(item) ?? 0) + 1);
  return after.map((item) => {
    left.set(item, (left.get(item) ?? 0) - 1);
    return left.get(item) < 0;
  });
}

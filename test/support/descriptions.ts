// The two languages that docs/own-dialects.md defines.

export const FENNEL = {
  name: "fennel",
  files: [".fnl"],
  brackets: ["[]", "{}"],
  lineComments: [";", "#!"],
  strings: [{ open: '"', escapes: "lua" }],
  prefixes: { "'": "quote", "`": "quote", ",": "unquote", "#": "hashfn" },
  styles: { fn: "defun", lambda: "defun", macro: "defun", let: 1, when: 1, each: 1, for: 1 },
};

export const KEYBOARD = {
  name: "keyboard",
  files: [".kbd"],
  lineComments: [";;"],
  blockComments: [["#|", "|#"]],
  strings: [{ open: '"', escapes: false }],
  styles: { deflayer: 1 },
};

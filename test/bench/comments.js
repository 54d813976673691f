// The modules in dist/ are another copy than the package's entries, so no node may cross over.
import { SList } from "../../dist/index.js";
import { commentsInside } from "../../dist/print/comments/gap.js";
import { Written } from "../../dist/print/written.js";

/** The text of each comment in a file, in order. */
export function commentsIn({ text, dialect }) {
  const root = Written.root("root", SList.parse(text, { dialect }));
  return commentsInside(root).map((comment) => comment.text);
}

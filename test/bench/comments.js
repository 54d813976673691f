// The modules in dist/ are another copy than the package's entries, so no node may cross over.
import { SList } from "../../dist/index.js";
import { readGap } from "../../dist/print/comments/gap.js";
import { Written } from "../../dist/print/written.js";

/** The text of each comment in a file, in order. */
export function commentsIn({ text, dialect }) {
  const root = Written.root("root", SList.parse(text, { dialect }));
  const texts = [];
  const gap = (start, end) => {
    for (const comment of readGap(root.parsed, start, end).comments) texts.push(comment.text);
  };
  root.scan({ gap, atom() {}, open: () => true, close() {} });
  return texts;
}

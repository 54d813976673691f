import { dirname, join, resolve, sep } from "node:path";
import { builtInOf, dialectNamed } from "../../dialects/registry.js";
import { learnStyles } from "../../print/learn-styles.js";
import { groupBy } from "../../text/collections.js";
import { escapeControls } from "../../text/excerpt.js";
import type { SList } from "../../tree/nodes/slist.js";
import { type Command, UsageError } from "../command.js";
import { forEachInput, type Input } from "../input/inputs.js";
import { realPath } from "../input/paths.js";
import { shownPath } from "../project/projects.js";
import { type DialectStyles, saveStyles, stylesAsText } from "../project/save-styles.js";
import { SETTINGS_FILE } from "../project/settings.js";
import { write, writeFileText } from "../output/terminal.js";

const NOT_SAVED = "a described dialect keeps its styles in its description";

/** A file to learn from. */
interface Sample {
  readonly input: Input;
  readonly root: SList;
}

function learn(samples: readonly Sample[]): DialectStyles {
  const groups = groupBy(
    samples,
    ({ input: { dialect } }) => builtInOf(dialect) ?? dialectNamed(dialect).name,
  );
  const learnt = Array.from(groups, ([name, group]) => {
    return [name, learnStyles(group.map(({ root }) => root))] as const;
  });
  return new Map(learnt.filter(([, styles]) => Object.keys(styles).length > 0));
}

/** Where new settings reach all these files: the current folder, or else the nearest above them. */
function folderAbove(samples: readonly Sample[]): string {
  const folders = samples.map(({ input }) => resolve(realPath(input.folder)));
  const holdsAll = (top: string): boolean =>
    top === dirname(top) || folders.every((folder) => (folder + sep).startsWith(top + sep));
  let top = holdsAll(realPath(".")) ? realPath(".") : folders[0];
  while (!holdsAll(top)) top = dirname(top);
  return top;
}

/** `sexpr styles`. */
export const styles: Command = {
  summary: "Learn how the files indent each head",
  operands: [],
  flags: { write: { help: `save the styles in ${SETTINGS_FILE}, for indent, fmt and rewrite` } },

  async run(invocation) {
    invocation.refuseBoth("write", "no-config");
    const { dialect } = invocation;
    if (invocation.has("write") && dialect !== undefined && builtInOf(dialect) === undefined) {
      throw new UsageError(NOT_SAVED);
    }
    const samples: Sample[] = [];
    await forEachInput(invocation, async (input) => {
      // Read as `standard`, any code would show no style at all.
      if (input.isDialectAssumed) throw new Error("the dialect is unknown; name it with --dialect");
      if (invocation.has("write") && !builtInOf(input.dialect)) throw new Error(NOT_SAVED);
      samples.push({ input, root: await input.parse() });
    });
    if (!invocation.has("write")) return writeFileText(stylesAsText(learn(samples)));

    for (const [project, group] of groupBy(samples, ({ input }) => input.project())) {
      const file = project?.file ?? shownPath(join(folderAbove(group), SETTINGS_FILE));
      const learnt = learn(group);
      saveStyles(file, learnt);
      const count = [...learnt.values()].flatMap((heads) => Object.keys(heads)).length;
      await write(`${escapeControls(file)}: ${count} ${count === 1 ? "style" : "styles"} learnt\n`);
    }
  },
};

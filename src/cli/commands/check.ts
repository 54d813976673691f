import { Written } from "../../print/written.js";
import { Schema } from "../../query/schema/schema.js";
import { mergeConflicts } from "../../syntax/merge-conflicts.js";
import { ParseError, type SexprError } from "../../text/errors.js";
import { SList } from "../../tree/nodes/slist.js";
import { withEncodingAdvice } from "../input/advice.js";
import type { Command } from "../command.js";
import { forEachInput, type Input } from "../input/inputs.js";
import { report, Status, warn } from "../output/terminal.js";

/** So many of one file's faults are shown. */
const MOST_FAULTS = 1000;

async function readWithFaults(
  input: Input,
): Promise<{ root: SList; errors: readonly SexprError[] }> {
  const maxErrors = MOST_FAULTS + 1;
  const { root, errors } = await input.parseTolerantly(maxErrors);
  const { source, dialect } = Written.root("root", root).parsed;
  const conflicts: SexprError[] = [];
  for (const conflict of mergeConflicts(source, dialect)) {
    if (conflicts.push(conflict) === maxErrors) break;
  }
  // With both sides of a conflict in the text, other faults are mostly not real.
  return { root, errors: conflicts.length > 0 ? conflicts : errors };
}

/** `sexpr check`. */
export const check: Command = {
  summary: "Check the syntax, and optionally each form against a schema",
  operands: [],
  flags: { schema: { value: "FILE", help: "a schema, in the java dialect" } },

  async run(invocation) {
    const schemaFile = invocation.get("schema");
    let schema: Schema | undefined;
    try {
      if (schemaFile !== undefined) {
        const definitions = SList.parseFile(schemaFile, { dialect: "java" });
        schema = Schema.newBuilder().include(definitions).build();
      }
    } catch (error) {
      return report(
        withEncodingAdvice(error, "save the schema as UTF-8"),
        Status.Error,
        schemaFile,
      );
    }

    await forEachInput(invocation, async (input) => {
      try {
        const { root, errors } = await readWithFaults(input);
        for (const error of errors.slice(0, MOST_FAULTS)) {
          await report(input.withAdvice(error), Status.Negative);
        }
        if (errors.length > MOST_FAULTS) await warn(input.name, `more than ${MOST_FAULTS} faults`);
        // A repaired tree would only fail the schema in ways that the file does not.
        if (schema === undefined || errors.length > 0) return;
        for (const form of root) {
          const error = schema.match(form).error();
          if (error !== undefined) await report(error, Status.Negative);
        }
      } catch (error) {
        // Here, input past a limit is an answer too. For every other command it is an error.
        if (!(error instanceof ParseError)) throw error;
        await report(input.withAdvice(error), Status.Negative);
      }
    });
  },
};

import { Schema } from "../../query/schema.js";
import { ParseError } from "../../text/errors.js";
import { SList } from "../../tree/slist.js";
import { withEncodingAdvice, withFlagAdvice } from "../advice.js";
import type { Command } from "../command.js";
import { forEachInput } from "../inputs.js";
import { report, Status } from "../terminal.js";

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
        const root = await input.parse();
        if (schema === undefined) return;
        for (const form of root) {
          const error = schema.match(form).error();
          if (error !== undefined) await report(error, Status.Negative);
        }
      } catch (error) {
        // Here, bad syntax is an answer. For every other command it is an error.
        if (!(error instanceof ParseError)) throw error;
        await report(withFlagAdvice(error, invocation), Status.Negative);
      }
    });
  },
};

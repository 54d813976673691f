import { invertedEffects } from "@codemirror/commands";
import { StateEffect, StateField } from "@codemirror/state";
import type { DialectName } from "immutable-sexpr";

/** What is known of a text besides its characters. */
export interface Source {
  readonly dialect: DialectName;
  /** The name of the file that it came from, if any. */
  readonly name?: string;
  /** What was wrong with that file's bytes. */
  readonly fault?: string;
  /** Whether that file's lines ended in CR LF. The editor has only LF. */
  readonly hasCrLf?: boolean;
}

/** Replaces the editor's source. */
export const setSource = StateEffect.define<Source>();

/** The source is part of the editor's state, so that Undo brings it back with its text. */
export const sourceField = StateField.define<Source>({
  create: () => ({ dialect: "standard" }),
  update: (old, { effects }) => effects.find((effect) => effect.is(setSource))?.value ?? old,
  provide: (field) =>
    invertedEffects.of(({ effects, startState }) =>
      effects.some((effect) => effect.is(setSource)) ? [setSource.of(startState.field(field))] : [],
    ),
});

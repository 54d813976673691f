import { SexprError } from "../../text/errors.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";

/** The steps that a match may still spend on real searching. */
export class Budget {
  private left: number;

  constructor(private readonly search: { readonly name: string; readonly maxSteps: number }) {
    this.left = search.maxSteps;
  }

  spend(steps: number, subject: Sexpr): void {
    this.left -= steps;
    if (this.left >= 0) return;
    const { name, maxSteps } = this.search;
    const reason = `${name} needs a longer search than maxSteps, which is ${maxSteps}`;
    throw new SexprError("too-many-steps", reason, subject);
  }
}

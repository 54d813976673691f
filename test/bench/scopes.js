// Scopes, as Redex and z3 judge them.
import { reportRedex } from "./scopes/redex.js";
import { reportSmtlib } from "./scopes/smtlib.js";

export function report() {
  reportRedex();
  reportSmtlib();
}

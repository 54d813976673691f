// How findings and faults of syntax are printed.
import type { ParseError } from "../../text/errors.js";
import { escapeControls } from "../../text/excerpt.js";
import type { Input } from "../input/inputs.js";
import { locationFields, locationLabel, spell } from "../output/locations.js";
import { paint } from "../output/terminal.js";
import { fillText } from "../output/text-template.js";
import type { Finding } from "./findings.js";

function messageOf({ check, captures }: Finding, input: Input): string {
  return fillText(check.message, (name) => {
    const value = captures.get(name);
    return value === undefined ? "" : spell(value, input);
  });
}

/** A finding, for a person. */
export function asLine(finding: Finding, input: Input): string {
  const { name, severity } = finding.check;
  const place = locationLabel(finding.node.location().toString());
  const level = severity === "error" ? paint("red", severity) : severity;
  return `${place} ${level}: ${escapeControls(`${messageOf(finding, input)} [${name}]`)}`;
}

/** A finding, for a program. */
export function asJson(finding: Finding, input: Input): string {
  const { check, node } = finding;
  const record = {
    ...locationFields(input.name, node.location()),
    rule: check.name,
    severity: check.severity,
    message: messageOf(finding, input),
    fixable: check.fix !== undefined,
  };
  return escapeControls(JSON.stringify(record));
}

/** A fault of syntax with the fields of a finding. Its `code` tells it from any rule's. */
export function faultAsJson({ location, reason, code }: ParseError, input: Input): string {
  const fields = { rule: "syntax", severity: "error", message: reason, fixable: false, code };
  return escapeControls(JSON.stringify({ ...locationFields(input.name, location), ...fields }));
}

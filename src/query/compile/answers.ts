/**
 * Whether a user's test said yes.
 * @throws `TypeError` for a promise, which would pass for a yes whatever it came to.
 */
export function isYes(name: string, answer: unknown): boolean {
  if (typeof answer === "boolean") return answer;
  if (typeof (answer as { then?: unknown } | null | undefined)?.then === "function") {
    throw new TypeError(`${name} must answer at once, but gave a promise`);
  }
  return Boolean(answer);
}

// A text in which `?name` stands for a capture: a `--format`, or a rule's message.

/** `??`, `?{name}` or `?name`. A bare name does not end in `-`, so that `?a-?b` is two names. */
const HOLE = /\?(?:\?|\{([^{}]+)\}|([\p{L}_](?:[\p{L}\p{N}_-]*[\p{L}\p{N}_])?))/gu;

/** The names that a text uses, in order. */
export function namesIn(template: string): string[] {
  return Array.from(template.matchAll(HOLE)).flatMap(([, braced, bare]) => braced ?? bare ?? []);
}

/** Replaces each name by its value, which is not read again, and `??` by `?`. */
export function fillText(template: string, valueOf: (name: string) => string): string {
  return template.replace(HOLE, (_, braced?: string, bare?: string) => {
    const name = braced ?? bare;
    return name === undefined ? "?" : valueOf(name);
  });
}

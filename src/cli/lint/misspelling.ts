// Tells a misspelt rule's name from the start of a reason, after `sexpr: ignore`.

/** What joins the parts of a name, and seldom those of a word. */
const JOINER = /.[-_/.]./;
/** A name of this length may have two slips. */
const LONG_NAME = 8;

/** Whether so many letters that are added, dropped, changed or swapped make one text the other. */
function isWithin(slips: number, left: string, right: string): boolean {
  if (left === right) return true;
  if (slips === 0 || Math.abs(left.length - right.length) > slips) return false;
  let at = 0;
  while (left[at] === right[at]) at++;
  const isNear = (leftCount: number, rightCount: number): boolean =>
    isWithin(slips - 1, left.slice(at + leftCount), right.slice(at + rightCount));
  const isSwap = left[at] === right[at + 1] && left[at + 1] === right[at];
  return isNear(1, 1) || isNear(1, 0) || isNear(0, 1) || (isSwap && isNear(2, 2));
}

/**
 * The first word that names no rule, if it nearly names one. A plain word counts only as the last,
 * so with a rule `car`, `cra` is a slip and `can be nil` is a reason.
 */
export function misspeltRule(
  words: readonly string[],
  ruleNames: ReadonlySet<string>,
): { word: string; rule: string } | undefined {
  const word = words.find((each) => !ruleNames.has(each));
  if (word === undefined) return undefined;
  const isJoined = JOINER.test(word);
  if (!isJoined && word !== words.at(-1)) return undefined;
  const slips = isJoined && word.length >= LONG_NAME ? 2 : 1;
  const rule = [...ruleNames].find((name) =>
    isWithin(slips, word.toLowerCase(), name.toLowerCase()),
  );
  return rule === undefined ? undefined : { word, rule };
}

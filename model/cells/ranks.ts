import { nameKey } from '../names.ts';
import { quoted, Unreadable } from './cell.ts';

/** By rank, from 0. */
const WORDS = [
  ['emergency', 'immediate', 'critical', 'very urgent'],
  ['urgent', 'top', 'highest', 'very high', 'asap', 'essential'],
  ['high', 'important', 'expedited', 'semi-urgent'],
  ['medium', 'med', 'moderate', 'normal', 'standard', 'soon'],
  ['low', 'routine', 'elective', 'non-urgent', 'not urgent'],
  ['lowest', 'very low'],
];
const LETTERS = 'abcde';
/** As in 2, P2, P1a, 2nd or "2 - High". */
const NUMBERED = /^(?:(?:p|prio|priority|cat|category|level) ?)?(\d{1,6}(?:\.\d+)?)(?:st|nd|rd|th|([a-e]))?(?: ?[-–:(.] ?\D.*| (\D+))?$/;

function rankOfWord(word: string): number | undefined {
  const rank = WORDS.findIndex((words) => words.includes(word.replace(/ priority$/, '')));
  return rank < 0 ? undefined : rank;
}

/** A priority as a number, of which the lower comes first. */
export function parseRank(text: string): number | Unreadable {
  const tidy = nameKey(text);
  const numbered = NUMBERED.exec(tidy) as (string | undefined)[] | null;
  if (numbered) {
    const [, number, letter, word] = numbered;
    // "2 weeks" is no rank.
    if (word === undefined || rankOfWord(word) !== undefined) return Number(number) + (letter ? (LETTERS.indexOf(letter) + 1) / 10 : 0);
  }
  if (tidy.length === 1 && LETTERS.includes(tidy)) return LETTERS.indexOf(tidy) + 1;
  return (
    rankOfWord(tidy) ??
    new Unreadable(`${quoted(text)} is not a priority.`, 'Write 1 for the first, then 2, or Urgent, High, Medium or Low.')
  );
}

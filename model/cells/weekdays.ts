import { nameKey } from '../names.ts';
import { quoted, Unreadable } from './cell.ts';

const NAMES = ['mondays', 'tuesdays', 'wednesdays', 'thursdays', 'fridays', 'saturdays', 'sundays'];
const GROUPS: readonly (readonly [RegExp, string])[] = [
  [/\b(daily|every ?day|all week|all)\b/g, 'mon-sun'],
  [/\b(week|work|working) ?days?\b/g, 'mon-fri'],
  [/\bweekends?\b/g, 'sat-sun'],
];

/** From 0 for Monday, of a day counted from 1970-01-01. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

function weekdayNamed(word: string): number {
  return word.length < 2 ? -1 : NAMES.findIndex((name) => name.startsWith(word.replace(/^weds$/, 'wed')));
}

/** The days of the week, from 0 for Monday, in `daily`, `weekdays`, `Mon; Wed` or `Mon-Thu`. */
export function parseWeekdays(text: string): ReadonlySet<number> | Unreadable {
  const items = GROUPS.reduce((tidy, [words, span]) => tidy.replace(words, span), nameKey(text))
    .replace(/ ?[-–—] ?| to /g, '-')
    .replace(/\b(every|and)\b/g, ' ')
    .split(/[\s;,|/&+.]+/)
    .filter(Boolean)
    .map((item) => item.split('-').map(weekdayNamed));
  if (items.length === 0 || items.flat().includes(-1))
    return new Unreadable(`${quoted(text)} does not name days of the week.`, 'Write daily, weekdays, or days such as Mon; Wed.');
  return new Set(
    items.flatMap((ends) =>
      ends.length === 2 ? Array.from({ length: ((ends[1] - ends[0] + 7) % 7) + 1 }, (_, step) => (ends[0] + step) % 7) : ends,
    ),
  );
}

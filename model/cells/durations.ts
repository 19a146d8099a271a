import { quoted, type Spelling, Unreadable } from './cell.ts';
import { parseNumber } from './numbers.ts';

const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?: ?h(?:rs?|ours?)?)?$/;
const AMOUNT = '(\\d+(?:[.,]\\d+)?|[.,]\\d+)';
const UNITS = ['d(?:ays?)?', '(?:h(?:rs?|ours?)?|std)', 'm(?:ins?|inutes?)?', 's(?:ecs?|econds?)?'];
const UNIT_MINUTES = [1440, 60, 1, 1 / 60];
const WITH_UNITS = new RegExp(`^${UNITS.map((unit) => `(?:${AMOUNT} ?${unit}\\.?,? ?(?:and )?)?`).join('')}$`);

function withUnits(text: string, spelling: Spelling): number | Unreadable | undefined {
  const plain = text.replace(/^p(\d+d)?t?(?=[\d.,]|$)/, '$1').replace(/(h ?[0-5]\d)$/, '$1m');
  const amounts = plain === '' ? undefined : (WITH_UNITS.exec(plain)?.slice(1) as (string | undefined)[] | undefined);
  if (!amounts) return undefined;
  let minutes = 0;
  for (const [unit, written] of amounts.entries()) {
    const amount = written === undefined ? 0 : parseNumber(written, spelling);
    if (amount instanceof Unreadable) return amount;
    minutes += amount * UNIT_MINUTES[unit];
  }
  return minutes;
}

/** Minutes, from 90, 1:30, 1.5h, 1h30m, 90 min or PT1H30M. */
export function parseDuration(text: string, spelling: Spelling): number | Unreadable {
  const tidy = text.toLowerCase().replace(/\s+/g, ' ');
  if (/^[-−–]\s*\d/.test(tidy)) return new Unreadable(`${quoted(text)} is negative.`, 'Write a duration of 0 minutes or more.');
  if (/^\+?[\d.,' ’]+(e[+-]?\d+)?$/.test(tidy)) return parseNumber(tidy, spelling);
  const clock = CLOCK.exec(tidy) as (string | undefined)[] | null;
  if (clock) return Number(clock[1]) * 60 + Number(clock[2]) + Number(clock[3]?.replace(',', '.') ?? 0) / 60;
  return withUnits(tidy, spelling) ?? new Unreadable(`${quoted(text)} is not a duration.`, 'Write minutes such as 90, or 1:30, or 1.5h.');
}

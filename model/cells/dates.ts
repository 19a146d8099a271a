import { quoted, type Spelling, Unreadable } from './cell.ts';

const MONTHS = ['january', 'february', 'march', 'april', 'may', 'june', 'july', 'august', 'september', 'october', 'november', 'december'];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const YEAR_FIRST = /^(\d{4})([-/.]?)(\d{1,2})\2(\d{1,2})$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})$/;
const DAY_THEN_MONTH = /^(\d{1,2})(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,})\.?,?[-/ ]?(\d{4}|\d{2})$/;
const MONTH_THEN_DAY = /^([a-z]{3,})\.?[-/ ](\d{1,2})(?:st|nd|rd|th)?,?[-/ ](\d{4}|\d{2})$/;
const MIDNIGHT = /[t ](0?0:00(:00(\.0+)?)?(z|[+-]00:?00)?|12:00(:00)? ?am)$/;
const EAST_ASIAN = /^(\d{4}) ?[年년] ?(\d{1,2}) ?[月월] ?(\d{1,2}) ?[日일]$/;
const MS_PER_DAY = 86_400_000;
/** Excel counts days from 1899-12-30. */
export const EXCEL_EPOCH_DAY = -25_569;

function dayOf(text: string, writtenYear: string, month: number, day: number): number | Unreadable {
  const year = Number(writtenYear) + (writtenYear.length === 2 ? 2000 : 0);
  const date = new Date(Date.UTC(year, month - 1, day));
  if (year >= 1970 && year < 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day) return date.getTime() / MS_PER_DAY;
  return new Unreadable(`${quoted(text)} is not a day in the calendar.`, 'Check the day, month and year, as in 2027-03-01.');
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name)) + 1;
}

function tidyDate(text: string): string {
  return text
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(WEEKDAY, '')
    .replace(MIDNIGHT, '')
    .replace(EAST_ASIAN, '$1-$2-$3')
    .replace(/(?<=\d{4})\.$/, '');
}

/** As in 2027-03-01, from days since 1970-01-01. */
export function isoDate(day: number): string {
  return new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
}

/** The order of day and month that a cell leaves no doubt about, if any. */
export function dateOrderShown(text: string): Spelling['dateOrder'] | undefined {
  const parts = /(?:^|\s)(\d{1,2})([-/])(\d{1,2})\2\d{2}/.exec(text);
  if (!parts) return undefined;
  const [first, second] = [Number(parts[1]), Number(parts[3])];
  if (first > 12 === second > 12) return undefined;
  return first > 12 ? 'day-month' : 'month-day';
}

/** Days since 1970-01-01. */
export function parseDate(text: string, spelling: Spelling): number | Unreadable {
  const tidy = tidyDate(text);
  if (/^[3-6]\d{4}([.,]0+)?$/.test(tidy)) return Number(tidy.slice(0, 5)) + EXCEL_EPOCH_DAY;
  let parts = YEAR_FIRST.exec(tidy);
  if (parts && (parts[2] !== '' || tidy.length === 8)) return dayOf(text, parts[1], Number(parts[3]), Number(parts[4]));
  if ((parts = DAY_THEN_MONTH.exec(tidy))) return dayOf(text, parts[3], monthNamed(parts[2]), Number(parts[1]));
  if ((parts = MONTH_THEN_DAY.exec(tidy))) return dayOf(text, parts[3], monthNamed(parts[1]), Number(parts[2]));
  if (!(parts = YEAR_LAST.exec(tidy))) return new Unreadable(`${quoted(text)} is not a date.`, 'Write a date such as 2027-03-01.');

  const [first, second] = [Number(parts[1]), Number(parts[3])];
  // Those who write dates with dots put the day first.
  const order = spelling.dateOrder !== 'unclear' ? spelling.dateOrder : parts[2] === '.' ? 'day-month' : dateOrderShown(tidy);
  if (order === undefined && first !== second && first <= 12) {
    return new Unreadable(
      `${quoted(text)} could have the day or the month first.`,
      'Set date_order to day-month or month-day, or write it as 2027-03-01.',
      'date_order',
    );
  }
  return order === 'month-day' ? dayOf(text, parts[4], first, second) : dayOf(text, parts[4], second, first);
}

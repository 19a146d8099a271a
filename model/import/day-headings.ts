/** Headings that name a day, as across the top of a rota: “Mon”, “Mon 1/3”, “1 March” or a whole date. */
import { PLAIN_SPELLING, type Spelling, Unreadable } from '../cells/cell.ts';
import { isoDate } from '../cells/dates.ts';
import { parseWeekdays, weekdayOf } from '../cells/weekdays.ts';
import { nameKey } from '../names.ts';
import { figureOf, isDateText } from './shapes.ts';

const ORDERS = ['day-month', 'month-day'] as const;
const DATE_IN_TEXT =
  /\d{4}-\d\d-\d\d|\d{1,2}[-/.]\d{1,2}[-/.]\d{2,4}|\d{1,2}(st|nd|rd|th)? [a-z]{3,9},? \d{4}|[a-z]{3,9} \d{1,2}(st|nd|rd|th)?,? \d{4}/i;
const DAYS_IN_YEAR = 365.2425;

interface DayHeading {
  readonly weekday?: number;
  /** The date as written, which may lack its year, or be only the day of the month. */
  readonly date: string;
}

function withYear(date: string, year: number): string {
  const mark = /^\d{1,2}([-/.])\d{1,2}\.?$/.exec(date)?.[1];
  return mark ? `${date.replace(/\.$/, '')}${mark}${year}` : `${date} ${year}`;
}

function weekdayIn(word = ''): number | undefined {
  const days = /^\p{L}+$/u.test(word) ? parseWeekdays(word) : undefined;
  return days && !(days instanceof Unreadable) && days.size === 1 ? [...days][0] : undefined;
}

const dayOfMonth = (date: string): number => Number(/^(\d{1,2})(st|nd|rd|th)?$/.exec(date)?.[1]);

export function dayHeading(heading: string): DayHeading | undefined {
  if (heading.length > 40) return undefined;
  const pieces = nameKey(heading)
    .replace(/[(),]|(?<=\p{L})\./gu, ' ')
    .trim()
    .split(/\s+/);
  const at = [0, pieces.length - 1].find((end) => weekdayIn(pieces[end]) !== undefined);
  const weekday = at === undefined ? undefined : weekdayIn(pieces[at]);
  const date = pieces.filter((_, index) => index !== at).join(' ');
  if (weekday !== undefined && (date === '' || dayOfMonth(date) > 0)) return { weekday, date };
  return /\d/.test(date) && (isDateText(date) || isDateText(withYear(date, 2028))) ? { weekday, date } : undefined;
}

/** A CSV file from Excel may have 46447 for 1 March 2027. Such numbers are dates where several of them run one way, at most a month apart. */
export function withSerialDates(cells: readonly string[]): readonly string[] {
  const days = cells.map((cell) => (/^\s*\d{5}([.,]0+)?\s*$/.test(cell) ? figureOf('date', cell) : undefined));
  const run = days.filter((day) => day !== undefined);
  const steps = run.slice(1).map((day, at) => (day - run[at]) * Math.sign(run[1] - run[0]));
  if (steps.length === 0 || steps.some((step) => step < 1 || step > 31)) return cells;
  return days.map((day, at) => (day === undefined ? cells[at] : isoDate(day)));
}

/** The first whole date in a title such as “Rota w/c 1 March 2027”. */
export function dateIn(title: string): string | undefined {
  return DATE_IN_TEXT.exec(title)?.[0];
}

/** Columns follow one another from `first`, each on the next day that its heading allows. */
function countedFrom(first: number, headings: readonly DayHeading[]): (number | undefined)[] {
  let next = first;
  return headings.map(({ weekday, date }) => {
    while (weekday !== undefined && weekdayOf(next) !== weekday) next++;
    const day = next++;
    return date === '' || new Date(day * 86_400_000).getUTCDate() === dayOfMonth(date) ? day : undefined;
  });
}

function written(headings: readonly DayHeading[], firstYear: number, spelling: Spelling): (number | undefined)[] {
  let [year, last] = [firstYear, -Infinity];
  return headings.map(({ date }) => {
    if (isDateText(date)) return figureOf('date', date, spelling);
    const inYear = (): number | undefined => figureOf('date', withYear(date, year), spelling);
    // January follows December.
    if ((inYear() ?? last) < last - DAYS_IN_YEAR / 2) year++;
    last = inYear() ?? last;
    return inYear();
  });
}

export interface DayClues {
  /** A whole date on or just before the first column's: from the title, or as she has said. */
  readonly start?: string;
  readonly dateOrder: Spelling['dateOrder'];
  readonly today: number;
}

/** Every way to date the columns that agrees with their weekdays. Days that follow one another rule out days a month apart. */
export function datings(texts: readonly string[], { start, dateOrder, today }: DayClues): number[][] {
  const headings = texts.map((text) => dayHeading(text) ?? { date: '?' });
  const yearOf = (day: number): number => new Date(day * 86_400_000).getUTCFullYear();
  const counted = headings.every(({ date }) => date === '' || dayOfMonth(date) > 0);
  const found = ORDERS.flatMap((order) => {
    const spelling = { ...PLAIN_SPELLING, dateOrder: order };
    const first = start === undefined ? undefined : figureOf('date', start, spelling);
    const years = [-1, 0, 1].map((step) => yearOf(first ?? today) + step);
    const tried = counted
      ? first === undefined
        ? []
        : [countedFrom(first, headings)]
      : years.map((year) => written(headings, year, spelling));
    return tried
      .filter((days): days is number[] =>
        days.every((day, at) => day !== undefined && (headings[at].weekday ?? weekdayOf(day)) === weekdayOf(day)),
      )
      .filter(
        (days) => first === undefined || headings.every(({ date }) => isDateText(date)) || Math.abs(days[0] - first) < DAYS_IN_YEAR / 2,
      )
      .map((days) => ({ order, days }));
  });
  const close = found.filter(({ days }) => days.every((day, at) => at === 0 || Math.abs(day - days[at - 1]) < 28));
  const likely = close.length > 0 ? close : found;
  const said = likely.filter(({ order }) => order === dateOrder);
  return [...new Map((said.length > 0 ? said : likely).map(({ days }) => [days.join(), days])).values()];
}

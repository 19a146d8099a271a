/** Tables whose headings are data: places, days, people or jobs. */
import { nameKey } from '../names.ts';
import { isBlank } from '../sheets.ts';
import type { TableName } from '../tables.ts';
import { dayHeading, withSerialDates } from './day-headings.ts';
import { type Grid, type Layout, ROWS_ABOVE_HEADINGS } from './grid.ts';
import { rolesOf } from './roles.ts';
import { samplesOf } from './samples.ts';
import { figureOf, isDateText, isDayOff, isWeekdays, spansIn, tickOf, words } from './shapes.ts';
import { mayBeTotal } from './totals.ts';

const isSpan = (text: string): boolean => spansIn(text) !== undefined;

function squareAt(grid: Grid, top: number, side: number): Layout | undefined {
  const across = grid.cells[top].map(nameKey);
  const names = new Set(across.filter((name, at) => at !== side && name !== ''));
  const down = new Set(grid.cells.slice(top + 1, top + 3 + across.length).flatMap((row) => nameKey(row[side] ?? '') || []));
  const shared = [...down].filter((name) => names.has(name)).length;
  // In a table of figures, a first cell may equal others by chance.
  const isCorner = figureOf('number', across[side]) === undefined && !names.has(across[side]);
  if (!isCorner || shared < 2 || shared < 0.7 * Math.min(names.size, down.size)) return undefined;
  const isPlace = (name: string, at: number): boolean =>
    down.has(name) ||
    (name !== '' && !mayBeTotal(name) && samplesOf(grid, top, at).some((text) => figureOf('duration', text) !== undefined));
  return { top, columns: across.map((name, at) => (at === side ? 'from' : isPlace(name, at) ? 'destination' : undefined)) };
}

/** The same names down one side and across the top. */
export function squareLayout(grid: Grid, headingRow?: number): Layout | undefined {
  for (const top of headingRow === undefined ? grid.cells.slice(0, ROWS_ABOVE_HEADINGS).keys() : [headingRow]) {
    const row = grid.cells[top] ?? [];
    const [first, last] = [row.findIndex((cell) => cell.trim() !== ''), row.findLastIndex((cell) => cell.trim() !== '')];
    const found = isBlank(row)
      ? []
      : [first - 1, first, last, last + 1].flatMap((side) => (side >= 0 && side < row.length ? (squareAt(grid, top, side) ?? []) : []));
    if (found.length > 0) return found[0];
  }
  return undefined;
}

/** A rota turned round: days down the side, and a column for each of several people. */
export function rotaByPerson(grid: Grid, top: number): Layout | undefined {
  const samples = (grid.cells[top] ?? []).map((_, at) => samplesOf(grid, top, at));
  const holds = (at: number, test: (text: string) => boolean): boolean => samples[at].length > 0 && samples[at].every(test);
  const side = [isDateText, isWeekdays].map((test) => samples.findIndex((_, at) => at < 2 && holds(at, test))).find((at) => at >= 0);
  const people = [...samples.keys()].filter((at) => at !== side && !holds(at, isWeekdays) && samples[at].length > 0);
  const isShort = (text: string): boolean => text.length < 4 || isSpan(text) || isDayOff(text);
  const withHours = people.filter(
    (at) => samples[at].some(isSpan) && !/ (shift|hours|times?|break|lunch) /.test(words(grid.cells[top][at])),
  );
  if (side === undefined || withHours.length < 2 || !people.every((at) => samples[at].filter(isShort).length >= samples[at].length / 2))
    return undefined;
  return { top, columns: samples.map((_, at) => (at === side ? 'date' : people.includes(at) ? 'rota_of' : undefined)) };
}

const isFigure = (text: string): boolean => /^[\d.,]+ ?%?$|^[-–—]$/.test(text);

/** Figures only, with dates along one edge. */
export function logLayout(grid: Grid, top: number): Layout | undefined {
  const headings = grid.cells[top] ?? [];
  const cells = samplesOf(grid, top, 0);
  const side = / (date|day) $/.test(words(headings[0] ?? '')) ? withSerialDates(cells) : cells;
  const datesDown = side.length > 0 && side.every(isDateText);
  // Beside dates, or over the same names as down the side, such numbers name jobs or places.
  const across = datesDown || squareLayout(grid, top) ? headings : withSerialDates(headings);
  const days = across.map((heading) => Boolean(dayHeading(heading)?.date));
  const figures = headings.map((heading, at) => at > 0 && heading.trim() !== '' && samplesOf(grid, top, at).every(isFigure));
  const first = days.indexOf(true);
  if (
    first > 0 &&
    days.filter(Boolean).length > 1 &&
    days.every((isDay, at) => !isDay || figures[at]) &&
    samplesOf(grid, top, first).length > 0
  )
    return { top, columns: days.map((isDay, at) => (at === 0 ? 'job' : isDay ? 'of_day' : undefined)) };
  const named = headings.some(
    (heading, at) => at > 0 && / (job|bin|container|id|mins|minutes|duration|value|load|fill) $/.test(words(heading)),
  );
  if (named || !datesDown || figures.filter(Boolean).length < Math.max(2, headings.filter(Boolean).length - 1)) return undefined;
  return { top, columns: figures.map((isJob, at) => (at === 0 ? 'date' : isJob ? 'of_job' : undefined)) };
}

/** On a rota, each day may have two columns, with Start and End in the row below its heading. These are the second ones. */
export function endColumns({ cells }: Grid, top: number): number[] {
  const [days = [], below = []] = [cells[top], cells[top + 1]] as (readonly string[] | undefined)[];
  return [...below.keys()].filter(
    (at) =>
      at > 0 &&
      dayHeading(days[at - 1] ?? '') &&
      /^ (start|in|from|begin)/.test(words(below[at - 1])) &&
      /^ (end|out|to|finish)/.test(words(below[at])),
  );
}

/** Columns headed by days hold ticks, or else that day's shifts. */
export function withDays(grid: Grid, table: TableName, { top, columns }: Layout): (string | undefined)[] {
  const days = (grid.cells[top] ?? []).map((heading, at) => (columns[at] === undefined ? dayHeading(heading) : undefined));
  const samples = days.flatMap((day, at) => (day ? samplesOf(grid, top, at) : []));
  const ticked = days.every((day) => !day?.date) && samples.filter((text) => tickOf(text) !== undefined).length >= 0.8 * samples.length;
  const hasTimes = columns.includes('start') && columns.includes('end');
  const isRota =
    table === 'shifts' && !hasTimes && !(ticked && samples.length > 0) && (days.filter(Boolean).length > 1 || samples.some(isSpan));
  const role = isRota ? 'rota' : ticked && rolesOf(table).weekday && !columns.includes('days') ? 'weekday' : undefined;
  const ends = table === 'shifts' ? endColumns(grid, top) : [];
  const width = Math.max(columns.length, ...ends.map((at) => at + 1));
  return Array.from({ length: width }, (_, at) =>
    ends.includes(at) ? 'rota_end' : ends.includes(at + 1) ? 'rota' : days[at] ? role : columns[at],
  );
}

/** Jobs as planners keep them: with a start and an end, named after a client, or with their site's address on the row. */
import { quoted } from '../cells/cell.ts';
import type { WrittenTime } from '../cells/times.ts';
import { nameKey } from '../names.ts';
import { Frame } from './frame.ts';
import { type Draft, remark } from './part.ts';
import { clockText, figureOf, isDateText, isWindows, readAs, spansIn } from './shapes.ts';
import { readGaps, readTicks } from './ticks.ts';
import { mayBeTotal } from './totals.ts';

const MINUTES_PER_DAY = 1440;
const LONGEST_LIKELY_VISIT = 12 * 60;

/** Moves the cells that belong under another role, where that has room. Tells whether there were any. */
export function moveCells(frame: Frame, from: string, to: string, belongs: (text: string) => boolean): boolean {
  const source = frame.find(from);
  const verdicts = new Map<string, boolean>([['', false]]);
  for (const [row, cell] of source?.cells.entries() ?? []) {
    if (!verdicts.has(cell)) verdicts.set(cell, belongs(cell.trim()));
    if (!source || !verdicts.get(cell) || frame.cells(to)[row].trim() !== '') continue;
    frame.cells(to)[row] = cell;
    source.cells[row] = '';
  }
  return [...verdicts.values()].includes(true);
}

function minutesBetween(from: WrittenTime, to: WrittenTime): number {
  if (from.day === undefined || to.day === undefined) return (to.minutes - from.minutes + MINUTES_PER_DAY) % MINUTES_PER_DAY;
  const shifted = from.offset !== undefined && to.offset !== undefined ? to.offset - from.offset : 0;
  return (to.day - from.day) * MINUTES_PER_DAY + to.minutes - from.minutes - shifted;
}

function splitHours({ frame, spelling }: Draft): void {
  for (const { cells } of frame.take('hours')) {
    const spans = cells.map((cell) => spansIn(cell.trim(), spelling)).map((found) => (found?.length === 1 ? found[0] : undefined));
    frame.fill('start', (row) => (spans[row] ? clockText(spans[row].from.minutes) : cells[row]));
    frame.fill('end', (row) => (spans[row] ? clockText(spans[row].to.minutes) : ''));
  }
}

/** A start and an end make a fixed visit of that length. Round a job of another length, they are its window. */
function readEnds({ frame, spelling, part, faults, warnings }: Draft): void {
  const [end] = frame.take('end') as [Frame['columns'][number]?];
  if (!end) return;
  const [starts, durations] = [frame.cells('start'), frame.cells('duration')];
  // While the order of day and month is still being asked, either will do.
  const sure = { ...spelling, dateOrder: spelling.dateOrder === 'unclear' ? 'day-month' : spelling.dateOrder };
  for (const [row, cell] of end.cells.entries()) {
    if (cell.trim() === '') continue;
    const [from, to] = [starts[row], cell].map((text) => readAs('time', text, sure) as WrittenTime | undefined);
    const place = { row: frame.lines[row], column: end.heading };
    const minutes = from && to && minutesBetween(from, to);
    if (!to) faults.push(remark(part, `${quoted(cell)} is not a time.`, 'Write a time such as 08:30.', place));
    else if (minutes !== undefined && minutes < 0)
      faults.push(remark(part, 'This ends before it starts.', 'Correct its start or its end.', place));
    else if (minutes !== undefined && durations[row].trim() === '') {
      durations[row] = String(Math.round(minutes * 100) / 100);
      if (minutes > LONGEST_LIKELY_VISIT && to.day === undefined)
        warnings.push(
          remark(part, `From ${starts[row]} to ${cell} is more than 12 hours.`, 'Write an afternoon time as 13:00 or 1pm.', place),
        );
    } else if (minutes === undefined || minutes !== figureOf('duration', durations[row], spelling)) {
      frame.cells('latest')[row] ||= cell;
      frame.cells('earliest')[row] ||= starts[row];
      starts[row] = '';
    }
  }
}

/** Gives a name that is already taken a number, as in “Cataract 2”. */
export function numbered(names: readonly string[], others: readonly string[] = []): string[] {
  const taken = new Set([...others, ...names].map(nameKey));
  const counts = new Map(others.map((name) => [nameKey(name), 1]));
  return names.map((cell) => {
    const name = cell.trim();
    let count = (counts.get(nameKey(name)) ?? 0) + 1;
    const repeated = name !== '' && count > 1;
    while (repeated && taken.has(nameKey(`${name} ${count}`))) count++;
    counts.set(nameKey(name), count);
    return repeated ? `${name} ${count}` : cell;
  });
}

const repeatsAny = (texts: readonly string[]): boolean => new Set(texts.map(nameKey)).size < texts.length;

function readNames({ frame, part, warnings }: Draft): void {
  if (!frame.find('name') && frame.find('client')) {
    const [clients, kinds] = [frame.read('client'), frame.read('kind')];
    const withKind = repeatsAny(clients) && new Set(kinds).size > 1;
    frame.fill('name', (row) => (withKind && clients[row] !== '' ? `${clients[row]} ${kinds[row]}`.trim() : clients[row]));
    frame.lead('name');
  }
  const names = frame.read('name');
  const total = names.findIndex((name) => /^totals?:?$/i.test(name) && mayBeTotal(name));
  if (total >= 0)
    warnings.push(
      remark(part, 'This row adds up no column, so it is read as a job.', 'Delete it if it is a total.', { row: frame.lines[total] }),
    );
  if (!repeatsAny(names.filter(Boolean))) return;
  // Rows of one name at different times are separate visits. At the same time, one may be a slip.
  const times = ['date', 'days', 'start', 'earliest', 'windows'].map((role) => frame.read(role));
  if (repeatsAny(names.map((name, row) => [name || row, ...times.map((cells) => cells[row])].join('\n')))) return;
  const renamed = numbered(names);
  const first = renamed.findIndex((name, row) => name !== names[row]);
  renamed.forEach((name, row) => (frame.cells('name')[row] = name));
  warnings.push(
    remark(part, `Repeated names are numbered, as in ${quoted(renamed[first])}.`, 'Give each row its own name if you prefer.', {
      row: frame.lines[first],
    }),
  );
}

/** An address or a position on a job's row makes its site. */
export function splitOffSites({ frame, implied }: Draft): void {
  const columns = frame.take(...frame.columns.map(({ name }) => name).filter((name) => name.startsWith('sites.')));
  if (columns.length === 0) return;
  const sites = new Frame(
    frame.lines,
    columns.map((column) => ({ ...column, name: column.name.slice('sites.'.length) })),
  );
  const [given, clients, jobs] = ['site', 'client', 'name'].map((role) => frame.read(role));
  const [addresses, postcodes] = [sites.read('address'), sites.read('postcode')];
  const names = new Map<string, string>();
  const firstPlaces = new Map<string, string>();
  const rows = frame.rowsWhere((row) => columns.some(({ cells }) => cells[row].trim() !== ''));
  for (const row of rows) {
    const place = nameKey(columns.map(({ cells }) => cells[row].trim()).join('|'));
    const name = given[row] || clients[row] || addresses[row] || postcodes[row] || jobs[row];
    const key = `${nameKey(name)}\n${place}`;
    if (!firstPlaces.has(nameKey(name))) firstPlaces.set(nameKey(name), place);
    // Two places may share a name, such as High Street.
    if (!names.has(key)) names.set(key, firstPlaces.get(nameKey(name)) === place ? name : `${name} (${jobs[row]})`);
    frame.cells('site')[row] = sites.cells('name')[row] = names.get(key) ?? name;
  }
  sites.lead('name');
  sites.pick(rows);
  implied.push({ table: 'sites', frame: sites });
}

export function reshapeJobs(draft: Draft): void {
  const { frame } = draft;
  readTicks(draft);
  splitHours(draft);
  for (const role of ['earliest', 'start'])
    moveCells(
      frame,
      role,
      'windows',
      (text) =>
        readAs('time', text, { ...draft.spelling, dateOrder: 'day-month' }) === undefined &&
        isWindows(text) &&
        !/\d{4}-\d\d-\d\d/.test(text),
    );
  for (const role of ['latest', 'due']) {
    const column = frame.find(role)?.heading;
    if (moveCells(frame, role, 'last_date', isDateText))
      draft.warnings.push(
        remark(draft.part, 'A date with no time is read as the last day on which the job may be done.', 'Add a time if you meant one.', {
          column,
        }),
      );
  }
  readEnds(draft);
  readNames(draft);
  splitOffSites(draft);
  readGaps(draft);
}

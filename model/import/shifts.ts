/** Shifts as planners keep them: as a rota, with their hours in one cell, or among days off. */
import { quoted } from '../cells/cell.ts';
import type { WrittenTime } from '../cells/times.ts';
import { TABLES } from '../tables.ts';
import { Frame } from './frame.ts';
import { noteHeading, passedOver } from './grid.ts';
import { type Draft, remark } from './part.ts';
import { openRota, shiftReader, spreadShifts } from './rota.ts';
import { clockText, figureOf, isDayOff, readAs, spansIn } from './shapes.ts';
import { readTicks } from './ticks.ts';

const MINUTES_PER_DAY = 1440;

/** What a row says of its worker goes to the table of workers, once for each. */
function splitOffWorkers({ frame, implied }: Draft): void {
  const columns = frame.take(...frame.columns.map(({ name }) => name).filter((name) => name.startsWith('workers.')));
  // Each row of a rota is a person, so its notes are about her.
  const notes = frame.find('rota') ? frame.columns.filter(({ note }) => note) : [];
  frame.columns = frame.columns.filter((column) => !notes.includes(column));
  if (columns.length + notes.length === 0) return;
  const names = frame.read('worker');
  const workers = new Frame(frame.lines, [
    { name: 'name', cells: names },
    ...columns.map((column) => ({ ...column, name: column.name.slice('workers.'.length) })),
    ...notes.map((note) => ({ ...note, name: noteHeading(TABLES.workers, note.name, 0) })),
  ]);
  workers.pick(workers.rowsWhere((row) => names[row] !== ''));
  implied.push({ table: 'workers', frame: workers });
}

function readHours(draft: Draft): void {
  const [{ cells }] = draft.frame.take('hours');
  const shiftsIn = shiftReader(draft);
  noteDaysOff(
    draft,
    draft.frame.rowsWhere((row) => cells[row].trim() === '' || isDayOff(cells[row])),
  );
  spreadShifts(
    draft,
    cells.flatMap((cell, row) => shiftsIn(cell).map((span) => ({ row, span }))),
  );
}

function readRotaByPerson(draft: Draft): void {
  const { frame } = draft;
  const [people, shiftsIn] = [frame.take('rota_of'), shiftReader(draft)];
  const shifts = people.flatMap(({ heading = '', cells }) =>
    cells.flatMap((cell, row) => shiftsIn(cell).map((span) => ({ row, span, heading }))),
  );
  spreadShifts(draft, shifts);
  frame.fill('worker', (row) => shifts[row].heading);
  frame.lead('worker');
}

function noteDaysOff({ frame, part, warnings }: Draft, rows: readonly number[]): void {
  const lines = rows.map((row) => frame.lines[row]);
  warnings.push(
    ...passedOver(part.grid.title, lines, ['has no hours', 'have no hours'], 'Fill in a start and an end where there is a shift.'),
  );
}

function dropDaysOff(draft: Draft): void {
  const { frame } = draft;
  if (!frame.find('start') || !frame.find('end')) return;
  const [starts, ends] = [frame.read('start'), frame.read('end')];
  const workers = frame.read('worker');
  const isOff = (row: number): boolean => workers[row] !== '' && [starts[row], ends[row]].every((cell) => cell === '' || isDayOff(cell));
  // With no hours anywhere, something else is amiss, and each row is told so.
  if (!starts.some((cell) => readAs('time', cell, draft.spelling) ?? /^\d.{8,}:\d\d/.test(cell))) return;
  const off = frame.rowsWhere(isOff);
  noteDaysOff(draft, off);
  if (off.length > 0) frame.pick(frame.rowsWhere((row) => !isOff(row)));
}

/** Fills `end` with the time that lies the given lengths after `start`. */
function addLengths({ frame, spelling, part, faults }: Draft, start: string, lengths: readonly string[], end: string): void {
  const starts = frame.read(start);
  frame.fill(end, (row) => {
    const [from, minutes] = [
      readAs('time', starts[row], spelling) as WrittenTime | undefined,
      figureOf('duration', lengths[row], spelling),
    ];
    if (!from || !minutes) return '';
    if (minutes <= MINUTES_PER_DAY) return clockText((from.minutes + minutes) % MINUTES_PER_DAY);
    faults.push(
      remark(part, `${quoted(lengths[row])} is more than a day.`, 'Give the date and time of its end.', { row: frame.lines[row] }),
    );
    return '';
  });
}

function readBreaks(draft: Draft): void {
  const { frame, spelling } = draft;
  for (const { cells } of frame.take('break')) {
    const spans = cells.map((cell) => spansIn(cell.trim(), spelling));
    frame.fill('break_start', (row) =>
      spans[row]?.length === 1 ? clockText(spans[row][0].from.minutes) : isDayOff(cells[row]) ? '' : cells[row],
    );
    frame.fill('break_end', (row) => (spans[row]?.length === 1 ? clockText(spans[row][0].to.minutes) : ''));
  }
  // Under our own heading, a start with minutes is the soonest that a floating break may be taken. Under hers, it is when the break is.
  const heading = frame.find('break_start')?.heading;
  if (heading !== undefined && !/^break[ _-]?start/i.test(heading) && frame.find('break_minutes') && !frame.find('break_end'))
    addLengths(draft, 'break_start', frame.read('break_minutes'), 'break_end');
}

export function reshapeShifts(draft: Draft): void {
  const { frame } = draft;
  const spreadRota = frame.find('rota') ? openRota(draft) : undefined;
  readTicks(draft);
  splitOffWorkers(draft);
  if (spreadRota) spreadRota();
  else if (frame.find('rota_of')) readRotaByPerson(draft);
  else if (frame.find('hours')) readHours(draft);
  for (const { cells } of frame.take('length')) addLengths(draft, 'start', cells, 'end');
  dropDaysOff(draft);
  readBreaks(draft);
}

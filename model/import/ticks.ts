/** Yes-or-no columns, which become skills, resources, weekdays, ways of travelling and gaps between visits. */
import { quoted } from '../cells/cell.ts';
import type { WrittenTime } from '../cells/times.ts';
import { nameKey } from '../names.ts';
import { choiceKey } from './choices.ts';
import { dayHeading } from './day-headings.ts';
import { type Column, Frame } from './frame.ts';
import { passedOver } from './grid.ts';
import { type Draft, remark } from './part.ts';
import { figureOf, readAs, sexOf, spansIn, tickOf } from './shapes.ts';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const GAP_IN_HEADING = /\d+([.,]\d+)? ?(h|hrs?|hours?|mins?|minutes)\b/i;

function ticksOf({ part, frame, faults }: Draft, { cells, heading }: Column): boolean[] {
  return cells.map((cell, row) => {
    const tick = tickOf(cell);
    if (tick === undefined)
      faults.push(remark(part, `${quoted(cell)} is neither yes nor no.`, 'Write yes or no.', { row: frame.lines[row], column: heading }));
    return tick ?? false;
  });
}

/** A heading such as “Meds (4h gap)” states a gap. */
export function gapIn(heading: string): string | undefined {
  return /\b(gap|apart|between)\b/i.test(heading) ? GAP_IN_HEADING.exec(heading)?.[0] : undefined;
}

function readWeekdays(draft: Draft): void {
  const { frame, part } = draft;
  const columns = frame.take('weekday').map((column) => ({ ...column, ticks: ticksOf(draft, column) }));
  if (columns.length === 0) return;
  for (const { heading = '', ticks } of columns) {
    const day = WEEKDAYS[dayHeading(heading)?.weekday ?? -1] ?? heading;
    frame.append('days', (row) => (ticks[row] ? day : ''));
  }
  const [days, dates] = [frame.read('days'), frame.read('date')];
  const hasDay = (row: number): boolean => days[row] + dates[row] !== '';
  const idle = frame.lines.filter((_, row) => !hasDay(row));
  draft.warnings.push(...passedOver(part.grid.title, idle, ['has no day ticked', 'have no day ticked'], 'Tick a day if it should be.'));
  frame.pick(frame.rowsWhere(hasDay));
}

export function readTicks(draft: Draft): void {
  const { frame, table, part, subjectName } = draft;
  // On a rota, they describe the worker and not one shift.
  const of = table === 'shifts' ? 'workers.' : '';
  for (const column of [
    ...frame.take('skill', 'resource'),
    ...frame.columns.filter(({ name, note }) => name === 'skill_and_gap' && !note),
  ]) {
    const [ticks, name] = [ticksOf(draft, column), subjectName(column.heading ?? '')];
    frame.append(column.name === 'resource' ? 'resources' : `${of}skills`, (row) => (ticks[row] ? name : ''));
    if (column.name === 'resource' && ticks.includes(true))
      draft.implied.push({ table: 'resources', frame: new Frame([frame.lines[ticks.indexOf(true)]], [{ name: 'name', cells: [name] }]) });
  }
  for (const { cells, heading } of frame.take('sex')) {
    frame.append(`${of}skills`, (row) => subjectName(sexOf(cells[row]) ?? ''));
    const odd = cells.findIndex((cell) => cell.trim() !== '' && !sexOf(cell));
    const place = { row: frame.lines[odd], column: heading };
    if (odd >= 0)
      draft.warnings.push(
        remark(part, `${quoted(cells[odd])} gives neither the skill Female nor Male.`, 'Write F or M if it should.', place),
      );
  }
  const ways = frame.take('car', 'bike', 'foot').map((column) => ({ way: column.name, ticks: ticksOf(draft, column) }));
  const otherwise = ways.some(({ way }) => way === 'car') ? 'foot' : 'car';
  if (ways.length > 0) frame.fill(`${of}travel_by`, (row) => ways.find(({ ticks }) => ticks[row])?.way ?? otherwise);
  readWeekdays(draft);
}

/** When each job may first start, by which a client's visits are put in order. */
function openings({ frame, spelling }: Draft): (WrittenTime | undefined)[] {
  const [start, windows, earliest] = ['start', 'windows', 'earliest'].map((role) => frame.read(role));
  return start.map(
    (cell, row) =>
      (readAs('time', cell || earliest[row], spelling) as WrittenTime | undefined) ?? spansIn(windows[row], spelling)?.[0].from,
  );
}

/** Links each ticked visit to the same client's next one of the day. The jobs must have their names by now. */
export function readGaps(draft: Draft): void {
  const { frame, part } = draft;
  for (const column of frame.take('gap', 'skill_and_gap')) {
    const { heading = '' } = column;
    const key = choiceKey('gap', heading);
    const gap = part.choices[key] ?? gapIn(heading) ?? '';
    const ticks = column.name === 'gap' ? ticksOf(draft, column) : column.cells.map(tickOf);
    if (figureOf('duration', gap) === undefined || !/[a-z:]/i.test(gap)) {
      const text = `How long must there be from the start of one of a client’s ${quoted(heading)} visits to the start of the next?`;
      draft.questions.push({ key, text, answers: { '4h': '4 hours' }, example: '90 min' });
      continue;
    }
    const [names, clients, sites, dates, days] = ['name', 'client', 'site', 'date', 'days'].map((role) => frame.read(role));
    if (!frame.find('client') && !frame.find('site'))
      draft.faults.push(remark(part, 'No column says whose visits these are.', 'Read a column as Client or Site.', { column: heading }));
    const times = openings(draft);
    const rows = frame.rowsWhere((row) => Boolean(ticks[row] && (clients[row] || sites[row])));
    const dayOf = (row: number): unknown =>
      days[row] ? 'repeats' : (times[row]?.day ?? figureOf('date', dates[row], draft.spelling) ?? dates[row]);
    const pairs = [...Map.groupBy(rows, (row) => `${nameKey(clients[row] || sites[row])}\n${String(dayOf(row))}`).values()].flatMap(
      (visits) => {
        if (visits.every((row) => times[row])) visits.sort((a, b) => (times[a]?.minutes ?? 0) - (times[b]?.minutes ?? 0));
        return visits.flatMap((first, at) => {
          // A visit on other weekdays leaves a hole in the chain, so the links reach past it.
          const alike = visits.findIndex((row, later) => later > at && days[row] === days[first]);
          return visits.slice(at + 1, alike < 0 ? undefined : alike + 1).map((then) => [first, then]);
        });
      },
    );
    const links = new Frame(pairs.map(([, then]) => frame.lines[then]));
    links.fill('first', (at) => names[pairs[at][0]]);
    links.fill('then', (at) => names[pairs[at][1]]);
    links.fill('min_gap', () => gap);
    links.fill('from', () => 'start');
    draft.implied.push({ table: 'links', frame: links });
  }
}

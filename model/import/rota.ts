/** A rota: people down the side, days across the top, and hours or codes in between. */
import { quoted } from '../cells/cell.ts';
import { isoDate } from '../cells/dates.ts';
import type { WrittenSpan } from '../cells/spans.ts';
import { formatDay, formatList } from '../format.ts';
import { nameKey } from '../names.ts';
import { choiceKey, NONE } from './choices.ts';
import { endColumns } from './cross-tables.ts';
import { dateIn, datings, dayHeading } from './day-headings.ts';
import type { Column } from './frame.ts';
import { type Draft, remark } from './part.ts';
import { clockText, figureOf, isDayOff, spansIn } from './shapes.ts';
import { mayBeTotal } from './totals.ts';

const LEGEND = /^([\p{L}\d/]{1,12}) ?[=:] ?(.+)$/u;

const dayWithYear = (day: number): string => `${formatDay(isoDate(day))} ${isoDate(day).slice(0, 4)}`;

/** The codes that the sheet itself explains, as in “E = 07:00-15:00”. */
function legendOf({ part }: Draft): Map<string, string> {
  const entries = part.grid.cells
    .flat()
    .flatMap((cell) => (cell.length < 500 && /\p{L} ?[=:]/u.test(cell) ? cell.replace(/^(key|codes|legend):/i, '').split(/[,;\n]/) : []));
  return new Map(
    entries.flatMap((entry) => {
      const [, code, meaning] = LEGEND.exec(entry.trim()) ?? ['', '', ''];
      return spansIn(meaning) || isDayOff(meaning) ? [[nameKey(code), meaning] as const] : [];
    }),
  );
}

/** The shifts that a cell stands for. Each code is asked about once. */
export function shiftReader(draft: Draft): (cell: string) => readonly WrittenSpan[] {
  const legend = legendOf(draft);
  const known = new Map<string, readonly WrittenSpan[]>([['', []]]);
  function meaningOf(cell: string): readonly WrittenSpan[] {
    const key = choiceKey('code', cell);
    const said = draft.part.choices[key] as string | undefined;
    const meaning = said ?? legend.get(nameKey(cell)) ?? cell;
    const spans = isDayOff(meaning) ? [] : spansIn(meaning, draft.spelling);
    const text = `${said === undefined ? '' : `${quoted(said)} does not give a start and an end. `}Which hours does ${quoted(cell)} stand for?`;
    if (!spans) draft.questions.push({ key, text, answers: { [NONE]: 'No shift' }, example: '07:00-15:00' });
    return spans ?? [];
  }
  return (cell) => {
    const spans = known.get(nameKey(cell)) ?? meaningOf(cell.trim());
    known.set(nameKey(cell), spans);
    return spans;
  };
}

/** Writes a row for each span. */
export function spreadShifts({ frame }: Draft, shifts: readonly { row: number; span: WrittenSpan; day?: number }[]): void {
  const timeText = ({ day, minutes }: WrittenSpan['from']): string => (day === undefined ? '' : `${isoDate(day)} `) + clockText(minutes);
  frame.pick(shifts.map(({ row }) => row));
  frame.take('start', 'end');
  for (const [at, { span, day }] of shifts.entries()) {
    if (day !== undefined) frame.cells('date')[at] = isoDate(day);
    frame.cells('start')[at] = timeText(span.from);
    frame.cells('end')[at] = timeText(span.to);
  }
}

/** A day's heading may take two rows, with the weekday in one and the date in the other. */
function takeHeadings({ frame, part }: Draft): string[] {
  const { grid, layout } = part;
  const places = [...layout.columns.keys()].filter((at) => layout.columns[at] === 'rota');
  const rowAt = (index: number): string[] => places.map((at) => grid.cells[index]?.[at] ?? '');
  const own = rowAt(layout.top);
  for (const other of [layout.top + 1, layout.top - 1]) {
    const both = rowAt(other).map((cell, at) => (cell.trim() === '' || spansIn(cell.replace('/', ' ')) ? '' : `${own[at]} ${cell}`));
    if (!both.every(dayHeading)) continue;
    frame.pick(frame.rowsWhere((row) => frame.lines[row] !== other + 1));
    return both;
  }
  return own;
}

/** The dates of the day columns, or nothing while that is being asked. */
export function daysOf(draft: Draft, headings: readonly string[]): number[] | undefined {
  const { part, spelling, today } = draft;
  const said = part.choices.week as string | undefined;
  const title = [...part.grid.cells.slice(0, Math.max(0, part.layout.top)).flat(), part.grid.title, part.file].join('\n');
  const clues = { start: said ?? dateIn(title), dateOrder: spelling.dateOrder, today };
  const found = datings(headings, clues);
  const exact = found.find(([first]) => first === figureOf('date', said ?? '', spelling));
  if (exact ?? found.length === 1) return exact ?? found[0];
  const text = `On which date is ${quoted(headings[0])}?${said === undefined ? '' : ` The headings do not agree with ${quoted(said)}.`}`;
  const answers = Object.fromEntries(found.map(([first]) => [isoDate(first), dayWithYear(first)]));
  draft.questions.push({ key: 'week', text, answers, example: isoDate(today) });
  return undefined;
}

/** A cell that is merged across several days holds for each. */
function fillMerged({ part: { grid, layout }, frame }: Draft, columns: readonly Column[]): void {
  const places = [...layout.columns.keys()].filter((at) => layout.columns[at] === 'rota');
  for (const { top, bottom, left, right } of grid.merged ?? []) {
    const [first, ...others] = columns.filter((_, at) => places[at] >= left && places[at] <= right);
    const rows = places.includes(left) ? frame.rowsWhere((row) => frame.lines[row] > top && frame.lines[row] <= bottom + 1) : [];
    for (const row of rows) for (const { cells } of others) cells[row] = first.cells[row];
  }
}

/** A start and an end in two columns become one cell, and the row that heads them goes. */
function joinEnds({ frame, part }: Draft): void {
  for (const [at, { name, note, cells: ends }] of frame.columns.entries()) {
    const starts = name === 'rota_end' && !note && frame.columns[at - 1]?.name === 'rota' ? frame.columns[at - 1].cells : [];
    for (const [row, start] of starts.entries()) if (/\d/.test(ends[row])) starts[row] = `${start}-${ends[row]}`;
    if (starts.length > 0) frame.columns[at] = { name: 'joined', cells: ends };
  }
  frame.take('joined');
  if (endColumns(part.grid, part.layout.top).length > 0) frame.pick(frame.rowsWhere((row) => frame.lines[row] !== part.layout.top + 2));
}

/** Further weeks may follow below the first, each under a row of its own dates. Those rows are taken out. */
function takeLaterHeadings({ frame }: Draft): { line: number; headings: string[] }[] {
  const columns = frame.columns.filter(({ name, note }) => name === 'rota' && !note);
  const rows = frame.rowsWhere((row) =>
    columns.every(({ cells }) => dayHeading(cells[row])?.date && !spansIn(cells[row].replace('/', ' '))),
  );
  const weeks = rows.map((row) => ({ line: frame.lines[row], headings: columns.map(({ cells }) => cells[row]) }));
  frame.pick(frame.rowsWhere((row) => !rows.includes(row)));
  return weeks;
}

/** Each week's dates, from the row that heads it. There are none while any is in doubt. */
function datedWeeks(
  draft: Draft,
  first: readonly string[],
  later: ReturnType<typeof takeLaterHeadings>,
): { line: number; days: number[] }[] {
  const days = daysOf(draft, first);
  const weeks = days ? [{ line: 0, days }] : [];
  for (const { line, headings } of days ? later : []) {
    const start = isoDate(Math.max(...weeks[weeks.length - 1].days) + 1);
    const found = datings(headings, { start, dateOrder: draft.spelling.dateOrder, today: draft.today });
    if (found.length === 1) weeks.push({ line, days: found[0] });
    else {
      draft.faults.push(
        remark(draft.part, 'This row heads another week, but its dates are not clear.', 'Write them as 2027-03-01.', { row: line }),
      );
      return [];
    }
  }
  return weeks;
}

/** Leaves only the rows that are people, and returns the step that turns their days into shifts. */
export function openRota(draft: Draft): () => void {
  const { frame, part } = draft;
  joinEnds(draft);
  const [headings, later] = [takeHeadings(draft), takeLaterHeadings(draft)];
  const names = frame.read('worker');
  const isRemark = (row: number): boolean =>
    frame.columns.every(({ name, cells }) => name === 'worker' || cells[row].trim() === '') && /[=:]|\bweek\b|w\/c/i.test(names[row]);
  frame.pick(frame.rowsWhere((row) => !mayBeTotal(names[row]) && !isRemark(row)));
  return () => {
    const columns = frame.take('rota');
    fillMerged(draft, columns);
    const [weeks, shiftsIn] = [datedWeeks(draft, headings, later), shiftReader(draft)];
    const shifts = frame.lines.flatMap((line, row) => {
      const week = weeks.findLast((found) => found.line < line);
      return columns.flatMap(({ cells }, at) => shiftsIn(cells[row]).map((span) => ({ row, span, day: week?.days[at] })));
    });
    spreadShifts(draft, weeks.length > 0 ? shifts : []);
    if (weeks.length === 0) return;
    const days = weeks.flatMap((week) => week.days);
    const span = [Math.min(...days), Math.max(...days)].map(dayWithYear).join(' to ');
    const off = [...new Set(columns.flatMap(({ cells }) => cells.filter(isDayOff).map((cell) => quoted(cell.trim()))))];
    const problem = `This rota is read as running from ${span}${off.length > 0 ? `, with no shift for ${formatList(off, 'or')}` : ''}.`;
    draft.warnings.push(remark(part, problem, 'Correct the file if that is wrong.'));
  };
}

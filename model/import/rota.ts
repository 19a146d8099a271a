/** A rota: people down the side, days across the top, and hours or codes in between. */
import { quoted } from '../cells/cell.ts';
import { isoDate } from '../cells/dates.ts';
import type { WrittenSpan } from '../cells/spans.ts';
import { formatDay, formatList } from '../format.ts';
import { nameKey } from '../names.ts';
import { choiceKey, NONE } from './choices.ts';
import { dateIn, datings, dayHeading } from './day-headings.ts';
import type { Column } from './frame.ts';
import { type Draft, remark } from './part.ts';
import { clockText, figureOf, isDayOff, spansIn } from './shapes.ts';
import { mayBeTotal } from './totals.ts';

const LEGEND = /^([\p{L}\d/]{1,12}) ?[=:] ?(.+)$/u;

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

function daysOf(draft: Draft, headings: readonly string[]): number[] | undefined {
  const { part, spelling, today } = draft;
  const said = part.choices.week as string | undefined;
  const title = [...part.grid.cells.slice(0, Math.max(0, part.layout.top)).flat(), part.grid.title, part.file].join('\n');
  const clues = { start: said ?? dateIn(title), dateOrder: spelling.dateOrder, today };
  const found = datings(headings, clues);
  const exact = found.find(([first]) => first === figureOf('date', said ?? '', spelling));
  if (exact ?? found.length === 1) return exact ?? found[0];
  const text = `On which date is ${quoted(headings[0])}?${said === undefined ? '' : ` The headings do not agree with ${quoted(said)}.`}`;
  const answers = Object.fromEntries(
    found.map(([first]) => isoDate(first)).map((date) => [date, `${formatDay(date)} ${date.slice(0, 4)}`]),
  );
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

/** Leaves only the rows that are people, and returns the step that turns their days into shifts. */
export function openRota(draft: Draft): () => void {
  const { frame, part } = draft;
  const headings = takeHeadings(draft);
  const names = frame.read('worker');
  const isRemark = (row: number): boolean =>
    frame.columns.every(({ name, cells }) => name === 'worker' || cells[row].trim() === '') && /[=:]/.test(names[row]);
  frame.pick(frame.rowsWhere((row) => !mayBeTotal(names[row]) && !isRemark(row)));
  return () => {
    const columns = frame.take('rota');
    fillMerged(draft, columns);
    const [days, shiftsIn] = [daysOf(draft, headings), shiftReader(draft)];
    const shifts = frame.lines.flatMap((_, row) =>
      columns.flatMap(({ cells }, at) => shiftsIn(cells[row]).map((span) => ({ row, span, day: days?.[at] }))),
    );
    spreadShifts(draft, days ? shifts : []);
    const off = new Set(columns.flatMap(({ cells }) => cells.filter(isDayOff).map((cell) => quoted(cell.trim()))));
    if (!days) return;
    const span = [days[0], days[days.length - 1]].map(isoDate).map((date) => `${formatDay(date)} ${date.slice(0, 4)}`);
    draft.warnings.push(
      remark(
        part,
        `This rota is read as running from ${span.join(' to ')}${off.size > 0 ? `, with no shift for ${formatList([...off], 'or')}` : ''}.`,
        'Correct the file if that is wrong.',
      ),
    );
  };
}

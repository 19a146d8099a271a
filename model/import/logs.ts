/** A log kept as a grid: jobs down the side and dates across the top, or the other way round. */
import { isoDate } from '../cells/dates.ts';
import { withSerialDates } from './day-headings.ts';
import type { Draft } from './part.ts';
import { daysOf } from './rota.ts';

export const MEASURES = {
  fill: 'How full it was',
  value: 'What it was worth',
  load: 'Its load',
  duration: 'The minutes that it took',
} as const;

export function reshapeLogs(draft: Draft): void {
  const { frame, part, questions } = draft;
  const columns = frame.take('of_day', 'of_job');
  if (columns.length === 0) return;
  const entries = frame.lines.flatMap((_, row) =>
    columns.flatMap(({ cells }, at) => (/^\s*[-–—]?\s*$/.test(cells[row]) ? [] : [{ row, at, cell: cells[row] }])),
  );
  const inPercent = entries.length > 0 && entries.every(({ cell }) => cell.includes('%'));
  const measure =
    (Object.keys(MEASURES) as (keyof typeof MEASURES)[]).find((name) => name === part.choices.measure) ?? (inPercent ? 'fill' : undefined);
  if (!measure) questions.push({ key: 'measure', text: 'What do these figures say of each job on each day?', answers: MEASURES });
  const headings = columns.map(({ heading = '' }) => heading);
  const byDay = columns[0].name === 'of_day';
  const across = byDay ? daysOf(draft, withSerialDates(headings))?.map(isoDate) : headings;
  const known = measure && across ? entries : [];
  frame.pick(known.map(({ row }) => row));
  frame.fill(byDay ? 'date' : 'job', (entry) => across?.[known[entry].at] ?? '');
  frame.fill(measure ?? 'value', (entry) => known[entry].cell);
}

/** Writing what an answer decided back into the tables. */
import { repeatName } from '../repeats.ts';
import { cellOf, completeSheet, isBlank, isNote, rowWith, type Sheet, type Sheets } from '../sheets.ts';
import type { Edit } from './edits.ts';
import type { TableName } from '../tables.ts';
import { validProject } from '../validate/project.ts';
import { type Cells, editsBetween } from './rows.ts';

type NewCells = Readonly<Record<string, string>>;

/** New cells for the job, shift, sensor or precaution at this position of the validated project. */
export type RowChange = readonly [index: number, cells: NewCells];

/** One of the things that a row stands for. */
interface Occurrence {
  readonly date?: string;
  readonly cells?: NewCells;
}

function occurrencesByRow(sheets: Sheets, table: TableName, sheet: Sheet, changes: readonly RowChange[]): Map<number, Occurrence[]> {
  const changed = new Map(changes);
  const repeats = (table === 'jobs' || table === 'shifts') && !isNote(table, sheet, 'days');
  if (!repeats || sheet.rows.every((row) => cellOf(sheet, row, 'days').trim() === '')) {
    const filled = [...sheet.rows.keys()].filter((at) => !isBlank(sheet.rows[at]));
    return new Map(filled.map((at, index) => [at, [{ cells: changed.get(index) }]]));
  }
  const { project } = validProject({ ...sheets, [table]: { ...sheet, ids: sheet.rows.map((_, at) => String(at)) } });
  const occurrences = project[table].map(({ id = '' }, index) => ({
    row: parseInt(id),
    date: id.split('@').at(1),
    cells: changed.get(index),
  }));
  return Map.groupBy(occurrences, ({ row }) => row);
}

/** Where the days of one row get different figures, the row takes the greatest. */
function greatest(all: readonly NewCells[]): NewCells {
  return Object.fromEntries(all.flatMap((cells) => Object.entries(cells)).sort(([, a], [, b]) => Number(a) - Number(b) || 0));
}

/** A repeating row that changes on only some of its days is written out as a row for each, under the ids that those days had. */
export function changingEdits(sheets: Sheets, table: TableName, changes: readonly RowChange[]): Edit[] {
  if (changes.length === 0) return [];
  const sheet = completeSheet(table, sheets[table]);
  const byRow = occurrencesByRow(sheets, table, sheet, changes);
  const written = sheet.rows.flatMap((row, at): { id: string; row: Cells }[] => {
    const [id, days] = [sheet.ids?.[at] ?? '', byRow.get(at) ?? []];
    const changed = days.map(({ cells }) => cells).filter((cells) => cells !== undefined);
    if (changed.length === 0) return [{ id, row }];
    if (changed.length === days.length) return [{ id, row: rowWith(sheet, row, greatest(changed)) }];
    return days.map(({ date = '', cells }) => {
      const name = table === 'jobs' && { name: repeatName(cellOf(sheet, row, 'name').trim(), Date.parse(date) / 86_400_000) };
      return { id: `${id}@${date}`, row: rowWith(sheet, row, { ...name, date, days: '', until: '', ...cells }) };
    });
  });
  return editsBetween(
    table,
    sheet,
    written.map(({ row }) => row),
  ).map((edit) =>
    sheet.ids && 'at' in edit ? { ...edit, ids: written.slice(edit.at, edit.at + edit.rows.length).map(({ id }) => id) } : edit,
  );
}

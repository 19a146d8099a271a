import { quoted } from '../cells/cell.ts';
import { NameIndex, nameKey } from '../names.ts';
import type { Resource } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import { type Reader, readRows, type Row } from './rows.ts';

type ResourceRow = Row<typeof TABLES.resources>;

function resourceOf(rows: readonly ResourceRow[]): Resource {
  const name = rows[0].cells.name ?? '';
  const byDay = new Map<number | undefined, ResourceRow>();
  const atOnce = rows.find(({ cells }) => cells.at_once !== undefined);
  const onDays = new Map<number, number>();
  for (const row of rows) {
    const { date, per_day: perDay, at_once: own } = row.cells;
    const earlier = byDay.get(date);
    if (earlier && !row.hasFault('date', 'name')) {
      const problem = `${quoted(name)} is also in row ${earlier.number}${date === undefined ? '' : ', for the same day'}.`;
      row.fault(date === undefined ? 'name' : 'date', problem, 'Keep one row, and write under at_once how many there are.');
    }
    byDay.set(date, earlier ?? row);
    if (own !== undefined && own !== atOnce?.cells.at_once)
      row.fault('at_once', `Row ${atOnce?.number} gives another number. Only per_day can differ by date.`, 'Keep one of the two.');
    if (date === undefined) continue;
    if (perDay === undefined)
      row.warn('date', 'This row has no limit per day, so its date is not used.', 'Fill in per_day, or clear the date.');
    else onDays.set(date, perDay);
  }
  const counted = rows.some(({ cells }) => cells.per_day !== undefined);
  return {
    name,
    atOnce: atOnce?.cells.at_once ?? (counted ? Infinity : 1),
    perDay: byDay.get(undefined)?.cells.per_day ?? Infinity,
    onDays,
  };
}

export function readResources(sheet: Sheet | undefined, reader: Reader): { resources: Resource[]; names: NameIndex } {
  const rows = readRows('resources', TABLES.resources, sheet, reader);
  const resources = [...Map.groupBy(rows, (row) => nameKey(row.cells.name ?? '')).values()].map(resourceOf);
  return { resources, names: new NameIndex(resources.map(({ name }) => name)) };
}

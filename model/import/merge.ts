import { headingKey, nameKey } from '../names.ts';
import { cellOf, completeSheet, isBlank, type Sheet } from '../sheets.ts';
import type { TableName } from '../tables.ts';

/** The incoming rows below those that are there, column by column. A setting that comes in replaces its old row. */
export function addRows(table: TableName, present: Sheet | undefined, incoming: Sheet): Sheet {
  const sheet = completeSheet(table, present);
  const columns = [...sheet.columns];
  const taken = new Set<number>();
  const places = incoming.columns.map((name) => {
    const found = columns.findIndex((column, at) => !taken.has(at) && nameKey(column) === nameKey(name));
    const place = found < 0 ? columns.push(name) - 1 : found;
    taken.add(place);
    return place;
  });
  const settingIn = (from: Sheet, row: readonly string[]): string => headingKey(cellOf(from, row, 'setting'));
  const replaced = new Set(table === 'settings' ? incoming.rows.map((row) => settingIn(incoming, row)) : []);
  const kept = sheet.rows.filter((row) => !isBlank(row) && !replaced.has(settingIn(sheet, row)));
  const sources = columns.map((_, at) => places.indexOf(at));
  return { ...sheet, columns, rows: [...kept, ...incoming.rows.map((row) => sources.map((source) => row[source] ?? ''))] };
}

/** Gives a name that is already taken a number, as in "Cataract 2". Rows before `from` keep theirs. */
export function numberRepeatedNames(sheet: Sheet, from: number): Sheet {
  const at = sheet.columns.indexOf('name');
  const taken = new Set(sheet.rows.map((row) => nameKey(row[at] ?? '')));
  const counts = new Map<string, number>();
  const rows = sheet.rows.map((row, index) => {
    const name = (row[at] ?? '').trim();
    let count = (counts.get(nameKey(name)) ?? 0) + 1;
    const repeated = name !== '' && count > 1 && index >= from;
    while (repeated && taken.has(nameKey(`${name} ${count}`))) count++;
    counts.set(nameKey(name), count);
    return repeated ? row.with(at, `${name} ${count}`) : row;
  });
  return { ...sheet, rows };
}

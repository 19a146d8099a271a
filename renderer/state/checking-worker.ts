import type { Sheet, Sheets } from '../../model/sheets.ts';
import type { TableName } from '../../model/tables.ts';
import { validate } from '../../model/validate/project.ts';

/** Rows for a table, from position `at` on; or the request to check the tables that are named. */
export type CheckingInput = { readonly table: TableName; readonly at: number; readonly slice: Sheet } | readonly TableName[];

/** More than any screen lists, and few enough to reach the page without a pause. */
const MOST_FINDINGS = 50_000;
const sheets: Sheets = {};

addEventListener('message', ({ data }: MessageEvent<CheckingInput>) => {
  if ('table' in data) {
    const { table, at, slice } = data;
    const before = at > 0 ? sheets[table] : undefined;
    sheets[table] = before ? { ...before, rows: before.rows.concat(slice.rows), ids: before.ids?.concat(slice.ids ?? []) } : slice;
    return;
  }
  const { project, faults, warnings } = validate(Object.fromEntries(data.map((table) => [table, sheets[table]])));
  // No screen reads the trips, and there may be a million.
  postMessage({
    project: project && { ...project, trips: [] },
    faults: faults.slice(0, MOST_FINDINGS),
    warnings: warnings.slice(0, MOST_FINDINGS),
  });
});

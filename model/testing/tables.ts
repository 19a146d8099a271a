import { sheetOf, type Sheets } from '../sheets.ts';
import { validProject } from '../validate/project.ts';

type Cell = string | number | undefined;
export type Tables = { settings?: Record<string, Cell> } & Record<string, unknown>;

/** Sheets from records, in UTC unless the settings say otherwise. */
export function sheetsOf({ settings = {}, ...tables }: Tables): Sheets {
  const rows = Object.entries({ time_zone: 'UTC', ...settings }).map(([setting, value]) => ({ setting, value }));
  return Object.fromEntries(
    Object.entries({ ...tables, settings: rows }).map(([name, records]) => [name, sheetOf(records as Record<string, Cell>[])]),
  );
}

export const projectOf = (tables: Tables) => validProject(sheetsOf(tables)).project;
export const shift = (worker: string, start = '08:00', end = '16:00', rest = {}) => ({ worker, date: '2027-03-01', start, end, ...rest });

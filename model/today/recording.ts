/** A fact of the day, as edits of the away and actuals tables. */
import { editsBetween } from '../editing/rows.ts';
import { formatExactDateTime } from '../format.ts';
import { nameKey } from '../names.ts';
import type { Project, ScenarioChange } from '../project.ts';
import { cellOf, completeSheet, rowWith, type Sheets } from '../sheets.ts';
import { applyEdit, type Edit } from '../editing/edits.ts';
import type { TableName } from '../tables.ts';
import { Zone } from '../zone.ts';

type Written = Readonly<Record<string, string>>;

/** Times are instants. */
export type Fact =
  | {
      readonly kind: 'away';
      readonly about: 'worker' | 'job' | 'client' | 'site';
      readonly subject: string;
      readonly from: number;
      readonly until: number;
      readonly reason: string;
    }
  | {
      readonly kind: 'begun';
      readonly job: string;
      readonly workers: readonly string[];
      readonly start?: number;
      readonly end?: number;
      readonly freeAt?: number;
    }
  | { readonly kind: 'missed'; readonly job: string; readonly workers: readonly string[]; readonly at: number };

export function appended(sheets: Sheets, table: TableName, records: readonly Written[]): Edit[] {
  const sheet = completeSheet(table, sheets[table]);
  return records.length === 0 ? [] : [{ table, at: sheet.rows.length, remove: 0, rows: records.map((cells) => rowWith(sheet, [], cells)) }];
}

export function factEdits(sheets: Sheets, timeZone: string, fact: Fact): Edit[] {
  const zone = new Zone(timeZone);
  const cell = (instant: number | undefined): string => (instant === undefined ? '' : formatExactDateTime(zone.iso(instant), timeZone));
  if (fact.kind === 'away') {
    const { subject, about, from, until, reason } = fact;
    return appended(sheets, 'away', [{ subject, about, from: cell(from), until: cell(until), reason }]);
  }
  const { job, workers } = fact;
  const times: Written =
    fact.kind === 'missed'
      ? { start: '', end: cell(fact.at), free_at: '', missed: 'yes' }
      : { start: cell(fact.start), end: cell(fact.end), free_at: cell(fact.freeAt), missed: '' };
  // What is said of a job now replaces what was said of its start. An earlier miss stays on record.
  const sheet = completeSheet('actuals', sheets.actuals);
  const isReplaced = (row: readonly string[]): boolean =>
    nameKey(cellOf(sheet, row, 'job')) === nameKey(job) && ['', 'no'].includes(nameKey(cellOf(sheet, row, 'missed')));
  const former = sheet.rows.filter(isReplaced);
  const fresh = workers.map((worker, at) => rowWith(sheet, former.at(at) ?? [], { job, worker, date: '', ...times }));
  return editsBetween('actuals', sheet, [...sheet.rows.filter((row) => !isReplaced(row)), ...fresh]);
}

/** Each step's edits are made to the tables that the steps before it leave. */
export function inSequence(sheets: Sheets, steps: readonly ((sheets: Sheets) => readonly Edit[])[]): { edits: Edit[]; sheets: Sheets } {
  const result = { edits: [] as Edit[], sheets };
  for (const step of steps) {
    const edits = step(result.sheets);
    result.edits.push(...edits);
    result.sheets = edits.reduce(applyEdit, result.sheets);
  }
  return result;
}

/** Writes into the tables a scenario that has come true. `unwritten` are days of repeating jobs, which have no cells of their own. */
export function cameTrue(
  sheets: Sheets,
  { shifts, workers, jobs, settings }: Project,
  changes: readonly ScenarioChange[],
  reason: string,
): { edits: Edit[]; unwritten: string[] } {
  const unwritten: string[] = [];
  const figure = (amount: number): string =>
    String(Math.round(amount * 100) / 100).replace('.', settings.decimalMark === 'comma' ? ',' : '.');
  function editsFor(change: ScenarioChange, now: Sheets): Edit[] {
    if ('shift' in change) {
      const { worker, start, end, overtimeLimit } = shifts[change.shift];
      const [from, until] = [change.change === 'leaves' ? Math.max(start, Math.min(end, change.at)) : start, end + overtimeLimit];
      const fact = { kind: 'away', about: 'worker', subject: workers[worker].name, from, until, reason } as const;
      return until > from ? factEdits(now, settings.timeZone, fact) : [];
    }
    const job = jobs[change.job];
    const sheet = completeSheet('jobs', now.jobs);
    const at = sheet.rows.findIndex((row) => nameKey(cellOf(sheet, row, 'name')) === nameKey(job.name));
    if (at < 0) return (unwritten.push(job.name), []);
    const cells: Written =
      change.change === 'duration'
        ? { duration: figure(change.to), max_duration: figure(change.to + job.maxDuration - job.duration) }
        : {
            value: figure(change.to),
            min_value: job.minValue < Math.min(job.value, change.to) ? figure(job.minValue) : '',
            required: job.required ? 'yes' : 'no',
          };
    return [{ table: 'jobs', at, remove: 1, rows: [rowWith(sheet, sheet.rows[at], cells)] }];
  }
  const { edits } = inSequence(
    sheets,
    changes.map((change) => (now) => editsFor(change, now)),
  );
  return { edits, unwritten };
}

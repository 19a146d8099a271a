import { nameKey } from '../../model/names.ts';
import { cellOf, completeSheet, type Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';

/** The planner's own columns of the jobs table, such as an address or a phone number, which a worker needs on the day. */
export class JobNotes {
  readonly headings: readonly string[];
  private readonly byJob: ReadonlyMap<string, readonly string[]>;

  constructor(sheets: Sheets) {
    const sheet = completeSheet('jobs', sheets.jobs);
    const own = [...sheet.columns.keys()].filter((at) => !Object.hasOwn(TABLES.jobs.columns, sheet.columns[at]));
    this.headings = own.map((at) => sheet.columns[at]);
    this.byJob = new Map(sheet.rows.map((row) => [nameKey(cellOf(sheet, row, 'name')), own.map((at) => row[at] ?? '')]));
  }

  cellsFor(job: string): readonly string[] {
    return this.byJob.get(nameKey(job)) ?? [];
  }

  /** As in "Phone: 0123", for each note that is filled in. */
  linesFor(job: string): string[] {
    return this.cellsFor(job).flatMap((cell, at) => (cell.trim() === '' ? [] : [`${this.headings[at]}: ${cell}`]));
  }
}

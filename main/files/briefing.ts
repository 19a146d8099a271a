import type { Answer } from '../../model/answer.ts';
import type { PlannedJob, PlannedShift } from '../../model/plan.ts';
import { headingKey, nameKey } from '../../model/names.ts';
import type { Job, Project } from '../../model/project.ts';
import { splitRepeatName } from '../../model/repeats.ts';
import { cellOf, completeSheet, isNote, type Sheet, type Sheets } from '../../model/sheets.ts';
import type { TableName } from '../../model/tables.ts';
import type { ArrivalWindows } from '../../model/threats/types.ts';
import { validate, withNotesSettled } from '../../model/validate/project.ts';
import { instantOf } from '../../model/zone.ts';

type Row = readonly string[];
type Note = readonly [heading: string, text: string];

const ADDRESS_PARTS = ['address', 'town', 'postcode'];

/** A table's rows, and the planner's own columns in them. */
class Notes {
  readonly sheet: Sheet;
  /** Those that some row fills. */
  readonly headings: readonly string[];
  private readonly byName: ReadonlyMap<string, Row>;
  private readonly byId: ReadonlyMap<string, Row>;

  constructor(table: TableName, sheets: Sheets, apart: readonly string[] = []) {
    const sheet = completeSheet(table, sheets[table]);
    const ids = sheet.ids ?? sheet.rows.map((_, at) => `row${at}`);
    this.sheet = { ...sheet, ids };
    this.headings = sheet.columns.filter(
      (column, at) => isNote(table, sheet, column) && !apart.includes(headingKey(column)) && sheet.rows.some((row) => row[at]),
    );
    this.byName = new Map(sheet.rows.map((row) => [nameKey(cellOf(sheet, row, 'name')), row]));
    this.byId = new Map(sheet.rows.map((row, at) => [ids[at], row]));
  }

  row({ id, name }: { readonly id?: string; readonly name?: string }): Row {
    const named = name === undefined ? undefined : (this.byName.get(nameKey(name)) ?? this.byName.get(nameKey(splitRepeatName(name).name)));
    return named ?? (id === undefined ? undefined : this.byId.get(id.split('@')[0])) ?? [];
  }

  of(row: Row): Note[] {
    return this.headings.map((heading) => [heading, cellOf(this.sheet, row, heading)]);
  }

  address(row: Row): string {
    const parts = ADDRESS_PARTS.map((part) => row[this.sheet.columns.findIndex((column) => headingKey(column) === part)] ?? '');
    return parts.filter((part) => part.trim() !== '').join(', ');
  }
}

const linesOf = (notes: readonly Note[]): string[] =>
  notes.flatMap(([heading, text]) => (text.trim() === '' ? [] : [`${heading}: ${text}`]));

/** What a worker needs on the day that the plan does not hold: addresses, kinds, and the notes on jobs, sites and shifts. */
export class Briefing {
  private readonly jobs: Notes;
  private readonly sites: Notes;
  private readonly shifts: Notes;
  /** Absent while the tables have a fault. */
  private readonly project: Project | undefined;
  private readonly jobsByName: ReadonlyMap<string, Job>;

  constructor(given: Sheets) {
    const { sheets } = withNotesSettled(given);
    this.jobs = new Notes('jobs', sheets, ADDRESS_PARTS);
    this.sites = new Notes('sites', sheets, ADDRESS_PARTS);
    this.shifts = new Notes('shifts', sheets);
    // With ids, the project's shifts lead back to their rows.
    this.project = validate({ ...sheets, shifts: this.shifts.sheet }).project;
    this.jobsByName = new Map(this.project?.jobs.map((job) => [nameKey(job.name), job]));
  }

  /** The job's own, or else its site's. */
  address(job: PlannedJob): string {
    return this.jobs.address(this.jobs.row(job)) || this.sites.address(this.sites.row({ name: job.site }));
  }

  kind(job: PlannedJob): string {
    return cellOf(this.jobs.sheet, this.jobs.row(job), 'kind');
  }

  jobNotes(job: PlannedJob): Note[] {
    return this.jobs.of(this.jobs.row(job));
  }

  siteNotes({ site }: PlannedJob): Note[] {
    return this.sites.of(this.sites.row({ name: site }));
  }

  /** As in "Phone: 0123", for each note that is filled in. */
  jobLines(job: PlannedJob): string[] {
    return linesOf([['Kind', this.kind(job)], ...this.jobNotes(job)]);
  }

  siteLines(job: PlannedJob): string[] {
    return linesOf(this.siteNotes(job));
  }

  shiftLines({ id, worker, start }: PlannedShift): string[] {
    const { shifts = [], workers = [] } = this.project ?? {};
    const hers = shifts.filter((shift) => nameKey(workers[shift.worker].name) === nameKey(worker));
    return linesOf(this.shifts.of(this.shifts.row({ id: id ?? hers.find((shift) => Math.abs(shift.start - instantOf(start)) < 1)?.id })));
  }

  /** Only an appointment that the plan keeps is fixed. A job that is pinned to a worker may move. */
  isFixed({ name, start }: PlannedJob): boolean {
    const windows = this.jobsByName.get(nameKey(name))?.windows ?? [];
    return windows.some(({ pinnedStart }) => pinnedStart !== undefined && Math.abs(pinnedStart - instantOf(start)) < 1 / 60);
  }
}

/** An answer of one plan, on its way to the workers. */
export interface Handout {
  readonly onlyChanges?: boolean;
  readonly answer: Answer;
  /** The project's. */
  readonly name: string;
  readonly briefing: Briefing;
  readonly warning: string | undefined;
  readonly arrivals?: ArrivalWindows;
}

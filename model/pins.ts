/** A pin made on the timeline, as an edit of the jobs table. */
import { jobNamed, type Pin, todayOf, type Unpin } from './adjustments.ts';
import type { Plan, PlannedJob, PlannedShift } from './plan.ts';
import { refuse } from './faults.ts';
import { formatClock } from './format.ts';
import { nameKey } from './names.ts';
import { PlanInProject } from './plan-identity.ts';
import { cellOf, completeSheet, rowWith, type Sheet, type Sheets } from './sheets.ts';
import { applyEdit, type Edit } from './editing/edits.ts';
import { validate, validProject } from './validate/project.ts';
import { instantOf, MINUTES_PER_DAY, Zone } from './zone.ts';

/** One day of a repeating job has its row's id, and then its date. */
export const isRepeat = ({ id }: { id?: string }): boolean => id?.includes('@') ?? false;

/** The start in whole minutes. Rounded up: the minute that has already begun would be missed. */
export const clockToPin = ({ start }: PlannedJob): string =>
  formatClock(new Date(Date.parse(`${start.slice(0, 19)}Z`) + 59_000).toISOString());

/** The row of the job that the plan calls so. */
function rowOf({ columns, rows, ids = [] }: Sheet, plan: Plan, change: Pin | Unpin): number {
  const { job } = change;
  const found = [...plan.shifts.flatMap(({ jobs }) => jobs), ...plan.left].find(({ name }) => name === job) ?? { id: undefined };
  if (isRepeat(found) && !(change.kind === 'pin' ? change.everyDay : change.kind === 'unpin'))
    refuse(
      'plan',
      `${job} repeats, so a pin would hold on each of its days.`,
      'Click it and choose Pin if it should, or give this day a row of its own.',
    );
  const byId = found.id === undefined ? -1 : ids.indexOf(found.id.split('@')[0]);
  const at = byId >= 0 ? byId : rows.findIndex((row) => nameKey(row[columns.indexOf('name')] ?? '') === nameKey(job));
  return at >= 0 ? at : refuse('plan', `${job} is no longer among your jobs.`, 'Plan again.');
}

/** Of the times when the clocks show this, the one nearest to where the job is now, preferring those within its shift. */
function nearestInstant(clock: string, job: PlannedJob, shift: PlannedShift, zone: Zone): number {
  const [now, from, to] = [job.start, shift.start, shift.limit].map(instantOf);
  const minutes = 60 * Number(clock.slice(0, 2)) + Number(clock.slice(3));
  const distance = (instant: number): number => Math.abs(instant - now) + (instant < from || instant > to ? 2 * MINUTES_PER_DAY : 0);
  const nearest = [-1, 0, 1]
    .flatMap((days) => zone.instantsAt((zone.dayAt(now) + days) * MINUTES_PER_DAY + minutes))
    .sort((a, b) => distance(a) - distance(b))[0];
  return nearest >= from && nearest <= to
    ? nearest
    : refuse('plan', `${clock} is not a time within ${shift.worker}’s shift.`, 'Choose another time.');
}

/** Fullest first. A date suits neither tables that have none nor a nightly window, so the clock time alone comes last. */
function spellings(instant: number, zone: Zone): string[] {
  const iso = zone.iso(instant);
  const repeated = zone.instantsAt(zone.wallAt(instant)).length > 1;
  return [`${iso.slice(0, 10)} ${iso.slice(11, 16)}${repeated ? iso.slice(19) : ''}`, iso.slice(11, 16)];
}

export function pinEdit(sheets: Sheets, plan: Plan, timeZone: string, change: Pin | Unpin): Edit {
  const sheet = completeSheet('jobs', sheets.jobs);
  const at = rowOf(sheet, plan, change);
  const jobEdit = (cells: Readonly<Record<string, string>>): Edit => ({
    table: 'jobs',
    at,
    remove: 1,
    rows: [rowWith(sheet, sheet.rows[at], cells)],
  });
  if (change.kind === 'unpin') return jobEdit({ worker: '', start: '' });
  if (change.kind === 'toggle' && cellOf(sheet, sheet.rows[at], 'worker').trim() !== '') return jobEdit({ worker: '' });

  const isIt = ({ name }: PlannedJob): boolean => name === change.job;
  const shift =
    plan.shifts.find(({ jobs }) => jobs.some(isIt)) ?? refuse('plan', `${change.job} is not in this plan.`, 'Give it to a worker first.');
  const job = shift.jobs.find(isIt) as PlannedJob;
  const isShared = Boolean(job.partners?.length);
  if (isShared && change.kind === 'toggle' && cellOf(sheet, sheet.rows[at], 'start').trim() !== '') return jobEdit({ start: '' });
  const { project: valid } = validProject(sheets, todayOf(plan));
  const held = new PlanInProject(plan, valid).shiftOf(shift) ?? refuse('plan', `${shift.worker} no longer has this shift.`, 'Plan again.');
  const worker = valid.workers[valid.shifts[held].worker].name;
  const pin: Partial<Pin> = change.kind === 'pin' ? change : {};
  const cells = { ...(!isShared && { worker }), ...(pin.require && { required: 'yes' }) };
  const clock = pin.at ?? (isShared ? clockToPin(job) : undefined);
  if (clock === undefined) return jobEdit(cells);

  const zone = new Zone(timeZone);
  const instant = nearestInstant(clock, job, shift, zone);
  const saysSo = (edit: Edit): boolean => {
    const { project } = validate(applyEdit(sheets, edit), todayOf(plan));
    return (
      project?.jobs[jobNamed(plan, project, change.job)].windows.some(
        ({ earliest, latest, pinnedStart }) => pinnedStart === instant && earliest <= instant && instant <= latest,
      ) ?? false
    );
  };
  return (
    (isRepeat(job) ? [clock] : spellings(instant, zone)).map((start) => jobEdit({ ...cells, start })).find(saysSo) ??
    refuse('plan', `${change.job} may not start at ${clock} on this day.`, 'Choose another time, or change its date and window under Jobs.')
  );
}

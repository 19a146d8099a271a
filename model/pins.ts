/** A pin made on the timeline, as an edit of the jobs table. */
import { jobNamed, type Pin, todayOf, type Unpin } from './adjustments.ts';
import type { Plan, PlannedJob, PlannedShift } from './answer.ts';
import { refuse } from './faults.ts';
import { nameKey } from './names.ts';
import { PlanInProject } from './plan-identity.ts';
import { applyEdit, cellOf, completeSheet, type Edit, rowWith, type Sheet, type Sheets } from './sheets.ts';
import { validate, validProject } from './validate/project.ts';
import { instantOf, MINUTES_PER_DAY, Zone } from './zone.ts';

/** The row of the job that the plan calls so. */
function rowOf({ columns, rows, ids = [] }: Sheet, plan: Plan, job: string): number {
  const id = [...plan.shifts.flatMap(({ jobs }) => jobs), ...plan.left].find(({ name }) => name === job)?.id;
  const byId = id === undefined ? -1 : ids.indexOf(id);
  if (byId < 0 && id?.includes('@'))
    refuse('plan', `${job} repeats, so a pin would hold on each of its days.`, 'Pin it under Jobs, or give this day a row of its own.');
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
  const at = rowOf(sheet, plan, change.job);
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
  const { project: valid } = validProject(sheets, todayOf(plan));
  const held = new PlanInProject(plan, valid).shiftOf(shift) ?? refuse('plan', `${shift.worker} no longer has this shift.`, 'Plan again.');
  const worker = valid.workers[valid.shifts[held].worker].name;
  if (change.kind !== 'pin') return jobEdit({ worker });
  const cells = { worker, ...(change.require && { required: 'yes' }) };
  if (change.at === undefined) return jobEdit(cells);

  const zone = new Zone(timeZone);
  const instant = nearestInstant(change.at, shift.jobs.find(isIt) as PlannedJob, shift, zone);
  const saysSo = (edit: Edit): boolean => {
    const { project } = validate(applyEdit(sheets, edit), todayOf(plan));
    return (
      project?.jobs[jobNamed(plan, project, change.job)].windows.some(
        ({ earliest, latest, pinnedStart }) => pinnedStart === instant && earliest <= instant && instant <= latest,
      ) ?? false
    );
  };
  return (
    spellings(instant, zone)
      .map((start) => jobEdit({ ...cells, start }))
      .find(saysSo) ??
    refuse(
      'plan',
      `${change.job} may not start at ${change.at} on this day.`,
      'Choose another time, or change its date and window under Jobs.',
    )
  );
}

import type { Job, Project } from '../project.ts';
import type { JobRow } from './windows.ts';

/** Says once of each rule that is filled in, but lacks the price or limit that would make it count. */
export function warnOfIdleRules({ jobs, shifts, settings }: Project, rows: readonly JobRow[]): void {
  const rowWhere = (holds: (job: Job, row: JobRow) => unknown): JobRow | undefined => rows.find((row, at) => holds(jobs[at], row));
  // A price of 0 that she has written is meant.
  if (settings.preferenceCost === undefined) {
    const problem = 'Preferred workers change nothing yet, because anyone else costs no more.';
    rowWhere((job) => job.prefer)?.warn('prefer', problem, 'Give preference_cost a price in the settings.');
  }
  if (settings.worstLateCost === undefined) {
    const row = rowWhere((job, { cells }) => cells.due && job.lateCost === undefined);
    row?.warn('due', 'A later start costs nothing yet, so this changes nothing.', 'Give late_cost a price, here or in the settings.');
  }
  if (shifts.every(({ capacity }) => capacity === undefined))
    rowWhere((job) => job.maxLoad)?.warn(
      'load',
      'Loads change nothing yet, because nobody has a capacity.',
      'Give workers or shifts a capacity.',
    );
}

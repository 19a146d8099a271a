/** Jobs that wait to be called by a shift that finishes early. */
import { formatClock, formatCount, formatDateTime, formatDay, formatList, rounded } from '../format.ts';
import type { OutputTable } from '../output.ts';
import { instantOf } from '../zone.ts';

export const MOST_STANDBY = 30;
export const USUAL_STANDBY_COST = 0.1;

export interface StandbyCall {
  readonly worker: string;
  /** Of her shift. */
  readonly start: string;
  /** She calls it if she is free by then, and nobody has yet. */
  readonly callBy: string;
}

export interface StandbyJob {
  readonly id?: string;
  readonly name: string;
  readonly value: number;
  /** The share of days on which somebody calls it. */
  readonly chance: number;
  /** Never empty, and all start on one day. */
  readonly shifts: readonly StandbyCall[];
}

/** Each day's list, in calling order. */
export function standbyByDay(standby: readonly StandbyJob[]): { day: string; jobs: StandbyJob[] }[] {
  return [...Map.groupBy(standby, ({ shifts }) => formatDay(shifts[0].start))].map(([day, jobs]) => ({ day, jobs }));
}

/** As in "Ana and Ben by 14:35; Cy by 15:10". */
export function callWords({ shifts }: StandbyJob): string {
  return [...Map.groupBy(shifts, ({ callBy }) => formatClock(callBy))]
    .map(
      ([time, own]) =>
        `${formatList(
          own.map(({ worker }) => worker),
          'and',
          Infinity,
        )} by ${time}`,
    )
    .join('; ');
}

export const CALLING_RULE = 'A shift that has finished its list calls the first job not yet taken whose time has not passed, and so on.';

export function standbySentence(standby: readonly StandbyJob[]): string {
  if (standby.length === 0) return 'No job was found that pays to have on standby.';
  const called = standby.reduce((all, { chance }) => all + chance, 0);
  return `${formatCount(standby.length, 'job is', 'jobs are')} on standby. On average ${Number(called.toFixed(1))} will be called.`;
}

/** For each shift that is under way at `now`: the jobs that it could still call, in order. */
export function openCalls(
  standby: readonly StandbyJob[],
  now: number,
): { worker: string; start: string; jobs: { job: StandbyJob; callBy: string }[] }[] {
  const calls = standby
    .flatMap((job) => job.shifts.map((call) => ({ ...call, job })))
    .filter(({ start, callBy }) => instantOf(start) <= now && now <= instantOf(callBy));
  return [...Map.groupBy(calls, ({ worker, start }) => `${start} ${worker}`).values()].map((own) => ({
    worker: own[0].worker,
    start: own[0].start,
    jobs: own.map(({ job, callBy }) => ({ job, callBy })),
  }));
}

export function standbyTable(standby: readonly StandbyJob[], timeZone: string): OutputTable {
  const rows = standbyByDay(standby).flatMap(({ jobs }) =>
    jobs.flatMap(({ name, chance, shifts }, rank) =>
      shifts.map(({ worker, start, callBy }) => [
        name,
        worker,
        formatDateTime(start, timeZone),
        formatDateTime(callBy, timeZone),
        rank + 1,
        rounded(chance),
      ]),
    ),
  );
  return {
    title: 'Standby',
    rows: [['job', 'worker', 'shift_start', 'call_by', 'calling_order', 'chance_of_being_called'], ...rows],
    kinds: ['text', 'text', 'time', 'time'],
  };
}

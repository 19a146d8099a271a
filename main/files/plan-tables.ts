/** Plans as tables: the plan file that `check` reads back, and what was left out. */
import type { Answer } from '../../model/answer.ts';
import type { PlannedJob, PlannedShift } from '../../model/plan.ts';
import { formatDateTime, formatExactDateTime, rounded } from '../../model/format.ts';
import { headingFor } from '../../model/nouns.ts';
import { type OutputCell, type OutputColumn, type OutputTable, tableOf } from '../../model/output.ts';
import { jobRemarks, shortName } from '../../model/remarks.ts';
import { presenterOf } from '../../model/presenters.ts';
import { instantOf } from '../../model/zone.ts';
import type { Briefing } from './briefing.ts';
import { cancelledIn } from './question-tables.ts';

interface InPlan {
  /** The position of its plan. */
  readonly plan: number;
}

interface Stop extends InPlan {
  readonly shift: PlannedShift;
  readonly job: PlannedJob;
  /** Its start must be read back to the second. */
  readonly exact: boolean;
  /** A job of several people has its value on its first row alone, so that the column adds up. */
  readonly first: boolean;
}

const tenths = (minutes: number): number => Math.round(minutes * 10) / 10;
const minuteOf = (iso: string): number => Math.floor(instantOf(iso));

function stopsOf({ plans }: Answer): Stop[] {
  return plans.flatMap(({ shifts }, plan) => {
    const seen = new Set<string>();
    return shifts.flatMap((shift) => {
      // Starts give the order, so one that shares its minute with a tied job's needs its seconds too.
      const exactMinutes = new Set(shift.jobs.filter(({ tied }) => tied).map(({ start }) => minuteOf(start)));
      return shift.jobs.map((job) => {
        const first = !seen.has(job.name);
        seen.add(job.name);
        return { plan, shift, job, first, exact: exactMinutes.has(minuteOf(job.start)) };
      });
    });
  });
}

/** Where there are several plans, a first column names them. */
function planColumn(answer: Answer): OutputColumn<InPlan>[] {
  if (answer.plans.length <= 1) return [];
  const labels = answer.plans.map((_, at) => presenterOf(answer)?.planLabel?.(answer, at) ?? at + 1);
  return [{ heading: 'plan', cell: ({ plan }) => labels[plan] }];
}

export function planTable(answer: Answer): OutputTable {
  const { timeZone, outlook } = answer;
  const time = (iso: string | undefined): string => (iso === undefined ? '' : formatDateTime(iso, timeZone));
  const cancelled = cancelledIn(answer);
  const floating = ({ shift }: Stop): PlannedShift['break'] => (shift.break?.floating ? shift.break : undefined);
  const ofRules: OutputColumn<Stop>[] = [
    { heading: 'with', cell: ({ job }) => job.partners?.join('; ') },
    { heading: 'tied', cell: ({ job }) => job.tied && 'yes' },
    { heading: 'resources', cell: ({ job }) => job.resources?.join('; ') },
    { heading: 'client', cell: ({ job }) => (job.client === job.site ? '' : job.client) },
    { heading: 'late_minutes', cell: ({ job, first }) => (first && job.lateMinutes ? tenths(job.lateMinutes) : '') },
    { heading: 'load', cell: ({ job }) => (job.load ? rounded(job.load) : '') },
    { heading: 'break_start', kind: 'time', cell: (stop) => time(floating(stop)?.start) },
    { heading: 'break_end', kind: 'time', cell: (stop) => time(floating(stop)?.end) },
  ];
  return tableOf('Plan', stopsOf(answer), [
    ...planColumn(answer),
    { heading: 'worker', cell: ({ shift }) => shift.worker },
    { heading: 'job', cell: ({ job }) => job.name },
    { heading: 'start', kind: 'time', cell: ({ job, exact }) => (exact ? formatExactDateTime(job.start, timeZone) : time(job.start)) },
    { heading: 'end', kind: 'time', cell: ({ job }) => time(job.end) },
    { heading: 'worst_end', kind: 'time', cell: ({ job }) => time(job.worstEnd) },
    { heading: 'site', cell: ({ job }) => job.site },
    { heading: 'travel_minutes', cell: ({ job }) => tenths(job.travelMinutes) },
    { heading: 'value', cell: ({ job, first }) => (first ? rounded(job.value) : '') },
    { heading: 'shift_start', kind: 'time', cell: ({ shift }) => time(shift.start) },
    ...(outlook ? [{ heading: 'cancel_if', cell: ({ job }: Stop) => cancelled.get(job.name) }] : []),
    ...ofRules.map((column) => ({ ...column, optional: true })),
  ]);
}

export function leftTable(answer: Answer): OutputTable {
  const left = answer.plans.flatMap((own, plan) => own.left.map((job) => ({ ...job, plan })));
  return tableOf('Left out', left, [
    ...planColumn(answer),
    { heading: 'job', cell: ({ name }) => name },
    { heading: 'required', cell: ({ required }) => (required ? 'yes' : 'no') },
    { heading: 'value', cell: ({ value }) => rounded(value) },
    { heading: 'why', cell: ({ message }) => message },
    { heading: 'client', optional: true, cell: ({ client }) => client },
    { heading: 'priority', optional: true, cell: ({ priority }) => priority },
  ]);
}

/** A table for each worker on shift, with her jobs in order of time and what she needs to know of them. */
export function workerTables(answer: Answer, briefing: Briefing): OutputTable[] {
  const { plans, timeZone, nouns } = answer;
  const time = (iso: string): OutputCell => formatDateTime(iso, timeZone);
  const stops = stopsOf(answer).sort((a, b) => a.plan - b.plan || instantOf(a.job.start) - instantOf(b.job.start));
  const byWorker = Map.groupBy(stops, ({ shift }) => shift.worker);
  const noteColumns = (notesOf: Briefing['jobNotes']): OutputColumn<Stop>[] =>
    stops
      .slice(0, 1)
      .flatMap((any) => notesOf(any.job).map(([heading], at) => ({ heading, cell: ({ job }: Stop) => notesOf(job)[at][1] })));
  const columns: OutputColumn<Stop>[] = [
    ...planColumn(answer),
    { heading: 'Start', kind: 'time', cell: ({ job }) => time(job.start) },
    { heading: 'End', kind: 'time', cell: ({ job }) => time(job.end) },
    { heading: 'May run until', kind: 'time', cell: ({ job }) => time(job.worstEnd) },
    { heading: headingFor(nouns, 'job'), cell: ({ job }) => shortName(job) },
    { heading: 'Site', cell: ({ job }) => job.site },
    { heading: 'Travel (min)', cell: ({ job }) => tenths(job.travelMinutes) },
    ...noteColumns((job) => briefing.jobNotes(job)),
    { heading: 'Remarks', optional: true, cell: ({ job }) => jobRemarks(job).join('. ') },
    { heading: 'Kind', optional: true, cell: ({ job }) => briefing.kind(job) },
    { heading: 'Address', optional: true, cell: ({ job }) => briefing.address(job) },
    ...noteColumns((job) => briefing.siteNotes(job)),
  ];
  const workers = new Set(plans.flatMap(({ shifts }) => shifts.map((shift) => shift.worker)));
  return [...workers].map((worker) => tableOf(worker, byWorker.get(worker) ?? [], columns));
}

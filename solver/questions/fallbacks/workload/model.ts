/**
 * Orders of overtime and agency hours, against overruns. It counts minutes, as staffing does, and the work is divided freely on the
 * day.
 */
import { refuse } from '../../../../model/faults.ts';
import { formatDay, formatList } from '../../../../model/format.ts';
import { MINUTES_PER_DAY, Zone } from '../../../../model/zone.ts';
import { range, sum } from '../../../core/numbers.ts';
import { Wording } from '../../../schedule/wording.ts';
import type { Instance } from '../../../schedule/instance.ts';
import { type Batch, batchesOf, minutesOf } from '../../staffing/work.ts';
import type { Factors } from '../../../methods/uncertainty/polytope.ts';
import { fixed, type LinearModel, type Row, type Variable } from '../../../methods/k-adaptability/linear/model.ts';

export interface Workload {
  readonly model: LinearModel;
  /** Each factor is the minutes by which a batch overruns. */
  readonly batches: readonly (Batch & { readonly name: string })[];
  /** For each variable. One without `shift` is agency work; one with no `batches` is a booking. */
  readonly lines: readonly { readonly name: string; readonly shift?: number; readonly batches: readonly number[] }[];
  /** For each of the first rows, the batches that it covers. */
  readonly covers: readonly (readonly number[])[];
}

const MOST_ROWS = 3000;
/** In minutes. */
const TOLERANCE = 1e-5;

function batchName({ project }: Instance, { jobs, days: { first, last } }: Batch, dated: boolean): string {
  const { skills, worker, people = 1 } = project.jobs[jobs[0]];
  const day = (number: number): string => formatDay(new Date(number * MINUTES_PER_DAY * 60_000).toISOString());
  const when = first === last ? [`on ${day(first)}`] : [first > -Infinity && `from ${day(first)}`, last < Infinity && `until ${day(last)}`];
  const whose = worker === undefined ? '' : `${project.workers[worker].name}’s pinned`;
  return [whose, people > 1 && `${people}-person`, skills.length > 0 ? formatList(skills) : 'general', 'work', ...(dated ? when : [])]
    .filter(Boolean)
    .join(' ');
}

/**
 * The work can be divided where each set of batches has minutes enough (Hall 1935). Only sets that shared shifts link matter.
 * A batch that always `needsTheTeam`, and brings no shift of its own, makes a set harder, so the set without it is left out.
 */
function linkedSets(batches: readonly Batch[], needsTheTeam: readonly boolean[]): number[][] {
  const linked = batches.map(({ shifts }) =>
    range(batches.length).filter((other) => batches[other].shifts.some((shift) => shifts.includes(shift))),
  );
  const sets = new Map<string, number[]>();

  function add(members: readonly number[]): void {
    const reach = new Set(members.flatMap((batch) => batches[batch].shifts));
    const isWithin = (batch: number): boolean => needsTheTeam[batch] && batches[batch].shifts.every((shift) => reach.has(shift));
    const set = range(batches.length).filter((batch) => members.includes(batch) || isWithin(batch));
    sets.set(set.join(), set);
  }

  for (const batch of batches.keys()) add([batch]);
  for (const set of sets.values()) {
    for (const other of new Set(set.flatMap((batch) => linked[batch]))) if (!set.includes(other)) add([...set, other]);
    if (sets.size > MOST_ROWS)
      refuse('--against', 'There are too many kinds of work for prepared orders.', 'Ask about one day or one team, or ask staffing.');
  }
  return [...sets.values()];
}

function overrunsOf({ extra, project: { settings } }: Instance, batches: readonly Batch[]): Factors {
  const { overrunMinutes = Infinity, overrunJobs = overrunMinutes < Infinity ? Infinity : 0 } = settings;
  const longest = (jobs: readonly number[], count: number): number =>
    sum(
      jobs
        .map((job) => extra[job])
        .sort((a, b) => b - a)
        .entries(),
      ([rank, minutes]) => minutes * Math.max(0, Math.min(1, count - rank)),
    );
  const upper = Float64Array.from(batches, ({ jobs }) => Math.min(overrunMinutes, longest(jobs, overrunJobs)));
  const rows = [
    { weights: upper.map(() => 1), limit: Math.min(overrunMinutes, longest(range(extra.length), overrunJobs)) },
    { weights: upper.map((most, at) => (most > 0 ? 1 / longest(batches[at].jobs, 1) : 0)), limit: overrunJobs },
  ];
  return { lower: upper.map(() => 0), upper, rows: rows.filter(({ limit }) => limit < Infinity) };
}

export function workloadOf(instance: Instance): Workload {
  const { project, duration } = instance;
  const { agencyCost, timeZone } = project.settings;
  const words = new Wording(instance);
  const found = batchesOf(instance, new Zone(timeZone));
  const dated = new Set(instance.shifts.map(({ start }) => words.iso(start).slice(0, 10))).size > 1;
  const batches = found.map((batch) => ({ ...batch, name: batchName(instance, batch, dated) }));
  const factors = overrunsOf(instance, batches);
  const [variables, lines, limits] = [[] as Variable[], [] as Workload['lines'][number][], [] as Row[]];

  function add(line: Workload['lines'][number], variable: Omit<Variable, 'lower'>): number {
    lines.push(line);
    return variables.push({ lower: 0, ...variable }) - 1;
  }

  const supplies = instance.shifts.map((times): { free: number; terms: Row['terms'] } => {
    const { index: shift, callout, overtimeRate } = times;
    const { regular, overtime } = minutesOf(project.shifts[shift]);
    const own = range(batches.length).filter((batch) => batches[batch].shifts.includes(shift));
    const booking =
      callout > 0
        ? [add({ name: words.owned(times, 'shift'), shift, batches: [] }, { upper: 1, whole: true, first: true, gain: fixed(-callout) })]
        : [];
    const extra =
      overtime > 0 && own.length > 0
        ? [add({ name: words.owned(times, 'overtime'), shift, batches: own }, { upper: overtime, gain: fixed(-overtimeRate) })]
        : [];
    if (booking.length > 0 && extra.length > 0)
      limits.push({
        offset: fixed(0),
        terms: [
          [extra[0], fixed(1)],
          [booking[0], fixed(-overtime)],
        ],
        always: true,
      });
    return {
      free: callout > 0 ? 0 : regular,
      terms: [...booking.map((at) => [at, fixed(-regular)] as const), ...extra.map((at) => [at, fixed(-1)] as const)],
    };
  });
  const work = batches.map(({ jobs, people }) => people * sum(jobs, (job) => duration[job]));
  const mostOverrun = batches.map(({ people }, at) => people * factors.upper[at]);
  // Where regular hours can take the overrun, the agency gets no more than the usual work.
  const needsTheTeam = batches.map(({ shifts }, at) => sum(shifts, (shift) => supplies[shift].free) > mostOverrun[at]);
  const agency =
    agencyCost === undefined
      ? undefined
      : batches.map(({ name }, at) =>
          add(
            { name: `Agency for ${name}`, batches: [at] },
            { upper: work[at] + (needsTheTeam[at] ? 0 : mostOverrun[at]), gain: fixed(-agencyCost / 60) },
          ),
        );
  const covers = linkedSets(batches, needsTheTeam);
  const rows = covers.map((set): Row => {
    const own = [...new Set(set.flatMap((batch) => batches[batch].shifts))].map((shift) => supplies[shift]);
    return {
      offset: {
        constant: sum(set, (batch) => work[batch]) - sum(own, ({ free }) => free),
        slopes: set.map((batch) => [batch, batches[batch].people]),
      },
      terms: [...own.flatMap(({ terms }) => terms), ...(agency ? set.map((batch) => [agency[batch], fixed(-1)] as const) : [])],
    };
  });
  return { model: { variables, rows: [...rows, ...limits], factors, tolerance: TOLERANCE }, batches, lines, covers };
}

import { sum } from '../../core/numbers.ts';
import type { Instance } from '../instance.ts';
import type { RouteResource } from '../rules/rule.ts';
import { TOLERANCE, working } from '../timing/working-time.ts';
import type { KnapsackRelaxation } from './knapsack-relaxation.ts';
export const TICKS = 4096;
/** Overtime is priced in steps of about this many minutes. Each step multiplies the labels. */
const OVERTIME = { minutes: 8, fewestSteps: 8, mostSteps: 32 };
/** The clock is lenient at a limit and at a break. */
const MARGIN = 4 * TOLERANCE;

/**
 * The one resource that a backward label counts, in ticks from the start of its job to the end of the shift. Every use is rounded
 * down, so no valid shift is lost. Lists go with the relaxation's jobs.
 */
export interface Gauge {
  /** Ticks for each unit of the resource, for each minute of a trip, for each turnover, and for each job. */
  readonly scale: number;
  readonly perTripMinute: number;
  readonly turnover: number;
  readonly uses: Float64Array;
  /** Each job's window. Where it has none, `most` is −1. */
  readonly least: Int32Array;
  readonly most: Int32Array;
  /** The ways to end a shift: how many ticks before its limit, and the least that this costs. */
  readonly endings: readonly { readonly ticks: number; readonly cost: number }[];
}

/** Working minutes from the shift's start. */
export const workedBy = ({ shift }: KnapsackRelaxation, time: number): number => working(shift, time) - shift.start;

/** The first and last start of each job over all its windows, in working minutes from the shift's start. */
export function startsOf(
  instance: Instance,
  knapsack: KnapsackRelaxation,
  durations: Float64Array,
): { opens: Float64Array; lastStarts: Float64Array } {
  const { shift, jobs } = knapsack;
  const [opens, lastStarts] = [new Float64Array(jobs.length).fill(Infinity), new Float64Array(jobs.length).fill(-Infinity)];
  for (const [at, job] of jobs.entries()) {
    for (const { open, lastStart, close } of instance.slotsOn(shift, job)) {
      const last = Math.min(workedBy(knapsack, lastStart), workedBy(knapsack, Math.min(close, shift.limit)) - durations[at]);
      opens[at] = Math.min(opens[at], Math.max(0, workedBy(knapsack, open)));
      lastStarts[at] = Math.max(lastStarts[at], last + MARGIN);
    }
  }
  return { opens, lastStarts };
}

export const usualDurations = ({ duration }: Instance, { jobs }: KnapsackRelaxation): Float64Array =>
  Float64Array.from(jobs, (job) => duration[job]);

/** Each job has its share of the shift's overruns. That is a mean of bad days, so a shift that holds on all of them holds on it too. */
export function meanBadDurations(instance: Instance, knapsack: KnapsackRelaxation): Float64Array {
  const { weights, extras, capacity } = knapsack;
  const shareOf = (at: number): number => Math.min(1, (instance.charged * weights[at]) / capacity);
  return usualDurations(instance, knapsack).map((usual, at) => usual + shareOf(at) * extras[at]);
}

export function timeGauge(instance: Instance, knapsack: KnapsackRelaxation, durations: Float64Array): Gauge {
  const { shift } = knapsack;
  const { opens, lastStarts } = startsOf(instance, knapsack, durations);
  const [end, limit] = [shift.end, shift.limit].map((time) => workedBy(knapsack, time) + MARGIN);
  const scale = (TICKS - 1) / limit;
  const wanted = Math.min(OVERTIME.mostSteps, Math.max(OVERTIME.fewestSteps, Math.ceil((limit - end) / OVERTIME.minutes)));
  const steps = shift.overtimeRate > 0 && limit > end ? wanted : 1;
  const step = (limit - end) / steps;
  return {
    scale,
    perTripMinute: scale,
    turnover: shift.turnover * scale,
    uses: durations.map((minutes) => minutes * scale),
    least: Int32Array.from(lastStarts, (last) => (limit - Math.max(0, last)) * scale),
    most: Int32Array.from(opens, (open, at) => (open > lastStarts[at] ? -1 : Math.min(TICKS - 1, (limit - open + MARGIN) * scale))),
    // Within a step of overtime, a shift has the time up to its top and pays up to its foot.
    endings: Array.from({ length: steps }, (_, foot) => ({
      ticks: (steps - 1 - foot) * step * scale,
      cost: foot * step * shift.overtimeRate,
    })),
  };
}

/** Undefined where the shift has room for all its jobs at once. */
export function resourceGauge(resource: RouteResource, { shift, jobs }: KnapsackRelaxation): Gauge | undefined {
  const room = resource.spare(new Float64Array(1), shift);
  if (sum(jobs, (job) => resource.least[job]) <= room) return undefined;
  const scale = (TICKS - 1) / room;
  return {
    scale,
    perTripMinute: 0,
    turnover: 0,
    uses: Float64Array.from(jobs, (job) => resource.least[job] * scale),
    least: new Int32Array(jobs.length),
    most: new Int32Array(jobs.length).fill(TICKS - 1),
    endings: [{ ticks: 0, cost: 0 }],
  };
}

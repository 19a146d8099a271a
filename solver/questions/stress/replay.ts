import type { Distribution } from '../../../model/history/kinds.ts';
import type { Assignment } from '../../../model/project.ts';
import { type Budget, UNHURRIED } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import type { Instance } from '../../schedule/instance.ts';
import { Days, type Itinerary, itineraryOf, type Tally } from './days.ts';
import { draws, durationsFrom, fallOf } from './distributions.ts';

export interface ReplayRequest {
  readonly days: number;
  /** Under one seed a job takes the same time on the same day in every plan, so plans compare fairly. */
  readonly seed: number;
  /** By job. Without it: from history, and else from the ranges. */
  readonly durations?: readonly Distribution[];
  /** Also find out which jobs cause the trouble, which takes several times as long. */
  readonly blame?: boolean;
  /** When its time is up, the replay ends with the days that it has. */
  readonly budget?: Budget;
}

/** Shares of days, and minutes on average. */
export interface ReplayedShift extends Readonly<Tally> {
  readonly shift: number;
}

export interface ReplayedJob {
  readonly job: number;
  readonly shift: number;
  /** The share of days on which it misses its own window. */
  readonly missed: number;
  /** What its shift would be spared if it never took longer than usual: a share of days with a broken limit, and minutes on average. */
  readonly breaks: number;
  readonly overtimeMinutes: number;
}

export interface Replayed {
  /** Each day's net value. */
  readonly values: Float64Array;
  readonly expected: number;
  /** What falls in value take off `expected`. */
  readonly falls: number;
  /** The share of used shifts that break a limit, on average. */
  readonly risk: number;
  /** The used ones. */
  readonly shifts: readonly ReplayedShift[];
  readonly jobs: readonly ReplayedJob[];
}

const BLOCK_DAYS = 1000;
/** On a shift of very many jobs, only those with the longest overruns are tried. */
const MOST_SUSPECTS = 30;
const COUNTS = ['overtime', 'pastLimit', 'missed', 'broken', 'overtimeMinutes'] as const;

export function sharesOf(tally: Tally, days: number): Tally {
  const shares = { ...tally };
  for (const count of COUNTS) shares[count] /= days;
  return shares;
}

/** One used shift, and its totals over the days so far. */
class Account {
  readonly itinerary: Itinerary;
  readonly jobs: readonly number[];
  private readonly totals: Tally = { overtime: 0, pastLimit: 0, missed: 0, broken: 0, overtimeMinutes: 0 };
  private readonly misses: Float64Array;
  private readonly breaks: Float64Array;
  private readonly overtime: Float64Array;
  private suspects: number[] | undefined;

  constructor(itinerary: Itinerary, jobs: readonly number[]) {
    this.itinerary = itinerary;
    this.jobs = jobs;
    [this.misses, this.breaks, this.overtime] = range(3).map(() => new Float64Array(jobs.length));
  }

  work(days: Days, minutes: readonly Float64Array[]): Tally {
    const tally = days.work(this.itinerary, minutes, this.misses);
    for (const count of COUNTS) this.totals[count] += tally[count];
    return tally;
  }

  /** Works the same days again for each job, with that job held to its usual time. */
  blame(days: Days, minutes: readonly Float64Array[], tally: Tally, usual: Float64Array): void {
    if (tally.overtime + tally.broken === 0) return;
    const held = new Float64Array(days.back.length);
    for (const position of (this.suspects ??= this.longestOverruns(minutes, usual))) {
      const taken = minutes[position],
        most = usual[this.jobs[position]];
      for (let day = 0; day < held.length; day++) held[day] = Math.min(taken[day], most);
      const spared = days.work(this.itinerary, minutes.with(position, held));
      this.breaks[position] += tally.broken - spared.broken;
      this.overtime[position] += tally.overtimeMinutes - spared.overtimeMinutes;
    }
  }

  shiftOver(days: number): ReplayedShift {
    return { shift: this.itinerary.shift.index, ...sharesOf(this.totals, days) };
  }

  jobsOver(days: number): ReplayedJob[] {
    const shift = this.itinerary.shift.index;
    return this.jobs.map((job, at) => ({
      job,
      shift,
      missed: this.misses[at] / days,
      breaks: this.breaks[at] / days,
      overtimeMinutes: this.overtime[at] / days,
    }));
  }

  private longestOverruns(minutes: readonly Float64Array[], usual: Float64Array): number[] {
    const overruns = this.jobs.map((job, at) => minutes[at].reduce((total, taken) => total + Math.max(0, taken - usual[job]), 0));
    return range(overruns.length)
      .filter((at) => overruns[at] > 0)
      .sort((a, b) => overruns[b] - overruns[a])
      .slice(0, MOST_SUSPECTS);
  }
}

/** Works a plan, valid or not, on many days. Durations and values are drawn independently, job by job. */
export function replay(instance: Instance, plan: Assignment, request: ReplayRequest): Replayed {
  const { project, jobCount } = instance;
  const { seed, durations = durationsFrom(project), blame = false, budget = UNHURRIED } = request;
  const accounts = instance.shifts
    .filter(({ index }) => plan[index].length > 0)
    .map((shift) => new Account(itineraryOf(instance, shift, plan[shift.index]), plan[shift.index]));
  const planned = plan.flat();
  const fixedCost = instance.fixedCost + sum(accounts, ({ itinerary }) => itinerary.fixedCost);
  const all = new Float64Array(request.days).fill(sum(planned, (job) => project.jobs[job].value) - fixedCost);
  let [done, falls] = [0, 0];
  for (let block = 0; done < all.length && (block === 0 || budget.secondsLeft() > 0); block++) {
    const values = all.subarray(done, done + BLOCK_DAYS);
    const days = new Days(values.length);
    const drawn = (distribution: Distribution, stream: number): Float64Array =>
      draws(distribution, values.length, Math.imul(seed, 0x9e3779b1) + 2 * jobCount * block + stream);
    for (const account of accounts) {
      const minutes = account.jobs.map((job) => drawn(durations[job], job));
      const tally = account.work(days, minutes);
      const { end, overtimeRate } = account.itinerary.shift;
      for (let day = 0; day < values.length; day++) values[day] -= overtimeRate * Math.max(0, days.back[day] - end);
      if (blame) account.blame(days, minutes, tally, instance.duration);
    }
    for (const job of planned) {
      const fall = fallOf(project.jobs[job]);
      const fallen = fall ? drawn(fall, jobCount + job) : [];
      for (let day = 0; day < fallen.length; day++) {
        values[day] -= fallen[day];
        falls += fallen[day];
      }
    }
    done += values.length;
  }
  const values = all.subarray(0, done);
  const shifts = accounts.map((account) => account.shiftOver(done));
  return {
    values,
    shifts,
    jobs: accounts.flatMap((account) => account.jobsOver(done)),
    expected: sum(values, (value) => value) / done,
    falls: falls / done,
    risk: sum(shifts, ({ broken }) => broken) / Math.max(1, shifts.length),
  };
}

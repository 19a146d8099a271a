import type { Distribution } from '../../../model/history/kinds.ts';
import type { Assignment } from '../../../model/project.ts';
import { type Budget, UNHURRIED } from '../../core/budget.ts';
import { cached, sum } from '../../core/numbers.ts';
import type { Instance } from '../../schedule/instance.ts';
import { jobsIn } from '../../schedule/candidate.ts';
import type { Sample, Tally } from './days.ts';
import { draws, durationsFrom, fallOf, usualShare } from './distributions.ts';
import { itinerariesOf } from './itinerary.ts';
import { type Observer, Simulation } from './simulation.ts';
import { type Team, teamsOf } from './team.ts';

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
  readonly observe?: Observer;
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
  /** What its shift, and those that wait for it, would be spared if it never took longer than usual: a share of days with a broken limit, and minutes on average. */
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
/** Among very many jobs that bear on each other, only those with the longest overruns are tried. */
const MOST_SUSPECTS = 30;
const COUNTS = ['overtime', 'pastLimit', 'missed', 'broken', 'overtimeMinutes'] as const;

export function addTo(total: Tally, tally: Tally): void {
  for (const count of COUNTS) total[count] += tally[count];
}

export function sharesOf(tally: Tally, days: number): Tally {
  const shares = { ...tally };
  for (const count of COUNTS) shares[count] /= days;
  return shares;
}

/** One team, and its totals over the days so far. */
class Account {
  readonly team: Team;
  private readonly totals: Tally[];
  private readonly jobs: { job: number; shift: number; missed: number; breaks: number; overtimeMinutes: number }[];
  private suspects: Account['jobs'] | undefined;

  constructor(team: Team) {
    const { itineraries, steps } = team;
    this.team = team;
    this.totals = itineraries.map(() => ({ overtime: 0, pastLimit: 0, missed: 0, broken: 0, overtimeMinutes: 0 }));
    this.jobs = steps.map(({ job, visits }) => ({
      job,
      shift: itineraries[visits[0].at].shift.index,
      missed: 0,
      breaks: 0,
      overtimeMinutes: 0,
    }));
  }

  work(simulation: Simulation, sample: Sample, observe?: Observer): Tally[] {
    const tallies = simulation.work(this.team, sample, observe);
    for (const [at, tally] of tallies.entries()) addTo(this.totals[at], tally);
    for (const own of this.jobs) own.missed += simulation.misses[own.job];
    return tallies;
  }

  /** Works the same days again for each job, with that job held to its usual time. */
  blame(simulation: Simulation, sample: Sample, tallies: readonly Tally[], usual: Float64Array): void {
    if (tallies.every(({ overtime, broken }) => overtime + broken === 0)) return;
    for (const own of (this.suspects ??= this.longestOverruns(sample, usual))) {
      const held = sample.minutes(own.job).map((taken) => Math.min(taken, usual[own.job]));
      const spared = simulation.work(this.team, { ...sample, minutes: (job) => (job === own.job ? held : sample.minutes(job)) });
      own.breaks += sum(tallies.keys(), (at) => tallies[at].broken - spared[at].broken);
      own.overtimeMinutes += sum(tallies.keys(), (at) => tallies[at].overtimeMinutes - spared[at].overtimeMinutes);
    }
  }

  shiftsOver(days: number): ReplayedShift[] {
    return this.team.itineraries.map(({ shift }, at) => ({ shift: shift.index, ...sharesOf(this.totals[at], days) }));
  }

  jobsOver(days: number): ReplayedJob[] {
    return this.jobs.map((own) => ({
      ...own,
      missed: own.missed / days,
      breaks: own.breaks / days,
      overtimeMinutes: own.overtimeMinutes / days,
    }));
  }

  private longestOverruns(sample: Sample, usual: Float64Array): Account['jobs'] {
    return this.jobs
      .map((own) => ({ own, overrun: sample.minutes(own.job).reduce((total, taken) => total + Math.max(0, taken - usual[own.job]), 0) }))
      .filter(({ overrun }) => overrun > 0)
      .sort((a, b) => b.overrun - a.overrun)
      .slice(0, MOST_SUSPECTS)
      .map(({ own }) => own);
  }
}

/** Works a plan, valid or not, on many days. Durations, trips, loads and values are each drawn independently. */
export function replay(instance: Instance, plan: Assignment, request: ReplayRequest): Replayed {
  const { project, jobCount } = instance;
  const { seed, durations = durationsFrom(project), blame = false, budget = UNHURRIED } = request;
  const { itineraries, fixedCost } = itinerariesOf(instance, plan);
  const accounts = teamsOf(project, itineraries).map((team) => new Account(team));
  const planned = jobsIn(instance, plan);
  const all = new Float64Array(request.days).fill(sum(planned, (job) => project.jobs[job].value) - fixedCost);
  let [done, falls] = [0, 0];
  for (let block = 0; done < all.length && (block === 0 || budget.secondsLeft() > 0); block++) {
    const values = all.subarray(done, done + BLOCK_DAYS);
    const simulation = new Simulation(project, values.length);
    const known = new Map<number, Float64Array>();
    const drawn = (distribution: Distribution, stream: number): Float64Array =>
      cached(known, stream, () => draws(distribution, values.length, Math.imul(seed, 0x9e3779b1) + Math.imul(block, 0x85ebca6b) + stream));
    const sample: Sample = {
      minutes: (job) => drawn(durations[job], job),
      heaviness: (job) => drawn(usualShare, 2 * jobCount + job),
      slowness: (shift, trip) => drawn(usualShare, 3 * jobCount + trip * plan.length + shift),
    };
    for (const account of accounts) {
      const tallies = account.work(simulation, sample, request.observe);
      for (let day = 0; day < values.length; day++) values[day] -= simulation.lateCost[day];
      for (const [at, { shift }] of account.team.itineraries.entries()) {
        const back = simulation.worker(at).time;
        for (let day = 0; day < values.length; day++) values[day] -= shift.overtimeRate * Math.max(0, back[day] - shift.end);
      }
      if (blame) account.blame(simulation, sample, tallies, instance.duration);
      known.clear();
    }
    for (const job of planned) {
      const fall = fallOf(project.jobs[job]);
      const fallen = fall ? drawn(fall, jobCount + job) : [];
      for (let day = 0; day < fallen.length; day++) {
        values[day] -= fallen[day];
        falls += fallen[day];
      }
      known.clear();
    }
    done += values.length;
  }
  const values = all.subarray(0, done);
  const shifts = accounts.flatMap((account) => account.shiftsOver(done)).sort((a, b) => a.shift - b.shift);
  return {
    values,
    shifts,
    jobs: accounts.flatMap((account) => account.jobsOver(done)),
    expected: sum(values) / done,
    falls: falls / done,
    risk: sum(shifts, ({ broken }) => broken) / Math.max(1, shifts.length),
  };
}

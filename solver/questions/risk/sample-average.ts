import type { Distribution } from '../../../model/history/kinds.ts';
import type { Assignment } from '../../../model/project.ts';
import { cached, sum } from '../../core/numbers.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import type { Sample } from '../stress/days.ts';
import { draws, usualShare } from '../stress/distributions.ts';
import { itinerariesOf, itineraryOf } from '../stress/itinerary.ts';
import { type ReplayedShift, sharesOf } from '../stress/replay.ts';
import { Simulation } from '../stress/simulation.ts';
import { alone, type Team, teamKey, teamsOf } from '../stress/team.ts';

/** Of one used shift, or of a plan. */
export interface Odds {
  /** Its chance of breaking a limit. For a plan, the mean over its used shifts. */
  readonly risk: number;
  /** With overtime and lateness as expected. Infinity where it is not valid even with no overruns. */
  readonly cost: number;
}

/** Shifts that wait for each other are replayed together after every change, and so on fewer days. */
const MOST_DRAWS = { apart: 8e6, together: 1e6 };
/** A team's shifts, and what overtime and lateness cost it on average. */
interface Worked {
  readonly shifts: readonly ReplayedShift[];
  readonly cost: number;
}

const FEWEST_DAYS = 1000;
const MOST_REMEMBERED = 50_000;

/**
 * Replays shifts on a fixed sample of days. A shift's first job of a kind always gets the same draws, and so does its
 * second, so that like jobs are interchangeable and a search cannot pick the one that happened to draw well.
 */
export class SampleAverage {
  readonly days: number;
  private readonly instance: Instance;
  readonly durations: readonly Distribution[];
  private readonly seed: number;
  private readonly clock: ShiftClock;
  private readonly simulation: Simulation;
  private readonly drawn = new Map<Distribution, Float64Array[]>();
  private readonly known = new Map<string, ReplayedShift & Odds>();
  private readonly teams = new Map<string, Worked>();
  private streams = 0;

  constructor(instance: Instance, durations: readonly Distribution[], mostDays: number, seed: number) {
    this.days = Math.min(
      mostDays,
      Math.max(
        FEWEST_DAYS,
        FEWEST_DAYS * Math.floor(MOST_DRAWS[instance.coupled ? 'together' : 'apart'] / FEWEST_DAYS / instance.jobCount),
      ),
    );
    this.instance = instance;
    this.durations = durations;
    this.seed = seed;
    this.clock = new ShiftClock(instance);
    this.simulation = new Simulation(instance.project, this.days);
  }

  /** Of a shift by itself. */
  replayed(shift: ShiftTimes, jobs: readonly number[]): ReplayedShift & Odds {
    const itinerary = itineraryOf(this.instance, shift, jobs, this.clock);
    const { shifts, cost } = this.work(alone(itinerary));
    return {
      ...shifts[0],
      risk: shifts[0].broken,
      cost: this.clock.costOf(shift, jobs) < Infinity ? itinerary.fixedCost + cost : Infinity,
    };
  }

  odds(shift: ShiftTimes, jobs: readonly number[]): ReplayedShift & Odds {
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    return { ...cached(this.known, `${shift.kind} ${jobs.join()}`, () => this.replayed(shift, jobs)), shift: shift.index };
  }

  ofPlan(plan: Assignment): Odds & Worked {
    const { shifts, cost } = this.instance.coupled ? this.together(plan) : this.apart(plan);
    return { shifts, cost, risk: sum(shifts, ({ broken }) => broken) / Math.max(1, shifts.length) };
  }

  private apart(plan: Assignment): Worked {
    const shifts = this.instance.shifts.filter(({ index }) => plan[index].length > 0).map((shift) => this.odds(shift, plan[shift.index]));
    return { shifts, cost: this.instance.fixedCost + sum(shifts, ({ cost }) => cost) };
  }

  private together(plan: Assignment): Worked {
    if (this.teams.size > MOST_REMEMBERED / plan.length) this.teams.clear();
    const { itineraries, fixedCost, valid } = itinerariesOf(this.instance, plan);
    const worked = teamsOf(this.instance.project, itineraries).map((team) => cached(this.teams, teamKey(team), () => this.work(team)));
    return { shifts: worked.flatMap(({ shifts }) => shifts), cost: valid ? fixedCost + sum(worked, ({ cost }) => cost) : Infinity };
  }

  private work(team: Team): Worked {
    const { simulation, days } = this;
    const [ranks, taken] = [new Map<Distribution, number>(), new Map<string | number, Float64Array>()];
    const next = (distribution: Distribution, subject: string | number): Float64Array =>
      cached(taken, subject, () => {
        const rank = ranks.get(distribution) ?? 0;
        ranks.set(distribution, rank + 1);
        return (cached(this.drawn, distribution, () => [])[rank] ??= draws(distribution, days, this.seed + this.streams++));
      });
    const sample: Sample = {
      minutes: (job) => next(this.durations[job], job),
      slowness: (shift, trip) => next(usualShare, `${shift} ${trip}`),
      heaviness: (job) => next(usualShare, `load ${job}`),
    };
    const shifts = simulation
      .work(team, sample)
      .map((tally, at) => ({ ...sharesOf(tally, days), shift: team.itineraries[at].shift.index }));
    const overtime = sum(shifts, ({ shift, overtimeMinutes }) => overtimeMinutes * this.instance.shifts[shift].overtimeRate);
    return { shifts, cost: overtime + simulation.meanLateCost };
  }
}

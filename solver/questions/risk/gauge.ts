import type { Distribution } from '../../../model/history/kinds.ts';
import type { Assignment } from '../../../model/project.ts';
import { cached, sum } from '../../core/numbers.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import { Days, itineraryOf, type Tally } from '../stress/days.ts';
import { draws } from '../stress/distributions.ts';
import { sharesOf } from '../stress/replay.ts';

/** Of one used shift. */
export interface Odds {
  /** Its chance of breaking a limit. */
  readonly risk: number;
  /** Its callout, travel and expected overtime. Infinity where it is not valid even with no overruns. */
  readonly cost: number;
}

const MOST_DRAWS = 8e6;
const FEWEST_DAYS = 1000;
const MOST_REMEMBERED = 50_000;

/**
 * Replays shifts on a fixed sample of days. A shift's first job of a kind always gets the same draws, and so does its
 * second, so that like jobs are interchangeable and a search cannot pick the one that happened to draw well.
 */
export class Gauge {
  readonly days: number;
  private readonly instance: Instance;
  private readonly durations: readonly Distribution[];
  private readonly seed: number;
  private readonly clock: ShiftClock;
  private readonly worked: Days;
  private readonly drawn = new Map<Distribution, Float64Array[]>();
  private readonly known = new Map<string, Tally & Odds>();
  private streams = 0;

  constructor(instance: Instance, durations: readonly Distribution[], mostDays: number, seed: number) {
    this.days = Math.min(mostDays, Math.max(FEWEST_DAYS, FEWEST_DAYS * Math.floor(MOST_DRAWS / FEWEST_DAYS / instance.jobCount)));
    this.instance = instance;
    this.durations = durations;
    this.seed = seed;
    this.clock = new ShiftClock(instance);
    this.worked = new Days(this.days);
  }

  replayed(shift: ShiftTimes, jobs: readonly number[]): Tally & Odds {
    const seen = new Map<Distribution, number>();
    const minutes = jobs.map((job) => {
      const distribution = this.durations[job];
      const rank = seen.get(distribution) ?? 0;
      seen.set(distribution, rank + 1);
      return (cached(this.drawn, distribution, () => [])[rank] ??= draws(distribution, this.days, this.seed + this.streams++));
    });
    const itinerary = itineraryOf(this.instance, shift, jobs, this.clock);
    const shares = sharesOf(this.worked.work(itinerary, minutes), this.days);
    const cost = this.clock.costOf(shift, jobs) < Infinity ? itinerary.fixedCost + shares.overtimeMinutes * shift.overtimeRate : Infinity;
    return { ...shares, risk: shares.broken, cost };
  }

  odds(shift: ShiftTimes, jobs: readonly number[]): Tally & Odds {
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    return cached(this.known, `${shift.kind} ${jobs.join()}`, () => this.replayed(shift, jobs));
  }

  /** The risk is the mean over the used shifts. */
  ofPlan(plan: Assignment): Odds {
    const used = this.instance.shifts.filter(({ index }) => plan[index].length > 0).map((shift) => this.odds(shift, plan[shift.index]));
    return {
      risk: sum(used, ({ risk }) => risk) / Math.max(1, used.length),
      cost: this.instance.fixedCost + sum(used, ({ cost }) => cost),
    };
  }
}

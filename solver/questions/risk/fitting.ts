import type { Distribution } from '../../../model/history/kinds.ts';
import type { Assignment } from '../../../model/project.ts';
import { highest, sum } from '../../core/numbers.ts';
import { type Schedule, scheduleOf } from '../../schedule/candidate.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import { Incumbent } from '../../schedule/incumbent.ts';
import type { Gauge } from './gauge.ts';
import { RoughOdds } from './rough.ts';

const FOR_EACH_JOB = 1e-6;

/** The search for the plan with the best expected value at one level of risk, under one view of the durations. */
export class Fitting {
  readonly instance: Instance;
  readonly durations: readonly Distribution[];
  readonly gauge: Gauge;
  readonly rough: RoughOdds;
  readonly level: number;
  /** It takes only plans that the gauge finds within the level. */
  readonly incumbent: Incumbent;
  /** More than any two plans can differ by, so that required jobs come first. */
  private readonly stakes: number;

  constructor(instance: Instance, durations: readonly Distribution[], gauge: Gauge, level: number, onImprove?: (better: Schedule) => void) {
    const { project, shifts, travelRate } = instance;
    const values = Float64Array.from(project.jobs, (job) => job.value);
    const judge = (plan: Assignment): Schedule => {
      const { risk, cost } = gauge.ofPlan(plan);
      return { ...scheduleOf(instance, plan), cost: risk <= level + 1e-9 ? cost : Infinity };
    };
    [this.instance, this.durations, this.gauge, this.level] = [instance, durations, gauge, level];
    this.rough = new RoughOdds(instance, durations);
    this.incumbent = new Incumbent(instance, values, judge(shifts.map(() => [])), { judge, onImprove });
    this.stakes =
      1 +
      sum(values, Math.abs) +
      sum(shifts, ({ callout, start, limit, overtimeRate }) => callout + (limit - start) * (travelRate + overtimeRate));
  }

  /** What doing a job adds, in an order of plans that puts required jobs first and more jobs last. */
  worthOf(job: number): number {
    return this.incumbent.prizes[job] + this.stakes * this.instance.required[job] + FOR_EACH_JOB;
  }

  /** Offers a plan, after taking out the jobs that buy the most safety for the least until it is within the level. */
  offerTrimmed(plan: Assignment): void {
    const {
      instance: { shifts },
      gauge,
      level,
    } = this;
    const trimmed = [...plan];
    const excessOf = (shift: ShiftTimes): number =>
      trimmed[shift.index].length > 0 ? gauge.odds(shift, trimmed[shift.index]).risk - level : 0;
    const excesses = shifts.map(excessOf);
    const cuts: ({ jobs: number[]; merit: number } | undefined)[] = [];
    while (sum(excesses, (excess) => excess) > 1e-9) {
      const over = shifts.filter(({ index }) => excesses[index] > 0);
      const shift =
        highest(over, (own) => (cuts[own.index] ??= this.bestCut(own, trimmed[own.index], excesses[own.index])).merit) ?? over[0];
      const jobs = cuts[shift.index]?.jobs ?? [];
      // Without the triangle inequality, a shift can be invalid for lack of a job.
      trimmed[shift.index] = jobs.length > 0 && gauge.odds(shift, jobs).cost < Infinity ? jobs : [];
      [excesses[shift.index], cuts[shift.index]] = [excessOf(shift), undefined];
    }
    this.incumbent.offer(trimmed);
  }

  private bestCut(shift: ShiftTimes, jobs: readonly number[], excess: number): { jobs: number[]; merit: number } {
    const {
      rough,
      instance: { required, duration },
      incumbent: { prizes },
      level,
      stakes,
    } = this;
    rough.guess(shift, jobs);
    const before = Math.max(1e-9, rough.risk);
    const cuts = jobs.map((job) => {
      const rest = jobs.filter((other) => other !== job);
      rough.guess(shift, rest);
      const relief = rest.length > 0 ? (excess + level) * Math.max(0, 1 - rough.risk / before) : excess;
      return { jobs: rest, merit: (relief + 1e-9 * duration[job]) / (1e-6 + Math.max(0, prizes[job]) + stakes * required[job]) };
    });
    return highest(cuts, ({ merit }) => merit) ?? cuts[0];
  }
}

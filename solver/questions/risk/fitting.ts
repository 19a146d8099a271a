import type { Distribution } from '../../../model/history/kinds.ts';
import type { Assignment } from '../../../model/project.ts';
import { highest, sum } from '../../core/numbers.ts';
import { type Schedule, scheduleOf } from '../../schedule/candidate.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import { Incumbent } from '../../schedule/incumbent.ts';
import type { SampleAverage } from './sample-average.ts';
import { RoughOdds } from './rough.ts';
import { mended, rerouted } from '../../schedule/evaluate.ts';
import { startedPlan } from '../../schedule/started.ts';
import { closureOf } from '../../schedule/ties.ts';
import { costCeiling } from '../cost-ceiling.ts';
import { valuesOf } from '../project-drops.ts';

const FOR_EACH_JOB = 1e-6;
/** To the searches, a rank is worth so many of the next, for up to so many ranks. The incumbent alone keeps the strict order. */
const [RANK_RATIO, MOST_RANKS] = [4, 5];

/** The search for the plan with the best expected value at one level of risk, under one view of the durations. */
export class Fitting {
  readonly instance: Instance;
  readonly durations: readonly Distribution[];
  readonly evaluator: SampleAverage;
  readonly rough: RoughOdds;
  readonly level: number;
  /** How far the shifts' chances are past the level, in all, by the work that has started. The rest of the plan is not charged for that. */
  readonly sunk: number;
  /** It takes only plans that the evaluator finds within the level. */
  readonly incumbent: Incumbent;
  /** More than any two plans can differ by, so that required jobs come first. */
  private readonly stakes: number;

  constructor(
    instance: Instance,
    durations: readonly Distribution[],
    evaluator: SampleAverage,
    level: number,
    onImprove?: (better: Schedule) => void,
  ) {
    const { project } = instance;
    const started = scheduleOf(instance, startedPlan(project)).plan;
    this.sunk = sum(evaluator.ofPlan(started).shifts, ({ broken }) => Math.max(0, broken - level));
    const values = valuesOf(project);
    const judge = (plan: Assignment): Schedule => {
      const plain = scheduleOf(instance, plan);
      const { risk, cost, shifts } = evaluator.ofPlan(plain.plan);
      return { ...plain, cost: (risk - level) * shifts.length <= this.sunk + 1e-9 ? cost : Infinity };
    };
    [this.instance, this.durations, this.evaluator, this.level] = [instance, durations, evaluator, level];
    this.rough = new RoughOdds(instance, durations);
    this.incumbent = new Incumbent(instance, values, judge(started), { judge, onImprove });
    this.stakes = 1 + sum(values, Math.abs) + costCeiling(instance);
  }

  /** What doing a job adds, in an order of plans that puts required jobs first and more jobs last. */
  worthOf(job: number): number {
    return this.incumbent.prizes[job] + this.urgencyOf(job) + FOR_EACH_JOB;
  }

  /** Offers a plan, after taking out the jobs that buy the most safety for the least until it is within the level. */
  offerTrimmed(plan: Assignment): void {
    this.incumbent.offer(this.instance.coupled ? this.trimmedTogether(plan) : this.trimmedApart(plan));
  }

  private urgencyOf(job: number): number {
    const { count, rankOf } = this.instance.ranking;
    return rankOf[job] < count ? this.stakes * RANK_RATIO ** Math.min(MOST_RANKS, count - 1 - rankOf[job]) : 0;
  }

  private mayCut(jobs: readonly number[]): boolean {
    return jobs.some((job) => !this.instance.underWay[job]);
  }

  private trimmedApart(plan: Assignment): Assignment {
    const { evaluator, level } = this;
    const { shifts, underWay } = this.instance;
    const trimmed = [...plan];
    const excessOf = (shift: ShiftTimes): number =>
      trimmed[shift.index].length > 0 ? evaluator.odds(shift, trimmed[shift.index]).risk - level : 0;
    const excesses = shifts.map(excessOf);
    const cuts: ({ jobs: number[]; merit: number } | undefined)[] = [];
    while (sum(excesses) > this.sunk + 1e-9) {
      const over = shifts.filter(({ index }) => excesses[index] > 0 && this.mayCut(trimmed[index]));
      if (over.length === 0) break;
      const shift =
        highest(over, (own) => (cuts[own.index] ??= this.bestCut(own, trimmed[own.index], excesses[own.index])).merit) ?? over[0];
      const jobs = cuts[shift.index]?.jobs ?? [];
      // Without the triangle inequality, a shift can be invalid for lack of a job.
      trimmed[shift.index] = jobs.length > 0 && evaluator.odds(shift, jobs).cost < Infinity ? jobs : jobs.filter((job) => underWay[job]);
      [excesses[shift.index], cuts[shift.index]] = [excessOf(shift), undefined];
    }
    return trimmed;
  }

  /** Each round replays the whole plan, so it takes a job from several of the riskiest shifts. */
  private trimmedTogether(given: Assignment): Assignment {
    const { instance, evaluator, level } = this;
    for (let plan = mended(instance, given); ;) {
      const { risk, shifts } = evaluator.ofPlan(plan);
      const gone = new Set<number>();
      let excess = (risk - level) * shifts.length - this.sunk;
      for (const { shift, broken } of shifts.filter(({ shift }) => this.mayCut(plan[shift])).sort((a, b) => b.broken - a.broken)) {
        if (excess <= 1e-9 || broken <= level) break;
        const { jobs } = this.bestCut(instance.shifts[shift], plan[shift], broken - level);
        for (const job of plan[shift]) if (!jobs.includes(job)) gone.add(job);
        excess -= 2 * broken;
      }
      if (gone.size === 0) return plan;
      const going = closureOf(gone, instance.ties.neededBy);
      plan = mended(
        instance,
        rerouted(
          instance,
          plan,
          plan.map((jobs) => jobs.filter((job) => !going.has(job))),
        ),
      );
    }
  }

  private bestCut(shift: ShiftTimes, jobs: readonly number[], excess: number): { jobs: number[]; merit: number } {
    const { rough, level } = this;
    const { duration, underWay } = this.instance;
    const { prizes } = this.incumbent;
    rough.guess(shift, jobs);
    const before = Math.max(1e-9, rough.risk);
    const cuts = jobs
      .filter((job) => !underWay[job])
      .map((job) => {
        const rest = jobs.filter((other) => other !== job);
        rough.guess(shift, rest);
        const relief = rest.length > 0 ? (excess + level) * Math.max(0, 1 - rough.risk / before) : excess;
        return { jobs: rest, merit: (relief + 1e-9 * duration[job]) / (1e-6 + Math.max(0, prizes[job]) + this.urgencyOf(job)) };
      });
    return highest(cuts, ({ merit }) => merit) ?? cuts[0];
  }
}

import type { Assignment } from '../../../model/project.ts';
import { cached, sum } from '../../core/numbers.ts';
import { jobsIn } from '../candidate.ts';
import type { Instance } from '../instance.ts';
import { ShiftClock } from '../timing/clock.ts';
import { bestKept, type Kept } from './kept.ts';
import { keptTogether, withStarts } from './together.ts';
import type { ScenarioInstance } from './scenarios.ts';

/** What is left of a plan in one scenario, and its net value there. */
export interface Recovered {
  readonly plan: Assignment;
  readonly value: number;
}

/** What a plan pays in any scenario before it keeps a job: its callouts, and the cost of missing all its required jobs. */
export function upfrontCost(base: Instance, plan: Assignment): number {
  const callouts = sum(base.shifts, ({ index, callout }) => (plan[index].length > 0 ? callout : 0));
  return base.fixedCost + callouts + base.project.settings.missCost * sum(jobsIn(base, plan), (job) => base.required[job]);
}

/** Scores shifts and plans in every scenario, after each shift has cancelled what it must. */
export class Recovery {
  readonly scenarios: readonly ScenarioInstance[];
  readonly base: Instance;
  private readonly clocks: readonly ShiftClock[];

  constructor(scenarios: readonly ScenarioInstance[]) {
    this.scenarios = scenarios;
    this.base = scenarios[0].instance;
    this.clocks = scenarios.map(({ instance }) => new ShiftClock(instance));
  }

  kept(scenario: number, shift: number, jobs: readonly number[]): Kept {
    const { instance, stakes } = this.scenarios[scenario];
    return bestKept(instance, this.clocks[scenario], instance.shifts[shift], jobs, stakes);
  }

  /** For each scenario, the first that is the same as far as this shift and these jobs can tell. */
  twins(shift: number, jobs: readonly number[]): number[] {
    const firsts = new Map<number | undefined, number>();
    return this.scenarios.map(({ changedJobs, cuts }, at) =>
      jobs.some((job) => changedJobs[job]) ? at : cached(firsts, cuts.get(shift), () => at),
    );
  }

  /** What a shift pays in any scenario before it keeps a job: its callout, and the cost of missing all its required jobs. */
  upfront(shift: number, jobs: readonly number[]): number {
    const { shifts, required, project } = this.base;
    return jobs.length === 0 ? 0 : shifts[shift].callout + project.settings.missCost * sum(jobs, (job) => required[job]);
  }

  /** A shift's net value in each scenario. Where rules look across shifts, it is only a guide. */
  ofShift(shift: number, jobs: readonly number[]): number[] {
    const upfront = this.upfront(shift, jobs);
    return this.keptIn(shift, jobs).map(({ worth }) => worth - upfront);
  }

  /** By scenario. */
  recovered(plan: Assignment): Recovered[] {
    const [timed, upfront] = [withStarts(this.base, plan), upfrontCost(this.base, plan)];
    const byShift = this.base.coupled ? [] : plan.map((jobs, shift) => this.keptIn(shift, jobs));
    return this.scenarios.map(({ instance, stakes }, scenario) => {
      if (this.base.coupled) {
        const { plan: kept, worth } = keptTogether(instance, timed, stakes);
        return { plan: kept, value: worth - upfront };
      }
      const shifts = byShift.map((kept) => kept[scenario]);
      return { plan: shifts.map(({ jobs }) => jobs), value: sum(shifts, ({ worth }) => worth) - upfront };
    });
  }

  /** The plan's net value in each scenario. */
  ofPlan(plan: Assignment): number[] {
    if (this.base.coupled) return this.recovered(plan).map(({ value }) => value);
    const shifts = plan.map((jobs, shift) => this.ofShift(shift, jobs));
    return this.scenarios.map((_, scenario) => sum(shifts, (values) => values[scenario]) - this.base.fixedCost);
  }

  /** By scenario. Most are alike to one shift, and are worked out once. */
  private keptIn(shift: number, jobs: readonly number[]): Kept[] {
    const kept: Kept[] = [];
    for (const [scenario, twin] of this.twins(shift, jobs).entries())
      kept.push(twin < scenario ? kept[twin] : this.kept(scenario, shift, jobs));
    return kept;
  }
}

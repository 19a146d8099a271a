import type { Assignment, Project } from '../../../model/project.ts';
import { sum } from '../../core/numbers.ts';
import { jobsIn } from '../../schedule/candidate.ts';
import { bestKept, type Kept } from '../../schedule/recovery/kept.ts';
import { type Recovered, upfrontCost } from '../../schedule/recovery/recovery.ts';
import { keptTogether, withStarts } from '../../schedule/recovery/together.ts';
import { projectIn } from '../../schedule/recovery/scenarios.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import { Instance } from '../../schedule/instance.ts';
import { valuesOf } from '../project-drops.ts';

/** A duration and a value for every job. */
export interface Estimates {
  readonly durations: Float64Array;
  readonly values: Float64Array;
}

/** An estimate moved by a signed share of its size, in whole steps towards where it was, so that it is fit to be saved. */
export function moved(amount: number, share: number, step: number): number {
  const steps = Math.floor((Math.abs(amount * share) + 1e-9) / step);
  return steps === 0 ? amount : Number((amount + Math.sign(share) * steps * step).toFixed(9));
}

export const DURATION_STEP = 0.1;
export const VALUE_STEP = 0.01;

/** Scores one plan under other estimates, as a scenario would: each shift keeps its order and cancels what it must. */
export class Reckoner {
  readonly plan: Assignment;
  readonly planned: readonly number[];
  readonly given: Estimates;
  /** A copy, whose durations are overwritten for each trial. */
  private readonly instance: Instance;
  private readonly clock: ShiftClock;
  private readonly missCosts: Float64Array;

  constructor(base: Instance, plan: Assignment, offBy: number) {
    const { project, travel, duration } = base;
    this.plan = withStarts(base, plan);
    this.planned = jobsIn(base, plan);
    this.given = { durations: duration, values: valuesOf(project) };
    this.missCosts = Float64Array.from(project.jobs, (job) => (job.required ? project.settings.missCost : 0));
    this.instance = new Instance(shortened(project, offBy), { travel });
    this.clock = new ShiftClock(this.instance);
    if (this.plan.waits) this.clock.waits = duration.map((_, job) => (this.plan.waits?.get(job) ?? -Infinity) - base.origin);
  }

  readonly shared = (job: number): boolean => this.instance.people[job] > 1;

  /** What keeping each job is worth. */
  stakes(values: Float64Array): Float64Array {
    return values.map((value, job) => value + this.missCosts[job]);
  }

  /** Of a shift by itself, which is what the searches go by. `durations` go with its jobs, in order. */
  kept(shift: number, durations: readonly number[], stakes: Float64Array): Kept {
    const { instance, clock, plan } = this;
    for (const [position, job] of plan[shift].entries()) instance.duration[job] = durations[position];
    return bestKept(instance, clock, instance.shifts[shift], plan[shift], stakes);
  }

  keptByShift({ durations, values }: Estimates): Kept[] {
    const stakes = this.stakes(values);
    return this.plan.map((jobs, shift) =>
      this.kept(
        shift,
        jobs.map((job) => durations[job]),
        stakes,
      ),
    );
  }

  recovered(estimates: Estimates): Recovered {
    const { instance, plan } = this;
    const upfront = upfrontCost(instance, plan);
    if (instance.coupled) {
      instance.duration.set(estimates.durations);
      const { plan: kept, worth } = keptTogether(instance, plan, this.stakes(estimates.values));
      return { plan: kept, value: worth - upfront };
    }
    const shifts = this.keptByShift(estimates);
    return { plan: shifts.map(({ jobs }) => jobs), value: sum(shifts, ({ worth }) => worth) - upfront };
  }

  worth(estimates: Estimates): number {
    return this.recovered(estimates).value;
  }
}

/** An instance counts no more overruns than could fit a shift, so it is made for the shortest durations that will be tried. */
function shortened(project: Project, offBy: number): Project {
  const changes = project.jobs.map(({ duration }, job) => ({ change: 'duration' as const, job, to: duration * (1 - offBy) }));
  return projectIn({ ...project, settings: { ...project.settings, overrunMinutes: undefined } }, { changes });
}

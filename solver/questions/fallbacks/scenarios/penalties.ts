/**
 * Jobs that come before value do so day by day: a plan pays a penalty for those that it lacks, too high for any value to make up.
 * So the fullest plan that holds is the one used, and the worst day is the one on which most is lacking.
 */
import type { Assignment } from '../../../../model/project.ts';
import { sum } from '../../../core/numbers.ts';
import type { Candidate } from '../../../methods/oracles/oracle.ts';
import { costCeiling } from '../../cost-ceiling.ts';
import type { Instance } from '../../../schedule/instance.ts';
import { keepsStarted } from '../../../schedule/started.ts';
import type { Scenario } from './scenario.ts';
import { jobsIn } from '../../../schedule/candidate.ts';

export class Penalties {
  private readonly base: Instance;
  private readonly allowShort: boolean;
  private readonly unit: number;

  constructor(base: Instance, scenarios: readonly Scenario[], allowShort: boolean) {
    const largest = (job: number): number => Math.max(...scenarios.map(({ values }) => Math.abs(values[job])));
    [this.base, this.allowShort] = [base, allowShort];
    this.unit = Math.ceil(2 * sum(base.project.jobs.keys(), largest) + costCeiling(base) + 1);
  }

  /** Of a plan with these jobs. Infinity where it may not be used. */
  of(items: readonly number[]): number {
    const { project, ranking, required, requiredCount } = this.base;
    if (!keepsStarted(project, items)) return Infinity;
    return this.allowShort || sum(items, (job) => required[job]) === requiredCount ? this.unit * ranking.missing(items) : Infinity;
  }

  /** Its `cost` is its penalty alone, as all else depends on the day. */
  readonly candidate = (plan: Assignment): Candidate<Assignment> => {
    const items = jobsIn(this.base, plan);
    const penalty = this.of(items);
    return { plan, items, cost: penalty < Infinity ? penalty : 0, missing: penalty < Infinity ? 0 : 1, unevenness: 0 };
  };
}

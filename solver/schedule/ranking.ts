import { refuse } from '../../model/faults.ts';
import type { Job } from '../../model/project.ts';

/**
 * What comes before value: required jobs by priority, then optional ones that have a priority. One job of a rank outweighs
 * any number of lower ones, so what a plan lacks is one number, with a digit for each rank.
 */
export class Ranking {
  /** By job, from 0 for the first rank. `count` is for a job that only its value speaks for. */
  readonly rankOf: Int32Array;
  readonly count: number;
  /** By rank. */
  readonly sizes: Int32Array;
  /** By job: what lacking it counts for. With one rank this is 1 for a required job, and else 0. */
  readonly weights: Float64Array;
  /** What an empty plan lacks. */
  readonly total: number;
  private readonly digits: Float64Array;

  constructor(jobs: readonly Job[]) {
    const levels = (required: boolean): number[] =>
      [...new Set(jobs.filter((job) => job.required === required).map(({ priority = Infinity }) => priority))]
        .filter((priority) => required || priority < Infinity)
        .sort((a, b) => a - b);
    const [first, second] = [levels(true), levels(false)];
    this.count = first.length + second.length;
    this.rankOf = Int32Array.from(jobs, ({ required, priority = Infinity }) =>
      required ? first.indexOf(priority) : priority < Infinity ? first.length + second.indexOf(priority) : this.count,
    );
    this.sizes = new Int32Array(this.count + 1);
    for (const rank of this.rankOf) this.sizes[rank]++;
    this.digits = new Float64Array(this.count + 1);
    for (let rank = this.count - 1, digit = 1; rank >= 0; digit *= this.sizes[rank--] + 1) this.digits[rank] = digit;
    this.weights = Float64Array.from(this.rankOf, (rank) => this.digits[rank]);
    this.total = this.weigh(this.sizes);
    if (this.total === Infinity)
      refuse('jobs', `The jobs have ${this.count} different priorities, which is too many.`, 'Group them into fewer.');
  }

  /** With very many ranks, the last ones are lost in rounding. Plans are then still valid, but none is proven best. */
  get exact(): boolean {
    return this.total <= Number.MAX_SAFE_INTEGER;
  }

  /** `lacking` counts jobs by rank. */
  weigh(lacking: Int32Array): number {
    let weight = 0;
    for (let rank = this.count - 1; rank >= 0; rank--) weight += lacking[rank] * this.digits[rank];
    return weight;
  }

  /** What a plan with these jobs, each named once, lacks. */
  missing(items: readonly number[]): number {
    const lacking = this.sizes.slice();
    for (const job of items) lacking[this.rankOf[job]]--;
    return this.weigh(lacking);
  }
}

import type { Distribution } from '../../../model/history/kinds.ts';
import { cached } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import type { Sample } from '../stress/days.ts';
import { draws, usualShare } from '../stress/distributions.ts';

/**
 * Sampled days that can be renewed at no cost, so that a search never overfits one sample. Each distribution is
 * drawn once, in a random order, and each job reads those draws from a starting point of its own.
 */
export class RotatingSample implements Sample {
  readonly days: number;
  readonly durations: readonly Distribution[];
  private readonly random: Random;
  private readonly rings = new Map<Distribution, Float64Array>();
  private readonly turned = new Map<number | string, Float64Array>();

  constructor(durations: readonly Distribution[], days: number, random: Random) {
    [this.durations, this.days, this.random] = [durations, days, random];
  }

  renew(): void {
    this.turned.clear();
  }

  minutes(job: number): Float64Array {
    return this.of(job, this.durations[job]);
  }

  slowness(shift: number, trip: number): Float64Array {
    return this.of(`${shift} ${trip}`, usualShare);
  }

  heaviness(job: number): Float64Array {
    return this.of(`load ${job}`, usualShare);
  }

  private of(subject: number | string, distribution: Distribution): Float64Array {
    const { days, random } = this;
    return cached(this.turned, subject, () => {
      const ring = cached(this.rings, distribution, () => {
        const twice = new Float64Array(2 * days);
        twice.set(draws(distribution, days, random.below(2 ** 24)));
        return twice.copyWithin(days, 0);
      });
      const first = random.below(days);
      return ring.subarray(first, first + days);
    });
  }
}

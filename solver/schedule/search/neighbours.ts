import type { Instance } from '../instance.ts';

const LIST_LENGTH = 64;

/** For each job, those nearest in place and time. A list is made when first asked for, so memory grows with the jobs alone. */
export class Neighbours {
  private readonly instance: Instance;
  private readonly lists: (Int32Array | undefined)[];
  private readonly opens: Float64Array;
  private readonly closes: Float64Array;

  constructor(instance: Instance) {
    const { slots, project, origin } = instance;
    this.instance = instance;
    this.lists = slots.map(() => undefined);
    this.opens = Float64Array.from(slots, (list) => list.at(0)?.open ?? 0);
    this.closes = Float64Array.from(slots, (list, job) => {
      const last = list.at(-1);
      return Math.min(last?.close ?? 0, last?.lastStart ?? 0, (project.jobs[job].day?.end ?? Infinity) - origin - 360);
    });
  }

  of(job: number): Int32Array {
    return (this.lists[job] ??= this.find(job));
  }

  private find(job: number): Int32Array {
    const {
      instance: { jobCount, travel, place },
      opens,
      closes,
    } = this;
    const length = Math.min(LIST_LENGTH, jobCount - 1);
    const nearest = new Int32Array(length);
    const distances = new Float64Array(length).fill(Infinity);
    // Starting after the job itself spreads ties, as when no job has a site.
    for (let step = 1; step < jobCount; step++) {
      const other = job + step < jobCount ? job + step : job + step - jobCount;
      const apart = 0.2 * Math.max(0, opens[job] - closes[other], opens[other] - closes[job]);
      if (apart >= distances[length - 1]) continue;
      const distance = apart + travel.between(place[job], place[other]);
      if (distance >= distances[length - 1]) continue;
      let at = length - 1;
      for (; at > 0 && distances[at - 1] > distance; at--) {
        distances[at] = distances[at - 1];
        nearest[at] = nearest[at - 1];
      }
      distances[at] = distance;
      nearest[at] = other;
    }
    return nearest;
  }
}

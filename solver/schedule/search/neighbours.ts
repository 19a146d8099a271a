import type { Instance } from '../instance.ts';
import { NOWHERE } from '../timing/travel.ts';

const LIST_LENGTH = 64;
const SITES_WITHIN_RADIUS = 30;
const SAMPLED_SITES = 15;

/** For each job, those nearest in place and time. A list is made when first asked for, so memory grows with the jobs alone. */
export class Neighbours {
  private readonly instance: Instance;
  private readonly lists: (Int32Array | undefined)[];
  private readonly opens: Float64Array;
  private readonly closes: Float64Array;
  private knownRadius: number | undefined;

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

  /** The minutes from a typical site to the edge of its neighbourhood. */
  radius(): number {
    if (this.knownRadius !== undefined) return this.knownRadius;
    const { place, travel } = this.instance;
    const sites = [...new Set(place)].filter((site) => site !== NOWHERE);
    const rank = Math.min(SITES_WITHIN_RADIUS, Math.ceil(sites.length / 10), sites.length - 1);
    const radii = sites
      .filter((_, at) => at % Math.ceil(sites.length / SAMPLED_SITES) === 0)
      .map((from) => Float64Array.from(sites, (to) => travel.between(from, to)).sort()[rank])
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    return (this.knownRadius = radii.at(radii.length >> 1) ?? 0);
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

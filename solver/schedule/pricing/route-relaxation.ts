import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import type { Instance } from '../instance.ts';
import { BackwardSweep, type Effort } from './backward-labelling.ts';
import { type Gauge, meanBadDurations, resourceGauge, timeGauge, usualDurations } from './gauge.ts';
import type { KnapsackRelaxation } from './knapsack-relaxation.ts';
import { type RouteGraph, routeGraph } from './route-graph.ts';

/** Over all kinds of shift, so that their graphs take no more than about 100 MB. */
const MOST_PAIRS = 7e6;

/** What a sweep counts: time, or the route resource at this position in the instance's list. */
export type Counted = 'time' | number;

export interface RelaxedRoutes {
  /** No shift of the kind gains more, if the effort was exact. */
  readonly gain: number;
  /** Those that pass the threshold, best first, each with another first job. They need not be valid. */
  readonly routes: readonly { readonly jobs: readonly number[]; readonly cost: number }[];
}

/** Without short cuts, a job with no profit only takes time. */
export const isUseful = ({ shortCuts }: Instance, profit: number): boolean => profit > (shortCuts ? -Infinity : 0);

/** A kind of shift that counts one resource at a time, pays nothing for lateness, and may do a job again once it is out of mind. */
export class RouteRelaxation {
  readonly knapsack: KnapsackRelaxation;
  private readonly instance: Instance;
  private readonly usualTime: Gauge;
  private readonly meanBadTime: Gauge;
  private readonly resources: readonly (Gauge | undefined)[];
  private graph: RouteGraph | undefined;

  constructor(instance: Instance, knapsack: KnapsackRelaxation) {
    this.instance = instance;
    this.knapsack = knapsack;
    this.usualTime = timeGauge(instance, knapsack, usualDurations(instance, knapsack));
    this.meanBadTime = timeGauge(instance, knapsack, meanBadDurations(instance, knapsack));
    this.resources = instance.resources.map((resource) => resourceGauge(resource, knapsack));
  }

  /** Whole shifts. A kind that has no limit on the resource counts time. Undefined where the sweep did not finish. */
  price(counted: Counted, profits: Float64Array, threshold: number, effort: Effort, budget: Budget): RelaxedRoutes | undefined {
    const { shift, jobs } = this.knapsack;
    const gauge = counted === 'time' ? undefined : this.resources[counted];
    const sweep = this.sweep(gauge ?? this.meanBadTime, profits, effort, budget);
    if (!sweep) return undefined;
    const gains = sweep.gains.map((gain) => gain - shift.callout);
    const firsts = [...jobs.keys()].filter((at) => gains[at] > threshold).sort((a, b) => gains[b] - gains[a]);
    const routes = firsts.map((first) => {
      const stops = sweep.routeFrom(first).map((at) => jobs[at]);
      return { jobs: stops, cost: sum(stops, (job) => profits[job]) - gains[first] };
    });
    return { gain: Math.max(...gains), routes };
  }

  /** The ends of shifts, with no overruns, since a forward label has counted them all. */
  endings(profits: Float64Array, effort: Effort, budget: Budget): BackwardSweep | undefined {
    return this.sweep(this.usualTime, profits, effort, budget);
  }

  private sweep(gauge: Gauge, profits: Float64Array, effort: Effort, budget: Budget): BackwardSweep | undefined {
    const { instance, knapsack } = this;
    const { shift, jobs } = knapsack;
    if (jobs.length ** 2 * instance.kinds.length > MOST_PAIRS) return undefined;
    const graph = (this.graph ??= routeGraph(instance, knapsack));
    // Two jobs that take no tick, with their trips, might be done in turn for ever.
    if (gauge.uses.filter((use, at) => use + gauge.turnover + graph.shortestLegs[at] * gauge.perTripMinute < 1).length > 1)
      return undefined;
    const worths = Float64Array.from(jobs, (job) =>
      isUseful(instance, profits[job]) ? profits[job] - instance.placements.cost(shift, job) : -Infinity,
    );
    const sweep = new BackwardSweep(graph, gauge, worths);
    return sweep.run(effort, budget) ? sweep : undefined;
  }
}

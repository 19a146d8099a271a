import { working } from '../../schedule/timing/clock.ts';
import type { Instance } from '../../schedule/instance.ts';
import type { Route } from '../../schedule/search/route.ts';
import type { PlanCost } from '../../schedule/search/plan-cost.ts';

/** What evenness needs to know of a shift. */
type Duty = Pick<Route, 'shift' | 'jobs' | 'workload'>;

/** By worker: the minutes of her jobs, and of her shifts. A shift that costs a callout counts only if it is used. */
class Workloads {
  private readonly worked: Float64Array;
  private readonly rostered: Float64Array;
  /** The share of the team's hours that goes on jobs. */
  private mean = 0;

  constructor({ project }: Instance) {
    this.worked = new Float64Array(project.workers.length);
    this.rostered = new Float64Array(project.workers.length);
  }

  count(duties: readonly Duty[]): this {
    const { worked, rostered } = this;
    let allWorked = 0,
      allRostered = 0;
    worked.fill(0);
    rostered.fill(0);
    for (const { shift, jobs, workload } of duties) {
      const minutes = jobs.length > 0 || shift.callout === 0 ? Math.max(0, working(shift, shift.end) - shift.start) : 0;
      worked[shift.worker] += workload;
      rostered[shift.worker] += minutes;
      allWorked += workload;
      allRostered += minutes;
    }
    this.mean = allRostered > 0 ? allWorked / allRostered : 0;
    return this;
  }

  /** How much more of her hours she spends on jobs than the team does. */
  excess(worker: number): number {
    return this.rostered[worker] > 0 ? this.worked[worker] / this.rostered[worker] - this.mean : 0;
  }

  /** The busiest worker's share less that of the least busy. */
  gap(): number {
    const excesses = [...this.rostered.keys()].map((worker) => this.excess(worker));
    return Math.max(0, ...excesses) - Math.min(0, ...excesses);
  }

  /** Squared excesses, each times its worker's minutes. Unlike the gap, it changes with every move, so it can guide a search. */
  scatter(): number {
    let total = 0;
    for (let worker = 0; worker < this.rostered.length; worker++) total += this.rostered[worker] * this.excess(worker) ** 2;
    return total;
  }
}

export function workloadGap(instance: Instance, duties: readonly Duty[]): number {
  return new Workloads(instance).count(duties).gap();
}

/** Charges a search for uneven workloads. */
export class EvennessTracker implements PlanCost {
  cost = 0;
  private readonly instance: Instance;
  private readonly price: number;
  private readonly workloads: Workloads;
  private routes: readonly Route[] = [];
  private trial = 0;

  constructor(instance: Instance, price: number) {
    this.instance = instance;
    this.price = price;
    this.workloads = new Workloads(instance);
  }

  load(routes: readonly Route[]): void {
    this.routes = routes;
    this.cost = this.atLeast();
  }

  atLeast(): number {
    return (this.trial = this.price * this.workloads.count(this.routes).scatter());
  }

  exactly(): number {
    return this.trial;
  }

  keep(): void {
    this.cost = this.trial;
  }

  steer(job: number): (shift: number) => number {
    const { workloads, price } = this;
    const { shifts, duration } = this.instance;
    workloads.count(this.routes);
    return (shift) => 2 * price * duration[job] * workloads.excess(shifts[shift].worker);
  }
}

import type { Assignment, Project } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import { outranks, scoreOf, standingOf } from '../../methods/oracles/oracle.ts';
import type { Random } from '../../core/random.ts';
import { type Schedule, scheduleOf, workload } from '../../schedule/candidate.ts';
import { mended, rerouted } from '../../schedule/evaluate.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import { Instance, type ShiftTimes } from '../../schedule/instance.ts';
import { Neighbours } from '../../schedule/search/neighbours.ts';
import { Search } from '../../schedule/search/search.ts';
import { EvennessTracker } from './evenness.ts';

const PULLS = ['overtime', 'travel', 'callouts', 'risk', 'evenness'] as const;
type Pull = (typeof PULLS)[number];

/** How hard a search leans each way, from 0 to 1. With `value`, the project's own costs count for next to nothing. */
export type Leaning = Partial<Record<Pull, number>> & { readonly value?: boolean };

// At full pull, as multiples of what a minute of work earns. Past these, a plan gives up too much to be a good one.
const FULL_PRICE = { overtime: 3, travel: 1.5, callouts: 1.2, evenness: 20 };
const MOST_EXTRA_OVERRUNS = 2;
const NEXT_TO_NOTHING = 0.01;
const WARM = 0.5;
const CAREFUL_SHARE = 0.7;
const STARTS_TRIED = 2;

/** Each way that can matter in this project at full strength, then mixtures. */
export function leaningsFor({ project, shifts, extra, stationary }: Instance, count: number, random: Random): Leaning[] {
  const matters: Record<Pull, boolean> = {
    overtime: shifts.some(({ end, limit }) => limit > end),
    travel: !stationary,
    callouts: shifts.some(({ callout }) => callout > 0),
    risk: extra.some((minutes) => minutes > 0),
    evenness: project.workers.length > 1,
  };
  const pulls = PULLS.filter((pull) => matters[pull]);
  const leanings: Leaning[] = [{ value: true }, ...pulls.map((pull) => ({ [pull]: 1 }))];
  while (pulls.length > 0 && leanings.length < count) {
    const chosen = [random.pick(pulls), ...pulls.filter(() => random.fraction() < 0.25)];
    leanings.push({
      ...Object.fromEntries(chosen.map((pull) => [pull, (0.2 + 0.8 * random.fraction()) ** 2])),
      value: random.fraction() < 0.25,
    });
  }
  return leanings;
}

/** Searches the project at other prices, and with more caution from the plans in hand. */
export class LeaningSearch {
  private readonly instance: Instance;
  /** The best plan, and those found since. */
  private readonly found: Assignment[];
  private readonly missing: number;
  private readonly prizes: Float64Array;
  private readonly random: Random;
  private readonly neighbours: Neighbours;
  /** What a minute of work earns or, where jobs have no value, costs. */
  private readonly rate: number;

  constructor(instance: Instance, best: Schedule, prizes: Float64Array, random: Random) {
    this.instance = instance;
    this.found = [best.plan];
    this.missing = best.missing;
    this.prizes = prizes;
    this.random = random;
    this.neighbours = new Neighbours(instance);
    this.rate =
      Math.max(
        sum(best.items, (job) => prizes[job]),
        best.cost,
      ) / Math.max(1, workload(instance, best.items)) || 1;
  }

  /** At the project's own prices. It may lack required jobs. */
  run(leaning: Leaning, budget: Budget): Schedule {
    const leant = this.instanceFor(leaning);
    const start = this.startOn(leant);
    const plan = this.search(leant, leaning).run(this.prizes, {
      budget: budget.share(leaning.risk ? CAREFUL_SHARE : 1),
      start,
      heat: WARM,
    });
    const placed = new Set(plan.flat());
    const short = scheduleOf(leant, plan).missing > this.missing;
    // Jobs that come first, and that more caution has no room for, go back in at the project's own, and no others with them.
    const onlyPlaced = this.prizes.map((prize, job) => (placed.has(job) || leant.ranking.weights[job] > 0 ? prize : -1));
    const mending = short ? this.search(this.instanceFor({ ...leaning, risk: 0 }), leaning) : undefined;
    const full = mending?.run(onlyPlaced, { budget: budget.share(1), start: plan, heat: 0 }) ?? plan;
    const schedule = scheduleOf(this.instance, full);
    if (schedule.cost < Infinity) this.found.push(schedule.plan);
    return schedule;
  }

  private instanceFor(leaning: Leaning): Instance {
    return new Instance(this.repriced(leaning), { travel: this.instance.travel });
  }

  private search(leant: Instance, leaning: Leaning): Search {
    const planCost = leaning.evenness ? new EvennessTracker(leant, this.price(leaning, 'evenness')) : undefined;
    return new Search(leant, this.random, { neighbours: this.neighbours, planCost });
  }

  private price(leaning: Leaning, pull: keyof typeof FULL_PRICE): number {
    return (leaning[pull] ?? 0) * FULL_PRICE[pull] * this.rate;
  }

  private repriced(leaning: Leaning): Project {
    const { project } = this.instance;
    const { workers, shifts, settings } = project;
    const own = leaning.value ? NEXT_TO_NOTHING : 1;
    return {
      ...project,
      workers: workers.map((worker) => ({ ...worker, overtimeCost: own * worker.overtimeCost + 60 * this.price(leaning, 'overtime') })),
      shifts: shifts.map((shift) =>
        shift.callout > 0
          ? { ...shift, callout: own * shift.callout + (shift.end - shift.start) * this.price(leaning, 'callouts') }
          : shift,
      ),
      settings: {
        ...settings,
        overrunMinutes: undefined,
        travelCost: own * settings.travelCost + 60 * this.price(leaning, 'travel'),
        overrunsPerShift: settings.overrunsPerShift + Math.ceil(MOST_EXTRA_OVERRUNS * (leaning.risk ?? 0)),
      },
    };
  }

  /** A large project gets few steps for each plan, so its start must already suit the new prices. */
  private startOn(leant: Instance): Assignment {
    const clock = new ShiftClock(leant);
    const starts = [this.found[0], ...this.found.slice(1).slice(-STARTS_TRIED)].map((plan) => {
      const routes = leant.shifts.map((shift) => this.trimmed(clock, shift, plan[shift.index]));
      const start = scheduleOf(leant, mended(leant, rerouted(this.instance, plan, routes)));
      return { plan: start.plan, standing: standingOf(start, scoreOf(start, this.prizes)) };
    });
    return starts.reduce((best, start) => (outranks(start.standing, best.standing) ? start : best)).plan;
  }

  /** Less the jobs that more caution has no room for, and then those that no longer pay. */
  private trimmed(clock: ShiftClock, shift: ShiftTimes, jobs: readonly number[]): readonly number[] {
    const { prizes } = this;
    const { ranking, ties } = this.instance;
    const worth = (held: readonly number[]): number => sum(held, (job) => prizes[job]) - clock.costOf(shift, held);
    const mayGo = (job: number): boolean => ranking.weights[job] === 0 && !ties.tied[job];
    const byWorth = jobs.toSorted((a, b) => ranking.weights[b] - ranking.weights[a] || prizes[b] - prizes[a]);
    let kept =
      clock.costOf(shift, jobs) < Infinity
        ? jobs
        : byWorth.reduce<readonly number[]>((held, job) => {
            const more = jobs.filter((other) => other === job || held.includes(other));
            return clock.costOf(shift, more) < Infinity ? more : held;
          }, []);
    for (const job of byWorth.reverse().filter(mayGo)) {
      const fewer = kept.filter((other) => other !== job);
      if (worth(fewer) > worth(kept)) kept = fewer;
    }
    return worth(kept) < 0 && kept.every(mayGo) ? [] : kept;
  }
}

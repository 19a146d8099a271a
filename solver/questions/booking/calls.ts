/** The team's scheduler, with a price on each on-call shift that changes from call to call. */
import type { Assignment, Project } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { range, sum } from '../../core/numbers.ts';
import { type Candidate, type Oracle, scoreOf } from '../../methods/oracles/oracle.ts';
import { Shortage } from '../../methods/oracles/shortage.ts';
import type { Random } from '../../core/random.ts';
import { scheduleOf } from '../../schedule/candidate.ts';
import { Instance } from '../../schedule/instance.ts';
import { Incumbent } from '../../schedule/incumbent.ts';
import { listing } from '../../schedule/listed-oracle.ts';
import { knapsackOracle } from '../../schedule/knapsack-oracle.ts';
import { Neighbours } from '../../schedule/search/neighbours.ts';
import { race } from '../../schedule/search/race.ts';
import { searchByRegions } from '../../schedule/search/regions.ts';
import { Search } from '../../schedule/search/search.ts';
import { searchOracle } from '../../schedule/search-oracle.ts';
import { teamOracle } from '../../schedule/team-oracle.ts';
import { BudgetedDrops } from '../../methods/uncertainty/budgeted-drops.ts';
import { dropsOf } from '../project-drops.ts';
import { type OnCall, onCallIn } from './on-call.ts';

/** Past this, proofs are out of reach and the cores do best to share out one search. */
const MANY_JOBS = 400;

/** The items of a plan are its jobs and then, numbered on from those, the on-call shifts that it uses. Its cost leaves their prices out. */
export class Calls {
  readonly onCall: readonly OnCall[];
  /** Where every on-call shift is free. */
  readonly instance: Instance;
  /** With nothing booked: a shift's value is minus its late price, and its drop is that price's rise. */
  readonly set: BudgetedDrops;
  /** Its plans report every required job that they lack. */
  readonly scheduler: Oracle<Assignment>;
  /** The scheduler, with the jobs that no plan can hold not counted as lacking. */
  oracle: Oracle<Assignment>;
  shortage = new Shortage<Assignment>(0);
  private readonly random: Random;
  private neighbours?: Neighbours;

  constructor(base: Instance, random: Random, budget: Budget) {
    const { project, travel } = base;
    this.onCall = onCallIn(project);
    this.random = random;
    const shifts = this.onCall.map(({ shift }) => shift);
    this.instance = new Instance(
      this.withCallouts(project, () => 0),
      { travel, markOf: (shift) => (shifts.includes(shift) ? `${shift}` : '') },
    );
    const { values, drops, limits } = dropsOf(project);
    this.set = new BudgetedDrops(
      Float64Array.of(...values, ...this.onCall.map(({ low }) => -low)),
      Float64Array.of(...drops, ...this.onCall.map(({ rise }) => rise)),
      limits,
    );
    const listed = shifts.length > 0 && base.ranking.exact ? listing(this.instance, budget, 1, shifts) : undefined;
    const proving = listed && this.fromListing(listed);
    this.scheduler = shifts.length === 0 ? teamOracle(base, random, budget) : proving?.exact ? proving : this.bySearch(proving);
    this.oracle = this.scheduler;
  }

  /** From now on, plans may lack this much. */
  excuse(shortage: Shortage<Assignment>): void {
    [this.shortage, this.oracle] = [shortage, shortage.excusing(this.scheduler)];
  }

  get jobCount(): number {
    return this.instance.jobCount;
  }

  get large(): boolean {
    return !this.oracle.exact && this.jobCount > MANY_JOBS;
  }

  candidateOf(plan: Assignment): Candidate<Assignment> {
    const schedule = scheduleOf(this.instance, plan);
    return {
      ...schedule,
      items: [...schedule.items, ...this.onCall.flatMap(({ shift }, at) => (plan[shift].length > 0 ? [this.jobCount + at] : []))],
    };
  }

  /** A search on every core that stays near a good plan, and never returns a worse one. */
  refine(prizes: Float64Array, start: Assignment, budget: Budget, heat: number): Candidate<Assignment> {
    const { instance, jobPrizes, pooled } = this.pricedAt(prizes);
    const incumbent = new Incumbent(instance, jobPrizes, scheduleOf(instance, start));
    const search = new Search(instance, this.random, { neighbours: (this.neighbours ??= new Neighbours(this.instance)) });
    if (this.large && budget.workers.size > 0) searchByRegions(incumbent, search, this.random, pooled(budget), { heat });
    else race(incumbent, search, pooled(budget), { heat });
    return this.shortage.excuse(this.candidateOf(incumbent.best.plan));
  }

  private withCallouts(project: Project, priceOf: (at: number) => number): Project {
    const shifts = [...project.shifts];
    for (const [at, { shift }] of this.onCall.entries()) shifts[shift] = { ...shifts[shift], callout: priceOf(at) };
    return { ...project, shifts };
  }

  private pricedAt(prizes: Float64Array): { instance: Instance; jobPrizes: Float64Array; pooled: (budget: Budget) => Budget } {
    const project = this.withCallouts(this.instance.project, (at) => Math.max(0, -prizes[this.jobCount + at]));
    const callouts = project.shifts.map(({ callout }) => callout);
    return {
      instance: new Instance(project, { travel: this.instance.travel }),
      jobPrizes: prizes.slice(0, this.jobCount),
      pooled: (budget) => {
        const { workers } = budget;
        return budget.withWorkers({
          size: workers.size,
          send: (tasks) => workers.send(tasks.map((task) => ({ ...task, callouts }))),
          gather: () => workers.gather(),
          recall: () => workers.recall(),
        });
      },
    };
  }

  private fromListing(listed: Oracle<Assignment>): Oracle<Assignment> {
    return {
      exact: listed.exact,
      solve: (prizes, request) => {
        const { best, bound } = listed.solve(prizes, request);
        return { best: this.candidateOf(best.plan), bound };
      },
    };
  }

  /** `proving` is a listing that may not settle every call. */
  private bySearch(proving?: Oracle<Assignment>): Oracle<Assignment> {
    let kept: { key: string; priced: ReturnType<Calls['pricedAt']>; oracle: Oracle<Assignment> } | undefined;
    const at = (prizes: Float64Array): NonNullable<typeof kept> => {
      const key = prizes.subarray(this.jobCount).join();
      if (kept?.key === key) return kept;
      const priced = this.pricedAt(prizes);
      return (kept = { key, priced, oracle: knapsackOracle(priced.instance) ?? searchOracle(priced.instance, this.random) });
    };
    // The scheduler knows no callout below 0, so a bound must allow for every prize above it.
    const unseen = (prizes: Float64Array): number => sum(range(this.onCall.length), (shift) => Math.max(0, prizes[this.jobCount + shift]));
    return {
      exact: false,
      solve: (prizes, { budget, quick, start: given, floor, onImprove }) => {
        const listed = quick ? undefined : proving?.solve(prizes, { budget: budget.share(0.5), start: given });
        if (listed && listed.best.missing === 0 && cannotBeat(listed.bound, scoreOf(listed.best, prizes))) return listed;
        const start = listed?.best ?? given;
        const {
          priced: { instance, pooled },
          oracle,
        } = at(prizes);
        const { best, bound } = oracle.solve(prizes.slice(0, this.jobCount), {
          budget: pooled(budget),
          quick,
          floor,
          start: start && scheduleOf(instance, start.plan),
          onImprove: onImprove && (({ plan }) => onImprove(this.candidateOf(plan))),
        });
        return { best: this.candidateOf(best.plan), bound: Math.min(bound + unseen(prizes), listed?.bound ?? Infinity) };
      },
      roughBound: (prizes, short) => (at(prizes).oracle.roughBound?.(prizes.slice(0, this.jobCount), short) ?? Infinity) + unseen(prizes),
    };
  }
}

import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { cached } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { Instance, type ShiftTimes } from '../../schedule/instance.ts';
import { Search } from '../../schedule/search/search.ts';
import { chooseFrom } from './choosing.ts';
import type { Fitting } from './fitting.ts';
import { poolOfJobs, type Column, columnOf } from './column-pool.ts';
import { RiskTracker } from './tracker.ts';

const MOST_ROUNDS = 24;
const JOB_ROUNDS = 12_000;
/** So few need not use up the time. */
const FEW_JOBS = 12;
const MOST_STEPS_PER_JOB = 2000;
/** Past this the master is too slow to pay. */
const MOST_JOBS_FOR_MASTER = 400;
const MOST_HARVESTED = 40_000;

/** The scheduler's search under a price of risk, for projects whose shifts cannot be listed. */
export class Annealing {
  private readonly fitting: Fitting;
  private readonly random: Random;
  private readonly tracker: RiskTracker;
  private readonly search: Search;
  private inHand: Assignment | undefined;

  constructor(fitting: Fitting, random: Random) {
    const { project, travel, shifts } = fitting.instance;
    // Routes would charge the overtime of a usual day, and the tracker charges all of it.
    const unpaid = { ...project, workers: project.workers.map((worker) => ({ ...worker, overtimeCost: 0 })) };
    this.fitting = fitting;
    this.random = random;
    this.tracker = new RiskTracker(fitting);
    this.search = new Search(new Instance(unpaid, { travel, markOf: (shift) => String(shifts[shift].kind) }), random, {
      planCost: this.tracker,
    });
  }

  /** Makes a first plan at once, from `start` if there is one. */
  begin(budget: Budget, start?: Assignment): void {
    this.inHand = start;
    this.round(budget.steps(0), 0, 0);
  }

  /** Unless it is `quick`, the master then recombines the shifts that the search came across. */
  run(budget: Budget, quick: boolean): void {
    const { fitting, tracker } = this;
    const { jobCount, shifts, coupled } = fitting.instance;
    const recombines = !quick && !coupled && jobCount <= MOST_JOBS_FOR_MASTER;
    const harvest = new Map<string, Column>();
    const reap = (shift: ShiftTimes, jobs: readonly number[]): Column =>
      cached(harvest, `${shift.kind} ${jobs.join()}`, () => columnOf(fitting, shift.kind, shift, jobs, jobs));
    const searching = budget.share(recombines ? 0.7 : 1);
    const rounds = Math.max(4, Math.min(MOST_ROUNDS, Math.round(JOB_ROUNDS / jobCount)));
    for (let round = 0; round < rounds && !searching.over(); round++) {
      tracker.onKeep = recombines && 3 * round >= rounds && harvest.size < MOST_HARVESTED ? reap : undefined;
      const slice = searching.share(1 / (rounds - round));
      this.round(
        jobCount <= FEW_JOBS ? slice.atMost((MOST_STEPS_PER_JOB * jobCount) / rounds) : slice,
        round / rounds,
        (round + 0.999) / rounds,
      );
    }
    if (!recombines) return;
    const { plan } = fitting.incumbent.best;
    const start = shifts.filter(({ index }) => plan[index].length > 0).map((shift) => reap(shift, plan[shift.index]));
    chooseFrom(fitting, poolOfJobs(fitting, [...harvest.values()]), this.random, budget, { start });
  }

  private round(budget: Budget, from: number, to: number): void {
    const { fitting, tracker } = this;
    tracker.best = undefined;
    this.inHand = this.search.run(fitting.incumbent.prizes, { budget, start: this.inHand, span: [from, to] });
    for (const plan of [this.inHand, (tracker.best as RiskTracker['best'])?.plan]) if (plan) fitting.offerTrimmed(plan);
    const used = Math.max(1, this.inHand.filter((jobs) => jobs.length > 0).length);
    tracker.level = fitting.level + fitting.sunk / used + tracker.riskOf(this.inHand) - fitting.evaluator.ofPlan(this.inHand).risk;
  }
}

import type { Instance } from '../instance.ts';
import { type Solution, UNPLACED } from './solution.ts';

/** The search stops pressing once this share of its run has placed no further job. */
const PATIENCE = 0.3;
/** With no more than this share of the jobs left out, it presses on to near the end. */
const NEARLY_ALL = 0.01;

/**
 * Makes room for required jobs that will not go in, by the absence counters of Christiaens and Vanden Berghe (2020). Each
 * job counts how long it has been left out, and a step is taken if it leaves out jobs that have waited less. So the gap in
 * the plan moves to jobs that are easy to place.
 */
export class Absences {
  /** The required or ranked jobs that were left out when last counted. */
  waiting: number[] = [];
  private readonly instance: Instance;
  private readonly solution: Solution;
  private least = Infinity;
  private gainedAt = 0;
  /** The fewest jobs that were ever waiting. */
  private fewest = Infinity;

  constructor(instance: Instance, solution: Solution) {
    this.instance = instance;
    this.solution = solution;
  }

  reset(): void {
    this.solution.absences.fill(0);
    this.waiting = [];
    this.least = this.fewest = Infinity;
  }

  /** Once for each batch of steps, with what the best plan lacks. Says whether to go on pressing. */
  press(missing: number, progress: number): boolean {
    const { instance, solution } = this;
    if (missing < this.least) [this.least, this.gainedAt] = [missing, progress];
    const patience = this.fewest <= NEARLY_ALL * instance.jobCount ? 1 : PATIENCE;
    const worthwhile = missing > 0 && progress < Math.min(this.gainedAt + patience, 1 - PATIENCE / 2);
    const isWaiting = (job: number): boolean =>
      solution.shiftOf[job] === UNPLACED && instance.ranking.weights[job] > 0 && instance.shiftsFor(job).length > 0;
    this.waiting = worthwhile ? solution.movable.filter(isWaiting) : [];
    for (const job of this.waiting) solution.absences[job]++;
    if (worthwhile) this.fewest = Math.min(this.fewest, solution.rankedLacking());
    return this.waiting.length > 0;
  }

  /** Whether the plan as it is now leaves out at most this many more jobs than it ever had to. */
  lacksFewMore(most: number): boolean {
    return this.solution.rankedLacking() <= this.fewest + most;
  }
}

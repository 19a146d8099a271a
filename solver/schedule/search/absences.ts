import type { Instance } from '../instance.ts';
import { type Solution, UNPLACED } from './solution.ts';

/** The search stops pressing once this share of its run has placed no further job. */
const PATIENCE = 0.3;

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

  constructor(instance: Instance, solution: Solution) {
    this.instance = instance;
    this.solution = solution;
  }

  reset(): void {
    this.solution.absences.fill(0);
    this.waiting = [];
    this.least = Infinity;
  }

  /** Once for each batch of steps, with what the best plan lacks. Says whether to go on pressing. */
  press(missing: number, progress: number): boolean {
    const { instance, solution } = this;
    if (missing < this.least) [this.least, this.gainedAt] = [missing, progress];
    const worthwhile = missing > 0 && progress < Math.min(this.gainedAt + PATIENCE, 1 - PATIENCE / 2);
    const isWaiting = (job: number): boolean =>
      solution.shiftOf[job] === UNPLACED && instance.ranking.weights[job] > 0 && instance.shiftsFor(job).length > 0;
    this.waiting = worthwhile ? solution.movable.filter(isWaiting) : [];
    for (const job of this.waiting) solution.absences[job]++;
    return this.waiting.length > 0;
  }
}

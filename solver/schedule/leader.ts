import type { Assignment } from '../../model/project.ts';
import { outranks, scoreOf, standingOf } from '../oracles/oracle.ts';
import { type Schedule, scheduleOf } from './candidate.ts';
import type { Instance } from './instance.ts';

/** The best plan so far at one set of prizes. Every method of the scheduler offers its plans here. */
export class Leader {
  readonly instance: Instance;
  readonly prizes: Float64Array;
  best: Schedule;
  score: number;
  private readonly floor: number;
  private readonly onImprove: ((better: Schedule) => void) | undefined;

  constructor(instance: Instance, prizes: Float64Array, first: Schedule, onImprove?: (better: Schedule) => void, floor = -Infinity) {
    this.floor = floor;
    this.instance = instance;
    this.prizes = prizes;
    this.best = first;
    this.score = scoreOf(first, prizes);
    this.onImprove = onImprove;
  }

  /** What a plan must score to be of any use. */
  get toBeat(): number {
    return this.best.missing === 0 ? Math.max(this.score, this.floor) : this.score;
  }

  readonly offer = (plan: Assignment): void => {
    const candidate = scheduleOf(this.instance, plan);
    const score = scoreOf(candidate, this.prizes);
    if (score === -Infinity || !outranks(standingOf(candidate, score), standingOf(this.best, this.score))) return;
    [this.best, this.score] = [candidate, score];
    this.onImprove?.(candidate);
  };
}

import type { Budget } from '../../core/budget.ts';
import { type Fixings, type TwoStage } from './problem.ts';
import { type Relaxed, type WorstDay, worstDay } from './worst-day.ts';

/** A first stage, with the choices that back its guarantee. */
export interface Commitment<Plan> {
  readonly first: Fixings;
  readonly day: WorstDay<Plan>;
}

/** The best commitment so far. Every method offers its own here. */
export class Committed<Plan> {
  best?: Commitment<Plan>;
  private readonly onImprove?: (better: Commitment<Plan>) => void;

  constructor(onImprove?: (better: Commitment<Plan>) => void) {
    this.onImprove = onImprove;
  }

  get value(): number {
    return this.best?.day.value ?? -Infinity;
  }

  /** Works out what a first stage guarantees; with a floor, only as far as is needed to know that it is no more. */
  judge(problem: TwoStage<Plan>, first: Fixings, budget: Budget, near?: WorstDay<Plan>, floor: number = this.value): Relaxed<Plan> {
    const judged = worstDay(problem, first, { budget, near, floor });
    const { day } = judged;
    if (day && (!this.best || day.value > this.value + 1e-9 * Math.max(1, Math.abs(this.value)))) {
      this.best = { first, day };
      this.onImprove?.(this.best);
    }
    return judged;
  }
}

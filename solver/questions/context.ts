import type { Answer } from '../../model/answer.ts';
import type { Budget } from '../core/budget.ts';
import type { Random } from '../core/random.ts';
import type { Instance } from '../schedule/instance.ts';

/** What every question works with. */
export interface SolveContext {
  readonly instance: Instance;
  readonly budget: Budget;
  readonly random: Random;
  /** Where the required jobs cannot all fit, place as many as possible, as `plan` does. */
  readonly allowShort?: boolean;
  /** Offers the best answer so far. It is put into words only if somebody is ready to look at it. */
  readonly report: (make: () => Answer) => void;
}

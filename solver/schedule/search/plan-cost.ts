import type { Random } from '../../core/random.ts';
import type { Insertion, Route } from './route.ts';

/** A cost of the whole plan that its routes know nothing of. The search follows it step by step. */
export interface PlanCost {
  /** Of the kept plan. */
  readonly cost: number;
  load(routes: readonly Route[]): void;
  /** With these routes changed: a quick guess on the low side, by which most steps can be turned down. */
  atLeast(changed: readonly Route[]): number;
  /** After `atLeast`. */
  exactly(): number;
  /** After `exactly`. */
  keep(): void;
  /** Before each step. */
  vary?(random: Random): void;
  /** Steers insertion: a guess at what this job adds on each shift. Infinity bars it. */
  steer?(job: number, changed: readonly Route[]): (shift: number) => number;
  /** Takes the place of the route's own `tryJob`, where what a job adds depends on its gap. */
  tryJob?(route: Route, job: number, best: Insertion, offset: number, skipped: number): void;
}

/** Both at once. Only the first steers. */
export function joined(first: PlanCost | undefined, second: PlanCost | undefined): PlanCost | undefined {
  if (!first || !second) return first ?? second;
  return {
    get cost() {
      return first.cost + second.cost;
    },
    load: (routes) => [first, second].forEach((part) => part.load(routes)),
    atLeast: (changed) => first.atLeast(changed) + second.atLeast(changed),
    exactly: () => first.exactly() + second.exactly(),
    keep: () => [first, second].forEach((part) => part.keep()),
    vary: first.vary?.bind(first),
    steer: first.steer?.bind(first),
    tryJob: first.tryJob?.bind(first),
  };
}

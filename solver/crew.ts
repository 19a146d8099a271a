import type { Errand, ErrandReport } from './schedule/errand.ts';

/** The other cores. The solver only hands out errands and waits for them, so a seeded run repeats however the threads are timed. */
export interface Crew {
  readonly size: number;
  /** One errand for each of the first few hands. */
  send(errands: readonly Errand[]): void;
  /** Waits for them all, in order. A hand that failed, or is late, reports undefined. */
  gather(): (ErrandReport | undefined)[];
  /** In place of `gather`: calls the errands off. */
  recall(): void;
}

export const NO_CREW: Crew = { size: 0, send: () => undefined, gather: () => [], recall: () => undefined };

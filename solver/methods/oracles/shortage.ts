import type { Budget } from '../../core/budget.ts';
import type { AbleOracle } from './abilities.ts';
import type { Candidate } from './oracle.ts';

/** What the best plan in hand lacks. The methods choose among plans that lack nothing, so that much is excused. */
export class Shortage<Plan> {
  /** A plan that was met later, and lacks less. */
  fuller?: Candidate<Plan>;
  readonly missing: number;

  constructor(missing: number) {
    this.missing = missing;
  }

  /** The same plan, lacking only what it lacks beyond the shortage. */
  excuse(candidate: Candidate<Plan>): Candidate<Plan> {
    if (this.missing === 0) return candidate;
    if (candidate.missing < (this.fuller ?? this).missing) this.fuller = candidate;
    return { ...candidate, missing: Math.max(0, candidate.missing - this.missing) };
  }

  /** An oracle of excused plans. The abilities that know only complete plans are left behind. */
  excusing(oracle: AbleOracle<Plan>): AbleOracle<Plan> {
    if (this.missing === 0) return oracle;
    const { exact, guess } = oracle;
    const restored = (candidate: Candidate<Plan>): Candidate<Plan> => ({ ...candidate, missing: candidate.missing + this.missing });
    return {
      exact,
      guess: guess && ((prizes, start) => this.excuse(guess(prizes, restored(start)))),
      roughBound: (prizes) => oracle.roughBound?.(prizes, true) ?? Infinity,
      solve: (prizes, { start, onImprove, ...request }) => {
        const { best, bound } = oracle.solve(prizes, {
          ...request,
          start: start && restored(start),
          onImprove: onImprove && ((better) => onImprove(this.excuse(better))),
        });
        // The bound that comes with a fuller plan says nothing of those that lack as much as before.
        return { best: this.excuse(best), bound: best.missing < this.missing ? Infinity : bound };
      },
    };
  }
}

/** Runs a search among the plans that lack as little as `first`. If it meets a fuller plan, it is stopped and starts again from that. */
export function amongFullest<Plan, Result>(
  first: Candidate<Plan>,
  budget: Budget,
  search: (shortage: Shortage<Plan>, start: Candidate<Plan>, budget: Budget) => Result,
): Result {
  for (let start = first; ;) {
    const shortage = new Shortage<Plan>(start.missing);
    const allowed = budget.until(() => shortage.fuller !== undefined);
    const result = search(shortage, shortage.excuse(start), allowed);
    if (!shortage.fuller) return result;
    start = shortage.fuller;
  }
}

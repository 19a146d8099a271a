import { highest } from '../../core/numbers.ts';
import { type Candidate, type Oracle, type OracleResult, scoreOf, keyOfItems } from './oracle.ts';

/** The complete plans found so far, one per set of items. */
export class Pool<Plan> {
  private readonly bySet = new Map<string, Candidate<Plan>>();

  constructor(candidates: Iterable<Candidate<Plan>> = []) {
    for (const candidate of candidates) this.add(candidate);
  }

  /** Returns the pool's own copy, which is the cheapest known for those items. */
  add(candidate: Candidate<Plan>): Candidate<Plan> {
    const key = keyOfItems(candidate.items);
    const known = this.bySet.get(key);
    if (known && known.cost <= candidate.cost + 1e-9) return known;
    this.bySet.set(key, candidate);
    return candidate;
  }

  plans(): Iterable<Candidate<Plan>> {
    return this.bySet.values();
  }

  /** The pool must not be empty. */
  best(score: (candidate: Candidate<Plan>) => number): Candidate<Plan> {
    return highest(this.plans(), score) as Candidate<Plan>;
  }

  bestAt(prizes: Float64Array): Candidate<Plan> {
    return this.best((candidate) => scoreOf(candidate, prizes));
  }

  /** An oracle for the problem in which there are no other plans. */
  asOracle(): Oracle<Plan> {
    const solve = (prizes: Float64Array): OracleResult<Plan> => {
      const best = this.bestAt(prizes);
      return { best, bound: scoreOf(best, prizes) };
    };
    return { exact: true, solve };
  }
}

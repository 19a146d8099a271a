import type { Assignment } from '../../model/project.ts';
import type { Budget } from '../core/budget.ts';
import { cannotBeat } from '../core/lp/tree.ts';
import type { Oracle, OracleRequest, OracleResult } from '../methods/oracles/oracle.ts';
import { closeByTrial } from './overtime/exhaustive.ts';
import { closeByScenarios } from './overtime/scenario-generation.ts';
import type { Random } from '../core/random.ts';
import { Matheuristic } from './search/matheuristic.ts';
import { scheduleOf } from './candidate.ts';
import type { Instance } from './instance.ts';
import { guaranteeIncumbent, Incumbent } from './incumbent.ts';
import type { ColumnPool } from './master/columns.ts';
import { masterApplies, type PricingCache, pricingCacheFor } from './master/problem.ts';
import { minuteBound } from './minute-bound.ts';
import { allExact } from './pricing/knapsack-relaxation.ts';
import { race } from './search/race.ts';
import { searchByRegions } from './search/regions.ts';
import { Search } from './search/search.ts';
import { checkedBound } from '../core/bounds.ts';
import { sum } from '../core/numbers.ts';
import { rootBound } from './master/root-bound.ts';
import type { RuleId } from './rules/index.ts';

/** Past this the master is too slow to pay, and the cores do better to share out one search. */
const MOST_JOBS_FOR_MASTER = 400;
// With less than this, labelling only takes time from the search.
const LEAST_FOR_LABELLING = { seconds: 1.5, steps: 10_000 };
const FEW_JOBS = 30;
const WARM = 0.3;
const LAST_HEAT = 0.15;
/** Under these, shifts that were made apart seldom make a good plan together. */
const BINDING_RULES: readonly RuleId[] = ['people', 'links', 'resources', 'continuity', 'worstLateness'];

/** The scheduler for a project of any size. A call that is not quick needs the linear solver loaded. A `prover` may close a small one. */
export function searchOracle(instance: Instance, random: Random, prover?: Oracle<Assignment>): Oracle<Assignment> {
  const { jobCount, shifts } = instance;
  const search = new Search(instance, random);
  const quickSteps = Math.min(3000, 200 + 10 * jobCount);
  const empty = scheduleOf(
    instance,
    shifts.map(() => []),
  );
  let byMinutes: ReturnType<typeof minuteBound> | undefined;
  const roughBound = (prizes: Float64Array, short: boolean): number => (byMinutes ??= minuteBound(instance))(prizes, short);
  let cache: PricingCache | undefined;
  /** Plans that only quick looks have worked on. A long search does better from a first plan of its own. */
  const sketches = new WeakSet<Assignment>();

  /** With a team-wide spread the shifts' costs do not add up, so the master does not apply. Returns a bound. */
  function againstSpread(incumbent: Incumbent, budget: Budget, rough: number): number {
    if (cache && closeByTrial(incumbent, cache.knapsacks, budget.share(0.2))) return incumbent.toBeat;
    let bound = rough;
    race(incumbent, search, budget.share(0.15).atMost(500 * jobCount), { bound });
    race(incumbent, search, budget.share(1), { bound }, () => {
      if (cache && allExact(cache.knapsacks)) bound = Math.min(bound, closeByScenarios(incumbent, cache.knapsacks, budget.share(0.7)));
      return incumbent.best.missing === 0 && cannotBeat(bound, incumbent.toBeat);
    });
    return bound;
  }

  /** The master's shifts seldom go together under ties or continuity, so it only gives a bound while the other cores search. */
  function withTies(incumbent: Incumbent, budget: Budget, rough: number): number {
    let bound = rough;
    const proven = (): boolean => (prover !== undefined || incumbent.best.missing === 0) && cannotBeat(bound, incumbent.toBeat);
    if (prover) {
      const proof = prover.solve(incumbent.prizes, { budget: budget.share(0.3), start: incumbent.best });
      incumbent.offer(proof.best.plan);
      bound = Math.min(bound, proof.bound);
    }
    if (!proven())
      race(incumbent, search, budget.share(0.85), { bound }, () => {
        if (cache && masterApplies(incumbent)) bound = Math.min(bound, rootBound(incumbent, cache, budget.share(0.08)));
        return proven();
      });
    // The cores went their own ways, and now both refine the better plan.
    if (!proven()) race(incumbent, search, budget.share(1), { bound, heat: LAST_HEAT });
    return bound;
  }

  function solve(
    prizes: Float64Array,
    { budget, quick, start, floor, falling, onImprove }: OracleRequest<Assignment>,
  ): OracleResult<Assignment> {
    const incumbent = new Incumbent(instance, prizes, start ?? empty, { onImprove, floor });
    const refine = (allowed: Budget, heat: number, pool?: ColumnPool): void =>
      incumbent.offer(
        search.run(prizes, { budget: allowed, start: incumbent.best.plan, heat, pool, onImprove: onImprove && incumbent.offer }),
      );
    const afresh = !start || sketches.has(start.plan);
    if (quick) {
      refine(budget.steps(quickSteps), start ? WARM : 1);
      if (afresh) sketches.add(incumbent.best.plan);
      return { best: incumbent.best, bound: Infinity };
    }

    const large = jobCount > MOST_JOBS_FOR_MASTER;
    if (!large) cache ??= pricingCacheFor(instance);
    refine(budget.share(0.05).atMost(large ? 0 : 50 * jobCount), 1, cache?.pool);
    const roughly = (): number => roughBound(prizes, incumbent.best.missing > 0);
    let bound = roughly();
    let guaranteeBound = Infinity;
    const mayLabel = budget.secondsLeft() >= LEAST_FOR_LABELLING.seconds && budget.stepsLeft() >= LEAST_FOR_LABELLING.steps;
    const proven = (): boolean => cannotBeat(bound, incumbent.toBeat);

    if (incumbent.best.missing > 0 || !proven()) {
      if (instance.spreadMinutes !== undefined) {
        bound = againstSpread(incumbent, budget, bound);
      } else if (instance.coupled && (prover || instance.rules.some((rule) => BINDING_RULES.includes(rule)))) {
        bound = withTies(incumbent, budget, bound);
      } else if (cache && masterApplies(incumbent) && (jobCount <= FEW_JOBS || mayLabel || allExact(cache.knapsacks))) {
        const target = falling ? guaranteeIncumbent(instance, falling, [incumbent.best, start ?? empty], onImprove) : incumbent;
        const known = falling || incumbent.best.missing > 0 ? Infinity : bound;
        const matheuristic = new Matheuristic(target, search, cache, random, { bound: known, robust: falling && { falling, prizes } });
        matheuristic.run(budget);
        incumbent.offer(target.best.plan);
        if (falling) guaranteeBound = matheuristic.bound;
        bound = Math.min(roughly(), falling ? Infinity : matheuristic.bound);
      } else if (large && !instance.coupled && shifts.length > 8 && budget.workers.size > 0) {
        searchByRegions(incumbent, search, random, budget, { afresh });
      } else {
        race(incumbent, search, budget, { bound, afresh });
      }
    }
    // The value is settled; what is left is to add jobs that cost nothing, to shorten free travel, and to even out the work.
    const stepsPerJob = instance.travelRate === 0 && !instance.stationary ? 1000 : 100;
    refine(
      budget.atMost(cannotBeat(bound, incumbent.score) || (guaranteeBound < Infinity && !budget.over()) ? 500 + stepsPerJob * jobCount : 0),
      0,
    );
    // A bound below the floor only says that nothing reaches the floor.
    const proof = instance.ranking.exact ? checkedBound(incumbent.score, bound, sum(prizes, Math.abs)) : Infinity;
    return { best: incumbent.best, bound: Math.max(proof, incumbent.toBeat), guaranteeBound };
  }
  return { exact: false, solve, roughBound };
}

import { refuse } from '../../../model/faults.ts';
import type { ScenarioMethod } from '../../../model/outlook.ts';
import type { Budget } from '../../core/budget.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import type { Random } from '../../core/random.ts';
import type { Incumbent } from '../../schedule/incumbent.ts';
import { knapsacksOf } from '../../schedule/pricing/knapsack-relaxation.ts';
import { race } from '../../schedule/search/race.ts';
import { searchByRegions } from '../../schedule/search/regions.ts';
import { Search } from '../../schedule/search/search.ts';
import { achieved, type Aim, RecoveryTracker } from '../../schedule/recovery/aim.ts';
import { roughHindsight, unplannedCost } from './hindsight.ts';
import { asMaxMinKnapsack, asMultipleKnapsack, type Closer } from './knapsack-forms.ts';
import { closeAmong, closeAverage, closeLowest, listingsOf } from './listing.ts';
import type { Recovery } from '../../schedule/recovery/recovery.ts';
import { everyPlan } from '../every-plan.ts';

const MANY_JOBS = 400;
const STEPS_PER_JOB_OF_CLIMB = 15;

/** The exact method that suits the project, if any does. */
function closerFor(incumbent: Incumbent, recovery: Recovery, aim: Aim, budget: Budget, method?: ScenarioMethod): Closer | undefined {
  const { base } = recovery;
  if (method === 'search' || (base.jobCount > MANY_JOBS && !base.stationary)) return undefined;
  if (!base.separable || incumbent.best.missing > 0) {
    const plans = !method || method === 'listing' ? everyPlan(base, budget) : undefined;
    if (plans) return (allowed) => closeAmong(incumbent, recovery, aim, plans, allowed);
    return method && refuseMethod(method);
  }
  const knapsacks = knapsacksOf(base);
  const byListing = (): Closer | undefined => {
    const listings = listingsOf(recovery, knapsacks, budget);
    return (
      listings &&
      ((allowed) => {
        if ('weights' in aim) return closeAverage(incumbent, recovery, aim, knapsacks, listings, allowed);
        return closeLowest(incumbent, recovery, aim, listings, allowed) ? incumbent.score : Infinity;
      })
    );
  };
  if (!method)
    return (
      asMaxMinKnapsack(incumbent, recovery, aim, knapsacks) ??
      (base.shifts.length > 1 ? byListing() : undefined) ??
      asMultipleKnapsack(incumbent, recovery, aim, knapsacks) ??
      (base.shifts.length > 1 ? undefined : byListing())
    );
  const chosen =
    method === 'listing'
      ? byListing()
      : method === 'max-min'
        ? asMaxMinKnapsack(incumbent, recovery, aim, knapsacks)
        : asMultipleKnapsack(incumbent, recovery, aim, knapsacks, method);
  return chosen ?? refuseMethod(method);
}

function refuseMethod(method: ScenarioMethod): never {
  return refuse(
    '--method',
    `The method ${method} does not apply to this project and goal.`,
    'Leave --method out, and Headroom chooses one that does.',
  );
}

/** Improves the incumbent for the scenarios, by proof where that can be had and by search. Returns a bound. */
export function improveForScenarios(
  incumbent: Incumbent,
  recovery: Recovery,
  aim: Aim,
  random: Random,
  budget: Budget,
  method?: ScenarioMethod,
): number {
  const { base } = recovery;
  const search = new Search(base, random, { planCost: new RecoveryTracker(recovery, aim, incumbent.prizes) });
  const closer = closerFor(incumbent, recovery, aim, budget.share(0.5), method);
  const rough = achieved(aim, roughHindsight(recovery, budget.share(0.1)));
  let closed = Infinity;
  const bound = (): number => Math.min(closed, rough + unplannedCost(base, incumbent.best.plan));
  const proven = (): boolean => cannotBeat(bound(), incumbent.score) && (incumbent.best.missing === 0 || closed < Infinity);
  function climb(heat: number): void {
    if (base.jobCount <= MANY_JOBS)
      incumbent.offer(
        search.run(incumbent.prizes, {
          budget: budget.share(0.1).atMost(STEPS_PER_JOB_OF_CLIMB * base.jobCount),
          start: incumbent.best.plan,
          heat,
        }),
      );
  }

  if (closer) {
    // A short climb gives the proof a plan to prune by.
    climb(0.3);
    closed = closer(budget.share(0.85), random);
  }
  // Many plans share the best lowest value, and the proof takes any. A climb finds one that does more on the other days.
  if (proven() && 'offsets' in aim) climb(0);
  if (proven()) return bound();
  if (base.jobCount > MANY_JOBS && base.shifts.length > 8 && !base.coupled)
    searchByRegions(incumbent, search, random, budget, { heat: 0.5, aim });
  else
    for (const [share, heat] of [
      [0.55, 0.7],
      [1, 0.25],
    ])
      race(incumbent, search, budget.share(share), { heat, aim });
  return bound();
}

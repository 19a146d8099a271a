import type { Budget } from '../../core/budget.ts';
import { isWellScaled } from '../../core/lp/scaling.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { heuristic } from '../oracles/abilities.ts';
import { listPlans } from '../oracles/listing.ts';
import type { Candidate } from '../oracles/oracle.ts';
import { Pool } from '../oracles/pool.ts';
import { guaranteeOf, scaleOf } from '../uncertainty/drop-set.ts';
import { type Averaging, type Hedging } from './average/hedging.ts';
import { onAverage } from './average/on-average.ts';
import { placeByBenders } from './benders.ts';
import { placeSensors } from './branch-and-price.ts';
import { withFewPlans } from './few-plans.ts';
import { bestInPool, sensorGuarantee } from './guarantee.ts';
import {
  backingOf,
  type Evaluation,
  ignoring,
  improving,
  incumbentOf,
  type Placed,
  type Placement,
  type PlacementRequest,
  type SensorProblem,
  whileAffordable,
} from './problem.ts';
import type { Relaxation } from './relaxation.ts';
import { amongPlans } from './rulebook.ts';
import { placeWithoutProof } from './unproven.ts';

export interface StrategyRequest<Plan> extends PlacementRequest<Plan> {
  readonly allowance: number;
  /** A good placement is enough, so no time goes on proofs. */
  readonly rough?: boolean;
}

/** How one form of the question is answered, at any allowance. */
export interface Strategy<Plan> {
  place(request: StrategyRequest<Plan>): Placed<Plan>;
  /** Quick, and true, but it may understate. */
  readonly evaluate: Evaluation<Plan>;
}

function problemFor<Plan>(
  problem: SensorProblem<Plan>,
  { allowance, rough }: Pick<StrategyRequest<Plan>, 'allowance' | 'rough'>,
): SensorProblem<Plan> {
  return { ...problem, allowance, oracle: rough ? heuristic(problem.oracle) : problem.oracle };
}

/**
 * Planning freely against the worst day: by the strong model, and then by Benders where drops are whole or that model proves too little.
 */
export function freely<Plan>(problem: SensorProblem<Plan>, relaxationOf?: (asked: SensorProblem<Plan>) => Relaxation): Strategy<Plan> {
  function place(request: StrategyRequest<Plan>): Placed<Plan> {
    const asked = problemFor(problem, request);
    const fractional = { ...asked, whole: false };
    const placeFractional = (by: PlacementRequest<Plan>): Placed<Plan> =>
      problem.oracle.exact
        ? placeSensors(fractional, by, relaxationOf?.(fractional))
        : { placement: placeWithoutProof(fractional, by), bound: Infinity };
    // What holds against part falls holds against whole ones.
    const { budget } = request;
    const incumbent = incumbentOf(request);
    const { whole, oracle } = asked;
    const doubtful = oracle.exact && !isWellScaled(scaleOf(problem.set), incumbent.value);
    const first = placeFractional(
      improving(incumbent, whole ? budget.share(oracle.exact ? 0.2 : 0.6) : doubtful ? budget.share(0.5) : budget),
    );
    incumbent.offer(first.placement);
    if (!whole && (!oracle.exact || budget.over())) return first;
    const ceiling = whole ? Infinity : first.bound;
    return placeByBenders(asked, (chosen, wanted) => sensorGuarantee(asked, chosen, wanted), { ...improving(incumbent, budget), ceiling });
  }
  // A search would add its own luck to each sensor's part, so without proofs they are weighed among the plans in hand.
  const evaluate: Evaluation<Plan> = (chosen, request) =>
    problem.oracle.exact
      ? sensorGuarantee({ ...problem, oracle: heuristic(problem.oracle) }, chosen, request)
      : amongPlans(problem, [...problem.pool.plans()])(chosen, request);
  return { place, evaluate };
}

/** The same question by the method of Paradiso et al. alone. */
export function byBenders<Plan>(problem: SensorProblem<Plan>): Strategy<Plan> {
  const evaluate: Evaluation<Plan> = (chosen, request) => sensorGuarantee(problem, chosen, request);
  return {
    evaluate,
    place: (request) => placeByBenders({ ...problem, allowance: request.allowance }, evaluate, { ...request, plain: true }),
  };
}

/** Lists, once, every plan that could do better on some day than the blind plan does on its worst. */
function lister<Plan>({ oracle, set, pool }: SensorProblem<Plan>): (budget: Budget) => Candidate<Plan>[] | undefined {
  let listed: { plans?: Candidate<Plan>[] } | undefined;
  return (budget) => {
    const blind = bestInPool(pool, set);
    listed ??= { plans: listPlans(oracle, set, guaranteeOf(set, blind), budget) };
    return listed.plans && [...new Pool([blind, ...listed.plans]).plans()];
  };
}

/** Picking among at most `most` prepared plans. Planning freely gives a bound, and the first sensors and plans to try. */
export function prepared<Plan>(problem: SensorProblem<Plan>, most: number): Strategy<Plan> {
  const { pool, set } = problem;
  const list = lister(problem);
  const evaluate: Evaluation<Plan> = (chosen, request) => withFewPlans(problem, [...pool.plans()], most)(chosen, request);

  function place(request: StrategyRequest<Plan>): Placed<Plan> {
    const { budget, allowance, rough } = request;
    const asked = problemFor(problem, request);
    const incumbent = incumbentOf(request);
    const free = freely(problem).place({ allowance, rough, start: incumbent.best, budget: budget.share(asked.oracle.exact ? 0.3 : 0.6) });
    if (backingOf(free.placement).length <= most) incumbent.offer(free.placement);
    const plans = cannotBeat(free.bound, incumbent.value) ? undefined : list(budget.share(0.3));
    // Choose plans for the sensors and sensors for the plans, by turns.
    for (let chosen = free.placement.chosen; !cannotBeat(free.bound, incumbent.value) && !budget.over();) {
      const found = evaluate(chosen, { budget: budget.share(plans ? 0.02 : 0.4) });
      incumbent.offer(found);
      const few = new Pool(backingOf(found));
      const turn = placeSensors(
        { ...asked, whole: false, pool: few, oracle: few.asOracle() },
        { start: ignoring(problem, [], bestInPool(few, set)), budget: budget.share(plans ? 0.02 : 0.3) },
      );
      if (!incumbent.offer(turn.placement)) break;
      chosen = turn.placement.chosen;
    }
    if (!plans) return { placement: incumbent.best, bound: free.bound };
    return placeByBenders(asked, withFewPlans(problem, plans, most), { ...improving(incumbent, budget), ceiling: free.bound });
  }
  return { place, evaluate };
}

const atMost = <Plan>(problem: SensorProblem<Plan>, most: number): Strategy<Plan> =>
  most === Infinity ? freely(problem) : prepared(problem, most);

/** The guaranteed mean, where the oracle proves nothing. The narrowed set suggests the sensors and the first plans. */
export function hedged<Plan>(problem: SensorProblem<Plan>, hedging: Hedging<Plan>, most: number): Strategy<Plan> {
  const { pool, oracle } = problem;
  const guide = { ...problem, whole: false, set: hedging.narrowed };
  const guiding = atMost(guide, most);
  const blind = (): Placement<Plan> => ignoring(guide, [], bestInPool(pool, guide.set));
  let shortlist = backingOf(blind());
  const plans = (): Candidate<Plan>[] => (most === Infinity ? [...pool.plans()] : shortlist);

  function place(request: StrategyRequest<Plan>): Placed<Plan> {
    const { budget, allowance, rough } = request;
    const incumbent = incumbentOf(request);
    const hint = guiding.place({ allowance, rough, start: blind(), budget: budget.share(most === Infinity ? 0.5 : 0.9) }).placement;
    shortlist = backingOf(hint);
    incumbent.offer(blind());
    const searches = most === Infinity ? [heuristic(oracle), ...(rough ? [] : [oracle])] : [];
    for (const search of [undefined, ...searches])
      incumbent.offer(hedging.evaluate(hint.chosen, plans(), budget.share(search === searches.at(-1) ? 1 : 0.4), search));
    return { placement: incumbent.best, bound: Infinity };
  }
  return { place, evaluate: (chosen, { budget }) => hedging.evaluate(chosen, plans(), budget) };
}

/** The steps that each placement gets in the first pass. Each later pass gives four times as many. */
const FIRST_STEPS = 2000;

/** The guaranteed mean. It is never below the worst day's guarantee, so that comes first. */
export function averaged<Plan>(problem: SensorProblem<Plan>, { spreads, narrowed }: Averaging, most: number): Strategy<Plan> {
  const list = lister(problem);
  const shortlist = new Pool([bestInPool(problem.pool, problem.set)]);
  const evaluate: Evaluation<Plan> = (chosen, request) =>
    onAverage(problem, spreads, [...shortlist.plans()], most)(chosen, { ...request, budget: request.budget.atMost(FIRST_STEPS) });

  function place(request: StrategyRequest<Plan>): Placed<Plan> {
    const { budget, allowance } = request;
    const asked = problemFor(problem, { allowance, rough: true });
    const incumbent = incumbentOf(request);
    const worst = atMost(problem, most).place({
      ...improving(incumbent, budget.share(0.2)),
      allowance,
      rough: true,
    });
    const usual = bestInPool(problem.pool, narrowed);
    const guide = { ...asked, whole: false, set: narrowed };
    const hint = freely({ ...guide, oracle: problem.oracle }).place({
      allowance,
      rough: true,
      start: ignoring(guide, [], usual),
      budget: budget.share(0.3),
    });
    const hints = [hint.placement, worst.placement];
    for (const plan of hints.flatMap(backingOf)) shortlist.add(plan);
    incumbent.offer(onAverage(problem, spreads, [usual], most)([], { budget }));
    for (const { chosen } of hints)
      incumbent.offer(
        evaluate(whileAffordable(asked, [...new Set([...chosen, ...worst.placement.chosen])]), {
          budget: budget.share(0.4),
          floor: incumbent.value,
        }),
      );

    const plans = list(budget.share(0.3));
    if (!plans) {
      incumbent.offer(onAverage(problem, spreads, [...shortlist.plans()], most)(incumbent.best.chosen, { budget, floor: incumbent.value }));
      return { placement: incumbent.best, bound: Infinity };
    }
    const exact = onAverage(problem, spreads, plans, most);
    const settled = new Map<string, ReturnType<Evaluation<Plan>>>();
    let bound = Infinity;
    for (let steps = FIRST_STEPS, pending = true; pending && !cannotBeat(bound, incumbent.value) && !budget.over(); steps *= 4) {
      pending = false;
      const within: Evaluation<Plan> = (chosen, wanted) => {
        const known = settled.get(chosen.join());
        if (known && cannotBeat(known.bound, incumbent.value)) return known;
        const allowed = budget.atMost(steps);
        const found = exact(chosen, { ...wanted, budget: allowed });
        pending ||= allowed.over();
        settled.set(chosen.join(), found);
        return found;
      };
      bound = placeByBenders(asked, within, { ...improving(incumbent, budget), ceiling: bound }).bound;
    }
    return { placement: incumbent.best, bound: problem.whole || !isWellScaled(scaleOf(problem.set), incumbent.value) ? Infinity : bound };
  }
  return { place, evaluate };
}

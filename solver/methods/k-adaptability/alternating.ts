/** The alternating heuristic of Chassein, Goerigk, Kurtz and Poss (2019), with restarts. */
import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import type { Random } from '../../core/random.ts';
import { Polytope } from '../uncertainty/polytope.ts';
import type { Plans } from './problem.ts';
import type { Prepared, Shortlist } from './shortlist.ts';
import type { ValueProblem } from './values.ts';

const LEAST_WEIGHT = 0.02;
/** Where the oracle is a heuristic: the share of the budget for quick calls, before each plan gets one long call. */
const GLANCING_SHARE = 0.25;

/**
 * With the weights of a mixture and the prices of the limits held still, the guarantee is linear in any one plan, so one call of the oracle
 * improves it. Each start shakes the weights and prices of the best plans; it ends after `patience` starts in a row that gain nothing.
 */
export function alternate<Plan>(
  list: Shortlist<Plan, Float64Array>,
  { set, oracle }: ValueProblem<Plan>,
  random: Random,
  budget: Budget,
  patience: number,
): void {
  if (!set.drops) return;
  const { values, drops } = set.drops;
  const hull = Polytope.ofDrops(set.drops);

  function respond(
    plans: Plans<Plan>,
    weights: readonly number[],
    usage: Float64Array,
    order: readonly number[],
    long?: Budget,
  ): Plans<Plan> {
    const next = [...plans];
    const held = new Float64Array(values.length);
    const count = ({ items }: Candidate<Plan>, weight: number): void => items.forEach((item) => (held[item] += weight));
    next.forEach((plan, at) => count(plan, weights[at]));
    for (const [turn, at] of order.entries()) {
      if (budget.over()) break;
      const weight = weights[at];
      count(next[at], -weight);
      const excess = (item: number, share: number): number => Math.max(0, drops[item] * share - usage[item]);
      const prizes = values.map((value, item) => value - (excess(item, held[item] + weight) - excess(item, held[item])) / weight);
      const { best } = oracle.solve(prizes, { budget: long?.share(1 / (order.length - turn)) ?? budget, quick: !long, start: next[at] });
      if (best.missing === 0) next[at] = list.keep(best);
      count(next[at], weight);
    }
    return next;
  }

  function descend(from: Prepared<Plan, Float64Array>, size: number): void {
    let plans: Plans<Plan> = range(size).map((at) => from.plans.at(at) ?? random.pick(from.plans));
    const change = random.fraction();
    if (change < 0.3) plans = plans.with(random.below(size), random.pick(list.pool));
    // What a search has gained in one plan reaches the others only if they start from it again.
    else if (change < 0.55 && !oracle.exact) plans = [...plans].fill(random.pick(plans));
    let state = hull.worst(plans);
    for (let shake = random.fraction(), value = -Infinity; !budget.over(); shake = 0) {
      const raw = Array.from(state.weights ?? [], (weight) =>
        Math.max(LEAST_WEIGHT, weight * (1 - shake) + (2 * shake * random.fraction()) / size),
      );
      const total = sum(raw);
      const [factor, first] = [2 ** (shake * (2 * random.fraction() - 1.3)), random.below(size)];
      plans = respond(
        plans,
        raw.map((weight) => weight / total),
        (state.usage as Float64Array).map((used) => used * factor),
        range(size).map((at) => (at + first) % size),
      );
      state = hull.worst(plans);
      budget.spend(size);
      if (state.value <= value + 1e-9) return;
      value = state.value;
      list.offer(plans, budget);
    }
  }

  function restart(allowed: Budget): void {
    for (let idle = 0; idle < patience && list.best && !list.closed && !allowed.over(); idle++) {
      const { bar, best } = list;
      descend(best, Math.min(list.most, 2 * best.plans.length + 1));
      if (list.value > bar) idle = 0;
    }
  }

  if (!oracle.exact) {
    restart(budget.share(GLANCING_SHARE));
    if (!list.best || list.closed) return;
    const { plans } = list.best;
    const { weights = [], usage } = hull.worst(plans);
    const used = Array.from(weights, (weight) => Math.max(LEAST_WEIGHT, weight));
    list.offer(respond(plans, used, usage as Float64Array, range(plans.length), budget.share(1 - GLANCING_SHARE - 0.1)), budget);
  }
  restart(budget);
}

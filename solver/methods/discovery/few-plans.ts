import { highest, range } from '../../core/numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import { guaranteeOf } from '../uncertainty/drop-set.ts';
import { type Evaluation, ignoring, placementOf, seenBy, type SensorProblem } from './problem.ts';
import { leastGain } from '../../core/bounds.ts';
import { Rulebook } from './rulebook.ts';
import { type Shares, Sight } from './sight.ts';

/** This many readings of one evaluation warm-start the next. */
const REMEMBERED = 30;

/**
 * Evaluates a placement with at most `most` of these plans prepared. To beat a bar, the plans must between them clear
 * it on every reading: a covering problem. The search branches on the plans that cover one reading, and when all known
 * readings are covered, finds the worst for those plans. The bound holds among the plans given.
 */
export function withFewPlans<Plan>(problem: SensorProblem<Plan>, plans: readonly Candidate<Plan>[], most: number): Evaluation<Plan> {
  const { set, whole } = problem;
  const blind = highest(plans, (plan) => guaranteeOf(set, plan)) as Candidate<Plan>;
  // One evaluation is much like the last, so its best plans and hardest readings are tried first.
  let witness: readonly number[] = [];
  let remembered: Float64Array[] = [];

  return (chosen, { budget, floor = -Infinity, decide }) => {
    const sight = new Sight(set, seenBy(problem, chosen), whole);
    let best = ignoring(problem, chosen, blind);
    const above = (value: number): number => value + 3 * leastGain(value);
    let bar = above(Math.max(floor, best.value));
    let stopped = false;

    /** Gives the readings on which these plans fail to clear the bar, which it first raises to what they guarantee. */
    function verify(tuple: readonly number[]): Shares {
      const worst = new Rulebook(
        sight,
        tuple.map((plan) => plans[plan]),
      ).worst(budget);
      if (worst && worst.value > best.value) best = placementOf(chosen, worst);
      if (worst && worst.value > bar) witness = tuple;
      stopped ||= !worst || budget.over() || (decide === true && worst.value > bar);
      bar = Math.max(bar, above(best.value));
      return worst?.shares ?? [];
    }

    const first = witness.length > 0 ? verify(witness) : sight.seen.map(() => 0);
    if (stopped) return best;
    const book = new Rulebook(sight, plans);
    const readings: { shares: Shares; scores: Float64Array; uses: number }[] = [];
    const learn = (shares: Shares): number => readings.push({ shares, scores: book.scoresOn(shares), uses: 0 });
    for (const shares of [first, ...remembered.map((byItem) => sight.seen.map((item) => byItem[item]))]) learn(shares);

    function extend(tuple: readonly number[], allowed: readonly number[]): void {
      const uncovered = (): typeof readings => readings.filter(({ scores }) => tuple.every((plan) => scores[plan] <= bar));
      if (uncovered().length === 0) learn(verify(tuple));
      // Rounding can leave these plans above the bar on their own worst readings, and then nothing is proven.
      stopped ||= uncovered().length === 0;
      budget.spend(1);
      if (tuple.length === most || (stopped ||= budget.over())) return;
      const open = uncovered();
      if (tuple.length === most - 1) {
        let fitting = allowed;
        for (const reading of open) {
          fitting = fitting.filter((plan) => reading.scores[plan] > bar);
          if (fitting.length === 0) return void reading.uses++;
        }
        const known = readings.length;
        for (const plan of fitting)
          if (!stopped && readings.slice(known).every(({ scores }) => [...tuple, plan].some((one) => scores[one] > bar)))
            extend([...tuple, plan], []);
        return;
      }
      const covers = open.map((reading) => ({ reading, cover: allowed.filter((plan) => reading.scores[plan] > bar) }));
      const { reading, cover } = highest(covers, (option) => -option.cover.length) as (typeof covers)[number];
      reading.uses += 10;
      let rest = allowed;
      for (const plan of cover.sort((a, b) => reading.scores[b] - reading.scores[a])) {
        rest = rest.filter((other) => other !== plan);
        if (!stopped && reading.scores[plan] > bar) extend([...tuple, plan], rest);
      }
    }

    extend([], range(plans.length));
    remembered = readings
      .sort((a, b) => b.uses - a.uses)
      .slice(0, REMEMBERED)
      .map(({ shares }) => {
        const byItem = new Float64Array(set.values.length);
        for (const [at, item] of sight.seen.entries()) byItem[item] = shares[at] ?? 0;
        return byItem;
      });
    return { ...best, bound: stopped ? Infinity : bar };
  };
}

import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Budget, UNHURRIED } from '../../../core/budget.ts';
import { loadLinearSolver, withProgram } from '../../../core/lp/highs.ts';
import { highest, range, sum } from '../../../core/numbers.ts';
import { Random } from '../../../core/random.ts';
import { subsets } from '../../../testing/reference.ts';
import { scoreOf } from '../../oracles/oracle.ts';
import { Pool } from '../../oracles/pool.ts';
import { BudgetedDrops } from '../../uncertainty/budgeted-drops.ts';
import { valueAt } from '../../uncertainty/minimax.ts';
import { Hedging } from './hedging.ts';
import { narrowed } from './narrowed.ts';
import { onAverage } from './on-average.ts';

beforeAll(loadLinearSolver);

const ITEMS = range(3);

/** Room for one or two of three items. */
function drawn(seed: number) {
  const random = new Random(seed);
  const values = Float64Array.from(ITEMS, () => 95 + random.below(10));
  const drops = Float64Array.from(ITEMS, () => 60 + random.below(40));
  const set = new BudgetedDrops(values, drops, { count: random.pick([0.6, 1]), total: random.pick([60, Infinity]) });
  const spreads = ITEMS.slice(random.below(2)).map((item) => {
    const spread = 10 + random.below(40);
    return { item, spread, mean: values[item] - random.pick([0, spread, spread + 5]) };
  });
  const plans = subsets(ITEMS, 1 + random.below(2)).map((items) => ({ plan: items, items, cost: 0, missing: 0, unevenness: 0 }));
  const pool = new Pool(plans);
  const problem = { set, pool, oracle: pool.asOracle(), sensors: ITEMS.map((item) => ({ items: [item], cost: 1 })), allowance: 3 };
  return { problem, spreads, plans, hedging: new Hedging(problem, { spreads, narrowed: narrowed(set, spreads) }) };
}

/** The lowest mean of a playbook, over every distribution on a grid of days that meets the spreads. */
function worstMean({ problem: { set }, spreads }: ReturnType<typeof drawn>, { chosen, rules }) {
  const grid = range(11 ** 3).map((point) => ITEMS.map((item) => (Math.floor(point / 11 ** item) % 11) / 10));
  const days = grid.filter((remaining) =>
    set.rows.every(({ weights, limit }) => sum(ITEMS, (item) => weights[item] * remaining[item]) <= limit + 1e-9),
  );
  return withProgram((program) => {
    const whole = program.addRow(1, 1);
    const rows = spreads.map(({ spread }) => program.addRow(-Infinity, spread));
    for (const remaining of days) {
      const values = set.values.map((value, item) => value - set.drops[item] * remaining[item]);
      const { plan } = highest(rules, (rule) =>
        valueAt(
          rule,
          chosen.map((item) => remaining[item]),
        ),
      );
      const deviations = spreads.map(({ item, mean }, at) => [rows[at], Math.abs(values[item] - mean)] as const);
      program.addColumn(-scoreOf(plan, values), 0, Infinity, [[whole, 1], ...deviations]);
    }
    const solution = program.solve();
    return typeof solution === 'string' ? Infinity : -solution.objective;
  });
}

test('its playbook keeps the mean against every distribution, and with all or nothing seen it is the best', () => {
  let helped = 0;
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const game = drawn(seed);
      const { problem, spreads, plans, hedging } = game;
      const found = [[], [0, 1], ITEMS].map((chosen) => hedging.evaluate(chosen, plans, UNHURRIED));
      for (const placement of found) expect(worstMean(game, placement)).toBeGreaterThan(placement.value - 1e-6);
      for (const { chosen, value } of [found[0], found[2]])
        expect(value).toBeGreaterThan(
          onAverage(problem, spreads, plans, Infinity)(chosen, { budget: Budget.ofSeconds(60, 300) }).value - 1e-5,
        );
      helped += Number(found[1].value > found[0].value + 0.1);
    }),
    { seed: 1, numRuns: 20 },
  );
  expect(helped).toBeGreaterThan(5);
});

import { beforeAll, expect, test } from 'vitest';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { range, sum } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { choose } from '../selection/choose.ts';
import type { Selection } from '../selection/problem.ts';
import { FAMILIES, sample } from '../../../bench/families/selection-samplers.ts';
import { referenceLeast } from '../../questions/booking/testing/reference.ts';
import { harden, movableIn } from './harden.ts';

beforeAll(loadLinearSolver);

const BY = 5;
const ample = () => Budget.ofSeconds(100, 1e8);
const listsOf = ({ now, low, rise, uncertainty }: Selection) => [
  now,
  rise,
  ...(uncertainty.kind === 'scenarios' ? uncertainty.prices : [low]),
];

/** A corner of the neighbourhood: in each list, some figures pass as much as they can to others. */
function jostled(selection: Selection, random: Random): Selection {
  function jostle(list: Float64Array) {
    const moved = list.slice();
    const order = range(list.length)
      .map((item) => [random.fraction(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
    for (let at = 1; at < order.length; at += 2) {
      const step = Math.max(0, Math.min(BY, list[order[at]], 100 - list[order[at - 1]]));
      moved[order[at]] -= step;
      moved[order[at - 1]] += step;
    }
    return moved;
  }
  const { now, low, uncertainty } = selection;
  return {
    ...selection,
    now: jostle(now),
    low: jostle(low),
    uncertainty: uncertainty.kind === 'scenarios' ? { ...uncertainty, prices: uncertainty.prices.map(jostle) } : uncertainty,
  };
}

test.each(FAMILIES)('on %s it stays within the leeway, and no other instance there is dearer', (family) => {
  let gain = 0;
  for (const [seed, suffix] of (['U', '1'] as const).entries()) {
    const random = new Random(seed);
    const given = sample(family, suffix, { items: 5, need: 2, swaps: 1, uncertainty: family.endsWith('CB') ? 60 : 2 }, random);
    const { selection, chosen, bound, proven } = harden(given, { by: BY, cap: 100, moving: movableIn(given) }, ample());
    for (const [at, list] of listsOf(selection).entries()) {
      const before = listsOf(given)[at];
      expect(sum(list, (figure) => figure)).toBeLessThan(sum(before, (figure) => figure) + 1e-5);
      expect(list.every((figure, item) => figure >= 0 && Math.abs(figure - before[item]) < BY + 1e-6)).toBe(true);
    }
    expect(proven).toBe(true);
    expect(chosen.hardship.cost).toBeCloseTo(referenceLeast(selection), 4);
    expect(bound).toBeCloseTo(chosen.hardship.cost, 3);
    const others = range(15).map(() => choose(jostled(given, random), { budget: ample() }).hardship.cost);
    expect(Math.max(...others)).toBeLessThan(bound + 1e-4);
    gain += chosen.hardship.cost - referenceLeast(given);
  }
  expect(gain).toBeGreaterThan(1);
});

test('two prices that may each move by 3 meet in the middle', () => {
  const prices = Float64Array.of(10, 14);
  const given: Selection = {
    now: new Float64Array(2),
    low: prices,
    rise: new Float64Array(2),
    need: 1,
    swaps: 0,
    uncertainty: { kind: 'scenarios', prices: [prices], regret: false },
  };
  expect([1, 3].map((by) => harden(given, { by, cap: 100, moving: ['low'] }, ample()).chosen.hardship.cost)).toEqual([
    expect.closeTo(11),
    expect.closeTo(12),
  ]);
});

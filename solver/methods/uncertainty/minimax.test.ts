import { expect, test } from 'vitest';
import { UNHURRIED } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { Minimax, valueAt } from './minimax.ts';

// No guarantee can be above what a point of the set leaves, so where the two meet both are right.
test.each([
  ['few factors, some of which go below 0', 6, -1, 1],
  ['slopes of very different sizes', 6, 0, 1e9],
  ['so many factors that pivots take long steps', 400, 0, 1],
])('the guarantee meets its own worst point, with %s', (_, size, least, largest) => {
  const random = new Random(size);
  for (let round = 0; round < 25; round++) {
    const rows = [
      { weights: new Float64Array(size).fill(1), limit: 0.5 + random.below(size / 2) },
      { weights: Float64Array.from(range(size), () => random.below(9)), limit: random.below(size) },
    ];
    const solutions = range(6).map(() => ({
      level: random.below(100),
      slopes: range(size).map(() => random.below(30) * random.pick([0, 1, 1, largest])),
    }));
    const program = new Minimax(
      { lower: new Float64Array(size).fill(least), upper: new Float64Array(size).fill(1), rows },
      solutions[0],
      30 * largest,
    );
    for (const [count, solution] of solutions.entries()) {
      if (count > 0) program.add(solution);
      const { point, value } = program.solve(UNHURRIED);
      const reached = Math.max(...solutions.slice(0, count + 1).map((one) => valueAt(one, point)));
      expect(Math.abs(reached - value)).toBeLessThan(1e-4 + 1e-6 * Math.abs(value));
      for (const { weights, limit } of rows) expect(sum(point.keys(), (at) => weights[at] * point[at])).toBeLessThan(limit + 1e-12);
    }
  }
});

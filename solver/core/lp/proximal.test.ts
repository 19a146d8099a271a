import { expect, test } from 'vitest';
import { Budget, UNHURRIED } from '../budget.ts';
import { dot } from '../numbers.ts';
import { Random } from '../random.ts';
import { loadLinearSolver, withProgram } from './highs.ts';
import { ProximalProgram } from './proximal.ts';

test('moving the centre to each solution leads to the optimum of the linear program', async () => {
  await loadLinearSolver();
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed);
    const variables = Array.from({ length: 6 }, () => ({ gain: random.below(9) - 2, least: -random.below(3), most: 1 + random.below(9) }));
    const rows = Array.from({ length: 8 }, () => ({ weights: variables.map(() => random.below(4)), limit: random.below(20) }));
    const proximal = new ProximalProgram(variables);
    // A weight of three comes as the same variable three times.
    for (const { weights, limit } of rows)
      proximal.addRow(
        weights.flatMap((weight, at) => Array.from({ length: weight }, () => [at, 1] as const)),
        limit,
        { lasting: true },
      );
    let centre: Float64Array = new Float64Array(6);
    for (let round = 0; round < 300; round++) centre = proximal.solve(centre, 1, 0.1, UNHURRIED);

    const best = withProgram((program) => {
      for (const { gain, least, most } of variables) program.addColumn(gain, least, most);
      for (const { weights, limit } of rows) program.addRow(-Infinity, limit, [...weights.entries()]);
      return program.solve(Budget.ofSeconds(100));
    });
    const gains = variables.map(({ gain }) => gain);
    expect(best).toMatchObject({ objective: expect.closeTo(dot(gains, centre), 3) });
    for (const { weights, limit } of rows) expect(dot(weights, centre)).toBeLessThan(limit + 1e-3);
  }
});

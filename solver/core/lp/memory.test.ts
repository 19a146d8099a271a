import { expect, test } from 'vitest';
import { range } from '../numbers.ts';
import { loadLinearSolver, withProgram } from './highs.ts';

const solveOne = () =>
  withProgram((program) => {
    const row = program.addRow(-Infinity, 10.5);
    for (const item of range(30)) program.addColumn(item + 1, 0, 1, [[row, 1]]);
    const solution = program.solve();
    return typeof solution === 'string' ? solution : solution.objective;
  });

test('5,000 small solves give the same answer in level memory', async () => {
  await loadLinearSolver();
  range(200).forEach(solveOne);
  const before = process.memoryUsage().external;
  expect(new Set(range(5000).map(solveOne))).toEqual(new Set([265]));
  expect(process.memoryUsage().external - before).toBeLessThan(20e6);
});

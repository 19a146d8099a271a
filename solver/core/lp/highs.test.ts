import { beforeAll, expect, test, vi } from 'vitest';
import { Budget, UNHURRIED } from '../budget.ts';
import { range, sum } from '../numbers.ts';
import { Random } from '../random.ts';
import { solveExactly } from './exact.ts';
import { type LinearProgram, loadLinearSolver, withProgram } from './highs.ts';

beforeAll(loadLinearSolver);
const budget = () => Budget.ofSeconds(100);

/** The most of 3x + 2y, with x + y at most 1.5. */
function problemWith(program: LinearProgram, whole: boolean) {
  const columns = [3, 2].map((gain) => (whole ? program.addInteger(gain) : program.addColumn(gain, 0, 1)));
  program.addRow(
    -Infinity,
    1.5,
    columns.map((column) => [column, 1]),
  );
  return program;
}

/** Has the next runs throw an error of HiGHS's own class, as it does when it gives up on the numbers. */
function failing(program: LinearProgram, times: number, operation = 'run') {
  const model = program['model'];
  const [run, forget] = [vi.spyOn(model, 'run'), vi.spyOn(model, 'clearSolver')];
  for (let time = 0; time < times; time++)
    run.mockImplementationOnce(() => {
      try {
        model.changeColBounds(99, 0, 1);
      } catch (error) {
        throw Object.defineProperty(error, 'operation', { value: operation });
      }
      throw new Error('HiGHS took a column that does not exist');
    });
  return forget;
}

test('where HiGHS gives up, its basis is forgotten and it tries once more', () =>
  withProgram((program) => {
    const forget = failing(problemWith(program, false), 1);
    expect(program.solve()).toMatchObject({ objective: 4 });
    expect(forget).toHaveBeenCalledOnce();
  }));

test('where it gives up twice, nothing is claimed, and the program can still be used', () =>
  withProgram((program) => {
    failing(problemWith(program, true), 3);
    expect(program.solveRelaxed(budget())).toBe('stopped');
    expect(program.solveInteger({ budget: budget() })).toEqual({ bound: Infinity });
    expect(program.solveInteger({ budget: budget() })).toMatchObject({ bound: 3, best: { objective: 3 } });
  }));

test('any other error of HiGHS is passed on', () =>
  withProgram((program) => {
    failing(problemWith(program, false), 1, 'addRow');
    expect(() => program.solve()).toThrow();
  }));

test('a program with no whole column has its own optimum as its bound', () =>
  withProgram((program) => {
    expect(problemWith(program, false).solveInteger({ budget: budget() })).toMatchObject({ bound: 4, best: { objective: 4 } });
    program.addRow(2, 2, [[0, 1]]);
    expect(program.solveInteger({ budget: budget() })).toEqual({ bound: -Infinity });
  }));

test('the exact simplex agrees with HiGHS, and its duals prove its optimum', () => {
  const random = new Random(1);
  for (let round = 0; round < 60; round++) {
    const figures = () => range(5).map(() => (random.below(13) - 4) / 4);
    const gains = figures();
    const rows = [...range(5).map(() => ({ weights: figures(), limit: random.below(3) })), { weights: gains.map(() => 1), limit: 7 }];
    const optimum = withProgram((program) => {
      for (const gain of gains) program.addColumn(gain);
      for (const { weights, limit } of rows) program.addRow(-Infinity, limit, [...weights.entries()]);
      return (program.solve() as { objective: number }).objective;
    });
    const { values, duals } = solveExactly(gains, rows, UNHURRIED)!;
    expect(sum(gains.keys(), (at) => gains[at] * values[at])).toBeCloseTo(optimum, 9);
    expect(sum(rows.keys(), (at) => rows[at].limit * duals[at])).toBeCloseTo(optimum, 9);
  }
});

import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { projectOf, type Tables } from '../../../model/testing/tables.ts';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver, withProgram } from '../../core/lp/highs.ts';
import { Random } from '../../core/random.ts';
import { dropsOf } from '../../questions/project-drops.ts';
import { answerTo, randomTables, roundTables, smallTables } from '../../testing/projects.ts';
import { bestOf } from '../../testing/reference.ts';
import { mixedTables } from '../../testing/rule-projects.ts';
import { scheduleOf } from '../candidate.ts';
import { guaranteeIncumbent } from '../incumbent.ts';
import { Instance } from '../instance.ts';
import { Search } from '../search/search.ts';
import { Bundle } from './bundle.ts';
import { Master } from './master.ts';
import { ROOT } from './node.ts';
import { MasterProblem, pricingCacheFor } from './problem.ts';

beforeAll(loadLinearSolver);

const steps = (count: number) => Budget.ofSeconds(100, count);

function problemOf(tables: Tables, searchSteps: number) {
  const project = projectOf(tables);
  const [instance, set] = [new Instance(project), dropsOf(project)];
  const plan = new Search(instance, new Random(1)).run(set.values, { budget: steps(searchSteps) });
  const cache = pricingCacheFor(instance);
  return { project, cache, problem: new MasterProblem(guaranteeIncumbent(instance, set, [scheduleOf(instance, plan)]), cache, set) };
}

test('the bundle bounds the best guarantee under any rules, however early it is stopped', () => {
  let [bounded, near] = [0, 0];
  fc.assert(
    fc.property(fc.oneof(smallTables(), mixedTables()), fc.constantFrom(0, 10, 3000), fc.boolean(), (tables, allowed, exactRounds) => {
      const { project, cache, problem } = problemOf(tables, 20);
      const { instance, incumbent } = problem;
      if (incumbent.best.missing > 0 || incumbent.best.items.length === 0 || instance.spreadMinutes !== undefined) return;
      const { value } = bestOf(project);
      for (const counted of ['time' as const, ...instance.resources.keys()]) {
        const bundle = new Bundle(problem, cache.relaxations, { counted, exactRounds });
        bundle.tighten(steps(allowed), steps(3000));
        expect(problem.scoreBound(bundle.bound)).toBeGreaterThanOrEqual(value - 1e-6 * Math.max(1, Math.abs(value)));
        if (bundle.bound < Infinity) bounded++;
        if (problem.scoreBound(bundle.bound) - value < 0.02 * bundle.stake) near++;
      }
    }),
    { seed: 5, numRuns: 150 },
  );
  expect(bounded).toBeGreaterThan(45);
  expect(near).toBeGreaterThan(bounded / 3);
});

test('floors under the profits, however wrong, do not change where the master ends', () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed);
    const [plain, steadied] = [false, true].map((steady) => {
      const { problem } = problemOf(randomTables(seed, 11, 3), 20);
      return withProgram((program) => {
        const master = new Master(problem, program);
        const guesses = problem.prizes.map((prize, job) => (problem.instance.required[job] ? 2000 : prize) * random.fraction());
        if (steady && problem.incumbent.best.missing === 0) master.steady(guesses, 1);
        const { bound, converged } = master.relax(ROOT, steps(1e7));
        expect(converged).toBe(true);
        return Math.max(bound, problem.toBeat);
      });
    });
    expect(steadied).toBeCloseTo(plain, 2);
  }
});

test.each([
  ['time is', 3, Infinity],
  ['loads are', 12, 20],
])('80 jobs with wide windows are proven to within a tenth, where %s the limit', async (_, shiftCount, capacity) => {
  const tables = roundTables(3, 80, shiftCount);
  const { value, bound } = await answerTo(
    {
      ...tables,
      workers: tables.workers?.map((worker) => ({ ...worker, overtime_cost: 0 })),
      shifts: tables.shifts?.map((shift) => ({ ...shift, capacity: capacity < Infinity ? capacity : undefined })),
      jobs: tables.jobs?.map((job) => ({ ...job, duration: 8, max_duration: 10, value: 0, required: 'yes' })),
    },
    { kind: 'plan' },
    80_000,
  );
  expect((bound! - value!) / -value!).toBeLessThan(0.1);
});

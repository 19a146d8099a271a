import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver, withProgram } from '../../core/lp/highs.ts';
import { Random } from '../../core/random.ts';
import { randomTables, smallTables } from '../../testing/projects.ts';
import { bestOf } from '../../testing/reference.ts';
import { scheduleOf } from '../candidate.ts';
import { Instance } from '../instance.ts';
import { Incumbent } from '../incumbent.ts';
import { listing } from '../listed-oracle.ts';
import { knapsackOracle } from '../knapsack-oracle.ts';
import { minuteBound } from '../minute-bound.ts';
import { branchAndPrice } from './branching.ts';
import { Master } from './master.ts';
import { ROOT } from './node.ts';
import { knapsackPricer } from '../pricing/pricer.ts';
import { MasterProblem, pricingCacheFor } from './problem.ts';

beforeAll(loadLinearSolver);

const ample = () => Budget.ofSeconds(100);
const plain = (tables: Tables) => new Instance(projectOf({ ...tables, settings: { ...tables.settings, drops: 0 } }));
const valuesOf = ({ project }: Instance) => Float64Array.from(project.jobs, (job) => job.value);

/** From the empty plan, with no help from the search. */
function prove(instance: Instance, cache = pricingCacheFor(instance)) {
  const incumbent = new Incumbent(
    instance,
    valuesOf(instance),
    scheduleOf(
      instance,
      instance.shifts.map(() => []),
    ),
  );
  const problem = new MasterProblem(incumbent, cache);
  const bound = withProgram((program) => branchAndPrice(problem, new Master(problem, program), ROOT, ample()));
  return { incumbent, problem, bound };
}

function theatres(seed: number): Tables {
  const random = new Random(seed);
  const callout = random.pick([0, 90]);
  const jobs = Array.from({ length: 11 }, (_, at) => {
    const duration = 50 + random.below(90);
    return {
      name: `J${at}`,
      duration,
      max_duration: duration + random.below(40),
      value: duration + random.below(30),
      required: at < 2 ? 'yes' : 'no',
    };
  });
  return {
    workers: ['A', 'B', 'C'].map((name) => ({ name, overtime_cost: 90 })),
    shifts: ['A', 'B', 'C'].map((name) => shift(name, '08:00', '12:30', { overtime_limit: 30, callout })),
    jobs,
  };
}

test('branch and price alone finds and proves what enumeration finds', () => {
  fc.assert(
    fc.property(smallTables(), (tables) => {
      const instance = plain(tables);
      const { incumbent, problem, bound } = prove(instance);
      const best = bestOf(instance.project);
      expect(incumbent.best.missing).toBe(best.missing);
      expect(incumbent.score).toBeCloseTo(best.value, 2);
      expect(problem.scoreBound(bound)).toBeCloseTo(best.value, 2);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([
  ['routes', (seed: number) => randomTables(seed, 11, 3)],
  ['like theatres', theatres],
])('on %s that need branching it agrees with the listing', (_, tablesFor) => {
  for (let seed = 0; seed < 40; seed++) {
    const instance = plain(tablesFor(seed));
    const listed = listing(instance, ample())!.solve(valuesOf(instance), { budget: ample() });
    const { incumbent, problem, bound } = prove(instance);
    expect(incumbent.best.missing).toBe(listed.best.missing);
    expect(incumbent.score).toBeCloseTo(listed.bound, 2);
    expect(problem.scoreBound(bound)).toBeCloseTo(listed.bound, 2);
  }
});

test('the weaker bounds are never below the optimum', () => {
  fc.assert(
    fc.property(smallTables(), (tables) => {
      const instance = plain(tables);
      const best = bestOf(instance.project);
      expect(minuteBound(instance)(valuesOf(instance), best.missing > 0)).toBeGreaterThan(best.value - 1e-6);
      const cache = pricingCacheFor(instance);
      const { problem, bound } = prove(instance, {
        ...cache,
        pricers: cache.knapsacks.map((knapsack) => knapsackPricer(knapsack, instance.overruns)),
      });
      expect(bound).toBeGreaterThan(best.value + problem.fullPenalty * (instance.requiredCount - best.missing) - 1e-3);
    }),
    { seed: 2, numRuns: 300 },
  );
});

test('one shift without travel or windows is solved as a knapsack', () => {
  let solved = 0;
  fc.assert(
    fc.property(smallTables(7, 1), (tables) => {
      const instance = plain(tables);
      const result = knapsackOracle(instance)?.solve(valuesOf(instance), { budget: ample() });
      if (!result) return;
      const best = bestOf(instance.project);
      expect([result.best.missing, result.best.cost < Infinity]).toEqual([best.missing, true]);
      expect(result.bound).toBeCloseTo(best.value, 5);
      solved++;
    }),
    { seed: 3, numRuns: 300 },
  );
  expect(solved).toBeGreaterThan(40);
});

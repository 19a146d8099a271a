import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { Random } from '../../core/random.ts';
import { scoreOf } from '../../methods/oracles/oracle.ts';
import { answerTo } from '../../testing/projects.ts';
import { allPlans, assignmentOf, bestOf, guarantee, jobsIn, judge, ROUNDING, standing, topRanked } from '../../testing/reference.ts';
import { ALL_FEATURES, mixedTables, tablesHaving, tablesWith } from '../../testing/rule-projects.ts';
import { projectOf } from '../../../model/testing/tables.ts';
import { scheduleOf } from '../candidate.ts';
import { Instance } from '../instance.ts';
import { Search } from '../search/search.ts';
import { searchOracle } from '../search-oracle.ts';

const close = (a, b, share = 1e-6) => expect(Math.abs(a - b)).toBeLessThanOrEqual(share * Math.max(1, Math.abs(b)));

beforeAll(loadLinearSolver);

async function provesTheOptimum(tables) {
  const project = projectOf(tables);
  const answer = await answerTo(tables);
  const plan = assignmentOf(project, answer.plans[0]);
  const [top] = topRanked(project, allPlans(project));
  const best = bestOf(project);
  expect(judge(project, plan, ROUNDING).faults).toEqual([]);
  expect(standing(project, plan)).toEqual(standing(project, top));
  expect(answer.status).toBe(best.missing > 0 ? 'short' : 'optimal');
  close(answer.value, best.value);
}

describe('plan proves the optimum that enumeration finds', () => {
  test.each(ALL_FEATURES)('with %s', (feature) =>
    fc.assert(fc.asyncProperty(tablesHaving([feature]), provesTheOptimum), { seed: 5, numRuns: 6 }),
  );
  test('with rules mixed', () => fc.assert(fc.asyncProperty(mixedTables(), provesTheOptimum), { seed: 6, numRuns: 60 }));
});

test('the evaluator and the reference agree on any routes', () => {
  fc.assert(
    fc.property(mixedTables(), fc.nat(), (tables, seed) => {
      const project = projectOf(tables);
      const instance = new Instance(project);
      const random = new Random(seed);
      for (let trial = 0; trial < 10; trial++) {
        const plan = project.shifts.map((): number[] => []);
        for (const [job, { people = 1 }] of project.jobs.entries()) {
          for (let left = random.fraction() < 0.5 ? people : 0; left > 0; left--) {
            const jobs = random.pick(plan);
            if (!jobs.includes(job)) jobs.splice(random.below(jobs.length + 1), 0, job);
          }
        }
        const [own, expected] = [scheduleOf(instance, plan), judge(project, plan)];
        expect(own.cost < Infinity).toBe(expected.cost < Infinity);
        // Where there is a choice of breaks or of order at a resource, the evaluator's need not be the cheapest.
        if (own.cost < Infinity) expect(own.cost).toBeGreaterThanOrEqual(expected.cost - 1e-6 * Math.max(1, expected.cost));
        if (own.cost < Infinity && !own.plan.breaks) close(own.cost, judge(project, own.plan).cost);
      }
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('without the listing, search and master find the optimum and never bound below it', () => {
  let found = 0;
  const runs = 60;
  fc.assert(
    fc.property(mixedTables(), (tables) => {
      const project = projectOf(tables);
      const instance = new Instance(project);
      const prizes = Float64Array.from(project.jobs, (job) => job.value);
      const { best, bound } = searchOracle(instance, new Random(1)).solve(prizes, { budget: Budget.ofSeconds(100, 3000) });
      const worth = (plan) => jobsIn(plan).reduce((total, job) => total + prizes[job], -judge(project, plan).cost);
      const alike = allPlans(project).filter((plan) => `${standing(project, plan)}` === `${standing(project, best.plan)}`);
      const most = Math.max(...alike.map(worth));
      const margin = 1e-6 * Math.max(1, Math.abs(most));
      expect(judge(project, best.plan).faults).toEqual([]);
      expect(bound).toBeGreaterThanOrEqual(most - margin);
      if (scoreOf(best, prizes) >= most - margin) found++;
    }),
    { seed: 8, numRuns: runs },
  );
  expect(found).toBeGreaterThan(0.95 * runs);
});

test('on larger projects with every rule, the plan is valid, worth what it says, and passes check as written', async () => {
  for (let seed = 1; seed <= 6; seed++) {
    const random = new Random(seed);
    const features = ALL_FEATURES.filter((feature) => feature !== 'magnitudes' && random.fraction() < 0.5);
    const tables = tablesWith(features, seed, 36, 6);
    const project = projectOf(tables);
    const answer = await answerTo(tables, { kind: 'plan' }, 1500);
    const plan = assignmentOf(project, answer.plans[0]);
    expect(Math.abs(guarantee(project, plan, ROUNDING) - answer.value), `seed ${seed}`).toBeLessThan(0.5);
    const written = plan.map((jobs) => jobs.map((job) => ({ job, start: plan.waits?.get(job) ?? 0 })));
    const checked = await answerTo(tables, { kind: 'check', plan: written });
    expect(checked.plans[0].broken, `seed ${seed}`).toEqual([]);
    expect(Math.abs(checked.value - answer.value), `seed ${seed}`).toBeLessThan(0.5);
  }
});

test('a search within a scope leaves the rest of the plan alone, whatever ties and clients reach out of it', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const instance = new Instance(projectOf(tablesWith(['faces', 'links', 'resources'], seed, 16, 4)));
      const prizes = Float64Array.from(instance.project.jobs, (job) => job.value);
      const search = new Search(instance, new Random(seed));
      const start = search.run(prizes, { budget: Budget.ofSeconds(100, 100) });
      const left = [...prizes.keys()].filter((job) => job % 2 === 0 && !start.flat().includes(job));
      const scope = { shifts: [0, 1], jobs: [...start[0], ...start[1], ...left] };
      const plan = search.run(prizes, { budget: Budget.ofSeconds(100, 300), start, scope });
      expect(plan.slice(2)).toEqual(start.slice(2));
      expect(scheduleOf(instance, plan).cost).toBeLessThan(Infinity);
    }),
    { seed: 10, numRuns: 15 },
  );
});

test('long searches over tied jobs keep every plan valid, with no mending', () => {
  fc.assert(
    fc.property(fc.nat(), fc.subarray(['faces', 'hours', 'break', 'late', 'resources']), (seed, more) => {
      const tables = tablesWith(['people', 'links', ...more], seed, 30, 8);
      const sites = tables.sites.map(({ name }) => name);
      const jobs = tables.jobs.map((job, at) => ({ ...job, site: sites[at % sites.length] }));
      const instance = new Instance(projectOf({ ...tables, jobs }));
      const prizes = Float64Array.from(instance.project.jobs, (job) => job.value);
      const plan = new Search(instance, new Random(seed)).run(prizes, { budget: Budget.ofSeconds(100, 1500) });
      expect(scheduleOf(instance, plan).cost).toBeLessThan(Infinity);
    }),
    { seed: 11, numRuns: 15 },
  );
});

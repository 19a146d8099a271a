import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf, shift } from '../../model/testing/tables.ts';
import { Budget } from '../core/budget.ts';
import { range } from '../core/numbers.ts';
import { Random } from '../core/random.ts';
import { Instance } from './instance.ts';
import { allPlans, missingFrom, shiftCost, total } from '../testing/reference.ts';
import { scoreOf } from '../methods/oracles/oracle.ts';
import { roundOracle } from './round-oracle.ts';
import { proveTour } from '../methods/oracles/tour/branch-and-cut.ts';
import { Enumeration } from '../methods/oracles/tour/enumeration.ts';
import { TourRelaxation } from '../methods/oracles/tour/relaxation.ts';
import { TourSearch } from '../methods/oracles/tour/search.ts';
import { TourTable } from '../methods/oracles/tour/table.ts';
import { scoreOfOrder, type Tour } from '../methods/oracles/tour/tour.ts';

const seeds = fc.noBias(fc.nat());
const ample = () => Budget.ofSeconds(100);

/** Half of these break the triangle inequality, and half end where they start. */
function randomTour(random: Random, size: number): Tour {
  const often = (value: number) => (random.fraction() < 0.5 ? value : 0);
  const points = range(size + 2).map(() => [random.below(40), random.below(40)]);
  const [noise, service, closed] = [often(25), often(12), often(1)];
  const minutes = new Float64Array((size + 2) ** 2);
  const node = (at: number) => (closed && at === size + 1 ? size : at);
  const jams = points.map(() => points.map(() => noise * random.fraction() ** 2));
  for (const at of minutes.keys()) {
    const [a, b] = [node(Math.floor(at / (size + 2))), node(at % (size + 2))].sort((x, y) => x - y);
    minutes[at] = a === b ? 0 : Math.floor(Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]) + jams[a][b]);
  }
  const capacity = 20 + random.below(220) + 1e-6;
  const perSite = (most: number) => Float64Array.from(range(size), () => random.below(most));
  return {
    size,
    minutes,
    capacity,
    work: perSite(service),
    extra: perSite(15),
    overruns: often(1 + random.below(3)),
    required: Uint8Array.from(range(size), (site) => (site === 0 ? often(1) : 0)),
    regular: capacity - often(30),
    callout: often(20),
    travelRate: often(0.3),
    overtimeRate: often(1),
  };
}

function randomPrizes(random: Random, size: number) {
  const draw = random.pick([() => 10 * random.below(4), () => 40 * random.fraction() - 8, () => 20 + random.fraction() / 1000]);
  return Float64Array.from(range(size), draw);
}

test('branch and cut agrees with the table of all sets, and its bound is true when it is stopped or given a floor', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = new Random(seed);
      const tour = randomTour(random, 2 + random.below(11));
      const start = tour.required[0] ? [0] : [];
      const prizes = randomPrizes(random, tour.size);
      fc.pre(scoreOfOrder(tour, prizes, start) > -Infinity);
      const solver = { tour, relaxation: new TourRelaxation(tour), search: new TourSearch(tour, random) };
      const { score } = new TourTable(tour).best(prizes);
      const { order, bound } = proveTour(solver, prizes, { start, budget: ample() });
      expect(scoreOfOrder(tour, prizes, order)).toBeCloseTo(score, 5);
      expect(bound).toBeCloseTo(score, 5);
      expect(proveTour(solver, prizes, { start, budget: ample().steps(random.below(4)) }).bound).toBeGreaterThan(score - 1e-6);
      expect(proveTour(solver, prizes, { start, budget: ample(), floor: score + 0.5 }).bound).toBe(score + 0.5);
      expect(
        scoreOfOrder(tour, prizes, proveTour(solver, prizes, { start, budget: ample(), floor: score - 0.5, anyWillDo: true }).order),
      ).toBeGreaterThan(score - 0.5);
      expect(scoreOfOrder(tour, prizes, solver.search.improve(prizes, start, 5))).toBeGreaterThanOrEqual(
        scoreOfOrder(tour, prizes, start) - 1e-9,
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('the enumeration agrees with the table of all sets', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = new Random(seed);
      const tour = { ...randomTour(random, 2 + random.below(10)), callout: 0, travelRate: 0, overtimeRate: 0 };
      const prizes = randomPrizes(random, tour.size).map(Math.abs);
      const enumeration = new Enumeration(tour);
      enumeration.advance(Infinity, () => false);
      expect(enumeration.bestAt(prizes).score).toBeCloseTo(new TourTable(tour).best(prizes).score, 6);
    }),
    { seed: 4, numRuns: 300 },
  );
});

function roundTables(random: Random, jobCount: number) {
  const maybe = <Value>(value: Value) => (random.fraction() < 0.5 ? value : undefined);
  const sites = range(jobCount + 2).map((at) => ({ name: `P${at}`, x: random.below(20), y: random.below(20) }));
  const pause = maybe({ break_start: '09:00', break_end: '09:20' });
  return {
    sites,
    workers: [{ name: 'W', overtime_cost: maybe(60) }],
    shifts: [
      shift('W', '08:00', '10:30', {
        from: maybe('P0'),
        to: maybe('P1') ?? maybe('P0'),
        overtime_limit: maybe(30),
        callout: maybe(15),
        booked: maybe('yes'),
        ...pause,
      }),
    ],
    jobs: range(jobCount).map((at) => ({
      name: `J${at}`,
      site: random.pick(sites).name,
      duration: 10,
      max_duration: 10 + random.below(30),
      value: 1,
      required: at === 0 ? maybe('yes') : 'no',
    })),
    travel:
      maybe([
        { from: 'P2', to: 'P3', minutes: 90 },
        { from: 'P3', to: 'P2', minutes: jobCount > 16 ? 90 : 1 },
      ]) ?? [],
    settings: { overruns_per_shift: random.below(3), travel_cost: maybe(20) },
  };
}

test('on a project it finds the plan that enumeration finds', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = new Random(seed);
      const project = projectOf(roundTables(random, 5));
      const prizes = randomPrizes(random, 5);
      const scores = allPlans(project)
        .filter((plan) => missingFrom(project, plan) === 0)
        .map(([jobs]) => total(jobs.map((job) => prizes[job])) - shiftCost(project, project.shifts[0], jobs));
      const result = roundOracle(new Instance(project), random, ample())?.solve(prizes, { budget: ample() });
      if (scores.length === 0) return void expect(result).toBeUndefined();
      expect(scoreOf(result!.best, prizes)).toBeCloseTo(Math.max(...scores), 6);
      expect(result!.bound).toBeCloseTo(Math.max(...scores), 6);
    }),
    { seed: 2, numRuns: 200 },
  );
});

test('on a project too large for the table, the evaluator scores its plan at its bound', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = new Random(seed);
      const prizes = randomPrizes(random, 20);
      const result = roundOracle(new Instance(projectOf(roundTables(random, 20))), random, ample())?.solve(prizes, { budget: ample() });
      fc.pre(result !== undefined);
      expect(result!.best.missing).toBe(0);
      expect(scoreOf(result!.best, prizes)).toBeCloseTo(result!.bound, 4);
    }),
    { seed: 3, numRuns: 20 },
  );
});

test('it declines a project with clock times', () => {
  const tables = roundTables(new Random(1), 5);
  const timed = { ...tables, jobs: tables.jobs.map((job) => ({ ...job, earliest: '08:30' })) };
  expect(roundOracle(new Instance(projectOf(timed)), new Random(1), ample())).toBeUndefined();
});

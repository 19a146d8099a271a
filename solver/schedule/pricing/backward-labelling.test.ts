import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf } from '../../../model/testing/tables.ts';
import { UNHURRIED } from '../../core/budget.ts';
import { cached } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { randomTables, smallTables } from '../../testing/projects.ts';
import { mixedTables, tablesHaving } from '../../testing/rule-projects.ts';
import { orders, subsets, total } from '../../testing/sets.ts';
import { Instance } from '../instance.ts';
import { ShiftClock } from '../timing/clock.ts';
import { BackwardSweep, EXACT } from './backward-labelling.ts';
import { CompletionBound } from './completion.ts';
import { type Gauge, TICKS, timeGauge, usualDurations } from './gauge.ts';
import { knapsacksOf } from './knapsack-relaxation.ts';
import { type RouteGraph, routeGraph } from './route-graph.ts';
import { RouteRelaxation } from './route-relaxation.ts';

const oneShift = mixedTables(['never', 'prefer', 'windows', 'deadline', 'late', 'loads', 'turnover', 'walking', 'traffic', 'break'], 5, 2);

test('no valid shift gains more than the relaxation says, as a whole or after any of its jobs', () => {
  let [checked, tight] = [0, 0];
  fc.assert(
    fc.property(fc.oneof(smallTables(5, 2), oneShift, tablesHaving(['loads'], 5, 2)), fc.nat(), (tables, seed) => {
      const instance = new Instance(projectOf(tables));
      const [random, clock] = [new Random(seed), new ShiftClock(instance)];
      const profits = Float64Array.from(instance.duration, () => 1 + random.below(200));
      for (const knapsack of knapsacksOf(instance)) {
        const { shift, jobs } = knapsack;
        const relaxation = new RouteRelaxation(instance, knapsack);
        const completion = new CompletionBound(relaxation, profits, { ...EXACT, remembered: random.pick([1, 7]) }, UNHURRIED);
        let best = -Infinity;
        for (const route of subsets(jobs).flatMap(orders)) {
          const gain = total(route.map((job) => profits[job])) - clock.costOf(shift, route);
          if (route.length === 0 || gain === -Infinity) continue;
          best = Math.max(best, gain);
          const breakAt = clock.bestBreak(shift, route);
          let earned = 0;
          clock.begin(shift);
          for (const [position, job] of route.entries()) {
            clock.visit(job, position === breakAt);
            earned += profits[job];
            if (earned - clock.spent + completion.after(jobs.indexOf(job), clock.worstFree) < gain - 1e-6) expect.fail(route.join());
          }
        }
        const gains = ['time' as const, ...instance.resources.keys()].map(
          (counted) => relaxation.price(counted, profits, 0, EXACT, UNHURRIED)?.gain ?? Infinity,
        );
        expect(Math.min(completion.most, ...gains)).toBeGreaterThanOrEqual(best - 1e-6);
        checked++;
        if (Math.min(...gains) < best + 1e-6) tight++;
      }
    }),
    { seed: 4, numRuns: 400 },
  );
  expect(tight).toBeGreaterThan(checked / 4);
});

/** By first job, from every state in turn and with no dominance. */
function gainsByRecursion(graph: RouteGraph, gauge: Gauge, worths: Float64Array, remembered: number) {
  const { size, neighbours, firstArcs, tails, legs, homes, outs, travelRate } = graph;
  const layers = Array.from({ length: TICKS }, () => new Map<string, { at: number; memory: number[]; profit: number }>());
  function reach(at: number, ticks: number, memory: number[], profit: number) {
    const tick = Math.max(gauge.least[at], ticks);
    if (tick > gauge.most[at]) return;
    const state = cached(layers[tick], `${at} ${memory}`, () => ({ at, memory, profit: -Infinity }));
    state.profit = Math.max(state.profit, profit + worths[at]);
  }
  for (let at = 0; at < size; at++)
    for (const { ticks, cost } of gauge.endings)
      reach(at, Math.floor(ticks + homes[at] * gauge.perTripMinute + gauge.uses[at]), [], -homes[at] * travelRate - cost);
  const gains = new Array(size).fill(-Infinity);
  for (const [tick, layer] of layers.entries()) {
    for (const { at, memory, profit } of layer.values()) {
      if (tick + outs[at] * gauge.perTripMinute < TICKS) gains[at] = Math.max(gains[at], profit - outs[at] * travelRate);
      for (let arc = firstArcs[at]; arc < firstArcs[at + 1]; arc++) {
        const tail = tails[arc];
        if (memory.includes(tail)) continue;
        const kept = neighbours[tail].slice(0, remembered).filter((other) => other === at || memory.includes(other));
        const use = Math.floor(legs[arc] * gauge.perTripMinute + gauge.turnover + gauge.uses[tail]);
        reach(tail, tick + use, kept, profit - legs[arc] * travelRate);
      }
    }
  }
  return gains;
}

test('dominance loses nothing where jobs are too many to remember', () => {
  let repeating = 0;
  for (let seed = 0; seed < 25; seed++) {
    const tables = randomTables(seed, 13, 1);
    const instance = new Instance(projectOf({ ...tables, sensors: [], jobs: tables.jobs?.filter((job) => Number(job.duration) > 0) }));
    const [[knapsack], random] = [knapsacksOf(instance), new Random(seed)];
    const [graph, gauge] = [routeGraph(instance, knapsack), timeGauge(instance, knapsack, usualDurations(instance, knapsack))];
    const worths = Float64Array.from(knapsack.jobs, () => random.below(200) - 20);
    const remembered = random.pick([2, 4, 7]);
    const sweep = new BackwardSweep(graph, gauge, worths);
    expect(sweep.run({ ...EXACT, remembered }, UNHURRIED)).toBe(true);
    for (const [at, gain] of gainsByRecursion(graph, gauge, worths, remembered).entries()) {
      expect(sweep.gains[at]).toBeCloseTo(gain, 6);
      if (gain > -Infinity && new Set(sweep.routeFrom(at)).size < sweep.routeFrom(at).length) repeating++;
    }
  }
  expect(repeating).toBeGreaterThan(10);
});

import type { Budget } from '../../core/budget.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { range, sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { TOLERANCE, working } from '../../schedule/timing/clock.ts';
import type { Incumbent } from '../../schedule/incumbent.ts';
import type { KnapsackRelaxation } from '../../schedule/pricing/knapsack-relaxation.ts';
import type { Aim } from '../../schedule/recovery/aim.ts';
import { climbHills } from '../../methods/decomposition/hill-climbing.ts';
import { solveMultipleKnapsack } from '../../methods/decomposition/knapsacks.ts';
import type { Best } from '../../methods/decomposition/problem.ts';
import { suitsTables } from '../../methods/decomposition/recovery-tables.ts';
import { solveSizeRobust } from '../../methods/decomposition/size-robust.ts';
import { solveMaxMin } from '../../methods/max-min.ts';
import type { Recovery } from '../../schedule/recovery/recovery.ts';
import { ELIGIBILITY_RULES } from '../../schedule/rules/index.ts';

const MOST_LINKS = 20_000;
const MOST_NESTED_CELLS = 4e6;
const MOST_FOR_RECURSION = 500;
const FEWEST_FOR_COMBINED = 5;

/** Returns a bound on the incumbent's score. */
export type Closer = (budget: Budget, random: Random) => number;

/** A shift that is a plain knapsack with nothing to pay, so that no job is ever better cancelled. */
const isFree = ({ exact, fee, shift, capacity, regular }: KnapsackRelaxation): boolean =>
  exact && fee === 0 && (shift.overtimeRate === 0 || capacity - regular < 2 * TOLERANCE);
const hasNoLosses = ({ scenarios }: Recovery): boolean =>
  scenarios.every(({ instance }) => instance.project.jobs.every((job) => job.value >= 0));

/** Where scenarios only cut shifts short, and no job overruns. Without a `decomposition`, the number of shifts chooses it. */
export function asMultipleKnapsack(
  incumbent: Incumbent,
  recovery: Recovery,
  aim: Aim,
  relaxations: readonly KnapsackRelaxation[],
  decomposition?: 'separate' | 'combined',
): Closer | undefined {
  const { base, scenarios } = recovery;
  const plain =
    base.usesOnly(ELIGIBILITY_RULES) &&
    base.overruns === 0 &&
    relaxations.every(isFree) &&
    hasNoLosses(recovery) &&
    scenarios.every(({ changedJobs }) => !changedJobs.includes(1));
  if (!plain || !('weights' in aim) || base.shifts.some((shift) => base.travel.between(shift.from, shift.to) > 0)) return undefined;
  const knapsacks = base.shifts.map((shift) => {
    // Below zero nothing fits, not even a job that takes no time.
    const capacities = scenarios.map(({ instance }) => working(shift, instance.shifts[shift.index].limit) - shift.start);
    const merged = Map.groupBy(
      range(scenarios.length).filter((scenario) => capacities[scenario] < capacities[0] && aim.weights[scenario] > 0),
      (scenario) => capacities[scenario],
    );
    return {
      items: relaxations[shift.kind].jobs,
      capacity: capacities[0],
      cuts: [...merged].map(([capacity, own]) => ({ capacity, probability: sum(own, (scenario) => aim.weights[scenario]) })),
    };
  });
  if (knapsacks.some(({ cuts }) => cuts.some(({ capacity }) => capacity < 0)) && base.duration.includes(0)) return undefined;
  const nestable =
    base.duration.every(Number.isInteger) && knapsacks.every(({ items, capacity }) => items.length * capacity ** 2 <= MOST_NESTED_CELLS);
  if (sum(knapsacks, ({ items, cuts }) => items.length * (1 + cuts.length)) > MOST_LINKS || (decomposition === 'combined' && !nestable))
    return undefined;
  const combined = decomposition ? decomposition === 'combined' : nestable && knapsacks.length >= FEWEST_FOR_COMBINED;
  const constant = base.fixedCost + base.requiredCount * base.project.settings.missCost;
  const problem = {
    weights: base.duration,
    rewards: scenarios[0].stakes,
    required: base.required,
    knapsacks: knapsacks.map((knapsack) => ({
      ...knapsack,
      cuts: knapsack.cuts.map((cut) => ({ ...cut, capacity: Math.max(0, cut.capacity) })),
    })),
  };
  const best: Best = { value: () => incumbent.score + constant, fillings: () => incumbent.best.plan, offer: incumbent.offer };
  return (budget, random) => {
    const tabled = suitsTables(problem);
    if (tabled) climbHills(problem, best, random, budget.share(0.1));
    const direct =
      tabled && knapsacks.length === 1 && !decomposition && base.jobCount <= MOST_FOR_RECURSION
        ? solveSizeRobust(problem, best, budget.share(0.6))
        : Infinity;
    return (
      (cannotBeat(direct, best.value()) ? direct : Math.min(direct, solveMultipleKnapsack(problem, combined, best, budget))) - constant
    );
  };
}

/** Where there is one shift, and scenarios change only values. */
export function asMaxMinKnapsack(
  incumbent: Incumbent,
  recovery: Recovery,
  aim: Aim,
  relaxations: readonly KnapsackRelaxation[],
): Closer | undefined {
  const { base, scenarios } = recovery;
  const onlyValues = base.project.scenarios.every(({ changes }) => changes.every(({ change }) => change === 'value'));
  if (
    !onlyValues ||
    !base.usesOnly(ELIGIBILITY_RULES) ||
    !('offsets' in aim) ||
    base.shifts.length !== 1 ||
    !isFree(relaxations[0]) ||
    !hasNoLosses(recovery)
  )
    return undefined;
  const [{ jobs, weights, extras, capacity }] = relaxations;
  const problem = {
    weights,
    extras,
    capacity,
    overruns: base.overruns,
    offsets: aim.offsets.map((offset) => offset + base.fixedCost),
    profits: scenarios.map(({ instance }) => jobs.map((job) => instance.project.jobs[job].value)),
    required: [...jobs.keys()].filter((at) => base.required[jobs[at]]),
  };
  return (budget) =>
    solveMaxMin(
      problem,
      { value: () => incumbent.score, offer: (items) => incumbent.offer([items.toSorted((a, b) => a - b).map((item) => jobs[item])]) },
      budget,
    );
}

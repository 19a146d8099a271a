/** The best-box and R&D families of Jin, Georghiou, Vayanos and Hanasusanto. They give no seeds, so the draws are ours. */
import { meetsBound } from '../../model/answer.ts';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { range, sum } from '../../solver/core/numbers.ts';
import { Random } from '../../solver/core/random.ts';
import { bestExpectation } from '../../solver/methods/discovery/average/expectation.ts';
import type { MomentProblem, Moment, LinearPlan } from '../../solver/methods/discovery/average/moment-problem.ts';
import { figure, type ReportRow, type Suite, timed } from '../suite.ts';
import type { Linear } from '../../solver/core/lp/linear.ts';

const DRAWS = 5;
const SECONDS_PER_DRAW = 3;
/** What a project that starts late returns, as a share. The paper does not give its figure. */
const LATE_RETURN = 0.8;

interface Draw {
  readonly dimension: number;
  readonly returns: readonly Linear[];
  readonly costs: readonly Linear[];
  readonly funds: number;
}

function combined(parts: readonly (readonly [Linear, number])[], dimension: number, constant = 0): Linear {
  return {
    constant: constant + sum(parts, ([part, factor]) => factor * part.constant),
    terms: range(dimension).map((at) => [at, sum(parts, ([part, factor]) => factor * part.terms[at][1])]),
  };
}

const centreOf = ({ constant, terms }: Linear): number => constant + sum(terms, ([, weight]) => weight / 2);
const highestOf = ({ constant, terms }: Linear): number => constant + sum(terms, ([, weight]) => Math.max(0, weight));

/** Each factor runs from −1 to 1 as its coordinate runs from 0 to 1. */
function drawOf(random: Random, size: number, dimension: number, loadings: () => number[]): Draw {
  const around = (usual: number): Linear => {
    const weights = loadings();
    return { constant: usual * (1 - sum(weights, (weight) => weight / 2)), terms: weights.map((weight, at) => [at, usual * weight]) };
  };
  const usual = range(size).map(() => 10 * random.fraction());
  return { dimension, returns: usual.map((cost) => around(cost / 5)), costs: usual.map(around), funds: sum(usual, (cost) => cost / 2) };
}

function momentOf(parts: readonly Linear[], share: number, dimension: number): Moment {
  const centre = sum(parts, centreOf);
  return {
    deviation: combined(
      parts.map((part) => [part, 1]),
      dimension,
      -centre,
    ),
    spread: share * centre,
  };
}

const overspend = ({ costs, funds, dimension }: Draw, items: readonly number[]): Linear =>
  combined(
    items.map((item) => [costs[item], 1]),
    dimension,
    -funds,
  );
const subsetsOf = (items: readonly number[]): number[][] =>
  items.reduce<number[][]>((found, item) => [...found, ...found.map((set) => [...set, item])], [[]]);

interface Family {
  readonly draw: (random: Random) => Draw;
  readonly moments: (draw: Draw) => Moment[];
  readonly plans: (draw: Draw, first: readonly number[]) => LinearPlan[];
  /** More items in the first stage never hurt, so information cuts hold. */
  readonly monotone: boolean;
}

/** The outer loop, over the first stages that every day can pay for. Each evaluation stops at the incumbent. */
function solve(family: Family, draw: Draw, most: number): { value: number; proven: boolean } {
  const budget = Budget.ofSeconds(SECONDS_PER_DRAW);
  const affordable = subsetsOf(range(draw.costs.length)).filter((items) => highestOf(overspend(draw, items)) <= 0);
  const stages = affordable.filter(
    (items) => !family.monotone || !affordable.some((other) => other.length > items.length && items.every((item) => other.includes(item))),
  );
  // The Benders cut of the sample that holds the usual day alone, with whole plans in place of their relaxation.
  const ceilings = new Map(
    stages.map((first) => [
      first,
      Math.max(
        ...family
          .plans(draw, first)
          .filter(({ excess }) => !excess || centreOf(excess) <= 0)
          .map((plan) => centreOf(plan.value)),
      ),
    ]),
  );
  const ceilingOf = (first: number[]): number => ceilings.get(first) as number;
  let [value, pending] = [-Infinity, stages.toSorted((a, b) => ceilingOf(b) - ceilingOf(a))];
  for (let steps = 200; pending.length > 0 && !budget.over(); steps *= 4) {
    pending = pending.filter((first) => {
      if (ceilingOf(first) <= value) return false;
      const observed = first.flatMap((item) => [draw.returns[item].terms, draw.costs[item].terms]);
      const problem: MomentProblem = {
        dimension: draw.dimension,
        limits: [],
        moments: family.moments(draw),
        observed,
        plans: family.plans(draw, first),
      };
      const found = bestExpectation(problem, most, { budget: budget.steps(steps), floor: value });
      value = Math.max(value, found.value);
      // The paper's gap of 0.1%.
      return !meetsBound(value + 1e-3 * Math.abs(value), found.bound);
    });
  }
  return { value, proven: pending.length === 0 };
}

/** The baseline is one plan, which makes no use of what is seen. */
function* rowsOf(family: Family, publishedGains: Readonly<Record<number, string>>): Generator<ReportRow> {
  const draws = range(DRAWS).map((seed) => family.draw(new Random(seed + 1)));
  let single: number[] = [];
  for (const most of [1, 2, 3]) {
    const { result, seconds } = timed(() => draws.map((draw) => solve(family, draw, most)));
    if (most === 1) single = result.map(({ value }) => value);
    yield {
      plans: most,
      'mean guarantee': figure(sum(result, ({ value }) => value) / DRAWS, 4),
      [`within 0.1%, of ${DRAWS}`]: sum(result, ({ proven }) => Number(proven)),
      'mean seconds': figure(seconds / DRAWS),
      'mean gain over one plan': `${figure((100 * sum(result.keys(), (at) => result[at].value / single[at] - 1)) / DRAWS, 1)}%`,
      'published gain': publishedGains[most] ?? '–',
    };
  }
}

/** Open boxes within the funds, then keep one. Ten boxes, five factors. */
export const bestBox: Suite = async function* () {
  await loadLinearSolver();
  yield* rowsOf(
    {
      draw: (random) => drawOf(random, 10, 5, () => range(5).map(() => 2 * random.fraction() - 1)),
      moments: ({ returns, costs, dimension }) => [momentOf([...returns, ...costs], 0.25 / Math.sqrt(costs.length), dimension)],
      plans: ({ returns }, opened) => opened.map((box) => ({ value: returns[box] })),
      monotone: true,
    },
    { 2: '42.6%', 3: '43.9%' },
  );
};

/** Start projects now or late, within the funds on every day. Five projects, four factors. */
export const portfolio: Suite = async function* () {
  await loadLinearSolver();
  const onSimplex = (random: Random): number[] => {
    const parts = range(4).map(() => -Math.log(1 - random.fraction()));
    return parts.map((part) => part / sum(parts, (other) => other));
  };
  yield* rowsOf(
    {
      draw: (random) => drawOf(random, 5, 4, () => onSimplex(random)),
      moments: ({ returns, costs, dimension }) => [
        momentOf([...returns, ...costs], 0.15 / Math.sqrt(costs.length), dimension),
        ...[...returns, ...costs].map((part) => momentOf([part], 0.15, dimension)),
      ],
      plans: (draw, early) =>
        subsetsOf(range(draw.costs.length).filter((item) => !early.includes(item))).map((late) => ({
          value: combined(
            [...early.map((item) => [draw.returns[item], 1] as const), ...late.map((item) => [draw.returns[item], LATE_RETURN] as const)],
            draw.dimension,
          ),
          excess: overspend(draw, [...early, ...late]),
        })),
      monotone: false,
    },
    { 2: '17.5%', 3: '21.3%' },
  );
};

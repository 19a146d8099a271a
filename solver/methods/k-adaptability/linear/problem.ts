/** A linear model as a problem for the methods: constraints may be uncertain, and decisions continuous. */
import type { Budget } from '../../../core/budget.ts';
import type { Tableau } from '../../../core/lp/tableau.ts';
import { highest } from '../../../core/numbers.ts';
import type { Candidate } from '../../oracles/oracle.ts';
import type { Factors } from '../../uncertainty/polytope.ts';
import { bestOn, type Plans, type Problem } from '../problem.ts';
import { planForLists } from './master.ts';
import { inFactors, isUncertain, lineAt, type LinearModel, type Point, tableauOver, worthIn } from './model.ts';

/** Decisions, and how their worth and their uncertain rows move with the scenario. */
export interface Decisions {
  readonly amounts: Float64Array;
  readonly worth: Float64Array;
  readonly rows: readonly Float64Array[];
}

export type LinearProblem = Problem<Decisions, Point> & { candidate(amounts: Float64Array): Candidate<Decisions> };

/** One way in which a plan fails: where the line is at least the depth or, if it is `outright`, at least 0. */
interface Failure {
  readonly line: Float64Array;
  readonly outright?: boolean;
}

/** More than any worth. */
const FAR = 1e9;
const FREE_NODES = 2000;

/**
 * The scenario in which every plan fails, in one of its ways, by the greatest depth. The paper switches the ways by binaries and a big M.
 * This branches on them, so rounding cannot fake a failure. `bound` is above `depth` only where it was cut short.
 */
function deepestFailure(
  factors: Factors,
  ways: readonly (readonly Failure[])[],
  budget: Budget,
): { scenario: Point; depth: number; bound: number } {
  const size = factors.lower.length;
  const depthOf = (own: readonly Failure[], scenario: Point): number =>
    own.reduce(
      (most, { line, outright }) => Math.max(most, outright ? (lineAt(line, scenario) >= -1e-9 ? FAR : -Infinity) : lineAt(line, scenario)),
      -Infinity,
    );
  let [best, open, nodes] = [{ scenario: new Float64Array(size) as Point, depth: -FAR }, -Infinity, 0];

  function extend(tableau: Tableau, left: readonly (readonly Failure[])[]): void {
    const outcome = tableau.solve(best.depth + 1e-9);
    if (outcome === 'beaten') return;
    if (outcome === 'stalled' || (++nodes > FREE_NODES && budget.secondsLeft() === 0))
      return void (open = Math.max(open, tableau.objective));
    const scenario = tableau.values(size);
    const depth = Math.min(...ways.map((own) => depthOf(own, scenario)));
    if (depth > best.depth) best = { scenario, depth };
    const next = highest(left, (own) => -depthOf(own, scenario));
    if (!next || depth >= tableau.objective - 1e-9) return;
    for (const { line, outright } of next) {
      const child = tableau.copy();
      child.addRow(-line[size], Infinity, (id) => (id < size ? line[id] : outright ? 0 : -1));
      extend(
        child,
        left.filter((own) => own !== next),
      );
    }
  }
  extend(tableauOver(factors, new Float64Array(size), FAR), ways);
  return { ...best, bound: Math.max(best.depth, open) };
}

/**
 * With a `margin`, the plans for some scenarios hold in the scenarios around them
 * too. A search then ends sooner, but its bound is not valid.
 */
export function linearProblem(model: LinearModel, margin = 0): LinearProblem {
  const { factors, tolerance } = model;
  const size = factors.lower.length;
  const uncertain = model.rows.filter(isUncertain);
  const raised = (line: Float64Array, amount: number): Float64Array => line.with(size, line[size] + amount);
  const shortfall = ({ plan }: Candidate<Decisions>, bar: number): Failure => ({
    line: raised(
      plan.worth.map((slope) => -slope),
      bar,
    ),
  });
  const canBreak = (line: Float64Array): boolean =>
    lineAt(
      line,
      factors.lower.map((low, factor) => (line[factor] > 0 ? factors.upper[factor] : low)),
    ) >= tolerance;
  const fragile = ({ plan }: Candidate<Decisions>): Float64Array[] =>
    plan.rows.filter((line, at) => !uncertain[at].always && canBreak(line));

  function candidate(amounts: Float64Array): Candidate<Decisions> {
    const plan = { amounts, worth: inFactors(worthIn(model), amounts, size), rows: uncertain.map((row) => inFactors(row, amounts, size)) };
    return { plan, items: [], cost: 0, missing: 0, unevenness: 0 };
  }

  const problem: LinearProblem = {
    candidate,
    usual: new Float64Array(size),
    exact: true,
    worth: ({ plan }, scenario) =>
      plan.rows.some((line) => lineAt(line, scenario) >= tolerance - 2e-9) ? -Infinity : lineAt(plan.worth, scenario),
    key: ({ plan }) => plan.amounts.join(),
    worst(plans: Plans<Decisions>, budget) {
      const ways = plans.map((plan) => [
        shortfall(plan, 0),
        ...fragile(plan).map((line) => ({ line: raised(line, -tolerance), outright: true })),
      ]);
      const { scenario, depth, bound } = deepestFailure(factors, ways, budget);
      return { scenario, value: bound > FAR / 2 ? -Infinity : bound > depth ? -bound : bestOn(problem, plans, scenario) };
    },
    separate(plans, bar, budget) {
      const { scenario, depth } = deepestFailure(
        factors,
        plans.map((plan) => [shortfall(plan, bar), ...fragile(plan).map((line) => ({ line }))]),
        budget,
      );
      return depth >= tolerance ? scenario : undefined;
    },
    serve(scenarios, { budget, beside }) {
      const { plans, bound } = planForLists(model, [scenarios], { budget, beside: beside?.plan.amounts, margin });
      return { best: plans && candidate(plans[0]), bound };
    },
    serveTogether(lists, budget) {
      const { plans, bound } = planForLists(model, lists, { budget, margin });
      return { plans: plans?.map(candidate), bound };
    },
  };
  return problem;
}

/** Pieces that the masters and the subproblems share. */
import type { IntegerSolution, LinearProgram, Terms } from '../../core/lp/highs.ts';
import { highest } from '../../core/numbers.ts';
import { branch, type Search } from './branching.ts';
import { column, combine, type Linear, ONE, over, requireNonNegative, valueAt, type Weighted } from '../../core/lp/linear.ts';
import type { Attack, Challenge, Choice, TwoStage } from './model.ts';

/**
 * A big-M multiplies the integrality tolerance, so HiGHS's usual 1e-6 would cost the proof.
 * Its heuristics and strong branching cost more than they save here.
 */
const SETTINGS = {
  mip_feasibility_tolerance: 1e-8,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_heuristic_effort: 0,
  mip_pscost_minreliable: 1,
};

/** How many nodes plain branching gets. The relaxation of a cover's flags gains little from cuts, and one with big-Ms gains much. */
export const PLAIN_NODES = { flags: 400, bigM: 60 };

/** Plain branching first. A program that needs cuts then goes to HiGHS's own search. */
export function solveMixed(program: LinearProgram, objective: Terms, search: Search): IntegerSolution & { neededCuts: boolean } {
  const { budget, floor, gap } = search;
  const plain = branch(program, search);
  if (plain.closed || budget.over()) return { ...plain, neededCuts: false };
  program.tune(SETTINGS);
  const row = floor > -Infinity ? program.addRow(floor, Infinity, objective) : undefined;
  const { best, bound } = program.solveInteger({ budget, gap, start: plain.best?.values });
  if (row !== undefined) program.boundRow(row, -Infinity, Infinity);
  const found = highest(
    [best, plain.best].flatMap((solution) => solution ?? []),
    (solution) => solution.objective,
  );
  const better = found && found.objective > floor ? found : undefined;
  return { best: better, bound: Math.max(floor, Math.min(bound, plain.bound)), neededCuts: true };
}

export function addChoice(program: LinearProgram, { upper, whole }: Choice): Linear {
  return column(whole ? program.addInteger(0, upper) : program.addColumn(0, 0, upper));
}

/** Returns the objective, with a fixed column for its constant. */
export function maximise(program: LinearProgram, { constant, terms }: Linear): Terms {
  for (const [index, weight] of terms) program.setObjective(index, weight);
  return [...terms, [program.addColumn(constant, 1, 1), constant]];
}

export interface Response {
  readonly actions: readonly Linear[];
  /** The row of each need. */
  readonly rows: readonly number[];
  /** Of the actions and the late choices. */
  readonly cost: Linear;
}

/** Adds actions that meet the needs, given what stands for each choice and shock. With `unmet`, each need may fall short by its entry. */
export function addResponse(
  program: LinearProgram,
  model: TwoStage,
  x: readonly Linear[],
  u: readonly Linear[],
  unmet?: readonly Linear[],
): Response {
  const actions = model.actions.map(() => column(program.addColumn(0)));
  const rows = model.needs.map(({ actions: means, base, shocks }, row) =>
    requireNonNegative(program, [
      ...over(means, actions),
      [ONE, -base.constant],
      ...over(base.terms, x, -1),
      ...over(shocks, u, -1),
      ...(unmet ? [[unmet[row], 1] as const] : []),
    ]),
  );
  const late = model.choices.flatMap(({ cost, late: isLate }, at): Weighted[] => (isLate ? [[x[at], cost]] : []));
  return { actions, rows, cost: combine([...actions.map((action, at): Weighted => [action, model.actions[at]]), ...late]) };
}

/** Finishes an adversary's program: it maximises the harm, among the shocks that the challenge has an interest in. */
export function attack(program: LinearProgram, harm: Linear, shocks: readonly Linear[], challenge: Challenge, mostNodes: number): Attack {
  const { beyond, slack, stubborn, budget } = challenge;
  const gap = slack / Math.max(1, Math.abs(beyond));
  const search = { budget, floor: beyond, gap, mostNodes: stubborn ? 1 : mostNodes };
  const { best, bound, neededCuts } = solveMixed(program, maximise(program, harm), search);
  return { bound, neededCuts, shocks: best && shocks.map((shock) => valueAt(shock, best.values)) };
}

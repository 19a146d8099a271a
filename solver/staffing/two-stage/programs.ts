/** Pieces that the masters and the subproblems share. */
import type { Budget } from '../../budget.ts';
import type { IntegerSolution, LinearProgram, Terms } from '../../lp/highs.ts';
import { column, combine, type Linear, ONE, over, requireNonNegative, valueAt, type Weighted } from './linear.ts';
import type { Attack, Challenge, Choice, TwoStage } from './model.ts';

/** A big-M multiplies the integrality tolerance, so HiGHS's usual 1e-6 would cost the proof. Its heuristics cost more than they find here. */
const SETTINGS = {
  mip_feasibility_tolerance: 1e-8, mip_heuristic_run_feasibility_jump: false, mip_heuristic_run_rins: false, mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false, mip_allow_restart: false,
};

export function solveMixed(program: LinearProgram, budget: Budget, gap: number, hint: Terms = []): IntegerSolution {
  // HiGHS gives no bound for a program without a whole column.
  program.addInteger(0, 0);
  program.tune(SETTINGS);
  program.suggest(hint);
  return program.solveInteger({ budget, gap });
}

export function addChoice(program: LinearProgram, { upper, whole }: Choice): Linear {
  return column(whole ? program.addInteger(0, upper) : program.addColumn(0, 0, upper));
}

export function maximise(program: LinearProgram, { constant, terms }: Linear): void {
  for (const [index, weight] of terms) program.setObjective(index, weight);
  program.addColumn(constant, 1, 1);
}

export interface Response {
  readonly actions: readonly Linear[];
  /** The row of each need. */
  readonly rows: readonly number[];
  /** Of the actions and the late choices. */
  readonly cost: Linear;
}

/** Adds actions that meet the needs, given what stands for each choice and shock. With `unmet`, each need may fall short by its entry. */
export function addResponse(program: LinearProgram, model: TwoStage, x: readonly Linear[], u: readonly Linear[], unmet?: readonly Linear[]): Response {
  const actions = model.actions.map(() => column(program.addColumn(0)));
  const rows = model.needs.map(({ actions: means, base, shocks }, row) => requireNonNegative(program, [
    ...over(means, actions), [ONE, -base.constant], ...over(base.terms, x, -1), ...over(shocks, u, -1), ...(unmet ? [[unmet[row], 1] as const] : []),
  ]));
  const late = model.choices.flatMap(({ cost, late: isLate }, at): Weighted[] => (isLate ? [[x[at], cost]] : []));
  return { actions, rows, cost: combine([...actions.map((action, at): Weighted => [action, model.actions[at]]), ...late]) };
}

/** Finishes an adversary's program: it maximises the harm, among the shocks that the challenge has an interest in. */
export function attack(program: LinearProgram, harm: Linear, shocks: readonly Linear[], { beyond, slack, budget }: Challenge): Attack {
  maximise(program, harm);
  requireNonNegative(program, [[harm, 1], [ONE, -beyond]]);
  const { best, bound } = solveMixed(program, budget, slack / Math.max(1, Math.abs(beyond)));
  return { bound: Math.max(beyond, bound), shocks: best && shocks.map((shock) => valueAt(shock, best.values)) };
}

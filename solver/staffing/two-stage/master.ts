import type { Budget } from '../../budget.ts';
import { type LinearProgram, withProgram } from '../../lp/highs.ts';
import { column, combine, fixed, type Linear, not, ONE, over, requireNonNegative, scaled, type Weighted } from './linear.ts';
import { type Point, type Polytope, polytopeOf, type TwoStage } from './model.ts';
import { addChoice, addResponse, maximise, solveMixed } from './programs.ts';

/** No response costs less, whatever is chosen and whatever happens. */
function leastResponse(model: TwoStage): number {
  if (model.actions.every((cost) => cost >= 0) && model.choices.every(({ cost, late }) => !late || cost >= 0)) return 0;
  return withProgram((program) => {
    const x = model.choices.map(({ upper }) => column(program.addColumn(0, 0, upper)));
    const u = polytopeOf(model).limits.map(({ high }) => column(program.addColumn(0, 0, high)));
    maximise(program, scaled(addResponse(program, model, x, u).cost, -1));
    const solution = program.solve();
    if (solution === 'stopped') throw new Error('The cost of the response has no lower bound.');
    return solution === 'infeasible' ? 0 : -solution.objective;
  });
}

/** The choices, and a floor under the cost of their worst day that each block raises. */
export class Master {
  readonly model: TwoStage;
  readonly program: LinearProgram;
  readonly polytope: Polytope;
  private readonly choices: readonly Linear[];
  private readonly worst: Linear;

  constructor(program: LinearProgram, model: TwoStage) {
    this.model = model;
    this.program = program;
    this.polytope = polytopeOf(model);
    this.choices = model.choices.map((choice) => addChoice(program, choice.late ? { ...choice, upper: 0 } : choice));
    this.worst = column(program.addColumn(0, leastResponse(model)));
    for (const rule of model.rules) requireNonNegative(program, [[rule, 1]]);
    maximise(program, combine([[fixed(model.fixedCost), -1], [this.worst, -1], ...over(model.choices.map(({ cost }, at) => [at, cost]), this.choices, -1)]));
  }

  /** The worst day costs at least this. */
  charge(cost: Linear): void {
    requireNonNegative(this.program, [[this.worst, 1], [cost, -1]]);
  }

  /** Adds a day with its own actions and late choices. The shocks must lie in U(x) for every x. */
  addDay(shocks: readonly Linear[]): void {
    const { program, model } = this;
    const x = model.choices.map((choice, at) => (choice.late ? addChoice(program, choice) : this.choices[at]));
    this.charge(addResponse(program, model, x, shocks).cost);
  }

  /** Rules out one setting of yes-or-no choices. */
  exclude(x: Point): void {
    requireNonNegative(this.program, [[ONE, -1], ...this.choices.map((choice, at): Weighted => [x[at] > 0.5 ? not(choice) : choice, 1])]);
  }

  /** The bound is Infinity where no choices are left. */
  solve(budget: Budget, gap: number, hint: Point | undefined): { x?: Point; bound: number } {
    const { choices } = this.model;
    const start = hint && choices.flatMap(({ whole, late }, at) => (whole && !late ? [[at, hint[at]] as const] : []));
    const { best, bound } = solveMixed(this.program, budget, gap, start);
    return { bound: -bound, x: best && choices.map(({ whole }, at) => Math.max(0, whole ? Math.round(best.values[at]) : best.values[at])) };
  }
}

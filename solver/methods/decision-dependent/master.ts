import type { Budget } from '../../core/budget.ts';
import { type LinearProgram, type Terms, withProgram } from '../../core/lp/highs.ts';
import type { Search } from './branching.ts';
import {
  column,
  combine,
  fixed,
  type Linear,
  not,
  ONE,
  over,
  requireNonNegative,
  scaled,
  valueAt,
  type Weighted,
  requireAtLeast,
  difference,
} from '../../core/lp/linear.ts';
import { type Point, type Polytope, polytopeOf, type TwoStage } from './model.ts';
import { addChoice, addResponse, maximise, PLAIN_NODES, solveMixed } from './programs.ts';

const WORTH_A_ROW = 0.02;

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

/** The master problem: the first-stage choices, and a lower bound on their worst-case cost that each block raises. */
export class Master {
  readonly model: TwoStage;
  readonly program: LinearProgram;
  readonly polytope: Polytope;
  private readonly choices: readonly Linear[];
  private readonly worst: Linear;
  private readonly objective: Terms;
  /** The slack of each ceiling that has no row yet. Few ever bind, so they are added as lazy cuts. */
  private readonly waiting = new Set<Linear>();

  constructor(program: LinearProgram, model: TwoStage) {
    this.model = model;
    this.program = program;
    // Where ceilings tighten the relaxation, cuts below the root cost more than they save.
    program.tune({ mip_allow_cut_separation_at_nodes: model.ceilings === undefined });
    this.polytope = polytopeOf(model);
    this.choices = model.choices.map((choice) => addChoice(program, choice.late ? { ...choice, upper: 0 } : choice));
    this.worst = column(program.addColumn(0, leastResponse(model)));
    for (const rule of model.rules) requireNonNegative(program, [[rule, 1]]);
    this.objective = maximise(
      program,
      combine([
        [fixed(model.fixedCost), -1],
        [this.worst, -1],
        ...over(
          model.choices.map(({ cost }, at) => [at, cost]),
          this.choices,
          -1,
        ),
      ]),
    );
  }

  /** The worst scenario costs at least this. */
  charge(cost: Linear): void {
    requireAtLeast(this.program, this.worst, cost);
  }

  /** Adds a scenario with its own actions and late choices. The shocks must lie in U(x) for every x. */
  addScenario(shocks: readonly Linear[]): void {
    const { program, model } = this;
    const x = model.choices.map((choice, at) => (choice.late ? addChoice(program, choice) : this.choices[at]));
    const { actions, cost } = addResponse(program, model, x, shocks);
    this.charge(cost);
    for (const [action, ceiling] of model.ceilings ?? []) this.waiting.add(difference(ceiling, actions[action]));
  }

  /** A no-good cut, which rules out one setting of binary choices. */
  exclude(x: Point): void {
    requireNonNegative(this.program, [[ONE, -1], ...this.choices.map((choice, at): Weighted => [x[at] > 0.5 ? not(choice) : choice, 1])]);
  }

  /** Looks only for choices that cost less than `toBeat`. Where there are none, that is the bound. */
  solve(budget: Budget, gap: number, toBeat: number): { x?: Point; bound: number } {
    const { choices } = this.model;
    const search: Search = { budget, gap, floor: -toBeat, mostNodes: PLAIN_NODES.bigM, separate: (values) => this.separate(values) };
    const { best, bound } = solveMixed(this.program, this.objective, search);
    return { bound: -bound, x: best && choices.map(({ whole }, at) => Math.max(0, whole ? Math.round(best.values[at]) : best.values[at])) };
  }

  private separate(values: Float64Array): boolean {
    const broken = [...this.waiting].filter((room) => valueAt(room, values) < -WORTH_A_ROW * Math.max(1, Math.abs(room.terms[0][1])));
    for (const room of broken) {
      this.waiting.delete(room);
      requireNonNegative(this.program, [[room, 1]]);
    }
    return broken.length > 0;
  }
}

import { LinearProgram, type LinearSolution } from '../../core/lp/highs.ts';
import { column, combine, type Linear, type Weighted } from '../../core/lp/linear.ts';
import { type Aim, type Point, polytopeOf, type TwoStage } from './model.ts';
import { addResponse, maximise, type Response } from './programs.ts';

/** Some shocks, and the best response to them. */
export interface Scenario {
  readonly shocks: Point;
  /** The cost of the response, or the shortage. */
  readonly harm: number;
  readonly prices: Point;
}

/** At exactly its dearest price, a need could go unmet in place of the dearest action, which would then not be reported. */
const LAST_RESORT = 1e-5;

function solved(program: LinearProgram): LinearSolution {
  const solution = program.solve();
  if (typeof solution === 'string') throw new Error(`A linear program that always has an optimum came back ${solution}.`);
  return solution;
}

/**
 * The recourse problem. A need may go unmet at a penalty of its dearest price, so
 * it always has an optimum and bounded prices. Dispose of it.
 */
export class Recourse {
  private readonly model: TwoStage;
  private readonly program = new LinearProgram();
  private readonly response: Response;
  /** What the columns of the choices, and then of the shocks, are fixed at. NaN is free. */
  private readonly held: Float64Array;

  constructor(model: TwoStage, aim: Aim) {
    const { program } = this;
    const add = (): Linear => column(program.addColumn(0, 0, 0));
    const [x, u] = [model.choices.map(add), model.shocks.map(add)];
    const unmet = model.needs.map(() => column(program.addColumn(0)));
    this.model = model;
    this.held = new Float64Array(x.length + u.length);
    this.response = addResponse(program, model, x, u, unmet);
    const penalties = unmet.map((amount, row): Weighted => [amount, aim === 'cost' ? -(model.needs[row].dearest + LAST_RESORT) : -1]);
    maximise(program, combine([[this.response.cost, aim === 'cost' ? -1 : 0], ...penalties]));
  }

  /** A late choice given as NaN is relaxed: it may take any amount. */
  respond(x: Point, shocks: Point): Scenario {
    const { program, held, model, response } = this;
    [...x, ...shocks].forEach((value, at) => {
      if (Object.is(held[at], value)) return;
      held[at] = value;
      if (Number.isNaN(value)) program.boundColumn(at, 0, model.choices[at].upper);
      else program.boundColumn(at, value, value);
    });
    const { objective, duals } = solved(program);
    return {
      shocks,
      harm: -objective,
      prices: response.rows.map((row) => Math.max(0, -duals[row])),
    };
  }

  dispose(): void {
    this.program.dispose();
  }
}

/** The linear program of the shocks, at known gains. Dispose of it. */
export class ShockProgram {
  private readonly model: TwoStage;
  private readonly program = new LinearProgram();
  private x: Point | undefined;

  constructor(model: TwoStage) {
    this.model = model;
    // A spare column, because HiGHS solves no empty program.
    for (let shock = 0; shock <= model.shocks.length; shock++) this.program.addColumn(0, 0, 0);
    for (const { terms } of model.allowances) this.program.addRow(-Infinity, 0, terms);
  }

  /** A best vertex of U(x), and the prices of the allowances. */
  best(x: Point, gains: Point): { shocks: Point; prices: Point } {
    const { program } = this;
    if (x !== this.x) {
      const { limits, allowances } = polytopeOf(this.model, (this.x = x));
      limits.forEach(({ high }, shock) => program.boundColumn(shock, 0, high));
      allowances.forEach(({ limit }, row) => program.boundRow(row, -Infinity, limit.high));
    }
    gains.forEach((gain, shock) => program.setObjective(shock, gain));
    const { values, duals } = solved(program);
    return { shocks: gains.map((gain, shock) => (gain > 0 ? Math.max(0, values[shock]) : 0)), prices: [...duals] };
  }

  dispose(): void {
    this.program.dispose();
  }
}

/** Zeng and Wang's third reformulation (2.3): where shocks move only the costs of the actions, the actions may as well be chosen first. */
import type { Budget } from '../../solver/core/budget.ts';
import { type Terms, withProgram } from '../../solver/core/lp/highs.ts';
import { sum } from '../../solver/core/numbers.ts';
import { column, combine, over, type Ranged, type Weighted, ZERO } from '../../solver/core/lp/linear.ts';
import { Master } from '../../solver/methods/decision-dependent/master.ts';
import { formFor, Maximisers } from '../../solver/methods/decision-dependent/maximisers.ts';
import type { Point, TwoStage } from '../../solver/methods/decision-dependent/model.ts';
import { addResponse } from '../../solver/methods/decision-dependent/programs.ts';

export interface PriceRisk {
  /** For each shock: what a unit of it adds to the cost of each action, above 0. */
  readonly rises: readonly Terms[];
  /** No action is ever worth taking further than this. */
  readonly mostOf: readonly number[];
}

/** Solves the whole problem as one mixed-integer program. No need may hold a shock, and the limits only yes-or-no choices. */
export function switchOrder(model: TwoStage, { rises, mostOf }: PriceRisk, budget: Budget): { x?: Point; bound: number } {
  if (model.needs.some(({ shocks }) => shocks.length > 0) || model.choices.some(({ late }) => late) || formFor(model) !== 'dual')
    throw new Error('Order switching does not apply to this model.');
  return withProgram((program) => {
    const master = new Master(program, model);
    const { actions, cost } = addResponse(
      program,
      model,
      model.choices.map((_, at) => column(at)),
      model.shocks.map(() => ZERO),
    );
    const gains = rises.map((terms): Ranged => ({
      ...combine(over(terms, actions)),
      low: 0,
      high: sum(terms, ([action, rise]) => rise * mostOf[action]),
    }));
    master.charge(combine([cost, new Maximisers(program, master.polytope, gains).ceiling()].map((part): Weighted => [part, 1])));
    return master.solve(budget, 0, Infinity);
  });
}

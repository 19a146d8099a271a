/** Benders decomposition with cuts that hold over the whole of U(x), after Zhang, Liu, Su, Chen, Wang and Catalão. */
import type { Method } from './generate.ts';
import { combine, fixed, requireNonNegative, type Weighted } from '../../core/lp/linear.ts';
import { type Form, formFor, Maximisers } from './maximisers.ts';
import { gainsAt } from './model.ts';

/** Without a form, the dual one is used where it applies. A cut prices continuous actions, so the model may have no late choices. */
export function benders(form?: Form): Method {
  return (master, _x, { aim, scenario }) => {
    const { model, program, polytope } = master;
    const gains = gainsAt(model, scenario.prices);
    const maximisers = new Maximisers(program, polytope, gains.map(fixed));
    const added =
      (form ?? formFor(model)) === 'dual'
        ? maximisers.ceiling()
        : combine(maximisers.shocks('kkt').map((shock, at): Weighted => [shock, gains[at]]));
    const harm = combine([[added, 1], ...model.needs.map(({ base }, row): Weighted => [base, scenario.prices[row]])]);
    if (aim === 'cost') master.charge(harm);
    else requireNonNegative(program, [[harm, -1]]);
  };
}

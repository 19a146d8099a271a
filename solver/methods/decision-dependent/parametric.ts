/** Parametric column-and-constraint generation, after Zeng and Wang (variant 2). */
import type { Method } from './generate.ts';
import type { Judge } from './judge.ts';
import { termsAt, fixed } from '../../core/lp/linear.ts';
import { formFor, Maximisers } from './maximisers.ts';
import { drawsOf, gainsAt, type Point, polytopeOf } from './model.ts';

const TILT = 0.01;
const TIE = 1e-7;

/**
 * The uniqueness step (3.2.4). Of tied shocks the master would pick the mildest, so the gains are tilted towards one best vertex:
 * every bound that holds there without a price is given one.
 */
export function uniqueGains({ model, shockProgram }: Judge, x: Point, gains: Point): number[] {
  const { shocks, prices } = shockProgram.best(x, gains);
  const polytope = polytopeOf(model, x);
  const draws = drawsOf(polytope);
  const tilts = polytope.allowances.map(({ terms, limit }, row) => {
    const yields = terms.flatMap(([shock, weight]) => (gains[shock] > TIE ? [gains[shock] / weight] : []));
    return prices[row] <= TIE && termsAt(terms, shocks) >= limit.high - TIE && yields.length > 0 ? TILT * Math.min(...yields) : 0;
  });
  return gains.map((gain, shock) => {
    if (gain <= TIE) return 0;
    const tied = Math.abs(gain - termsAt(draws[shock], prices)) <= TIE;
    const side = Number(shocks[shock] >= polytope.limits[shock].high - TIE) - Number(shocks[shock] <= TIE);
    return gain * (1 + (tied ? TILT * side : 0)) + termsAt(draws[shock], tilts);
  });
}

/**
 * Stores the prices of a bad scenario, not its shocks. The block answers whichever shocks are worst at those prices, for the x in hand.
 * Feasibility and optimality blocks are alike.
 */
export const parametric: Method = (master, x, { scenario }, judge) => {
  const { model, program, polytope } = master;
  const gains = gainsAt(model, scenario.prices);
  const largest = gains.reduce((most, gain) => Math.max(most, gain), TIE);
  const unique = uniqueGains(
    judge,
    x,
    gains.map((gain) => gain / largest),
  );
  master.addScenario(new Maximisers(program, polytope, unique.map(fixed)).shocks(formFor(model)));
};

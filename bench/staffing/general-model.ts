/** What the papers' models need beside the product's methods. Staffing has a sharper adversary of its own. */
import { withProgram } from '../../solver/core/lp/highs.ts';
import { sum } from '../../solver/core/numbers.ts';
import { column, combine, type Linear, ONE, type Ranged, requireNonNegative, valueAt, type Weighted } from '../../solver/core/lp/linear.ts';
import { Maximisers } from '../../solver/methods/decision-dependent/maximisers.ts';
import {
  type Attack,
  type Attackable,
  type Challenge,
  drawsOf,
  isBinary,
  polytopeOf,
  type TwoStage,
} from '../../solver/methods/decision-dependent/model.ts';
import { attack, PLAIN_NODES } from '../../solver/methods/decision-dependent/programs.ts';

/**
 * The worst shocks for any model: the actions are dualised, and the shocks are held to their optimality conditions at those prices
 * (Zhang et al., IV-B). The envelope of each product of a gain and a shock tightens the relaxation, and is exact where prices are 0 or 1.
 */
function generalAdversary(model: TwoStage, challenge: Challenge): Attack {
  const { x, aim } = challenge;
  const { needs } = model;
  return withProgram((program) => {
    const binary = aim === 'shortage' && model.network === true;
    const dearest = needs.map((need) => (aim === 'cost' ? need.dearest : 1));
    const prices = dearest.map((most) => (binary ? program.addInteger(0) : program.addColumn(0, 0, most)));
    const earnings = model.actions.map((): [number, number][] => []);
    const effects = model.shocks.map((): [number, number][] => []);
    needs.forEach((need, row) => {
      for (const [action, weight] of need.actions) earnings[action].push([prices[row], weight]);
      for (const [shock, weight] of need.shocks) effects[shock].push([prices[row], weight]);
    });
    earnings.forEach((terms, action) => program.addRow(-Infinity, aim === 'cost' ? model.actions[action] : 0, terms));
    const gains = effects.map((terms): Ranged => ({
      constant: 0,
      terms,
      low: sum(terms, ([row, weight]) => Math.min(0, weight * dearest[row])),
      high: sum(terms, ([row, weight]) => Math.max(0, weight * dearest[row])),
    }));

    const polytope = polytopeOf(model, x);
    const maximisers = new Maximisers(program, polytope, gains);
    const exactEnvelope = binary && effects.every((terms) => terms.length <= 1);
    const shocks = exactEnvelope ? maximisers.anyShocks() : maximisers.shocks('kkt');
    const envelope = combine(
      gains.map((gain, at): Weighted => {
        const [product, most] = [column(program.addColumn(0, -Infinity)), polytope.limits[at].high];
        requireNonNegative(program, [
          [shocks[at], gain.high],
          [product, -1],
        ]);
        requireNonNegative(program, [
          [shocks[at], gain.low],
          [gain, most],
          [ONE, -gain.low * most],
          [product, -1],
        ]);
        return [product, 1];
      }),
    );
    const added: Linear = exactEnvelope ? envelope : maximisers.ceiling();
    requireNonNegative(program, [
      [envelope, 1],
      [added, -1],
    ]);
    const harm = combine([[added, 1], ...needs.map(({ base }, row): Weighted => [column(prices[row]), valueAt(base, x)])]);
    return attack(program, harm, shocks, challenge, PLAIN_NODES.bigM);
  });
}

/** A model that knows no better way to its worst shocks gets the general one. */
export const withAdversary = (model: TwoStage): Attackable => ({ adversary: (challenge) => generalAdversary(model, challenge), ...model });

export function canNormalise(model: TwoStage): boolean {
  const polytope = polytopeOf(model);
  return drawsOf(polytope).every((draws, shock) => {
    const { terms, low } = polytope.limits[shock];
    const gated = terms.length === 0 || (terms.length === 1 && low === 0 && isBinary(model.choices[terms[0][0]]));
    return draws.length === 0 || (gated && draws.every(([row]) => model.allowances[row].limit.terms.length === 0));
  });
}

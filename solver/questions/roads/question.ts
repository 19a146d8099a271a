import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import type { Leg, RoadsQuestion } from '../../../model/roads/types.ts';
import type { SolveContext } from '../context.ts';
import { sum } from '../../core/numbers.ts';
import { verdict } from '../report/verdict.ts';
import { lateEdges, solvePaths } from '../../methods/decomposition/paths.ts';

/** Which legs do I book now, when I do not know which site will call? */
export function askRoads({ instance: { project }, budget, report }: SolveContext, { places, edges, scenarios }: RoadsQuestion): Answer {
  const problem = { nodes: places.length, edges, scenarios };
  const legsOf = (chosen: readonly number[], factor: number): Leg[] =>
    chosen.map((edge) => ({ from: places[edges[edge].a], to: places[edges[edge].b], price: factor * edges[edge].cost }));
  const priceOf = (legs: readonly Leg[]): number => sum(legs, ({ price }) => price);

  function callsAfter(bought: readonly number[]): NonNullable<Answer['roads']>['calls'] {
    return lateEdges(problem, bought)
      .map((needed, at) => {
        const { sink, factor } = scenarios[at];
        const late = legsOf(needed, factor);
        return { site: places[sink], factor, late, total: priceOf(legsOf(bought, 1)) + priceOf(late) };
      })
      .sort((a, b) => b.total - a.total);
  }

  const unprepared = callsAfter([]).at(0)?.total ?? 0;
  function answerWith(bought: readonly number[], bound = 0): Answer {
    const calls = callsAfter(bought);
    const warnings = scenarios.length === 0 ? ['No job is at another site, so there is nothing to book.'] : [];
    return {
      ...emptyAnswer(project),
      ...verdict(0 - (calls.at(0)?.total ?? 0), 0 - bound),
      warnings,
      roads: { from: places[0], now: legsOf(bought, 1), calls, unprepared },
    };
  }

  if (scenarios.length === 0) return answerWith([]);
  const { bought, bound } = solvePaths(problem, budget, (better) => report(() => answerWith(better)));
  return answerWith(bought, Math.max(0, bound));
}

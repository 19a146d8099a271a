import type { Criterion } from '../../model/priorities/types.ts';
import { range } from '../../solver/core/numbers.ts';
import { type Elicitation, Knowledge, lossWhenKnown, type Vector } from '../../solver/methods/elicitation/knowledge.ts';
import type { Random } from '../../solver/core/random.ts';

/** The paper's allowance for k answers is this times σ√k. */
export const ALLOWANCE_PER_SIGMA = 1.8124;

export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
}

export function onSphere(size: number, radius: number, random: Random): Vector {
  const point = range(size).map(() => normal(random));
  return point.map((entry) => (radius * entry) / Math.hypot(...point));
}

/** The random family of Vayanos, Ye, McElfresh, Dickerson and Rice. */
export function familyMember(items: number, scores: number, criterion: Criterion, random: Random): Elicitation {
  return {
    criterion,
    items: range(items).map(() => onSphere(scores, 10, random)),
    weights: { lower: range(scores).fill(-1), upper: range(scores).fill(1) },
  };
}

/** As in the paper: utility runs from 0 with no answers to 1 with the weights known, and regret from 1 to 0. */
export function normaliser(problem: Elicitation): (loss: number) => number {
  const [most, least] = [Knowledge.of(problem, [], 0).loss, lossWhenKnown(problem)];
  return (loss) => (problem.criterion === 'utility' ? most - loss : loss - least) / (most - least);
}

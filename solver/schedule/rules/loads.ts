import { formatNumber } from '../../../model/format.ts';
import { sum } from '../../core/numbers.ts';
import { TOLERANCE } from '../timing/working-time.ts';
import type { Rule } from './rule.ts';

/** A shift's loads fit its capacity, whichever few of them are at their largest. */
export const loads: Rule = ({ jobs, shifts }) => {
  const usual = Float64Array.from(jobs, (job) => job.load ?? 0);
  const largest = Float64Array.from(jobs, (job, at) => job.maxLoad ?? usual[at]);
  const capacity = Float64Array.from(shifts, (shift) => shift.capacity ?? Infinity);
  const total = sum(largest, (load) => load);
  if (capacity.every((most) => total <= most)) return undefined;

  const grown = (amounts: Float64Array, level: number, job: number): number =>
    level === 0 ? amounts[0] + usual[job] : Math.max(amounts[level] + usual[job], amounts[level - 1] + largest[job]);
  return {
    resource: {
      signature: (shift) => capacity[shift.index],
      admits: (amounts, shift, job) => grown(amounts, amounts.length - 1, job) <= capacity[shift.index] + TOLERANCE,
      least: usual,
      spare: (amounts, shift) => capacity[shift.index] + 2 * TOLERANCE - amounts[amounts.length - 1],
      extend(amounts, shift, job) {
        for (let level = amounts.length - 1; level >= 0; level--) amounts[level] = grown(amounts, level, job);
        return amounts[amounts.length - 1] <= capacity[shift.index] + TOLERANCE;
      },
      breach(amounts, shift) {
        const [least, worst, most] = [amounts[0], amounts[amounts.length - 1], capacity[shift.index]];
        return {
          rule: 'load',
          shift,
          say: (words) =>
            `${words.when(least, most)} ${words.owned(shift, 'load')} is over the capacity of ${formatNumber(most)} by ${worst > least ? 'up to ' : ''}${formatNumber(worst - most)}.`,
        };
      },
    },
  };
};

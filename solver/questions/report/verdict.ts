import { type Answer, meetsBound } from '../../../model/answer.ts';
import type { Plan } from '../../../model/plan.ts';
import { formatCount } from '../../../model/format.ts';
import { checkedBound } from '../../core/bounds.ts';

const MOST_EXPLAINED = 3;

/** Status, value and bound of a complete decision. A bound of Infinity is none. */
export function verdict(value: number, bound: number): Pick<Answer, 'status' | 'value' | 'bound'> {
  // Sums of decimals leave dust, such as 39.99999999999999, and JSON has no minus zero.
  const tidy = (amount: number): number => Number(amount.toFixed(9)) + 0;
  return {
    status: meetsBound(value, bound) ? 'optimal' : 'feasible',
    value: tidy(value),
    bound: Number.isFinite(bound) ? tidy(checkedBound(value, bound)) : null,
  };
}

/** Names the required jobs that a plan lacks, and why. */
export function shortfall({ left }: Plan): string {
  const missing = left.filter((job) => job.required);
  const reasons = missing.slice(0, MOST_EXPLAINED).map((job) => `${job.name}: ${job.message}`);
  const rest =
    missing.length > MOST_EXPLAINED
      ? [
          `The others are ${missing
            .slice(MOST_EXPLAINED, 50)
            .map((job) => job.name)
            .join(', ')}${missing.length > 50 ? '…' : '.'}`,
        ]
      : [];
  return [`${formatCount(missing.length, 'required job is', 'required jobs are')} left out.`, ...reasons, ...rest].join(' ');
}

/** An answer is `short` where one of its plans lacks a required job. */
export function markShort(answer: Answer): Answer {
  const short = answer.plans.find(({ left }) => left.some(({ required }) => required));
  return short ? { ...answer, status: 'short', message: shortfall(short) } : answer;
}

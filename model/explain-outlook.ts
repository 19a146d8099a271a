/** Scenarios in the planner's words, the same on screen and on the command line. */
import { formatList } from './format.ts';
import type { Outcome, ScenarioGoal } from './outlook.ts';

export const GOAL_WORDS: Readonly<
  Record<ScenarioGoal, { readonly choice: string; readonly gain: string; readonly cost: string; readonly meaning: string }>
> = {
  average: {
    choice: 'Best on average',
    gain: 'Worth on average',
    cost: 'Costs on average',
    meaning: 'Each scenario counts by its probability.',
  },
  worst: {
    choice: 'Best in the worst case',
    gain: 'Guaranteed in every scenario',
    cost: 'Costs in any scenario at most',
    meaning: 'Whichever scenario happens, it does no worse.',
  },
  regret: {
    choice: 'Least regret',
    gain: 'Short of hindsight by at most',
    cost: 'Short of hindsight by at most',
    meaning: 'In each scenario it is compared with a plan made knowing that scenario.',
  },
};

/** As in "Ana cancels A and B; Ben cancels C". */
export function cancellations({ cancelled }: Outcome, mostNamed = 6): string {
  return [...Map.groupBy(cancelled, ({ worker }) => worker)]
    .map(
      ([worker, own]) =>
        `${worker} cancels ${formatList(
          own.map(({ job }) => job),
          'and',
          mostNamed,
        )}`,
    )
    .join('; ');
}

import { DEFAULT_PLANS, type FallbackOptions, type Fallbacks, type PlanCount } from '../../model/fallbacks/types.ts';
import type { SettingName } from '../../model/settings.ts';

interface Worry {
  readonly label: string;
  readonly options: Pick<FallbackOptions, 'against' | 'falls' | 'rules'>;
  /** Those that say how bad the day may be. */
  readonly settings: readonly SettingName[];
  readonly explanation: string;
}

const SWITCHING = 'Once you see what has fallen, you switch to the plan that suffers least.';

export const WORRIES = {
  values: {
    label: 'Values falling',
    options: { against: 'drops' },
    settings: ['drops'],
    explanation: `Some jobs may turn out to be worth less. ${SWITCHING}`,
  },
  kinds: {
    label: 'Whole kinds falling',
    options: { against: 'drops', falls: 'by-kind' },
    settings: ['drops'],
    explanation: `All the jobs of a kind may fall in value together. ${SWITCHING}`,
  },
  widespread: {
    label: 'Many small falls',
    options: { against: 'drops', falls: 'widespread' },
    settings: ['drops'],
    explanation: `A few jobs may fall all the way, or four times as many half way. ${SWITCHING}`,
  },
  scenarios: {
    label: 'My scenarios',
    options: { against: 'scenarios' },
    settings: [],
    explanation: 'For each of your scenarios, one of the plans holds as it stands.',
  },
  disruptions: {
    label: 'Absences, long jobs',
    options: { against: 'disruptions' },
    settings: ['absences', 'overrun_jobs'],
    explanation: 'Each of a few plans must leave several people idle. Choose “Any number” for a ready sheet for each absence.',
  },
  orders: {
    label: 'Overruns: order hours',
    options: { against: 'workload' },
    settings: ['overrun_minutes', 'overrun_jobs'],
    explanation: 'Each plan is an order of overtime and agency hours, and one of them covers the day’s work.',
  },
  rules: {
    label: 'Overruns: order by rule',
    options: { against: 'workload', rules: true },
    settings: ['overrun_minutes', 'overrun_jobs'],
    explanation: 'Each plan is a rule for how much overtime and agency time to order, given what overruns.',
  },
} as const satisfies Record<string, Worry>;

export interface Choice {
  readonly worry: keyof typeof WORRIES;
  readonly plans: PlanCount;
}

/** What an answer was asked for, or else the defaults. */
export function choiceOf(fallbacks: Fallbacks | undefined): Choice {
  const matches = ({ options: { against, falls = 'separate', rules = false } }: Worry): boolean =>
    against === fallbacks?.against && falls === (fallbacks?.falls ?? 'separate') && rules === (fallbacks?.rules ?? false);
  const worries = Object.keys(WORRIES) as Choice['worry'][];
  return { worry: worries.find((worry) => matches(WORRIES[worry])) ?? 'values', plans: fallbacks?.most ?? DEFAULT_PLANS };
}

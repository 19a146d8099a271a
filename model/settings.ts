import type { ColumnDeclaration } from './tables.ts';

export const SETTING_GROUPS = [
  'Overruns',
  'Falling values',
  'Absence',
  'Budget and cover',
  'Travel and money',
  'Dates and numbers',
] as const;

export interface SettingDeclaration extends ColumnDeclaration {
  readonly group: (typeof SETTING_GROUPS)[number];
  /** What an empty cell means, in words. */
  readonly fallback: string;
  readonly whole?: true;
}

export const SETTINGS = {
  overruns_per_shift: {
    group: 'Overruns',
    kind: 'number',
    min: 0,
    whole: true,
    fallback: '1',
    label: 'Overruns per shift',
    help: 'Every shift still holds if any this many of its jobs take their longest duration.',
  },
  overrun_minutes: {
    group: 'Overruns',
    kind: 'duration',
    fallback: 'not set',
    label: 'Minutes of overrun in all',
    help: 'Across the team. Overtime is then charged at the costliest spread of these minutes.',
  },
  overrun_jobs: {
    group: 'Overruns',
    kind: 'number',
    min: 0,
    fallback: 'not set',
    label: 'Jobs that overrun in all',
    help: 'Across the team.',
  },
  drops: {
    group: 'Falling values',
    kind: 'number',
    min: 0,
    fallback: '1; no limit if only the total fall is set',
    label: 'Values that may fall',
    help: 'This many jobs may fall to their lowest value, or more jobs part of the way.',
  },
  drop_total: {
    group: 'Falling values',
    kind: 'money',
    min: 0,
    fallback: 'no limit',
    label: 'Total fall',
    help: 'The most that all those falls add up to.',
  },
  whole_drops: {
    group: 'Falling values',
    kind: 'flag',
    fallback: 'no',
    label: 'All or nothing',
    help: 'Each value falls the whole way or not at all. Not with a total fall.',
  },
  sensor_budget: {
    group: 'Budget and cover',
    kind: 'money',
    min: 0,
    fallback: '1',
    label: 'Sensor budget',
    help: 'The most that the chosen sensors may cost.',
  },
  speed: {
    group: 'Travel and money',
    kind: 'number',
    min: 0.001,
    fallback: '30',
    label: 'Speed (km/h)',
    help: 'Turns straight-line distance into travel time.',
  },
  travel_cost: {
    group: 'Travel and money',
    kind: 'money',
    min: 0,
    fallback: '0',
    label: 'Travel cost per hour',
    help: 'What an hour on the road costs.',
  },
  currency: {
    group: 'Travel and money',
    kind: 'text',
    fallback: 'none shown',
    label: 'Currency',
    help: 'A code such as EUR or a sign such as £, shown with amounts.',
  },
  absences: {
    group: 'Absence',
    kind: 'number',
    min: 0,
    fallback: '0',
    label: 'Workers absent at once',
    help: 'How many workers may be away at the same time.',
  },
  miss_cost: {
    group: 'Budget and cover',
    kind: 'money',
    min: 0,
    fallback: '1000',
    label: 'Cost of a missed job',
    help: 'Paid for a required job that a scenario forces out.',
  },
  agency_cost: {
    group: 'Budget and cover',
    kind: 'money',
    min: 0,
    fallback: 'none can be had',
    label: 'Agency cost per hour',
    help: 'The price of an outside hour.',
  },
  time_zone: {
    group: 'Dates and numbers',
    kind: 'text',
    fallback: 'this computer’s',
    label: 'Time zone',
    help: 'Where the clock times apply, such as Europe/Berlin.',
  },
  date_order: {
    group: 'Dates and numbers',
    kind: 'text',
    choices: ['day-month', 'month-day'],
    fallback: 'ask when unclear',
    label: 'Date order',
    help: 'How to read a date such as 03/04/26.',
  },
  decimal_mark: {
    group: 'Dates and numbers',
    kind: 'text',
    choices: ['point', 'comma'],
    fallback: 'ask when unclear',
    label: 'Decimal mark',
    help: 'How to read a number such as 1,250.',
  },
} as const satisfies Record<string, SettingDeclaration>;

export type SettingName = keyof typeof SETTINGS;
export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

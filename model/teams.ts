/** The kinds of team that a new project can start from. The costs are round figures to start with, and hers to change. */
import type { SettingName } from './settings.ts';
import { sheetOf, type Sheets } from './sheets.ts';
import type { TableName } from './tables.ts';

export interface Team {
  readonly label: string;
  readonly description: string;
  readonly settings: Readonly<Partial<Record<SettingName, string>>>;
  /** The tables, and the rule columns in them, that are shown from the start. */
  readonly shown: Readonly<Partial<Record<TableName, readonly string[]>>>;
}

export const TEAMS = {
  care: {
    label: 'Home care',
    description: 'Carers and repeating visits, with two-carer calls, weekly hours and familiar faces.',
    settings: {
      job_noun: 'visit',
      worker_noun: 'carer',
      travel_cost: '15',
      travel_delay: '25%',
      late_cost: '20',
      new_face_cost: '5',
      preference_cost: '10',
    },
    shown: {
      workers: ['travel_by', 'max_hours', 'min_rest'],
      shifts: ['days'],
      jobs: ['days', 'people', 'priority'],
      sites: ['address', 'never', 'prefer'],
      links: [],
    },
  },
  theatres: {
    label: 'Theatres',
    description: 'Theatres and cases, with priorities, deadlines, turnover and shared equipment.',
    settings: { job_noun: 'case', worker_noun: 'theatre', miss_cost: '5000' },
    shown: { workers: ['turnover'], shifts: ['days', 'skills'], jobs: ['priority', 'last_date', 'resources'], resources: [] },
  },
  field: {
    label: 'Field service',
    description: 'Engineers and jobs, with addresses, appointment windows and a floating lunch break.',
    settings: { worker_noun: 'engineer', travel_cost: '40', travel_delay: '25%', late_cost: '60' },
    shown: { shifts: ['days', 'break_minutes'], jobs: ['priority', 'windows', 'due'], sites: ['address'] },
  },
  rounds: {
    label: 'Collection rounds',
    description: 'Vehicles and stops, with loads, capacities and sensors.',
    settings: { job_noun: 'stop', worker_noun: 'vehicle', travel_cost: '60', speed: '20' },
    shown: { workers: ['capacity'], shifts: ['days'], jobs: ['days', 'load'], sites: ['address'], sensors: [] },
  },
} as const satisfies Record<string, Team>;

export type TeamKind = keyof typeof TEAMS;
export const TEAM_KINDS = Object.keys(TEAMS) as TeamKind[];

/** The attachment that remembers a project's kind of team. */
export const TEAM_MEMO = 'memo/team';

export function shownFor(kind: string | undefined): Team['shown'] {
  const known = TEAM_KINDS.find((own) => own === kind);
  return known ? TEAMS[known].shown : {};
}

export function startingSheets(kind: TeamKind | undefined, currency = ''): Sheets {
  const settings = Object.entries({ ...(kind && TEAMS[kind].settings), currency: currency.trim() }).filter(([, value]) => value !== '');
  return settings.length > 0 ? { settings: sheetOf(settings.map(([setting, value]) => ({ setting, value }))) } : {};
}

/** The five places, and the screens in each. No React here: the end-to-end specs find their way by this list too. */
import { TABLE_NAMES, type TableName, TABLES } from '../../model/tables.ts';

export const PLACES = { setUp: 'Set up', plan: 'Plan', today: 'Today', prepare: 'Prepare', review: 'Review' } as const;
export type Place = keyof typeof PLACES;

export interface ScreenEntry {
  readonly place: Place;
  /** What the manual and the command line call it. */
  readonly name: string;
  /** What it is for, where its name does not say. */
  readonly title?: string;
  /** Its heading among the screens of its place. */
  readonly group?: string;
  /** An example project that has what it needs. */
  readonly example?: string;
  /** A table that is listed only once it is used or added. */
  readonly optional?: boolean;
}

const [OVERRUNS, ABSENCE, UNKNOWNS] = ['If jobs overrun', 'If someone is missing', 'If you do not know yet'];

/** A place opens on the first of its screens. */
const OWN_SCREENS = {
  streets: { place: 'setUp', name: 'Streets' },
  plan: { place: 'plan', name: 'Plan', example: 'home-visits' },
  clients: { place: 'plan', name: 'By client', example: 'home-visits' },
  weeks: { place: 'plan', name: 'Weeks', title: 'Each worker’s week' },
  priorities: { place: 'plan', name: 'Priorities', title: 'Weigh your priorities' },
  plans: { place: 'plan', name: 'Saved plans' },
  today: { place: 'today', name: 'Today', example: 'home-visits' },
  replan: { place: 'today', name: 'Replan' },
  review: { place: 'review', name: 'Review', example: 'home-visits' },
  prepare: { place: 'prepare', name: 'Prepare', title: 'Threats to the plan', example: 'gas-engineers' },
  stress: { place: 'prepare', group: OVERRUNS, name: 'Stress test', title: 'Try it on bad days' },
  caution: { place: 'prepare', group: OVERRUNS, name: 'Price of caution', title: 'Choose your slack' },
  risk: { place: 'prepare', group: OVERRUNS, name: 'Risk', title: 'Plan from past times', example: 'day-surgery' },
  fallbacks: { place: 'prepare', group: ABSENCE, name: 'Fallbacks', title: 'Keep a plan B ready', example: 'gas-engineers' },
  outlook: { place: 'prepare', group: ABSENCE, name: 'What if', title: 'Plan for mishaps', example: 'gas-engineers' },
  staffing: { place: 'prepare', group: ABSENCE, name: 'Staffing', title: 'Buy cover ahead', example: 'repair-team' },
  booking: { place: 'prepare', group: UNKNOWNS, name: 'Booking', title: 'Book on-call shifts', example: 'bank-nurses' },
  sensing: { place: 'prepare', group: UNKNOWNS, name: 'Sensors', title: 'Look before you plan', example: 'ward-porter' },
  roads: { place: 'prepare', group: UNKNOWNS, name: 'Roads', title: 'Book ferries and roads', example: 'island-calls' },
} as const satisfies Record<string, ScreenEntry>;

export type Screen = keyof typeof OWN_SCREENS | TableName;

const ALWAYS_LISTED: readonly TableName[] = ['workers', 'shifts', 'jobs', 'sites', 'settings'];

function tableEntry(table: TableName): ScreenEntry {
  const name = TABLES[table].label;
  if (table === 'history') return { place: 'review', name, title: 'What jobs really took', example: 'day-surgery' };
  if (table === 'logs') return { place: 'review', name, example: 'bin-lorries' };
  if (table === 'away' || table === 'actuals') return { place: 'today', name };
  return { place: 'setUp', name, optional: !ALWAYS_LISTED.includes(table) };
}

export const SCREENS = {
  ...OWN_SCREENS,
  ...Object.fromEntries(TABLE_NAMES.map((table) => [table, tableEntry(table)])),
} as Readonly<Record<Screen, ScreenEntry>>;

export function screensIn(place: Place): Screen[] {
  const own = (Object.keys(SCREENS) as Screen[]).filter((screen) => SCREENS[screen].place === place);
  if (place !== 'setUp') return own;
  const first: Screen[] = ['workers', 'shifts', 'jobs', 'sites', 'streets'];
  return [...first, ...own.filter((screen) => !first.includes(screen) && screen !== 'settings'), 'settings'];
}

export const titleOf = (screen: Screen): string => SCREENS[screen].title ?? SCREENS[screen].name;
export const isTable = (screen: Screen): screen is TableName => screen in TABLES;

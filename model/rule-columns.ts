/** The columns and tables that state a team's rules. tables.ts adds them to the others. */
import { TRAVEL_MODES } from './project.ts';
import type { ColumnDeclaration, TableDeclaration } from './table-declaration.ts';

type Columns = Record<string, ColumnDeclaration>;

const TRAVEL_MODE = {
  kind: 'text',
  choices: TRAVEL_MODES,
  synonyms: {
    car: ['drive', 'drives', 'driver', 'driving', 'van', 'lorry', 'truck'],
    bike: ['bicycle', 'cycle', 'cycles', 'cycling', 'cyclist'],
    foot: ['on foot', 'walk', 'walks', 'walker', 'walking'],
  },
  rule: 'Ways of travelling',
} as const;
const NEVER = { kind: 'list', label: 'Never', names: ['worker'], rule: 'Banned workers' } as const;
const PREFER = { kind: 'list', label: 'Prefer', names: ['worker'], rule: 'Preferred workers' } as const;
const CAPACITY = { kind: 'number', label: 'Capacity', min: 0, rule: 'Capacity' } as const;
const DAYS = { kind: 'text', label: 'Repeats on', rule: 'Repeats' } as const;
const UNTIL = { kind: 'date', label: 'Repeats until', rule: 'Repeats' } as const;

export const WORKER_RULES = {
  travel_by: { ...TRAVEL_MODE, label: 'Travels by', help: 'Car, bike or foot. Empty: car.' },
  max_hours: {
    kind: 'number',
    label: 'Most hours a week',
    min: 0,
    rule: 'Weekly hours',
    help: 'Of usual travel, turnover and jobs, from Monday to Sunday. Empty: no limit.',
  },
  min_rest: {
    kind: 'duration',
    label: 'Least rest',
    rule: 'Rest between days',
    help: 'From their return on a bad day to their shift on a later day, such as 11h.',
  },
  turnover: { kind: 'duration', label: 'Turnover', rule: 'Turnover', help: 'Minutes needed between any two jobs, beside the travel.' },
  capacity: { ...CAPACITY, help: 'The most that the loads of one shift may add up to. Empty: no limit.' },
} as const satisfies Columns;

export const SHIFT_RULES = {
  break_minutes: {
    kind: 'duration',
    label: 'Break minutes',
    rule: 'Floating break',
    help: 'A break this long is taken between jobs, at any time from break start to break end, or else in the shift.',
  },
  days: { ...DAYS, help: 'Daily, weekdays, or days such as Mon; Wed. The row stands for a shift on each, from its date on.' },
  until: { ...UNTIL, help: 'The last day on which it repeats. Empty: it repeats for one week.' },
  skills: {
    kind: 'list',
    label: 'Skills',
    names: ['skill'],
    rule: 'Skills of a shift',
    help: 'Added to the worker’s for this shift, such as the surgeon of a session.',
  },
  capacity: { ...CAPACITY, help: 'It replaces the worker’s capacity for this shift.' },
} as const satisfies Columns;

export const JOB_RULES = {
  days: { ...DAYS, help: 'Daily, weekdays, or days such as Mon; Wed. The row stands for a job on each, from its date or the first shift.' },
  until: { ...UNTIL, help: 'The last day on which it repeats. Empty: the day of the last shift.' },
  people: {
    kind: 'number',
    label: 'People',
    min: 1,
    max: 100,
    whole: true,
    rule: 'Several people at once',
    help: 'How many workers do it together, each with its skills. Empty: 1.',
  },
  priority: {
    kind: 'text',
    label: 'Priority',
    rule: 'Priority',
    help: '1 comes first; P2, Urgent and High will do too. One job outweighs any number of a lower priority.',
  },
  windows: {
    kind: 'text',
    label: 'Start windows',
    rule: 'Several time windows',
    help: 'It starts within one of these spans, such as 08:00-10:00; 14:00-16:00.',
  },
  last_date: {
    kind: 'date',
    label: 'Last date',
    rule: 'Deadline',
    help: 'The last day on which it may be done. Its date, if it has one, is then the first.',
  },
  due: {
    kind: 'time',
    label: 'Should start by',
    rule: 'Lateness at a price',
    help: 'The time by which it should start. A later start is allowed, and charged for.',
  },
  late_cost: {
    kind: 'money',
    label: 'Late cost',
    min: 0,
    rule: 'Lateness at a price',
    help: 'Per hour that it starts late on a bad day. Empty: as in the settings.',
  },
  never: { ...NEVER, help: 'Workers who may not do it, separated by semicolons.' },
  prefer: { ...PREFER, help: 'Workers who should do it, in place of its site’s. Anyone else costs what the settings say.' },
  client: {
    kind: 'text',
    label: 'Client',
    rule: 'Familiar faces',
    help: 'Whom it is for. Each further worker who visits a client costs what the settings say. Empty: its site.',
  },
  load: { kind: 'number', label: 'Load', min: 0, rule: 'Loads', help: 'What it takes of a shift’s capacity, in any unit. Empty: 0.' },
  max_load: { kind: 'number', label: 'Largest load', min: 0, rule: 'Loads', help: 'Its load on a bad day. Empty: its load.' },
  resources: {
    kind: 'list',
    label: 'Resources',
    names: ['resource'],
    rule: 'Shared equipment',
    help: 'The equipment or rooms that it holds while it lasts. Each has a row under Resources.',
  },
} as const satisfies Columns;

export const SITE_RULES = {
  address: { kind: 'text', label: 'Address', rule: 'Address', help: 'The number and street, to find it on a street map.' },
  postcode: { kind: 'text', label: 'Postcode', rule: 'Address', help: 'It tells apart streets of one name.' },
  town: { kind: 'text', label: 'Town', rule: 'Address', help: 'It tells apart streets of one name.' },
  skills: { kind: 'list', label: 'Skills', names: ['skill'], rule: 'Skills for a site', help: 'Needed for every job here.' },
  never: { ...NEVER, help: 'Workers who may not do any job here.' },
  prefer: { ...PREFER, help: 'Workers who should come here. A visit by anyone else costs what the settings say.' },
} as const satisfies Columns;

export const TRAVEL_RULES = {
  by: { ...TRAVEL_MODE, label: 'By', help: 'The row holds for those who travel this way. Empty: car.' },
  max_minutes: {
    kind: 'duration',
    label: 'Longest minutes',
    rule: 'Slow trips',
    help: 'How long it takes when it is slow, which counts as an overrun. Empty: as the travel delay in the settings gives.',
  },
  km: { kind: 'number', label: 'Distance (km)', min: 0, rule: 'Distance', help: 'For your information: plans go by the minutes.' },
} as const satisfies Columns;

export const LINKS_TABLE = {
  label: 'Links',
  help: 'Jobs that depend on each other: one after another, a gap apart, or by the same worker.',
  rule: true,
  columns: {
    first: { kind: 'text', label: 'First', required: true, names: ['job'], example: 'Morning dose', help: 'The job that comes first.' },
    then: { kind: 'text', label: 'Then', required: true, names: ['job'], example: 'Midday dose', help: 'The job that follows it.' },
    min_gap: { kind: 'duration', label: 'Least gap', example: '4h', help: 'It holds on a bad day too. Empty: 0.' },
    max_gap: { kind: 'duration', label: 'Longest gap', help: 'It holds on a bad day too. Empty: no limit.' },
    from: { kind: 'text', label: 'From', choices: ['end', 'start'], help: 'The gap counts from the first job’s end or start. Empty: end.' },
    same_worker: { kind: 'flag', label: 'Same worker', help: 'Yes: one worker does both. No: two different ones. Empty: either.' },
    needs: {
      kind: 'text',
      label: 'Needs',
      choices: ['first', 'both'],
      help: 'First: the second is planned only with the first. Both: both or neither. Empty: either may be left out.',
    },
  },
} as const satisfies TableDeclaration;

export const RESOURCES_TABLE = {
  label: 'Resources',
  help: 'Equipment, rooms and beds that jobs share. A job names those it needs under Resources.',
  rule: true,
  columns: {
    name: { kind: 'text', label: 'Name', required: true, names: ['resource'], example: 'Laser', help: 'What you call it.' },
    at_once: {
      kind: 'number',
      label: 'At once',
      min: 0,
      whole: true,
      example: '1',
      help: 'How many jobs may hold it at a time. Empty: 1, or no limit if it has one per day.',
    },
    per_day: { kind: 'number', label: 'Per day', min: 0, whole: true, help: 'How many jobs may use it in a day. Empty: no limit.' },
    date: { kind: 'date', label: 'Date', help: 'A further row with a date sets that day’s limit per day.' },
  },
} as const satisfies TableDeclaration;

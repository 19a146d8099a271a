/** One declaration per table. Validation, import, the grids and docs/tables.md all read it. */
import { FIGURE_COLUMNS, JOB_SIZE, LOGS_TABLE, SENSOR_PRICES } from './logs/tables.ts';
import { JOB_RULES, LINKS_TABLE, RESOURCES_TABLE, SHIFT_RULES, SITE_RULES, TRAVEL_RULES, WORKER_RULES } from './rule-columns.ts';
import { ACTUALS_TABLE, AWAY_TABLE } from './today/tables.ts';
import type { TableDeclaration } from './table-declaration.ts';

export const TABLES = {
  workers: {
    label: 'Workers',
    help: 'The people, rooms or teams that do the work. A worker named only under Shifts gets the defaults.',
    columns: {
      name: { kind: 'text', label: 'Name', required: true, names: ['worker'], example: 'Ana', help: 'What you call this worker.' },
      skills: {
        kind: 'list',
        label: 'Skills',
        names: ['skill'],
        example: 'gas; heating',
        help: 'What they can do, separated by semicolons.',
      },
      overtime_cost: {
        kind: 'money',
        label: 'Overtime cost',
        min: 0,
        example: '45',
        help: 'Per hour past the end of a shift. Empty: free.',
      },
      base: { kind: 'text', label: 'Base', names: ['site'], help: 'The site where their shifts start and end.' },
      ...WORKER_RULES,
    },
  },
  shifts: {
    label: 'Shifts',
    help: 'When each worker is available.',
    required: true,
    columns: {
      worker: { kind: 'text', label: 'Worker', required: true, names: ['worker'], example: 'Ana', help: 'Whose shift this is.' },
      date: { kind: 'date', label: 'Date', example: '2027-03-01', help: 'The day it starts. A project with no dates is for today.' },
      start: { kind: 'time', label: 'Start', required: true, example: '08:00', help: 'A clock time, or a date and time.' },
      end: { kind: 'time', label: 'End', required: true, example: '16:00', help: 'An end at or before the start falls on the next day.' },
      overtime_limit: { kind: 'duration', label: 'Overtime limit', help: 'Minutes allowed past the end. Empty: none.' },
      break_start: { kind: 'time', label: 'Break start', help: 'Travel and work pause over the break.' },
      break_end: { kind: 'time', label: 'Break end', help: 'When work resumes.' },
      from: { kind: 'text', label: 'From', names: ['site'], help: 'The site it starts at. Empty: the worker’s base.' },
      to: { kind: 'text', label: 'To', names: ['site'], help: 'The site it ends at. Empty: the worker’s base.' },
      callout: { kind: 'money', label: 'Callout', min: 0, help: 'Paid if the shift is used at all. Empty: nothing.' },
      late_callout: { kind: 'money', label: 'Late callout', min: 0, help: 'The price of calling an on-call shift in on the day.' },
      max_late_callout: { kind: 'money', label: 'Highest late callout', min: 0, help: 'The most that price may rise to.' },
      booked: { kind: 'flag', label: 'Booked', help: 'Yes: the callout is paid, used or not. Empty: no.' },
      ...SHIFT_RULES,
    },
  },
  jobs: {
    label: 'Jobs',
    help: 'The work to be done: how long it takes, how long it might take, and what it is worth.',
    required: true,
    columns: {
      name: { kind: 'text', label: 'Name', required: true, names: ['job'], example: 'Boiler check', help: 'What you call this job.' },
      duration: {
        kind: 'duration',
        label: 'Duration',
        required: true,
        mayBeEmpty: true,
        example: '90',
        help: 'How long it usually takes: 90, 1:30 or 1.5h.',
      },
      max_duration: {
        kind: 'duration',
        label: 'Longest duration',
        example: '2h',
        help: 'How long it takes when it overruns. Empty: it never does.',
      },
      value: { kind: 'money', label: 'Value', example: '250', help: 'What doing it is usually worth. Empty: 0.' },
      min_value: { kind: 'money', label: 'Lowest value', help: 'The least it may turn out to be worth. Empty: its value.' },
      required: {
        kind: 'flag',
        label: 'Required',
        help: 'Required jobs come first. Empty: yes if it has no value, unless it has a priority and can wait past the last shift.',
      },
      skills: { kind: 'list', label: 'Skills', names: ['skill'], help: 'The worker needs all of these.' },
      date: { kind: 'date', label: 'Date', help: 'The day it is for. Empty: any day.' },
      earliest: { kind: 'time', label: 'Earliest start', help: 'It starts no sooner. With no date, this holds on every day.' },
      latest: { kind: 'time', label: 'Finish by', help: 'It is done by then, even on a bad day.' },
      site: { kind: 'text', label: 'Site', names: ['site'], help: 'Where it is. Empty: no travel.' },
      worker: { kind: 'text', label: 'Pinned worker', names: ['worker'], help: 'Only this worker may do it.' },
      start: { kind: 'time', label: 'Pinned start', help: 'It starts exactly then.' },
      kind: { kind: 'text', label: 'Kind', names: ['kind'], help: 'Links the job to History, which fills its empty durations.' },
      mean_value: { kind: 'money', label: 'Average value', help: 'Its value on average.' },
      value_spread: { kind: 'money', label: 'Value spread', min: 0, help: 'How far its value is from that average, on average.' },
      ...JOB_RULES,
      ...JOB_SIZE,
    },
  },
  sites: {
    label: 'Sites',
    help: 'The places where jobs are done. Give each a position, or list the times between them under Travel.',
    columns: {
      name: { kind: 'text', label: 'Name', required: true, names: ['site'], example: 'Depot', help: 'What you call this place.' },
      x: { kind: 'number', label: 'X (km)', example: '2.5', help: 'Kilometres east of any fixed point.' },
      y: { kind: 'number', label: 'Y (km)', example: '4', help: 'Kilometres north of the same point.' },
      lat: { kind: 'number', label: 'Latitude', min: -90, max: 90, help: 'In degrees, in place of x and y.' },
      lon: { kind: 'number', label: 'Longitude', min: -180, max: 180, help: 'In degrees.' },
      ...SITE_RULES,
    },
  },
  travel: {
    label: 'Travel',
    help: 'Known travel times. A row replaces the straight-line time, and holds both ways unless the way back has its own.',
    columns: {
      from: { kind: 'text', label: 'From', required: true, names: ['site'], example: 'Depot', help: 'A site.' },
      to: { kind: 'text', label: 'To', required: true, names: ['site'], example: 'Mill Lane', help: 'Another site.' },
      minutes: { kind: 'duration', label: 'Minutes', required: true, example: '20', help: 'How long the trip takes.' },
      ...TRAVEL_RULES,
    },
  },
  links: LINKS_TABLE,
  resources: RESOURCES_TABLE,
  scenarios: {
    label: 'Scenarios',
    help: 'Things that may happen, a row for each change.',
    columns: {
      scenario: {
        kind: 'text',
        label: 'Scenario',
        required: true,
        example: 'Ana is ill',
        help: 'Rows with the same name happen together.',
      },
      probability: {
        kind: 'share',
        label: 'Probability',
        min: 0,
        max: 1,
        example: '5%',
        help: 'Its chance, such as 0.05 or 5%. They add up to at most 1.',
      },
      subject: {
        kind: 'text',
        label: 'Subject',
        required: true,
        names: ['worker', 'job'],
        example: 'Ana',
        help: 'The worker or job that it affects.',
      },
      change: {
        kind: 'text',
        label: 'Change',
        required: true,
        choices: ['absent', 'leaves', 'price', 'duration', 'value'],
        example: 'absent',
        help: 'A worker is absent, leaves, or has another price on the day; a job’s duration or value changes.',
      },
      to: { kind: 'text', label: 'To', help: 'The time they leave, or the new price, duration or value.' },
      date: { kind: 'date', label: 'Date', help: 'The day on which a worker or a repeating job is affected. Empty: every day.' },
    },
  },
  sensors: {
    label: 'Sensor options',
    help: 'The ways you could look before you plan: a meter, a camera, a phone call.',
    columns: {
      name: { kind: 'text', label: 'Name', required: true, example: 'Phone ahead', help: 'What you call this sensor.' },
      jobs: { kind: 'list', label: 'Jobs', required: true, names: ['job'], example: 'Boiler check', help: 'The jobs it tells you about.' },
      reads: { kind: 'text', label: 'Reads', choices: ['value', 'duration'], help: 'Value or duration. Empty: value.' },
      cost: {
        kind: 'money',
        label: 'Cost',
        min: 0,
        help: 'What it takes from the sensor budget or, for a duration sensor, its price. Empty: 1.',
      },
      accuracy: { kind: 'share', label: 'Accuracy', min: 0, max: 1, help: 'For duration sensors, from 0 to 1. Empty: 1.' },
      bought: {
        kind: 'flag',
        label: 'Bought',
        help: 'Yes: it is fitted already. A value sensor then uses no budget, and a duration sensor’s jobs already allow for it. Empty: no.',
      },
      ...SENSOR_PRICES,
    },
  },
  measures: {
    label: 'Precautions',
    help: 'Things you could buy to secure a worker’s attendance or cap a job’s overrun.',
    columns: {
      name: { kind: 'text', label: 'Name', required: true, example: 'Cover for Ana', help: 'What you call this precaution.' },
      subject: {
        kind: 'text',
        label: 'Subject',
        required: true,
        names: ['worker', 'job'],
        example: 'Ana',
        help: 'The worker or job that it protects.',
      },
      cost: { kind: 'money', label: 'Cost', required: true, min: 0, example: '80', help: 'Its price.' },
      max_duration: { kind: 'duration', label: 'Longest duration', help: 'For a job: its longest duration once this is bought.' },
      bought: { kind: 'flag', label: 'Bought', help: 'Yes: it is paid for, so Staffing counts on it. Empty: no.' },
    },
  },
  history: {
    label: 'History',
    help: 'What past jobs really took. It fills the empty durations of jobs of the same kind.',
    columns: {
      kind: { kind: 'text', label: 'Kind', required: true, names: ['kind'], example: 'Service', help: 'The kind of job.' },
      duration: { kind: 'duration', label: 'Duration', required: true, example: '75', help: 'How long it took.' },
    },
  },
  logs: LOGS_TABLE,
  away: AWAY_TABLE,
  actuals: ACTUALS_TABLE,
  settings: {
    label: 'Settings',
    help: 'How cautious to be, and what things cost.',
    columns: {
      setting: { kind: 'text', label: 'Setting', required: true, example: 'currency', help: 'The setting’s name.' },
      value: { kind: 'text', label: 'Value', required: true, mayBeEmpty: true, example: 'EUR', help: 'Empty: the default.' },
    },
  },
} as const satisfies Record<string, TableDeclaration>;

export type TableName = keyof typeof TABLES;
export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

/** Files that go with a question, not with the project. */
export const READINGS_TABLE = {
  label: 'Readings',
  help: 'What the sensors showed.',
  columns: {
    job: { kind: 'text', label: 'Job', required: true, help: 'The job that was read.' },
    ...FIGURE_COLUMNS,
  },
} as const satisfies TableDeclaration;

export const PLAN_TABLE = {
  label: 'Plan',
  help: 'A schedule, a row for each job.',
  columns: {
    worker: { kind: 'text', label: 'Worker', required: true, help: 'Who does it.' },
    job: { kind: 'text', label: 'Job', required: true, help: 'The job.' },
    start: { kind: 'time', label: 'Start', required: true, help: 'When it starts. This sets the shift and the order.' },
    date: { kind: 'date', label: 'Date', help: 'The day, where start is only a clock time.' },
    shift_start: { kind: 'time', label: 'Shift start', help: 'Which shift, where two could be meant.' },
    plan: { kind: 'text', label: 'Plan', help: 'Which plan, in a file of several.' },
  },
} as const satisfies TableDeclaration;

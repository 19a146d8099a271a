/** The tables and columns that logs add. tables.ts lists them with the others. */
import type { ColumnDeclaration, TableDeclaration } from '../table-declaration.ts';

type Columns = Record<string, ColumnDeclaration>;

/** What a log or a reading may say of a job. */
export const FIGURE_COLUMNS = {
  value: { kind: 'money', label: 'Value', example: '140', help: 'What doing it is worth on that day. Empty: not known.' },
  duration: { kind: 'duration', label: 'Duration', help: 'How long it takes on that day.' },
  load: { kind: 'number', label: 'Load', min: 0, help: 'The room that it takes in the vehicle.' },
  fill: {
    kind: 'share',
    label: 'Fill',
    min: 0,
    help: 'How full it is, such as 65%. Times the job’s size, this stands in for an empty value and load.',
  },
} as const satisfies Columns;

export const LOGS_TABLE = {
  label: 'Logs',
  help: 'What each job would have been on past days. Logs fill the jobs’ empty figures, and show which sensors would pay.',
  rule: true,
  columns: {
    job: { kind: 'text', label: 'Job', required: true, names: ['job'], example: 'Boiler check', help: 'The job that was logged.' },
    date: { kind: 'date', label: 'Date', required: true, example: '2027-02-01', help: 'The day.' },
    ...FIGURE_COLUMNS,
  },
} as const satisfies TableDeclaration;

export const JOB_SIZE = {
  size: {
    kind: 'number',
    label: 'Size',
    min: 0,
    rule: 'Size when full',
    help: 'What it holds when full, such as a bin’s litres. A fill in a log or a reading is a share of this.',
  },
} as const satisfies Columns;

export const SENSOR_PRICES = {
  price: { kind: 'money', label: 'Price', min: 0, rule: 'Time to pay back', help: 'What it costs to buy and fit.' },
  running_cost: { kind: 'money', label: 'Running cost', min: 0, rule: 'Time to pay back', help: 'What it costs to run for a year.' },
} as const satisfies Columns;

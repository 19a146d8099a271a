/** The tables of what has happened. tables.ts lists them with the others. */
import type { TableDeclaration } from '../table-declaration.ts';

export const AWAY_TABLE = {
  label: 'Away',
  help: 'Workers who are off, and jobs, clients or sites that are suspended.',
  rule: true,
  columns: {
    subject: {
      kind: 'text',
      label: 'Subject',
      required: true,
      names: ['worker', 'job', 'site'],
      example: 'Ana',
      help: 'A worker, job, client or site.',
    },
    from: { kind: 'text', label: 'From', required: true, example: '2027-03-02', help: 'A date, with its whole day, or a date and time.' },
    until: { kind: 'text', label: 'Until', help: 'A date, with its whole day, or a time. Empty: the end of the first day.' },
    reason: { kind: 'text', label: 'Reason', example: 'Training', help: 'For your own record.' },
    about: {
      kind: 'text',
      label: 'It is a',
      choices: ['worker', 'job', 'client', 'site'],
      help: 'Which is meant, where two have the same name. Empty: the worker, if there is one.',
    },
  },
} as const satisfies TableDeclaration;

export const ACTUALS_TABLE = {
  label: 'Actuals',
  help: 'What really happened. A job that has started stays as it was, and a finished one counts as history for its kind.',
  rule: true,
  columns: {
    job: { kind: 'text', label: 'Job', required: true, names: ['job'], help: 'The job. One that several people did has a row for each.' },
    worker: { kind: 'text', label: 'Worker', names: ['worker'], help: 'Who did it. Empty: as planned.' },
    date: { kind: 'date', label: 'Date', help: 'The day, where start and end are only clock times.' },
    start: { kind: 'time', label: 'Start', help: 'When it started.' },
    end: { kind: 'time', label: 'End', help: 'When it ended or, for a missed job, when it was given up. Empty: it is under way.' },
    missed: { kind: 'flag', label: 'Missed', help: 'Yes: it was not done, and is planned again if it still can be.' },
    free_at: { kind: 'time', label: 'Free at', help: 'When the worker expects to leave this job, if she is running late.' },
    status: {
      kind: 'text',
      label: 'Status',
      help: 'As another system writes it. Missed, no show, cancelled and the like count as missed.',
    },
  },
} as const satisfies TableDeclaration;

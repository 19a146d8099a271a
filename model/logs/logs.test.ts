import { expect, test } from 'vitest';
import { describeFault } from '../faults.ts';
import type { Sheet } from '../sheets.ts';
import { applyEdit } from '../editing/edits.ts';
import { projectOf, sheetsOf, shift, type Tables } from '../testing/tables.ts';
import { validate, validProject } from '../validate/project.ts';
import { validObservations } from '../validate/readings.ts';
import { suggestedDrops } from './drops.ts';
import { entriesOf, entriesOn, fittingEdits, loggingEdits, plannedDay, readingsIn } from './morning.ts';
import { withReadings } from './readings.ts';

const shifts = [shift('Van', '08:00', '12:00')];
const dateOf = (day: number) => new Date(Date.UTC(2027, 0, 1 + day)).toISOString().slice(0, 10);
const logOf = (job: string, column: string, amounts: readonly (number | string)[]) =>
  amounts.map((amount, day) => ({ job, date: dateOf(day), [column]: amount }));
const warningsOf = (tables: Tables) => validProject(sheetsOf(tables)).warnings.map(describeFault).join('\n');
const sheet = (columns: string, ...rows: string[]): Sheet => ({ columns: columns.split(','), rows: rows.map((row) => row.split(',')) });

const BINS: Tables = {
  shifts,
  jobs: [
    { name: 'B1', size: 1000 },
    { name: 'B2', size: 500, duration: 9 },
  ],
  logs: [20, 40, 60, 80].map((fill, day) => ({ job: 'B1', date: dateOf(day), fill, duration: 4 + fill / 20 })),
};

test('a log fills empty cells and ranges, and leaves typed ones', () => {
  expect(projectOf(BINS).jobs[0]).toMatchObject({ value: 500, minValue: 200, load: 500, maxLoad: 800, duration: 6.5, required: false });
  const typed = projectOf({ ...BINS, jobs: [{ name: 'B1', size: 1000, value: 100, duration: 30 }] });
  expect(typed.jobs[0]).toMatchObject({ value: 100, minValue: 100, duration: 30, maxDuration: 30 });
  expect(projectOf({ ...BINS, settings: { fill_value: 0.5 } }).jobs[0]).toMatchObject({ value: 250, load: 500 });
});

test.each([[['65', '1']], [['0.65', '0.01']], [['65%', '1%']]])('fills written as %j are 65% and 1%', (fills) => {
  const { logs } = projectOf({ shifts, jobs: [{ name: 'B1', duration: 5, size: 200 }], logs: logOf('B1', 'fill', fills) });
  expect([...logs!.series[0].load!]).toEqual([130, 2]);
});

test('what cannot be read is passed over with a warning, and stops no plan', () => {
  const jobs = [{ name: 'A', duration: 5 }];
  const logs = [...logOf('A', 'value', [10, 'error', 30]), ...logOf('Gone', 'value', [1])];
  expect(projectOf({ shifts, jobs, logs }).jobs[0].value).toBe(20);
  expect(warningsOf({ shifts, jobs, logs })).toMatch(/row 2, column value.*not used[^]*no job called “Gone”/);
  expect(validate(sheetsOf({ shifts, jobs, logs: [{ entry: 'Van serviced' }] })).project).toMatchObject({ logs: undefined });
});

test('gaps and stuck sensors are pointed out, but not a job that never varies', () => {
  const jobs = ['Stuck', 'Patchy', 'Constant'].map((name) => ({ name, duration: 5 }));
  const days = [...Array(40).keys()];
  const logs = [
    ...logOf(
      'Stuck',
      'value',
      days.map((day) => Math.min(day, 25)),
    ),
    ...logOf('Patchy', 'value', days).filter((_, day) => day < 5 || day > 7),
    ...logOf('Constant', 'value', Array(40).fill(7)),
  ];
  const said = warningsOf({ shifts, jobs, logs });
  expect(said).toContain('lacks 3 readings, of “Patchy”');
  expect(said).toContain('“Stuck” reads the same from 2027-01-26 to 2027-02-09');
  expect(said).not.toContain('Constant');
});

test('the suggested limits are the least that held on 19 days in 20', () => {
  const jobs = ['A', 'B'].map((name) => ({ name, duration: 5, value: 100, min_value: 0 }));
  const usual = Array(18).fill(100);
  const logs = [...logOf('A', 'value', [0, 0, ...usual]), ...logOf('B', 'value', [0, 50, ...usual])];
  expect(suggestedDrops(projectOf({ shifts, jobs, logs }))).toEqual({ drops: 1.5, dropTotal: 150, held: 19, heldNow: 18, days: 20 });
  // Mornings on which only a fitted sensor was read say nothing of how far the rest fell.
  const more = [...jobs, { name: 'C', duration: 5 }];
  const mornings = [...logs, ...logOf('C', 'value', Array(60).fill(1))];
  expect(suggestedDrops(projectOf({ shifts, jobs: more, logs: mornings }))).toMatchObject({ drops: 1.5, days: 20 });
});

test('a sensor system’s own file gives each job’s latest reading, and the log its time', () => {
  const project = projectOf(BINS);
  const file = sheet(
    'Battery %,Container,Level %,Read at',
    '90,B1,100,2027-03-01 05:30',
    '91,B1,70,2027-02-28 05:30',
    '80,b2,10,2027-03-01 05:31',
  );
  const readings = validObservations(file, project);
  expect(readings).toEqual([
    { job: 0, value: 1000, load: 1000 },
    { job: 1, value: 50, load: 50 },
  ]);
  expect(withReadings(project, readings).jobs).toMatchObject([
    { duration: 9, maxDuration: 9, load: 1000, maxLoad: 1000 },
    { duration: 9, load: 50 },
  ]);
  expect(validObservations(sheet('job,fill', 'B1,n/a', 'B2,10'), project)).toEqual([readings[1]]);
  expect(() => validObservations(sheet('job,colour', 'B1,red'), project)).toThrow(/column value: This column is missing/);
});

test('a morning’s readings join the log, and replace those of the same day', () => {
  const project = projectOf(BINS);
  const day = plannedDay(project);
  const logged = (sheets, entries) => loggingEdits(sheets, day, project, entries).reduce(applyEdit, sheets);
  const first = logged(sheetsOf(BINS), entriesOf([{ job: 0, value: 950, load: 950 }], project));
  const second = logged(first, new Map([['B1', { fill: '1' }]]));
  expect(validObservations(readingsIn(entriesOn(second, day, project)), project)).toEqual([{ job: 0, value: 10, load: 10 }]);
  expect([...validProject(second).project.logs!.series[0].load!]).toEqual([200, 400, 600, 800, 10]);
  expect(logged(second, new Map([['B1', { fill: '' }]])).logs.rows).toHaveLength(4);
  const fitted = fittingEdits(second, project, ['B1']).reduce(applyEdit, second);
  expect(validProject(fitted).project.sensors).toMatchObject([{ name: 'B1', jobs: [0], bought: true }]);
});

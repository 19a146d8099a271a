import { expect, test } from 'vitest';
import { shift, type Tables } from '../../model/testing/tables.ts';
import { instantOf, Zone } from '../../model/zone.ts';
import { answerTo } from '../../solver/testing/projects.ts';
import { differencesOf, figuresOf } from '../compare/differences.ts';
import { Axis, workingStretches } from './axis.ts';
import { periodsOf, rowsIn } from './periods.ts';
import { describeGap, type Direction, gapAt, homeOf, neighbourOf, stepGap } from './places.ts';
import { describeJob } from './words.ts';

/** The answer for jobs, by position, laid on the shifts in order. */
const laidOut = (tables: Tables, ...shifts: number[][]) =>
  answerTo(tables, { kind: 'check', plan: shifts.map((jobs) => jobs.map((job) => ({ job, start: 0 }))) });
const shiftsOf = async (tables: Tables, ...shifts: number[][]) => (await laidOut(tables, ...shifts)).plans[0].shifts;

const TEAM: Tables = {
  shifts: [shift('Ana'), shift('Ben')],
  jobs: ['A', 'B', 'C', 'D'].map((name) => ({ name, duration: 60, value: 10 })),
};

test.each([
  ['2026-03-28', 'Clocks go forward 60 min', ['22', '23', '00', '01', '03', '04', '05', '06']],
  ['2026-10-24', 'Clocks go back 60 min', ['22', '23', '00', '01', '02', '02', '03', '04', '05', '06']],
  ['2026-06-01', undefined, ['22', '23', '00', '01', '02', '03', '04', '05', '06']],
])('the night of %s has evenly spaced hours, as the clocks show them', async (date, change, hours) => {
  const zone = new Zone('Europe/Berlin');
  const axis = new Axis(
    workingStretches(
      await shiftsOf({ shifts: [shift('Ana', '22:00', '06:00', { date })], jobs: [], settings: { time_zone: zone.id } }, []),
    ),
  );
  const ticks = axis.ticks(zone, 560);
  expect(ticks.map(({ label }) => label)).toEqual(hours.map((hour) => `${hour}:00`));
  expect(new Set(ticks.slice(1).map(({ percent }, at) => (percent - ticks[at].percent).toFixed(6))).size).toBe(1);
  expect(axis.clockChange(zone)).toBe(change);
  expect(axis.days(zone, 560)).toHaveLength(2);
});

test('a night shift stays whole on the day it starts, and a job after midnight says its date', async () => {
  const shifts = await shiftsOf(
    { shifts: [shift('Ana', '19:00', '09:00')], jobs: [{ name: 'Round', duration: 120, date: '2027-03-02', earliest: '01:00' }] },
    [0],
  );
  expect(periodsOf(shifts, false).map(({ label }) => label)).toEqual(['Mon 1 Mar']);
  expect(describeJob(shifts[0].jobs[0], shifts[0], { currency: '', timeZone: 'UTC' })).toBe('Round: Ana, Tue 2 Mar 01:00–03:00. Required.');
});

test('a week leaves out the hours in which nobody works, and a position leads back to its time', async () => {
  const dates = ['2027-03-04', '2027-03-05', '2027-03-10', '2027-03-11'];
  const shifts = await shiftsOf({ shifts: dates.map((date) => shift('Ana', '08:00', '16:00', { date })), jobs: [] }, [], [], [], []);
  const weeks = periodsOf(shifts, true);
  expect(weeks.map(({ label }) => label)).toEqual(['Thu 4 Mar – Wed 10 Mar', 'Thu 11 Mar']);
  const axis = new Axis(workingStretches(rowsIn(shifts, weeks[0])[0].shifts));
  expect(parseFloat(axis.place(shifts[1].start, shifts[1].end).width)).toBeGreaterThan(30);
  expect(axis.days(new Zone('UTC'), 600).map(({ label }) => label)).toEqual(['Thu 4 Mar', 'Fri 5 Mar', 'Wed 10 Mar']);
  for (const { end } of shifts.slice(0, 3)) expect(axis.instantAt(axis.percent(instantOf(end)))).toBeCloseTo(instantOf(end), 5);
});

test('pointer and arrows find the gaps between the other jobs, and stop at the edges', async () => {
  const shifts = await shiftsOf(TEAM, [0, 1, 2], [3]);
  const rows = rowsIn(shifts, periodsOf(shifts, false)[0]);
  const pointed = (clock: string) => describeGap(gapAt(rows[0], 'B', instantOf(`2027-03-01T${clock}Z`)), false);
  expect(['08:20', '08:40', '10:20', '15:00'].map(pointed)).toEqual(['Ana, before A', 'Ana, after A', 'Ana, after A', 'Ana, after C']);
  const walked = (...steps: Direction[]) =>
    describeGap(
      steps.reduce((gap, step) => stepGap(rows, 'B', gap, step), homeOf(shifts, 'B')!),
      false,
    );
  expect([walked(), walked('left', 'left'), walked('right', 'right', 'up'), walked('down', 'down'), walked('down', 'left')]).toEqual([
    'Ana, after A',
    'Ana, before A',
    'Ana, after C',
    'Ben, after D',
    'Ben, before D',
  ]);
  expect([
    neighbourOf(rows, { job: 'A' }, 'right')?.job,
    neighbourOf(rows, { job: 'A' }, 'left'),
    neighbourOf(rows, { job: 'C' }, 'down')?.job,
    neighbourOf(rows, { job: 'D' }, 'up')?.job,
  ]).toEqual(['B', undefined, 'D', 'A']);
});

test('a comparison lists jobs that change shift before those that only change time', async () => {
  const [first, second] = [await laidOut(TEAM, [0, 1, 2], [3]), await laidOut(TEAM, [1], [3, 2])];
  expect(differencesOf(first.plans[0], second.plans[0]).map(({ job, places }) => [job, ...places])).toEqual([
    ['A', 'Ana, 08:00', 'Left out'],
    ['C', 'Ana, 10:00', 'Ben, 09:00'],
    ['B', 'Ana, 09:00', 'Ana, 08:00'],
  ]);
  expect(figuresOf([first, second])[0]).toEqual({ label: 'Guaranteed at least', values: ['40', '30'], change: '−10' });
});

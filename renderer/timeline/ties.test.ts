import { expect, test } from 'vitest';
import type { PlannedJob, PlannedShift } from '../../model/plan.ts';
import { gaugesOf } from './gauges.ts';
import { commonOpening, shortName } from './labels.ts';
import { findJob, homeOf, neighbourOf } from './places.ts';
import { movedAlong, resourceLanes, tiedVisits } from './ties.ts';

const time = (hour: number) => `2027-03-02T${String(hour).padStart(2, '0')}:00:00+00:00`;
const job = (name: string, hour: number, rest = {}) =>
  ({ name, start: time(hour), end: time(hour + 1), worstEnd: time(hour + 1), tied: true, ...rest }) as PlannedJob;
const shift = (worker: string, jobs: PlannedJob[], rest = {}) =>
  ({ worker, start: time(8), end: time(16), jobs, ...rest }) as unknown as PlannedShift;
const laser = { resources: ['Laser'] };
const shifts = [
  shift('Ana', [job('Wash', 8, laser), job('Lift', 10, { partners: ['Ben'], ...laser })]),
  shift('Ben', [job('Eye', 9, { ...laser, worstEnd: time(11) }), job('Lift', 10, { partners: ['Ana'], ...laser }), job('Tea', 15)]),
];
const rows = shifts.map((own) => ({ worker: own.worker, shifts: [own] }));

test('each visit of a job of two people is found, and left, on its own row', () => {
  expect(['Ana', 'Ben', 'Cy'].map((worker) => findJob(shifts, 'Lift', worker)?.shift.worker)).toEqual(['Ana', 'Ben', 'Ana']);
  expect(homeOf(shifts, 'Lift', 'Ben')?.place).toMatchObject({ worker: 'Ben', before: 'Tea' });
  expect(neighbourOf(rows, { job: 'Lift', worker: 'Ana' }, 'down')).toEqual({ job: 'Lift', worker: 'Ben' });
  expect(neighbourOf(rows, { job: 'Lift', worker: 'Ben' }, 'right')).toEqual({ job: 'Tea', worker: 'Ben' });
});

test('a resource’s lane has each job once, and a second level only where two hold it at a time', () => {
  const [{ holds }] = resourceLanes({ resources: [{ name: 'Laser', atOnce: 1 }] }, tiedVisits(rows));
  expect(holds.map(({ job: { name }, level }) => `${name} ${level}`)).toEqual(['Wash 0', 'Eye 0', 'Lift 1']);
});

test('a trial shows the tied jobs that it moves, and no others', () => {
  const tried = [shift('Ben', [job('Eye', 9), job('Lift', 12), job('Loose', 13, { tied: undefined }), job('Tea', 15)])];
  expect(movedAlong(shifts, tried, 'Wash').map(({ job: { name }, worker }) => `${worker} ${name}`)).toEqual(['Ben Lift']);
});

test('a worker’s gauges are of the week in sight, and of her load on a bad day', () => {
  const week = (monday: string, minutes: number) => ({ worker: 'Ana', monday, minutes, maxMinutes: 1800 });
  const row = { worker: 'Ana', shifts: [shift('Ana', [], { load: { usual: 5000, worst: 6000, capacity: 8000 } })] };
  const gauges = gaugesOf(row, [week('2027-02-22', 2400), week('2027-03-01', 1830)]);
  expect(gauges.map(({ label, share }) => [label, share > 1])).toEqual([
    ['6,000 of 8,000', false],
    ['30.5 of 30 h', true],
  ]);
});

test.each([
  [
    ['Client A1 tea @ 2027-03-01', 'Client B2 bed'],
    ['A1 tea', 'B2 bed'],
  ],
  [
    ['Mrs Hill lunch', 'Mr Wood lunch'],
    ['Hill lunch', 'Wood lunch'],
  ],
  [
    ['CASE-0412', 'Knee 7', 'Hip'],
    ['0412', '7 Knee', 'Hip'],
  ],
])('narrow bars tell %j apart', (names, short) => {
  expect(names.map((name) => shortName(name, commonOpening(names)))).toEqual(short);
});

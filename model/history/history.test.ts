import { expect, test } from 'vitest';
import { projectOf, sheetsOf, shift } from '../testing/tables.ts';
import { validate } from '../validate/project.ts';
import { kindsOf } from './kinds.ts';
import { profilesOf } from './profiles.ts';

const past = (kind: string, durations: number[]) => durations.map((duration) => ({ kind, duration }));
/** 50, 51, … 150. */
const WIDE = Array.from({ length: 101 }, (_, at) => 50 + at);
const tablesWith = (jobs: object[], history: object[]) => ({
  shifts: [shift('Ana')],
  jobs: jobs.map((job, at) => ({ name: `J${at}`, duration: '', ...job })),
  history,
});
const rangesOf = (jobs: object[], history: object[]) =>
  projectOf(tablesWith(jobs, history)).jobs.map((job) => [job.duration, job.maxDuration]);
const warningsOf = (jobs: object[], history: object[]) => validate(sheetsOf(tablesWith(jobs, history))).warnings;

test('history fills only the empty cells, with the median and the 90th percentile', () => {
  const jobs = [{}, { duration: 90 }, { max_duration: 80 }, { duration: 160 }].map((job) => ({ kind: ' HIP', ...job }));
  expect(rangesOf(jobs, past('Hip', WIDE))).toEqual([
    [100, 140],
    [90, 140],
    [80, 80],
    [160, 160],
  ]);
});

test('a kind with few cases keeps its level and borrows its spread, less so as cases come in', () => {
  const rangeWith = (cases: number[]) => rangesOf([{ kind: 'Rare' }], [...past('Hip', WIDE), ...past('Rare', cases)])[0];
  const alike = (count: number) => Array.from({ length: count }, (_, at) => 19 + (at % 3));
  const [one, few, more, enough] = [[20], alike(3), alike(21), alike(42)].map(rangeWith);
  expect([one[0], few[0], more[0], enough[0]]).toEqual([20, 20, 20, 20]);
  // Hip's logarithms have a deviation of 0.312, and a single case doubles the variance: 20 exp(1.28 × 0.312 × √2).
  expect(one[1]).toBe(35);
  expect(few[1]).toBeLessThan(one[1]);
  expect(more[1]).toBeLessThan(few[1]);
  expect(enough[1]).toBe(21);
});

test('steady kinds, zeros and a lone case give plain figures', () => {
  const history = [...past('Hip', WIDE), ...past('Steady', [30, 30, 30, 30, 30]), ...past('Nil', [0, 0])];
  expect(rangesOf([{ kind: 'Steady' }, { kind: 'Nil' }], history)).toEqual([
    [30, 30],
    [0, 0],
  ]);
  expect(rangesOf([{ kind: 'Lone' }], past('Lone', [45]))).toEqual([[45, 45]]);
  const { distribution } = kindsOf(
    new Map([
      ['hip', WIDE],
      ['half', [0, 0, 40, 50]],
    ]),
  ).get('half')!;
  expect([distribution(0.49), distribution(0.51) > 0, Number.isFinite(distribution(1))]).toEqual([0, true, true]);
});

test('typed figures that history contradicts get one warning for each kind and column', () => {
  const hip = (duration: number, max_duration: number) => ({ kind: 'Hip', duration, max_duration });
  expect(warningsOf([hip(95, 135), hip(115, 170)], past('Hip', WIDE))).toEqual([]);
  expect(warningsOf([hip(100, 140), hip(60, 100), hip(65, 140)], past('Hip', WIDE))).toMatchObject([
    {
      row: 2,
      column: 'duration',
      problem: expect.stringMatching(/60 min: of 101 past jobs of the kind “Hip”, 90 took longer.*1 more job/),
    },
    { row: 2, column: 'max_duration', problem: expect.stringContaining('50 took longer'), remedy: expect.stringContaining('140 min') },
  ]);
  expect(warningsOf([hip(140, 400)], past('Hip', WIDE)).map(({ problem }) => problem)).toEqual([
    expect.stringContaining('90 took less'),
    expect.stringContaining('none took over 150 min'),
  ]);
  expect(warningsOf([hip(20, 30)], past('Hip', [90, 100, 110]))).toEqual([]);
});

test('a misspelt kind is named in the fault', () => {
  expect(validate(sheetsOf(tablesWith([{ kind: 'Hernias' }], past('Hernia', [60])))).faults[0].remedy).toContain('“hernia”');
});

test('profiles count every readable case, whatever the other faults', () => {
  const history = [...past('Hip', WIDE), { kind: 'hip', duration: 'soon' }, ...past('Days', [3000])];
  const [days, hip] = profilesOf(sheetsOf(tablesWith([{ kind: 'hip' }, {}], history)));
  expect(hip).toMatchObject({
    kind: 'Hip',
    cases: 101,
    jobs: 1,
    least: 50,
    usual: 100,
    mean: 100,
    longest: 140,
    most: 150,
    borrowed: 0,
    binMinutes: 10,
  });
  expect(hip.bins.slice(4, 17)).toEqual([0, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 1, 0]);
  expect(days.bins.filter((count) => count > 0)).toEqual([1]);
});

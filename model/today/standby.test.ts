import { expect, test } from 'vitest';
import type { Answer } from '../answer.ts';
import { instantOf } from '../zone.ts';
import { standbyAdvice, standbyLineOf, waitingStandby, withStandbyOf } from './standby.ts';

const at = (clock: string) => `2027-03-01T${clock}:00+00:00`;
const shift = (worker: string, end: string, begun?: string, limit = '16:00') => ({
  worker,
  start: at('08:00'),
  limit: at(limit),
  jobs: [{ name: `${worker}’s`, end: at(end), begun }],
});
const answerOf = (shifts: object[], left = ['Long', 'Short'], more = {}) =>
  ({ timeZone: 'UTC', plans: [{ shifts, left: left.map((name) => ({ name })) }], ...more }) as unknown as Answer;
const standby = Object.entries({ Long: '13:00', Short: '15:00' }).map(([name, clock]) => ({
  name,
  shifts: ['Ana', 'Ben'].map((worker) => ({ worker, start: at('08:00'), callBy: at(clock) })),
}));
const PLANNED = answerOf([shift('Ana', '12:00'), shift('Ben', '12:00')], undefined, { standby });
const advice = (clock: string, shifts: object[], left?: string[]) =>
  standbyAdvice(withStandbyOf(PLANNED, answerOf(shifts, left)), instantOf(at(clock))).map(({ text }) => text);

test('whoever was free first calls first, and no job is advised to two', () => {
  expect(advice('12:30', [shift('Ana', '12:20', 'finished'), shift('Ben', '12:10', 'finished')])).toEqual([
    'Ben is free: call Long by 13:00.',
    'Ana is free: call Short by 15:00.',
  ]);
});

test('a job that is taken, or whose time has passed, is advised no more', () => {
  const busy = [shift('Ana', '14:00'), shift('Ben', '14:00')];
  expect(advice('12:30', busy)[0]).toBe('Ana and Ben: Long if free by 13:00, else Short if free by 15:00.');
  expect(advice('12:30', busy, ['Long'])[0]).toBe('Ana and Ben: Long if free by 13:00.');
  expect(advice('13:01', busy)[0]).toBe('Ana and Ben: Short if free by 15:00.');
});

test('who leaves early must call sooner, and who is off calls nobody', () => {
  const shifts = [shift('Ana', '12:00', undefined, '14:00'), shift('Ben', '08:00', undefined, '08:00')];
  expect(advice('10:00', shifts)).toEqual(['Ana: Long if free by 11:00, else Short if free by 13:00.']);
  const mended = withStandbyOf(PLANNED, answerOf(shifts));
  expect(mended.plans[0].shifts.map((own) => standbyLineOf(mended, own))).toEqual([expect.stringContaining('Long by 11:00'), undefined]);
  expect(waitingStandby(withStandbyOf(mended, answerOf([...PLANNED.plans[0].shifts])))).toEqual(standby);
});

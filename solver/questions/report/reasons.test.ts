import { expect, test } from 'vitest';
import { shift } from '../../../model/testing/tables.ts';
import { answerTo } from '../../testing/projects.ts';

test('four jobs are left out for four different reasons', async () => {
  const jobs = [
    { name: 'A', duration: 30, value: 50, skills: 'gas' },
    { name: 'B', duration: 30, value: 50, earliest: '14:00', latest: '15:00' },
    { name: 'C', duration: 180, value: 90 },
    { name: 'D', duration: 180, value: 80 },
    { name: 'E', duration: 30, max_duration: 90, value: 5 },
  ];
  const {
    plans: [{ left }],
  } = await answerTo({ shifts: [shift('Ana', '08:00', '12:00')], jobs });
  expect(Object.fromEntries(left.map((job) => [job.name, job.reason]))).toEqual({ A: 'skill', B: 'hours', D: 'displaced', E: 'overruns' });
  expect(left[0].message).toContain('in place of C');
  expect(left[3].message).toContain('only if nothing overruns. It fits if Ana’s overtime limit rises by 30 min.');
});

test('pins that clash are named with their worker, and the rest is planned', async () => {
  const harmless = Array.from({ length: 20 }, (_, at) => ({ name: `H${at}`, duration: 20 }));
  const pinned = [
    { name: 'P', duration: 60, worker: 'Ana', start: '09:00' },
    { name: 'Q', duration: 60, worker: 'Ana', start: '09:30' },
  ];
  const answer = await answerTo({ shifts: [shift('Ana'), shift('Ben')], jobs: [...harmless, ...pinned] }, { kind: 'plan' }, 2000);
  expect(answer.status).toBe('short');
  expect(answer.message).toMatch(/(P: It clashes with Q|Q: It clashes with P) on Ana’s shift\.$/);
  expect(answer.plans[0].left).toHaveLength(1);
});

test('appointments back to back come with the offer of no overruns', async () => {
  const jobs = [
    { name: 'P', duration: 60, max_duration: 80, start: '09:00' },
    { name: 'Q', duration: 60, start: '10:00' },
  ];
  const {
    plans: [{ left }],
  } = await answerTo({ shifts: [shift('Ana')], jobs });
  expect(left).toMatchObject([{ reason: 'overruns', offer: { setting: 'overruns_per_shift', value: '0' } }]);
});

test('a job that costs more than it brings says so', async () => {
  const {
    plans: [{ left }],
  } = await answerTo({ shifts: [shift('Ana', '08:00', '12:00', { callout: 80 })], jobs: [{ name: 'A', duration: 30, value: 50 }] });
  expect(left[0].message).toBe('It does not pay: it adds 50, and costs 80 in its cheapest place, on Ana’s shift.');
});

import { expect, test } from 'vitest';
import { shift } from '../../model/testing/tables.ts';
import { Random } from '../core/random.ts';
import { answerTo } from '../testing/projects.ts';

const travelOf = (answer) => answer.plans[0].shifts.reduce((total, { travelMinutes }) => total + travelMinutes, 0);
const namesOn = (answer) => answer.plans[0].shifts.map(({ jobs }) => jobs.map(({ name }) => name).join(' '));

test.each([
  [7, 1],
  [12, 2],
  [40, 4],
])('free travel is kept as short as travel that costs: %i jobs on %i shifts', async (jobCount, shiftCount) => {
  const random = new Random(jobCount);
  const sites = Array.from({ length: jobCount + 1 }, (_, at) => ({ name: `S${at}`, x: random.below(20), y: random.below(20) }));
  const tables = {
    sites,
    shifts: Array.from({ length: shiftCount }, (_, at) => shift(`W${at}`, '08:00', '18:00', { from: 'S0', to: 'S0' })),
    jobs: sites.slice(1).map(({ name }) => ({ name, site: name, duration: 20 })),
  };
  const [free, paid] = await Promise.all(
    [0, 60].map((cost) => answerTo({ ...tables, settings: { travel_cost: cost } }, { kind: 'plan' }, 6000)),
  );
  expect(free.value).toBe(0);
  expect(travelOf(free)).toBeLessThanOrEqual(1.03 * travelOf(paid));
});

const week = (worker) => [1, 2, 3].map((day) => shift(worker, '08:00', '12:00', { date: `2027-03-0${day}` }));

test('among equal plans the more urgent jobs come sooner', async () => {
  const jobs = [10, 50, 30, 40, 20].map((value) => ({ name: `V${value}`, duration: 80, value }));
  expect(namesOn(await answerTo({ shifts: week('Ana'), jobs }))).toEqual(['V50 V40 V30', 'V20 V10', '']);
  const ranked = jobs.map((job, at) => ({ ...job, priority: at + 1 }));
  expect(namesOn(await answerTo({ shifts: week('Ana'), jobs: ranked }))).toEqual(['V10 V50 V30', 'V40 V20', '']);
});

test('work is evened out between workers, not between shifts', async () => {
  const jobs = ['A', 'B', 'C', 'D'].map((name) => ({ name, duration: 60 }));
  const answer = await answerTo({ shifts: [...week('Ana'), week('Ben')[0]], jobs });
  expect(answer.plans[0].shifts.map((planned) => planned.jobs.length)).toEqual([2, 0, 0, 2]);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { headroom } from '../../testing/command-line.ts';
import { scratchFolder } from '../../testing/scratch.ts';

vi.setConfig({ testTimeout: 120_000 });

const lines = (...rows: string[]) => rows.join('\n');
const DAY = {
  'p/settings.csv': 'setting,value\ntime_zone,Europe/London',
  'p/shifts.csv': lines('worker,date,start,end', 'Ana,2027-03-22,08:00,16:00', 'Ben,2027-03-22,08:00,16:00'),
  'p/jobs.csv': lines(
    'name,duration,max_duration,value,earliest,kind,days',
    'A,60,70,9,08:00,k,',
    'B,60,70,9,11:00,k,Mon',
    'C,60,70,9,14:00,k,',
  ),
  'p/scenarios.csv': lines('scenario,probability,subject,change,to', 'Ill,0.1,Ana,leaves,10:00', 'Ill,,C,duration,90'),
  'plan.csv': lines('worker,job,start', 'Ana,A,08:00', 'Ana,B @ 2027-03-22,11:00', 'Ana,C,14:00'),
};
const QUICK = ['--json', '--iterations', '200', '--time-limit', '30'];
const told = ({ shifts }) =>
  shifts.flatMap(({ worker, jobs }) =>
    jobs.map(({ name, start, end }) => `${worker} ${name[0]} ${start.slice(11, 16)}-${end.slice(11, 16)}`),
  );

test('a scenario that came true is not forgotten by the next mend', () => {
  const folder = scratchFolder(DAY);
  headroom(folder, ['import', 'p', 'p.headroom']);
  const first = headroom(folder, ['replan', 'p.headroom', 'plan.csv', '--scenario', 'Ill', '--now', '10:00', '--use', ...QUICK]).json();
  expect(told(first.plans[0])).toEqual(['Ana A 08:00-09:00', 'Ben B 11:00-12:00', 'Ben C 14:00-15:30']);
  const second = headroom(folder, ['replan', 'p.headroom', '--now', '13:00', ...QUICK]).json();
  expect(told(second.plans[0])).toEqual(told(first.plans[0]));
  expect(second.plans[0].shifts[0].limit).toContain('T10:00');
});

test.each([
  'plan',
  'caution',
  'sensors',
  'fallbacks --against scenarios',
  'plan --scenarios worst',
  'book',
  'priorities',
  'plan --risk 5%',
])('%s honours what has happened', (words) => {
  const folder = scratchFolder({
    ...DAY,
    'p/away.csv': 'subject,from\nAna,2027-03-22 10:00\nB,2027-03-22',
    'p/actuals.csv': 'job,worker,start,end\nA,Ana,08:20,09:10',
  });
  const [question, ...rest] = words.split(' ');
  const { status, stderr, json } = headroom(folder, [question, 'p', ...rest, ...QUICK]);
  expect(status, stderr).toBe(0);
  for (const plan of json().plans) expect(told(plan)).toEqual(['Ana A 08:20-09:10', expect.stringMatching(/^Ben C 14:00/)]);
});

test('next week keeps clock times across a clock change, carries over what was missed, and keeps the times as history', () => {
  const folder = scratchFolder({ ...DAY, 'p/actuals.csv': 'job,worker,start,end,missed\nA,Ana,08:20,09:10,\nC,,,,yes' });
  const { status, stderr, json } = headroom(folder, ['next-week', 'p', 'plan.csv', '--tables-out', 'next', ...QUICK]);
  expect(status, stderr).toBe(0);
  expect(json().plans[0].shifts[0].jobs[0]).toMatchObject({ name: 'B @ 2027-03-29', start: '2027-03-29T11:00:00+01:00' });
  expect(told(json().plans[0])).toHaveLength(2);
  expect(readFileSync(join(folder, 'next', 'history.csv'), 'utf8')).toContain('k,50');
  const review = headroom(folder, ['review', 'p', 'plan.csv', '--json']).json();
  expect(review.byWorker).toEqual([{ name: 'Ana', planned: 3, done: 1, missed: 1, plannedMinutes: 60, actualMinutes: 50, lateBy: 20 }]);
  expect(review.hours).toEqual([{ worker: 'Ana', planned: 180, worked: 110 }]);
});

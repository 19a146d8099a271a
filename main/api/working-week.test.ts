import { expect, test, vi } from 'vitest';
import { shift } from '../../model/testing/tables.ts';
import { opened } from '../testing/opened.ts';

vi.setConfig({ testTimeout: 90_000 });

const TABLES = {
  workers: [
    { name: 'Ana', base: 'Site' },
    { name: 'Ben', base: 'Home' },
  ],
  shifts: [shift('Ana'), shift('Ben', '08:00', '16:00', { callout: 5 })],
  sites: [
    { name: 'Site', x: 0, y: 0 },
    { name: 'Home', x: 30, y: 0 },
  ],
  jobs: [{ name: 'Fix', duration: 60, value: 100, site: 'Site', earliest: '11:00' }],
  scenarios: [{ scenario: 'Ill', subject: 'Ana', change: 'absent' }],
};

const bensStart = ({ answer }) => answer.plans[0].shifts[1].jobs[0].start.slice(11, 16);

test('hand moves and the stress test know what a mended plan rests on, and one undo forgets it', async () => {
  const { call, run } = await opened(TABLES);
  await run('plan');
  const mend = await run('replan', { replan: { scenario: 'Ill', now: '11:10', aim: 'fewest' } });
  const { plan } = (await call('adoptPlan', { id: mend.id })).answers;
  expect(bensStart(plan)).toBe('12:10');
  const to = { worker: 'Ana', start: plan.answer.plans[0].shifts[0].start };
  expect((await call('tryMove', { id: plan.id, move: { kind: 'move', job: 'Fix', to } })).value).toBeNull();
  expect(bensStart(await run('stress', { stress: { days: 10, offBy: 0 } }))).toBe('12:10');
  expect(bensStart((await call('adjustPlan', { id: plan.id, adjustment: { kind: 'recheck' } })).answers.plan)).toBe('12:10');
  for (let step = 0; step < 3; step++) await call('undo');
  expect((await call('state')).project.sheets.away.rows).toEqual([]);
});

test('a fallback that becomes the plan puts its absence on record', async () => {
  const { call, run } = await opened(TABLES);
  const { id, answer } = await run('fallbacks', { fallbacks: { plans: 2, against: 'scenarios' } });
  const { sheets } = await call('adoptPlan', { id, plan: answer.fallbacks.days.find(({ name }) => name === 'Ill').use });
  expect(sheets.away.rows).toEqual([expect.arrayContaining(['Ana', '2027-03-01 08:00', 'Ill'])]);
});

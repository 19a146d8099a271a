import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Store } from '../../db/store.ts';
import { sheetsOf, shift } from '../../model/testing/tables.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { createApi } from './api.ts';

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

async function opened() {
  const folder = scratchFolder();
  Store.create(join(folder, 'p.headroom'), sheetsOf(TABLES)).close();
  let onFinished;
  const invoke = createApi({
    projectsFolder: folder,
    settingsFolder: folder,
    emit: (event) => event.type === 'finished' && onFinished(event),
  });
  async function call(method, input = {}) {
    const reply = await invoke(method, input);
    if (!reply.ok) throw new Error(reply.message);
    return reply.output;
  }
  async function run(topic, options = {}) {
    const finished = new Promise((resolve) => (onFinished = resolve));
    await call('start', { topic, seconds: 20, ...options });
    return (await finished).news.answers[topic];
  }
  await call('open', { path: join(folder, 'p.headroom') });
  onTestFinished(() => call('close'));
  return { call, run };
}

const bensStart = ({ answer }) => answer.plans[0].shifts[1].jobs[0].start.slice(11, 16);

test('hand moves and the stress test know what a mended plan rests on, and one undo forgets it', async () => {
  const { call, run } = await opened();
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
  const { call, run } = await opened();
  const { id, answer } = await run('fallbacks', { fallbacks: { plans: 2, against: 'scenarios' } });
  const { sheets } = await call('adoptPlan', { id, plan: answer.fallbacks.days.find(({ name }) => name === 'Ill').use });
  expect(sheets.away.rows).toEqual([expect.arrayContaining(['Ana', '2027-03-01 08:00', 'Ill'])]);
});

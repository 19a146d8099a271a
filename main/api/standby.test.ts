import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Store } from '../../db/store.ts';
import { sheetsOf, shift } from '../../model/testing/tables.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { createApi } from './api.ts';

test('a plan that is taken into use keeps its standby list once its reasons are worked out', async () => {
  const folder = scratchFolder();
  const jobs = [
    { name: 'Main', duration: 50, max_duration: 130, required: 'yes' },
    { name: 'Spare', duration: 60, value: 100 },
  ];
  Store.create(join(folder, 'p.headroom'), sheetsOf({ shifts: [shift('Ana', '08:00', '10:15')], jobs })).close();
  const events = [];
  const invoke = createApi({ projectsFolder: folder, settingsFolder: folder, emit: (event) => events.push(event) });
  const answers = async () => (await invoke('state', {})).output.project.answers;
  await invoke('open', { path: join(folder, 'p.headroom') });
  onTestFinished(() => invoke('close', {}));
  await invoke('start', { topic: 'risk', seconds: 20, risk: { level: 0.05, standby: 1 } });
  await expect.poll(() => events.some(({ type }) => type === 'finished'), { timeout: 30_000 }).toBe(true);
  await invoke('adoptPlan', { id: (await answers()).risk.id });
  await expect.poll(async () => Boolean((await answers()).plan.reasonsDue), { timeout: 10_000 }).toBe(false);
  expect((await answers()).plan.answer.standby).toMatchObject([{ name: 'Spare' }]);
});

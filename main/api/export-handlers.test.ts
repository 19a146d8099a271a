import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Store } from '../../db/store.ts';
import { settingEdit } from '../../model/editing/edits.ts';
import { answerWith, CARE_ANSWER, CARE_PLAN, CARE_SHEETS } from '../testing/care-day.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { createApi } from './api.ts';

/** A window on a project with two plans, of which the second has lost Ben's jobs. */
async function opened({ outOfDate = false, chosen = (suggested: string) => suggested } = {}) {
  const folder = scratchFolder();
  const store = Store.create(join(folder, 'Week.headroom'), CARE_SHEETS);
  const ids = [CARE_ANSWER, answerWith({ shifts: CARE_PLAN.shifts.slice(0, 1) })].map(
    (answer) => store.answers.add({ topic: 'plan', answer, sheets: store.sheets }).id,
  );
  if (outOfDate) store.edit([settingEdit(store.sheets, 'speed', '5')]);
  store.close();
  const dialogs = { chooseProject: async () => undefined, chooseTarget: async (suggested: string) => chosen(suggested) };
  const invoke = createApi({ projectsFolder: folder, settingsFolder: folder, dialogs, emit: () => undefined });
  await invoke('open', { path: store.path });
  onTestFinished(async () => void (await invoke('close', {})));
  return (plan: number, format: string) => invoke('exportAnswer', { id: ids[plan], format });
}

test('an out-of-date plan is exported with a warning, on screen and in the file', async () => {
  const { output } = await (await opened({ outOfDate: true }))(1, 'html');
  expect(output.warning).toContain('Your tables have changed');
  expect(readFileSync(output.savedTo, 'utf8')).toContain('Your tables have changed');
});

test('a second calendar cancels what the first held, and neither warns', async () => {
  const exported = await opened();
  await exported(0, 'ics');
  const { output } = await exported(1, 'ics');
  expect(output.warning).toBeUndefined();
  expect(readFileSync(output.savedTo, 'utf8')).toContain('SUMMARY:Cancelled: Lunch (Ben)');
});

test('an export is never saved over a project', async () => {
  const exported = await opened({ chosen: (suggested) => join(suggested, '..', 'Week.headroom') });
  expect(await exported(1, 'csv')).toMatchObject({ ok: false, message: expect.stringContaining('take the place of a project') });
});

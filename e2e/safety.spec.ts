import { copyFileSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Store } from '../db/store.ts';
import { emptyAnswer } from '../model/answer.ts';
import { sheetsOf, shift } from '../model/testing/tables.ts';
import { validProject } from '../model/validate/project.ts';
import { fixtureOf } from '../db/testing/contents.ts';
import { cell, expect, goTo, press, test, typeRows } from './fixtures.ts';
import { launchPackaged } from './hosts.ts';
import { button, expectAccessible, team } from './tables.ts';

test('a project filled with zeros is left as it is, and its backup has the last edit', async ({ launch, home }) => {
  const { page } = await launch(team(home));
  const choose = (item: string) =>
    button(page, 'Project')
      .click()
      .then(() => page.getByRole('menuitem', { name: item }).click());
  await goTo(page, 'Jobs');
  await typeRows(page, 1, 'duration', [['45']]);
  await choose('Close project');
  const recent = page.getByRole('button', { name: /^Team/ });
  await recent.waitFor();
  const file = join(home, 'Team.headroom');
  const zeros = Buffer.alloc(statSync(file).size);
  writeFileSync(file, zeros);

  await recent.click();
  await expect(page.getByRole('alert')).toContainText('damaged. It has not been changed.');
  await expect(page.getByRole('dialog').getByRole('radio')).toHaveCount(2);
  await expectAccessible(page);
  await button(page, 'Restore this backup').click();
  await expect(page).toHaveTitle(/^Team restored/);
  await goTo(page, 'Jobs');
  await expect(cell(page, 1, 'duration')).toHaveText('45');
  expect(readFileSync(file).equals(zeros)).toBe(true);
  await choose('Backups');
  await expect(page.getByRole('dialog').getByRole('radio')).toHaveCount(1);
  await button(page, 'Cancel').click();

  const huge = join(home, 'huge.csv');
  writeFileSync(huge, '');
  truncateSync(huge, 101 * 2 ** 20);
  await choose('Import tables');
  await page.locator('input[type=file]').setInputFiles(huge);
  await expect(page.getByRole('alert')).toContainText('huge.csv: This file has more than 100 MB');
});

test('every screen shows what a file of format 1 holds', async ({ launch, home }) => {
  copyFileSync(`${fixtureOf(1)}.headroom`, join(home, 'Old.headroom'));
  const { page } = await launch(join(home, 'Old.headroom'));
  const main = page.getByRole('main');
  const questions = [
    'Plan',
    'Stress test',
    'Replan',
    'Price of caution',
    'Risk',
    'Priorities',
    'What if',
    'Fallbacks',
    'Sensors',
    'Booking',
    'Staffing',
    'Roads',
  ];
  for (const screen of questions) {
    await goTo(page, screen);
    await expect(main.getByRole('heading', { level: 1 })).toBeVisible();
    await expect(main.getByRole('button', { name: 'Export' }).first(), screen).toBeEnabled();
    await expect(main, screen).not.toContainText(/undefined|NaN/);
  }
  await goTo(page, 'Saved plans');
  await expect(main).toContainText('Before the radiator');
  await goTo(page, 'Jobs');
  await expect(cell(page, 2, 'name')).toHaveText('Pump "north"');
});

test('the packaged program saves and solves', async ({ host, home }) => {
  test.skip(host !== 'electron' || !process.env.HEADROOM_PROGRAM, 'HEADROOM_PROGRAM names no packaged program');
  const { page, close } = await launchPackaged(process.env.HEADROOM_PROGRAM!, home);
  await page.getByRole('button', { name: /^Hospital round/ }).click();
  await goTo(page, 'Sensors');
  await press(page, 'Choose sensors');
  await expect(page.getByRole('main')).toContainText('Proven best');
  await close();
  expect(statSync(join(home, 'Hospital round.headroom')).size).toBeGreaterThan(0);
});

test('a search that found nothing says that this proves nothing, whether it ran out of time or was stopped', async ({ launch, home }) => {
  const path = join(home, 'Ward.headroom');
  const store = Store.create(path, sheetsOf({ shifts: [shift('Ana')], jobs: [{ name: 'Wash', duration: 30 }] }));
  const answer = emptyAnswer(validProject(store.sheets).project);
  store.answers.add({ topic: 'plan', answer, sheets: store.sheets });
  store.answers.add({ topic: 'staffing', answer: { ...answer, stopped: true }, sheets: store.sheets });
  store.close();
  const { page } = await launch(path);
  const main = page.getByRole('main');
  await expect(main).toContainText('No answer was found in time. That does not mean that there is none. Allow it more time.');
  await expect(page.getByRole('region', { name: 'Guarantee' })).toBeHidden();
  await goTo(page, 'Staffing');
  await expect(main).toContainText('Stopped before there was an answer. That does not mean that there is none. Start it again');
});

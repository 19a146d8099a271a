import { copyFileSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

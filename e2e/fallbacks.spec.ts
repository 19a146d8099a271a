import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expectAccessible } from './accessible.ts';
import { expect, exportAs, goTo, press, test } from './fixtures.ts';

async function openFallbacks(page: Page) {
  await page.getByRole('button', { name: /Field team’s day/ }).click();
  await goTo(page, 'Fallbacks');
  await page.getByLabel('Time to search').selectOption('2');
}

async function prepare(page: Page) {
  await press(page, 'Prepare plans');
  await expect(page.getByText('with other options')).toBeHidden();
  await expect(page.getByRole('region', { name: 'Today' })).toBeVisible();
}

async function pick(page: Page, field: string, name: string) {
  await page.getByRole('region', { name: 'Today' }).getByLabel(field).first().fill(name);
  await page.getByRole('option', { name, exact: true }).click();
  await page.keyboard.press('Escape');
}

test('she prepares a sheet for each absence, is told which to use today, and exports them', async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  await openFallbacks(page);
  await expect(page.getByText('Have a plan B and C ready')).toBeVisible();
  await page.getByLabel('Against').selectOption('Absences, long jobs');
  await page.getByLabel('Workers absent at once').fill('1');
  await page.getByLabel('Plans', { exact: true }).selectOption('any');
  await prepare(page);
  const table = page.getByRole('region', { name: 'Which plan when' });
  const sheet = await table
    .getByRole('row', { name: /^Dev is absent/ })
    .getByRole('button')
    .innerText();
  await expect(page.getByRole('region', { name: 'What more plans give' })).toContainText('Replan freely');

  const today = page.getByRole('region', { name: 'Today' }).getByRole('status');
  await pick(page, 'Absent', 'Dev');
  await expect(today).toContainText(`Use ${sheet}.`);
  const plans = page.getByRole('region', { name: 'The plans side by side' });
  await expect(plans.getByText('Use today')).toBeVisible();
  await expect(plans.getByRole('row', { name: /^Dev/ })).toContainText('Idle');
  await expect(plans.locator('[data-differs]')).not.toHaveCount(0);
  await expectAccessible(page);
  await pick(page, 'Absent', 'Ana');
  await expect(today).toHaveText('No prepared plan holds today.');
  await pick(page, 'Changed in value', 'Meter 4');
  await page.getByLabel('Meter 4 is worth').fill('lots');
  await expect(today).toContainText('Meter 4: “lots”');

  expect(readFileSync(await exportAs(app, 'Export', 'Which plan when'), 'utf8')).toContain(`Dev is absent,${sheet.replace('Plan ', '')},`);
  expect(readFileSync(await exportAs(app, 'Export', 'CSV file'), 'utf8')).toMatch(/plan,worker,job[^]*\nA,[^]*\nB,/);

  await press(page, `Use ${sheet} as my plan`);
  await expect(page.getByRole('region', { name: 'Timeline' }).getByRole('group', { name: 'Dev', exact: true })).toContainText('0 jobs');

  // Dev and Ana are now on record as absent. With Dev back, Ana's sheet holds.
  await goTo(page, 'Today');
  await page.getByLabel('Time now').fill('2027-03-01T06:30');
  await page.getByRole('region', { name: 'On record' }).getByRole('button', { name: /Dev/ }).click();
  await page.getByLabel('Follow one of my fallbacks').check();
  await expect(page.getByRole('region', { name: 'Mend' })).toContainText(/This follows Plan [A-Z], which you had prepared/);
});

test('the required jobs that too few plans must leave out are named, and hours can be ordered by rule', async ({ launch }) => {
  const { page } = await launch();
  await openFallbacks(page);
  await page.getByLabel('Against').selectOption('Absences, long jobs');
  await page.getByLabel('Workers absent at once').fill('1');
  await page.getByLabel('Plans', { exact: true }).selectOption('1');
  await prepare(page);
  await expect(page.getByRole('alert')).toContainText('2 required jobs are left out');
  await expect(page.getByRole('region', { name: 'Which plan when' })).toContainText('Ana is absent');
  await expectAccessible(page);

  await page.getByLabel('Against').selectOption('Overruns: order by rule');
  await page.getByLabel('Jobs that overrun in all').fill('3');
  await press(page, 'Prepare plans');
  await expect(page.getByText('Set “Agency cost per hour”')).toBeVisible();
});

import { readFileSync } from 'node:fs';
import { expectAccessible } from './accessible.ts';
import { expect, exportAs, goTo, press, test } from './fixtures.ts';

test('she looks at her history, plans to a risk, stresses the plan, and saves the estimates that hurt it most', async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  const region = (name: string) => page.getByRole('region', { name, exact: true });
  await page.getByRole('button', { name: /Day surgery/ }).click();
  await goTo(page, 'History');
  await expect(page.getByRole('img', { name: /^Thyroid took from .* usually 132 min/ })).toBeVisible();
  await expect(region('Each kind')).toContainText('4 cases · 90% borrowed');
  await expectAccessible(page);
  await goTo(page, 'Stress test');
  await expect(page.getByText('First, make a plan')).toBeVisible();

  await goTo(page, 'Risk');
  await page.getByLabel('Time to search').selectOption('2');
  await page.getByLabel('Shifts that may break a limit').fill('10');
  await press(page, 'Plan for it');
  await expect(page.getByRole('button', { name: 'Use as my plan' })).toBeEnabled();
  await expect(region('Guarantee')).toContainText(/Expected net value.*You allow 10%/);
  await press(page, 'Use as my plan');
  await expect(page.getByRole('heading', { name: 'Plan', exact: true })).toBeVisible();
  await expect(region('Guarantee')).toContainText('This holds if every job takes its usual time.');

  await goTo(page, 'Stress test');
  await page.getByLabel('Time to search').selectOption('60');
  await page.getByLabel('Errors cancel out').uncheck();
  await page.getByLabel('Estimates may be off by').fill('50');
  await press(page, 'Test my plan');
  await expect(page.getByRole('button', { name: 'Export' })).toBeEnabled();
  await expect(region('Replay')).toContainText('10,000 days, with durations drawn from history.');
  await expect(region('Jobs that cause most trouble').getByRole('row').nth(1)).toContainText('Theatre');
  await expectAccessible(page);
  expect(readFileSync(await exportAs(app, 'Export', 'Chances by shift'), 'utf8')).toMatch(
    /chance_of_breaking_a_limit.*\r?\nTheatre \d,2027-03/,
  );
  await page.getByText('Worst day', { exact: true }).click();
  await expect(region('The worst day')).toContainText('every limit holds');
  await expect(region('Timeline')).toBeVisible();
  await page.getByText('Estimates off', { exact: true }).click();
  await press(page, 'Save as a scenario');
  await press(page, 'Go to Scenarios');
  await expect(region('All scenarios')).toContainText('Estimates off by 50%');
});

import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, exportAs, goTo, press, test } from './fixtures.ts';

async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical').map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test('she plans for her scenarios, plays one, takes the plan, and replans when it happens', async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  await page.getByRole('button', { name: /Field team’s day/ }).click();
  await goTo(page, 'Replan');
  await expect(page.getByText('First, make a plan')).toBeVisible();
  await goTo(page, 'What if');
  await page.getByLabel('Time to search').selectOption('2');
  await press(page, 'Plan for them');
  await expect(page.getByRole('button', { name: 'Use as my plan' })).toBeEnabled();
  await expect(page.getByRole('row', { name: /Ben is ill/ })).toContainText('Ben cancels');
  const bensJobs = page.getByRole('region', { name: 'Timeline' }).getByRole('button', { name: /: Ben, / });
  await expect(bensJobs).not.toHaveCount(0);
  await press(page, 'Ben is ill');
  await expect(bensJobs).toHaveCount(0);
  await expect(page.getByRole('region', { name: 'Left out' })).toContainText('Ben cancels it in “Ben is ill”.');
  await expectAccessible(page);
  expect(readFileSync(await exportAs(app, 'Export', 'CSV file'), 'utf8')).toMatch(/cancel_if[^]*\nBen,.*Ben is ill/);

  await press(page, 'Use as my plan');
  await expect(page.getByRole('heading', { name: 'Plan', exact: true })).toBeVisible();
  await goTo(page, 'Replan');
  await page.getByLabel('What happened').selectOption('Ben is ill');
  await page.getByLabel('Time now').fill('soon');
  await press(page, 'Replan');
  await expect(page.getByText('“soon” is not a time.')).toBeVisible();
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await page.getByLabel('Time now').fill('09:00');
  await page.getByLabel('Most moves').fill('1');
  await press(page, 'Replan');
  await expect(page.getByRole('button', { name: 'Use as my plan' })).toBeEnabled();
  await expect(page.getByRole('region', { name: 'What changes' }).getByRole('row', { name: /^Ben/ })).toContainText('Cancels');
  await expect(page.getByRole('region', { name: 'What moves gain' })).toContainText('3 moves');
  await expect(bensJobs).toHaveCount(1);
  await expectAccessible(page);
});

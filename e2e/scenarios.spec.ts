import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectAccessible } from './accessible.ts';
import { expect, exportAs, goTo, press, test } from './fixtures.ts';
import { ROOT } from './hosts.ts';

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
  await page.getByLabel('Aim for').selectOption('value');
  await page.getByLabel('Most moves').fill('1');
  await press(page, 'Replan');
  await expect(page.getByRole('button', { name: 'Use as my plan' })).toBeEnabled();
  await expect(page.getByRole('region', { name: 'What changes' }).getByRole('row', { name: /^Ben/ })).toContainText('Cancels');
  await expect(page.getByRole('region', { name: 'What moves gain' })).toContainText('3 moves');
  await expect(bensJobs).toHaveCount(0);
  await expectAccessible(page);
});

test('she books the legs that most calls need, and exports them', async ({ launch, home }) => {
  cpSync(join(ROOT, 'examples', 'island-calls'), join(home, 'Islands'), { recursive: true });
  const app = await launch(join(home, 'Islands'));
  await goTo(app.page, 'Roads');
  await press(app.page, 'Choose legs');
  await expect(app.page.getByText('Proven best')).toBeVisible();
  await expect(app.page.getByTestId('guarantee')).toHaveText('£210');
  await expectAccessible(app.page);
  expect(readFileSync(await exportAs(app, 'Export', 'Legs to book'), 'utf8')).toContain('now,,Ferry pier,Gull Island,82.5');
});

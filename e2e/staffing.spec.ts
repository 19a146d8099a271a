import { readFileSync } from 'node:fs';
import { expectAccessible } from './accessible.ts';
import { cell, expect, exportAs, goTo, press, test } from './fixtures.ts';

test('she buys what pays, enters a survey’s result, applies the list in one step, and sees where cover breaks', async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  const list = page.getByRole('region', { name: 'Shopping list' });
  const apply = page.getByRole('button', { name: 'Apply' });
  await page.getByRole('button', { name: /Repair team/ }).click();
  await goTo(page, 'Staffing');
  await page.getByLabel('Time to search').selectOption('60');
  await press(page, 'Staff it');
  await expect(apply).toBeEnabled({ timeout: 60_000 });
  await expect(list.getByRole('row', { name: /Boiler parts sent ahead/ })).toContainText(/£30£\d/);
  await expect(page.getByRole('region', { name: 'Hours needed and available' }).getByRole('row', { name: /Mon 1 Mar/ })).toContainText(
    '6.8 of',
  );
  await expectAccessible(page);
  expect(readFileSync(await exportAs(app, 'Export', 'Shopping list'), 'utf8')).toMatch(/lost_without_it[^]*\nSurvey,Wiring inspection,/);

  await press(page, 'Enter survey results');
  await page.getByLabel('Result for Rewire flat 2').fill('soon');
  await expect(page.getByRole('button', { name: 'Staff again' })).toBeDisabled();
  await page.getByLabel('Result for Rewire flat 2').fill('310');
  await page.getByRole('button', { name: 'Staff again' }).click();
  await expect(list.getByRole('row', { name: /Wiring inspection/ })).toContainText('Already bought', { timeout: 60_000 });
  await apply.click({ timeout: 60_000 });
  await expect(page.getByRole('note')).toContainText('Applied.');
  await goTo(page, 'Jobs');
  await expect(cell(page, 4, 'duration')).toHaveText('300');
  await expect(cell(page, 4, 'max_duration')).toHaveText('357');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(cell(page, 4, 'max_duration')).toHaveText('390');

  await goTo(page, 'Staffing');
  await expect(apply).toBeEnabled();
  await page.getByLabel('Workers absent at once').fill('2');
  await page.getByLabel('Jobs that overrun in all').fill('10');
  await page.getByLabel('Agency cost per hour').fill('');
  await press(page, 'Staff it');
  await expect(page.getByRole('region', { name: 'Where cover breaks' })).toContainText(/Mon 1 Mar.*(Imran|Jo)/, { timeout: 60_000 });
});

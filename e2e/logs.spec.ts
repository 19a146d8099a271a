import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, goTo, press, test } from './fixtures.ts';

test('sensors are chosen from the log and fitted, and a morning’s readings join the log and are planned', async ({ launch, home }) => {
  test.slow();
  const { page } = await launch();
  await page.getByRole('button', { name: /Bin lorries/ }).click();
  await goTo(page, 'Logs');
  await expect(page.getByText('stuck for 18 days?')).toBeVisible();
  await press(page, 'Use these limits');
  await expect(page.getByRole('region', { name: 'Limits from the log' })).toBeHidden();

  await goTo(page, 'Sensors');
  // On a busy machine ten seconds leave no time to try the choice on other days.
  await page.getByLabel('Time to search').selectOption('60');
  await press(page, 'Choose sensors');
  await expect(page.getByRole('button', { name: 'Mark as fitted' })).toBeEnabled({ timeout: 90_000 });
  await expect(page.getByRole('region', { name: 'What they bring' })).toContainText('Without sensors it is');
  await press(page, 'Mark as fitted');

  const file = join(home, 'fills.csv');
  writeFileSync(file, 'Container,Level %,Battery %\nMill 1,100,80\nMill 2,0,75');
  await page.getByLabel('File of readings').setInputFiles(file);
  await expect(page.getByLabel('Reading for Mill 1', { exact: true })).toHaveValue('100');
  const typed = page.getByLabel('Reading for Mill 2', { exact: true });
  await typed.fill('half');
  await expect(page.getByRole('button', { name: 'Plan the day' })).toBeDisabled();
  await typed.fill('5');
  await page.getByLabel('Time to search').selectOption('2');
  await press(page, 'Plan the day');
  await expect(page.getByText('this plan should bring about')).toBeVisible({ timeout: 15_000 });
  await expect(page.getByRole('button', { name: 'Export the day' })).toBeEnabled({ timeout: 30_000 });

  await page.reload();
  await goTo(page, 'Sensors');
  await expect(typed).toHaveValue('5');
});

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, exportAs, goTo, press, test } from './fixtures.ts';

const dateOf = (day: number) => new Date(Date.UTC(2027, 0, 4 + day)).toISOString().slice(0, 10);
const fillsOn = (day: number) => ({ Park: day % 2 ? 100 : 0, Quay: 58 + (day % 5), Mill: day < 12 ? 10 : day });
const days = Array.from({ length: 24 }, (_, day) => Object.entries(fillsOn(day)).map(([bin, fill]) => `${bin},${dateOf(day)},${fill}%`));
const ROUND = {
  shifts: ['worker,date,start,end', 'Van,2027-03-01,08:00,09:00'],
  jobs: ['name,duration,size', 'Park,60,200', 'Quay,60,200', 'Mill,60,200'],
  logs: ['job,date,fill', ...days.flat()],
};

test('sensors are chosen from the log and fitted, and a morning’s readings join the log and are planned', async ({ launch, home }) => {
  const folder = join(home, 'Round');
  mkdirSync(folder);
  for (const [table, lines] of Object.entries(ROUND)) writeFileSync(join(folder, `${table}.csv`), lines.join('\n'));
  const app = await launch(folder);
  const { page } = app;
  await goTo(page, 'Logs');
  await expect(page.getByText('stuck for 12 days?')).toBeVisible();
  await press(page, 'Use these limits');
  await expect(page.getByRole('region', { name: 'Limits from the log' })).toBeHidden();

  await goTo(page, 'Sensors');
  await press(page, 'Choose sensors');
  await expect(page.getByRole('button', { name: 'Mark as fitted' })).toBeEnabled({ timeout: 20_000 });
  await expect(page.getByRole('region', { name: 'What they bring' })).toContainText(/Without sensors it is 120.*guaranteed at least \d/);
  expect(readFileSync(await exportAs(app, 'Export', 'Sensor list'), 'utf8')).toMatch(/sensor,job,fill.*\r\nPark,Park,/);
  await press(page, 'Mark as fitted');

  const file = join(home, 'fills.csv');
  writeFileSync(file, 'Container,Level %,Battery %\nPark,100,80\nMill,n/a,0');
  await page.getByLabel('File of readings').setInputFiles(file);
  const typed = page.getByLabel('Reading for Park');
  await expect(typed).toHaveValue('100');
  await typed.fill('half');
  await expect(page.getByRole('button', { name: 'Plan the day' })).toBeDisabled();
  await typed.fill('90');
  await press(page, 'Plan the day');
  await expect(page.getByText('this plan should bring about 180')).toBeVisible({ timeout: 15_000 });
  expect(readFileSync(await exportAs(app, 'Export the day', 'CSV file'), 'utf8')).toContain('Van,Park');

  const stale = page.getByText('made from other readings');
  await expect(stale).toBeHidden();
  await typed.fill('5');
  await typed.blur();
  await expect(stale).toBeVisible();
  await page.getByRole('button', { name: /^Undo/ }).click();
  await expect(stale).toBeHidden();
  await expect(page.getByRole('banner').getByRole('status')).toHaveText('Saved');
  await page.reload();
  await goTo(page, 'Sensors');
  await expect(typed).toHaveValue('90');
});

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatMoney } from '../model/format.ts';
import { cell, commandLine, expect, exportAs, goTo, press, test, typeRows } from './fixtures.ts';
import { ROOT } from './hosts.ts';

test('a planner types her tables, mends a fault, plans, exports, and finds it all again', async ({ launch, home }) => {
  const app = await launch();
  const { page } = app;
  await app.newProject('Ward');
  await press(page, 'Enter shifts');
  await typeRows(page, 1, 'worker', [['Ana', '2027-03-01', '08:00', '12:00']]);
  await goTo(page, 'Jobs');
  await typeRows(page, 1, 'name', [
    ['Wash', '3h', '', '100'],
    ['Dress', 'soon', '90', '20'],
    ['Stock', '180', '', '60'],
  ]);
  await expect(cell(page, 2, 'duration')).toHaveAttribute('title', /“soon” is not a duration/);

  await goTo(page, 'Plan');
  await expect(page.getByRole('main').getByRole('button', { name: 'Plan', exact: true })).toBeDisabled();
  await press(page, 'Jobs, row 2, Duration');
  await expect(page.getByText(/^Duration\. “soon”/)).toBeVisible();
  await page.keyboard.type('30');
  await page.keyboard.press('Enter');
  await goTo(page, 'Plan');
  await press(page, 'Plan');
  await expect(page.getByText('Proven best')).toBeVisible();
  await expect(page.getByTestId('guarantee')).toHaveText('100');
  await expect(page.getByRole('group', { name: 'Ana' }).getByRole('button', { name: /^Wash: Ana, 08:00–11:00/ })).toBeVisible();
  await expect(page.getByRole('region', { name: 'Left out' })).toContainText('in place of Wash');

  await press(page, 'Plan with no overruns');
  await expect(page.getByTestId('guarantee')).toHaveText('120');
  const file = join(home, 'Ward.headroom');
  expect(commandLine('check', file, await exportAs(app, 'Export', 'CSV file')).value).toBe(120);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByText('Out of date')).toBeVisible();
  await app.close();

  const { page: reopened } = await launch(file);
  await expect(reopened.getByTestId('guarantee')).toHaveText('100');
  await expect(reopened.getByText('Out of date')).toBeVisible();
  await goTo(reopened, 'Jobs');
  await expect(cell(reopened, 2, 'duration')).toHaveText('30');
  await expect(cell(reopened, 3, 'name')).toHaveText('Stock');
});

test('from imported tables to sensors, readings, the day’s plan and a CSV', async ({ launch, home }) => {
  const app = await launch();
  const { page } = app;
  const folder = join(ROOT, 'examples', 'ward-porter');
  await page.getByRole('button', { name: 'Import from Excel or CSV' }).click();
  await page.locator('input[type=file]').setInputFiles(readdirSync(folder).map((name) => join(folder, name)));
  await page.getByLabel('Project name').fill('Round');
  await page.getByRole('button', { name: /^Import \d+ rows/ }).click();
  await goTo(page, 'Sensors');
  await press(page, 'Choose sensors');
  await expect(page.getByText('Proven best')).toBeVisible();
  const promised = commandLine('sensors', folder);
  expect(promised.value).toBeGreaterThan(promised.sensing.blind);
  await expect(page.getByTestId('guarantee')).toHaveText(formatMoney(promised.value));

  const jobs = promised.sensing.chosen.flatMap((sensor) => sensor.jobs);
  await page.getByLabel(`Reading for ${jobs[0].name}`).fill('lots');
  await expect(page.getByText('“lots” is not')).toBeVisible();
  for (const [at, job] of jobs.entries()) await page.getByLabel(`Reading for ${job.name}`).fill(String(at % 2 ? job.value : job.minValue));
  await press(page, 'Plan the day');
  const day = page.getByRole('region', { name: 'The day’s plan' });
  await expect(day.getByText('Proven best')).toBeVisible();
  const guaranteed = await day.getByTestId('guarantee').innerText();
  expect(Number(guaranteed)).toBeGreaterThanOrEqual(promised.value - 0.005);

  const readings = join(home, 'readings.csv');
  writeFileSync(readings, ['job,value', ...jobs.map((job, at) => `${job.name},${at % 2 ? job.value : job.minValue}`)].join('\n'));
  const plan = await exportAs(app, 'Export the day', 'CSV file');
  expect(formatMoney(commandLine('check', join(home, 'Round.headroom'), plan, '--readings', readings).value)).toBe(guaranteed);
  expect(readFileSync(await exportAs(app, 'Export', 'Sensor list'), 'utf8')).toContain(promised.sensors[0]);
});

test('a long search shows its progress, and Stop keeps the best plan', async ({ launch, home }) => {
  const app = await launch();
  const { page } = app;
  await page.getByRole('button', { name: /Field team’s day/ }).click();
  await page.getByLabel('Time to search').selectOption('300');
  await press(page, 'Plan');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await expect(page.getByRole('group', { name: 'Ana' }).getByRole('button').first()).toBeVisible();
  await press(page, 'Stop');
  await expect(page.getByText('Stopped early')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Left out' })).toContainText('Nobody on shift has the skill roofing.');
  const checked = commandLine('check', join(home, 'Field team’s day.headroom'), await exportAs(app, 'Export', 'Excel workbook'));
  await expect(page.getByTestId('guarantee')).toHaveText(formatMoney(checked.value, 'GBP'));
});

test('an import shows all its faults at once, and makes no file until she agrees', async ({ launch, home }) => {
  const { page } = await launch();
  const csv = (name: string, text: string) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  await page.getByRole('button', { name: 'Import from Excel or CSV' }).click();
  await page
    .locator('input[type=file]')
    .setInputFiles([csv('shifts.csv', 'worker,start,end\nAna,8:00,late'), csv('jobs.csv', 'name,duration\n<b>A</b>,-5')]);
  await expect(page.getByRole('dialog')).toContainText('“late” is not a time');
  await page.getByRole('tab', { name: /jobs/ }).click();
  await expect(page.getByRole('dialog')).toContainText('“-5” is negative');
  expect(readdirSync(home)).toEqual([]);
  await page.getByRole('button', { name: /^Import everything/ }).click();
  await goTo(page, 'Jobs');
  await expect(cell(page, 1, 'name')).toHaveText('<b>A</b>');
  await expect(cell(page, 1, 'duration')).toHaveAttribute('data-fault');
});

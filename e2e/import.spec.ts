import { readFileSync } from 'node:fs';
import { BINS, CARE, POSTCODES, THEATRES, workbookOf } from '../main/testing/workbooks.ts';
import { cell, commandLine, expect, goTo, press, test } from './fixtures.ts';
import { button, column, dropFile, expectAccessible, step, team } from './tables.ts';

const CASES = 'case,date,room,procedure,booked_min,actual_min\nC1,2027-03-01,1,"Hip, left",90,132\nC2,2027-03-01,2,Knee,soon,84\n';

test('a dropped file in its own headings is added as jobs, in one undo step', async ({ launch, home }) => {
  const { page } = await launch(team(home));
  await goTo(page, 'Shifts');
  await dropFile(page, 'export.csv', CASES);
  await expect(page.getByLabel('This holds')).toHaveValue('jobs');
  await expect(page.getByLabel('Read booked_min as')).toHaveValue('duration');
  await expect(page.getByRole('cell', { name: 'soon' })).toHaveAttribute('data-fault');
  await expect(page.getByRole('alert')).toContainText('row 3, Duration: “soon” is not a duration');
  await page.getByLabel('Read actual_min as').selectOption('duration');
  await button(page, 'Import 2 rows').click();
  await expect(column(page, 'duration')).toHaveText(['2h', '90', '100', '132', '84']);
  await step(page, 'Undo');
  await expect(column(page, 'name')).toHaveText(['Boiler', 'Roof', 'Meter']);
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('an import asks about dates and letters, and replaces several tables in one undo step', async ({ launch, home }) => {
  const { page } = await launch(team(home));
  await goTo(page, 'Shifts');
  await dropFile(page, 'rota.csv', Buffer.from('Ward 3\n\nImi\xEA;Day;From;To\n\xA3ucja;03/04/27;8:00;16:00\n', 'latin1'));
  await page.getByLabel('Read Imiê as').selectOption('worker');
  await page.getByLabel('Alphabet').selectOption('Central European');
  await expect(page.getByLabel('Read Imię as')).toHaveValue('worker');
  await expect(page.getByRole('cell', { name: 'Łucja' })).toBeVisible();
  await expect(button(page, 'Import 1 row')).toBeDisabled();
  await button(page, 'The day, as in 31/12').click();
  await dropFile(page, 'jobs.csv', 'name,duration\nWash,30');
  await page.getByLabel('Replace its shifts and jobs').check();
  await button(page, 'Import 2 rows').click();
  await expect(column(page, 'date')).toHaveText(['2027-04-03']);
  await step(page, 'Undo');
  await expect(column(page, 'worker')).toHaveText(['Ana', 'Ben']);
  await goTo(page, 'Jobs');
  await expect(column(page, 'name')).toHaveCount(3);
});

test('the template is offered, and says that it is empty when it comes back so', async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  await button(page, 'Import from Excel or CSV').click();
  await dropFile(page, 'scan.pdf', '%PDF-1.7');
  await expect(page.getByRole('alert')).toContainText('neither a workbook nor a CSV file');
  await dropFile(page, 'template.xlsx', readFileSync(await app.exported(() => button(page, 'Get the template workbook').click())));
  await expect(page.getByRole('dialog')).toContainText('There are no rows');
  await expect(button(page, 'Import 0 rows')).toBeDisabled();
});

test('exported tables come back as a new project that plans the same', async ({ launch, home }) => {
  const folder = team(home);
  const app = await launch(folder);
  const { page } = app;
  await button(page, 'Project').click();
  await dropFile(page, 'Copy.xlsx', readFileSync(await app.exported(() => page.getByRole('menuitem', { name: 'Export tables' }).click())));
  await page.getByLabel('Make a new project').check();
  await button(page, 'Import 8 rows').click();
  await expect(page).toHaveTitle(/^Copy/);
  await goTo(page, 'Jobs');
  await expect(cell(page, 1, 'duration')).toHaveText('2h');
  // Only a project file's rows have ids.
  const planOf = (project: string) =>
    JSON.stringify(commandLine('plan', project).plans, (key, value) => (key === 'id' ? undefined : value));
  expect(planOf(`${home}/Copy.headroom`)).toEqual(planOf(folder));
});

test('a care agency’s workbook becomes a plan by clicks, and next week’s is one drop', async ({ launch }) => {
  const { page } = await launch();
  await dropFile(page, 'Hillside.xlsx', workbookOf(CARE));
  await dropFile(page, 'postcodes.csv', POSTCODES);
  await expect(page.getByRole('tab', { name: 'postcodes' })).toBeVisible();
  await page.getByRole('group', { name: 'Which hours does “E” stand for?' }).getByLabel('Your answer').fill('7-13');
  await expectAccessible(page);
  await button(page, 'Use this').click();
  await page.getByLabel('Kind of team').selectOption('Home care');
  await expect(page.getByLabel('This holds')).toContainText('Visits');
  await button(page, /^Import \d+ rows$/).click();
  await expect(page).toHaveTitle(/^Hillside/);
  await goTo(page, 'Plan');
  await press(page, 'Plan');
  await expect(page.getByRole('main')).toContainText(/11 of 11 visits/);
  // The search's answer is an undo step too, and must come before the update's.
  await expect(page.locator('[data-adjustable]')).toBeVisible();

  const Rota = CARE.Rota.replace('5 April', '12 April').replace('Mon 5/4|Tue 6/4|Wed 7/4', 'Mon 12/4|Tue 13/4|Wed 14/4');
  await dropFile(page, 'Hillside 2.xlsx', workbookOf({ ...CARE, Rota, 'Care plans': CARE['Care plans'].replace('|45|', '|60|') }));
  const changes = page.getByRole('region', { name: 'What changes' });
  await expect(changes).toContainText('Shifts: 7 new and 7 removed');
  await expect(changes).toContainText('Mr Cole Morning Duration: “45” → “60”');
  await button(page, 'Update').click();
  await expect(column(page, 'date').first()).toHaveText('2027-04-12');
  await step(page, 'Undo');
  await expect(column(page, 'date').first()).toHaveText('2027-04-05');
});

test('a theatre workbook becomes a plan by clicks', async ({ launch }) => {
  const { page } = await launch();
  await dropFile(page, 'Theatres.xlsx', workbookOf(THEATRES));
  await page.getByRole('group', { name: '“Laser” holds yes or no' }).getByRole('button', { name: 'Uses this resource' }).click();
  await button(page, /^Import \d+ rows$/).click();
  await goTo(page, 'Plan');
  await press(page, 'Plan');
  await expect(page.getByRole('main')).toContainText(/4 of 4/);
});

test('a collection round’s workbook becomes a plan by clicks', async ({ launch }) => {
  const { page } = await launch();
  await dropFile(page, 'Round.xlsx', workbookOf(BINS));
  await button(page, 'Do not count the trips from and to it').click();
  await button(page, /^Import \d+ rows$/).click();
  await goTo(page, 'Plan');
  await press(page, 'Plan');
  await expect(page.getByRole('main')).toContainText(/3 of 3/);
});

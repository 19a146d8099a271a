import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expectAccessible } from './accessible.ts';
import { expect, exportAs, goTo, press, test } from './fixtures.ts';

const TABLES = {
  shifts:
    'worker,date,days,start,end\nAna,2021-03-01,weekdays,08:00,12:00\nBen,2021-03-01,weekdays,08:00,12:00\nCy,2021-03-01,weekdays,13:00,15:00',
  jobs: 'name,days,duration,earliest,latest,client,prefer\nWash,weekdays,30,08:00,09:30,Mo,Ana\nLunch,weekdays,30,11:00,12:00,Mo,Ana\nTea,weekdays,30,13:00,15:00,Jo,Cy',
  settings: 'setting,value\ntime_zone,UTC\npreference_cost,1',
  actuals: 'job,worker,date,start,end\nTea,Cy,2021-03-01,13:00,13:45\nTea,Cy,2021-03-02,13:00,13:45\nTea,Cy,2021-03-03,13:00,13:45',
};

test('she records her day, mends it, takes a job, issues the changes, reviews the week and goes on to the next', async ({
  launch,
  home,
}) => {
  mkdirSync(join(home, 'Care'));
  for (const [table, text] of Object.entries(TABLES)) writeFileSync(join(home, 'Care', `${table}.csv`), text);
  const app = await launch(join(home, 'Care'));
  const { page } = app;
  await page.getByLabel('Time to search').selectOption('2');
  await press(page, 'Plan');
  await expect(page.getByRole('button', { name: 'Export' })).toBeEnabled();
  await goTo(page, 'Today');
  await page.getByLabel('Time now').fill('2021-03-04T08:30');
  const mend = page.getByRole('region', { name: 'Mend' });
  await expect(mend).toContainText('The plan holds');
  await exportAs(app, 'Issue', 'A calendar for each worker');

  await page.locator('[data-job^="Wash"]').click();
  await press(page, 'Done');
  await expect(page.getByTestId('standing')).toHaveText('Done at 08:30');
  await press(page, 'Leaves at…');
  await page.getByRole('button', { name: 'Record' }).click();
  await expect(mend).toContainText('Takes Lunch at 11:00 from Ana’s shift.');
  await expect(mend).toContainText('Lunch: Ben comes at 11:00, not Ana.');
  await expectAccessible(page);
  await press(page, 'Use this mend');
  await expect(mend).toContainText('The plan holds');
  const changes = unzipSync(readFileSync(await exportAs(app, 'Issue', 'Only what has changed')));
  expect(Object.keys(changes).sort()).toEqual(['Ana.ics', 'Ben.ics']);
  expect(
    Buffer.from(changes['Ana.ics'])
      .toString()
      .match(/STATUS:\w+/g),
  ).toEqual(['STATUS:CANCELLED']);

  await press(page, 'Can I take this job?');
  await page.getByRole('dialog').getByLabel('Name').fill('Fall');
  await page.getByLabel(/^Duration/).fill('60');
  await page.getByRole('button', { name: 'Find slots' }).click();
  await expect(page.getByRole('button', { name: /^Take: Ana/ })).toHaveCount(0);
  await page.getByRole('button', { name: /^Take: Ben, Thu 4 Mar 08:30/ }).click();
  await expect(page.locator('[data-worker=Ben] [data-job=Fall]')).toBeVisible();

  await goTo(page, 'Review');
  await expect(page.getByText('In 3 cases: usually 45 min, not 30 min')).toBeVisible();
  await expectAccessible(page);
  await press(page, 'Change Tea');
  await expect(page.getByRole('button', { name: 'Change Tea' })).toBeHidden();
  expect(readFileSync(await exportAs(app, 'Export', 'CSV file'), 'utf8')).toMatch(/Tea @ 2021-03-02,Jo,done,Cy/);
  await press(page, 'Next week…');
  await page.getByRole('button', { name: 'Plan next week' }).click();
  await expect(page.locator('[data-worker=Ana] [data-job="Lunch @ 2021-03-08"]')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.locator('[data-job="Lunch @ 2021-03-01"]')).toBeVisible();
});

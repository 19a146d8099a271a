import { cell, expect, goTo, press, test, typeRows } from './fixtures.ts';
import { expectJobs, job, keys, planNow, pointAt, projectFolder, row } from './plans.ts';
import { expectAccessible } from './tables.ts';

const ROUND = {
  shifts: 'worker,date,start,end\nAna,2027-03-01,08:00,16:00\nBen,2027-03-01,08:00,16:00',
  jobs: 'name,duration\nHill morning,30\nHill lunch,30\nQuay morning,30\nQuay lunch,30',
};

test('a rule is added to a grid, and many jobs are linked, changed and renamed as sentences', async ({ launch, home }) => {
  const { page } = await launch(projectFolder(home, ROUND));
  await goTo(page, 'Jobs');
  await press(page, 'Add a rule');
  await page.getByRole('menuitem', { name: /^Banned workers/ }).click();
  await expect(cell(page, 1, 'never')).toBeInViewport();
  await typeRows(page, 1, 'never', [['Zed']]);
  await expect(page.getByText('There is no worker called “Zed”.').first()).toBeVisible();
  await page.getByRole('button', { name: 'Undo' }).click();

  await goTo(page, 'Links');
  await press(page, 'Link jobs…');
  await page.getByLabel('The later job').first().fill('lunch');
  await page.getByLabel('The earlier job').first().fill('morning');
  await page.getByLabel('Gap', { exact: true }).fill('4h');
  await expect(page.getByRole('group', { name: 'Jobs to link' }).getByRole('checkbox')).toHaveCount(2);
  await expectAccessible(page);
  await keys(page, 'Enter');
  const sentences = page.getByRole('region', { name: 'Links' }).getByRole('listitem');
  await expect(sentences).toHaveText(['Hill', 'Quay'].map((site) => `${site} lunch starts at least 4 h after ${site} morning ends.`));

  await page.getByLabel('Choose all').check();
  await press(page, 'Change…');
  await page.getByLabel('Gap', { exact: true }).fill('9h');
  await keys(page, 'Enter');
  await expect(sentences.last()).toContainText('“Quay lunch” can start at most 7 h after “Quay morning” ends');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Undo' }).click();

  await goTo(page, 'Jobs');
  await typeRows(page, 1, 'name', [['Hill breakfast']]);
  await goTo(page, 'Links');
  await expect(sentences.first()).toHaveText('Hill lunch starts at least 4 h after Hill breakfast ends.');
});

test('the timeline shows ties and limits, and one visit of two is dragged to another worker', async ({ launch, home }) => {
  const { page } = await launch(
    projectFolder(home, {
      workers: 'name,max_hours,capacity\nAna,10,50\nBen,,\nCy,,',
      shifts: 'worker,date,start,end,callout\nAna,2027-03-01,08:00,13:00,\nBen,2027-03-01,08:00,13:00,\nCy,2027-03-01,09:00,13:00,10',
      jobs: 'name,duration,people,resources,worker,load,due,late_cost\nLift,60,2,Hoist,,,,\nDose,30,,,Ana,20,09:00,6',
      links: 'first,then,min_gap\nLift,Dose,60',
      resources: 'name\nHoist',
    }),
  );
  await planNow(page);
  await expect(row(page, 'Ana').getByRole('img', { name: /at most/ })).toHaveText(['20 of 50', '1.5 of 10 h']);
  await expect(row(page, 'Hoist').getByRole('img')).toHaveAccessibleName('Lift holds Hoist: Ana, 08:00–09:00.');
  await expect(job(page, 'Dose')).toHaveAccessibleName(/Should start by 09:00, and may be 60 min late/);

  await row(page, 'Ben').getByRole('button').hover();
  await page.mouse.down();
  await expect(page.locator('[data-join="Lift"], [data-link="Lift > Dose"]')).toHaveCount(2);
  await pointAt(page, row(page, 'Cy'));
  await expect(page.getByRole('region', { name: 'Timeline' }).getByRole('status')).toHaveText(
    'Lift goes to Cy, as the only job. Cost 22 (+16). Ana would come at 09:00 too. 1 tied job moves with it.',
  );
  await expect(page.locator('[data-preview]')).toHaveCount(3);
  await page.mouse.up();
  await expectJobs(page, 'Ben', []);
  await expect(row(page, 'Cy').getByRole('button')).toHaveAccessibleName(/^Lift: Cy with Ana, 09:00–10:00/);
  await expect(job(page, 'Dose')).toHaveAccessibleName(/^Dose: Ana, 11:00/);
  await row(page, 'Cy').getByRole('button').click();
  await press(page, 'Pin…');
  await page.getByLabel('Start', { exact: true }).fill('09:30');
  await page.getByRole('button', { name: 'Pin', exact: true }).click();
  await expect(row(page, 'Cy').getByRole('button')).toHaveAccessibleName(/^Lift: Cy with Ana, 09:30–10:30.*Pinned/);
  await expectAccessible(page);
});

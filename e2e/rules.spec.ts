import { cell, expect, goTo, press, test, typeRows } from './fixtures.ts';
import { keys, projectFolder } from './plans.ts';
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

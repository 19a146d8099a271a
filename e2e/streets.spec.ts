import { twoVillages } from '../streets/testing/towns.ts';
import { expectAccessible } from './accessible.ts';
import { expect, goTo, press, test, typeRows } from './fixtures.ts';
import { planNow, pointAt, projectFolder } from './plans.ts';

const TABLES = {
  sites: 'name,address\nOffice,"2 High St, Ashby"\nMill,Muhlenstr. 12a\nWhich,4 High Street',
  workers: 'name,base\nAna,Office\nBen,Office',
  shifts: 'worker,date,start,end,callout\nAna,2027-03-01,08:00,12:00,\nBen,2027-03-01,08:00,12:00,10',
  jobs: 'name,duration,site\nGrind,30,Mill\nVisit,30,Which',
};

test('from addresses to routes along the streets, and a job moved on the map', async ({ launch, home }) => {
  const { page } = await launch(projectFolder(home, TABLES));
  const site = (name: string) => page.getByRole('group', { name: 'Sites' }).getByRole('button', { name: new RegExp(`^${name}`) });
  const choose = (name: string, buffer: Buffer) =>
    page.locator('input[accept=".pbf"]').setInputFiles({ name, mimeType: 'application/octet-stream', buffer });
  await goTo(page, 'Streets');
  await choose('photo.pbf', Buffer.from('something else'));
  await expect(page.getByRole('alert')).toContainText('not an OpenStreetMap extract');
  await choose('town.osm.pbf', twoVillages().file());
  await site('Which').click();
  await expectAccessible(page);
  await page.getByRole('button', { name: /High Street 4, BR3 4EF/ }).click();
  await expect(site('Which')).toContainText('Placed by you');

  await site('Mill').click();
  await page.locator('[data-pin] path').hover({ position: { x: 11, y: 4 } });
  await page.mouse.down();
  await pointAt(page, page.getByRole('group', { name: 'Map of the sites' }), 0.6);
  await page.mouse.up();
  await expect(site('Mill')).toContainText('Placed by you');

  await goTo(page, 'Sites');
  await typeRows(page, 4, 'name', [['Vicarage']]);
  await typeRows(page, 4, 'address', [['7 St Marys Lane']]);
  await goTo(page, 'Streets');
  await expect(site('Vicarage')).toContainText('Exact');

  await goTo(page, 'Plan');
  await planNow(page);
  await page.getByText('Map', { exact: true }).click();
  await expect(page.getByText('Routes follow the streets.')).toBeVisible();
  await expect(page.getByText('© OpenStreetMap contributors')).toBeVisible();
  const stop = (name: string) => page.getByRole('button', { name: new RegExp(`^${name}, stop`) });
  await stop('Grind: Ana').hover();
  await page.mouse.down();
  await pointAt(page, page.getByRole('group', { name: 'Routes', exact: true }).getByRole('button', { name: 'Ben' }));
  await expect(page.getByText('Grind to Ben. Cost 10 (+10).')).toBeVisible();
  await page.mouse.up();
  await stop('Grind: Ben').click();
  await stop('Visit: Ana').click({ modifiers: ['Shift'] });
  await page.getByLabel('Move to').selectOption('Ben');
  await press(page, 'Move');
  await expect(stop('Visit: Ben')).toBeVisible();
  await expectAccessible(page);
});

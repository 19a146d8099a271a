import { readFileSync } from 'node:fs';
import { expectAccessible } from './accessible.ts';
import { cell, expect, exportAs, goTo, press, test } from './fixtures.ts';
import { planNow, projectFolder } from './plans.ts';

const ROUND = {
  settings: 'setting,value\noverruns_per_shift,0\njob_noun,visit\nworker_noun,carer',
  shifts: 'worker,date,start,end\nAna,2027-03-01,08:00,10:00',
  jobs: 'name,duration,max_duration,required,client,earliest\nWash,60,90,yes,Mrs Oak,\nLunch,60,,yes,Mr Elm,09:00',
};

test('a plan is seen by client and by week, and Prepare leads from its threats to their remedies', async ({ launch, home }) => {
  const app = await launch(projectFolder(home, ROUND));
  const { page } = app;
  await planNow(page);
  // Wash overruns on half of the days, by up to 30 min, so by more than 27 min on one day in twenty.
  expect(readFileSync(await exportAs(app, 'Export', 'Day sheets to print'), 'utf8')).toContain('Arrives 09:00–09:30');
  await goTo(page, 'By client');
  await expect(page.getByRole('row', { name: /Mr Elm/ })).toContainText('09:00 Ana');
  await goTo(page, 'Weeks');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Each carer’s week');
  await expect(page.getByRole('row', { name: /Ana/ })).toContainText('2 visits');

  await goTo(page, 'Prepare');
  await expect(page.getByRole('region', { name: 'The shifts most likely to fail' })).toContainText('Fails on about 50% of days');
  await expect(page.getByRole('region', { name: 'The absences that would hurt most' })).toContainText('2 visits (required)');
  await expect(page.getByRole('button', { name: 'Choose your slack', exact: true })).toBeVisible();
  await expectAccessible(page);
  expect(await app.exported(() => press(page, 'Export'))).toMatch(/threats\.xlsx$/);
  await press(page, 'Buy cover ahead');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Buy cover ahead');

  await goTo(page, 'Booking');
  await press(page, 'Open an example');
  await expect(page.getByRole('banner')).toContainText('Saturday clinic');
  await expect(page.getByRole('button', { name: 'Choose bookings' })).toBeEnabled();
});

test('a new project takes its team’s words and columns, which can be widened and take composed text', async ({ launch, host }) => {
  test.skip(host === 'electron', 'The desktop asks where to save it');
  const { page } = await launch();
  await page.getByRole('button', { name: 'New project' }).click();
  await page.getByLabel('Theatres').check();
  await page.getByRole('button', { name: 'Create' }).click();
  await goTo(page, 'Workers');
  await expect(page.getByRole('navigation', { name: 'Set up' })).toContainText(/Theatres.*Cases.*Resources/);
  await expect(page.getByRole('button', { name: 'Turnover' })).toBeVisible();

  const edge = (await page.getByRole('separator', { name: 'Width of Name' }).boundingBox())!;
  const width = async () => (await cell(page, 1, 'name').boundingBox())!.width;
  const before = await width();
  await page.mouse.move(edge.x + 3, edge.y + 10);
  await page.mouse.down();
  await page.mouse.move(edge.x + 153, edge.y + 10, { steps: 3 });
  await page.mouse.up();
  await expect.poll(width).toBeGreaterThan(before + 140);

  await cell(page, 1, 'name').click();
  await expect(page.locator('[data-composer]')).toBeFocused();
  const inputMethod = await page.context().newCDPSession(page);
  await inputMethod.send('Input.imeSetComposition', { text: 'しゅ', selectionStart: 2, selectionEnd: 2 });
  await inputMethod.send('Input.insertText', { text: '手術室' });
  await expect(page.getByLabel('Name, row 1')).toBeFocused();
  await page.keyboard.type(' 1');
  await page.keyboard.press('Enter');
  await expect(cell(page, 1, 'name')).toHaveText('手術室 1');
});

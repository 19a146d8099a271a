import { join } from 'node:path';
import { commandLine, expect, exportAs, goTo, press, test } from './fixtures.ts';
import { drag, expectJobs, job, keys, pickUp, planNow, pointAt, projectFolder, row, WARD } from './plans.ts';

test('a job is dragged between workers and the tray, undone, exported and found again', async ({ launch, home }) => {
  const app = await launch(projectFolder(home, WARD));
  const { page } = app;
  const [guarantee, tray] = [page.getByTestId('guarantee'), page.getByRole('region', { name: 'Left out' })];
  await planNow(page);
  await expectJobs(page, 'Ana', ['Boiler', 'Wash', 'Stock']);

  await pickUp(page, 'Wash');
  await pointAt(page, row(page, 'Ben'));
  await expect(page.getByRole('region', { name: 'Timeline' }).getByRole('status')).toHaveText(
    'Wash goes to Ben, as the only job. Guarantee 170 (−10).',
  );
  await page.mouse.up();
  await expect(guarantee).toHaveText('170');
  await expect(page.getByRole('region', { name: 'Guarantee' })).toContainText('Changed by hand');

  await drag(page, 'Stock', tray);
  await expect(guarantee).toHaveText('140');
  await drag(page, 'Stock', job(page, 'Wash'), 0.1);
  await expectJobs(page, 'Ben', ['Stock', 'Wash']);
  await expect(page.getByRole('list', { name: 'Broken rules' })).toHaveText(
    'On a bad day Ben does not finish Wash by 10:00: up to 30 min late.',
  );
  await expect(guarantee).toBeHidden();

  await keys(page, 'Control+z', 'Control+z', 'Control+z');
  await expect(page.getByText('Proven best')).toBeVisible();
  await page.getByRole('button', { name: 'Redo' }).click();
  await expect(guarantee).toHaveText('170');
  const file = join(home, 'Ward.headroom');
  expect(commandLine('check', file, await exportAs(app, 'Export', 'CSV file')).value).toBe(170);
  await app.close();
  await expectJobs((await launch(file)).page, 'Ben', ['Wash']);
});

test('the keyboard does all that the mouse does, and the focus follows the job', async ({ launch, home }) => {
  const { page } = await launch(projectFolder(home, WARD));
  await planNow(page);
  await job(page, 'Boiler').focus();
  await keys(page, 'Enter', 'ArrowDown');
  await expect(page.getByRole('region', { name: 'Timeline' }).getByRole('status')).toContainText('Ben lacks the skill gas for Boiler.');
  await keys(page, 'Escape', 'ArrowRight', 'ArrowRight', 'Space', 'ArrowDown', 'Space');
  await expectJobs(page, 'Ben', ['Stock']);
  await expectJobs(page, 'Ana', ['Boiler', 'Wash']);
  await expect(job(page, 'Stock')).toBeFocused();

  await keys(page, 'Delete');
  await expect(page.getByRole('region', { name: 'Left out' }).getByRole('button', { name: 'Stock' })).toBeFocused();
  await keys(page, 'Enter', 'ArrowRight', 'ArrowRight', 'Enter');
  await expectJobs(page, 'Ana', ['Boiler', 'Wash', 'Stock']);
  await expect(page.getByTestId('guarantee')).toHaveText('180');
  await expect(page.getByText('Proven best')).toBeHidden();
  await keys(page, 'p');
  await expect(job(page, 'Stock')).toHaveAccessibleName(/Pinned/);
});

test('a new plan goes around a pin, and a pin is one undo step', async ({ launch, home }) => {
  const { page } = await launch(projectFolder(home, WARD));
  await planNow(page);
  await drag(page, 'Stock', row(page, 'Ben'));
  await expectJobs(page, 'Ben', ['Stock']);
  await press(page, 'Pin…');
  await page.getByLabel('Pin its start too').check();
  await page.getByLabel('Start', { exact: true }).fill('10:15');
  await keys(page, 'Enter');
  const pinned = /^Stock: Ben, 10:15–11:15.* Required\. Pinned\.$/;
  await expect(job(page, 'Stock')).toHaveAccessibleName(pinned);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(job(page, 'Stock')).toHaveAccessibleName(/^Stock: Ben, 08:00–09:00.* Worth 30\.$/);
  await expect(page.getByText('Out of date')).toBeHidden();
  await page.getByRole('button', { name: 'Redo' }).click();

  await press(page, 'Plan around the pins');
  await expect(page.getByText('Proven best')).toBeVisible();
  await expect(job(page, 'Stock')).toHaveAccessibleName(pinned);
  await job(page, 'Stock').click();
  await press(page, 'Unpin');
  await expect(job(page, 'Stock')).not.toHaveAccessibleName(/Pinned/);
  await press(page, 'Plan');
  await expect(page.getByTestId('guarantee')).toHaveText('180');
});

test('jobs move between days, in the week view, by a day’s tab and by key', async ({ launch, home }) => {
  const { page } = await launch(
    projectFolder(home, {
      shifts: 'worker,date,start,end,callout\nAna,2026-10-23,22:00,06:00,\nAna,2026-10-24,22:00,06:00,5',
      jobs: 'name,duration,value\nRound,360,50',
      settings: 'setting,value\ntime_zone,Europe/Berlin',
    }),
  );
  await planNow(page);
  await pickUp(page, 'Round');
  await pointAt(page, page.getByText('Sat 24 Oct').first());
  await expect(page.getByText('Clocks go back 60 min')).toBeVisible();
  await pointAt(page, row(page, 'Ana'));
  await page.mouse.up();
  const onTheLongNight = /^Round: Ana, 22:00–Sun 25 Oct 03:00/;
  await expect(job(page, 'Round')).toHaveAccessibleName(onTheLongNight);

  await keys(page, 'Enter', 'PageUp', 'Enter');
  await expect(job(page, 'Round')).toHaveAccessibleName(/^Round: Ana, 22:00–Sat 24 Oct 04:00/);
  await page.getByText('Week', { exact: true }).click();
  await drag(page, 'Round', row(page, 'Ana'), 0.9);
  await expect(job(page, 'Round')).toHaveAccessibleName(onTheLongNight);
  const width = async () => (await job(page, 'Round').boundingBox())!.width;
  const before = await width();
  await press(page, 'Zoom in');
  await expect.poll(width).toBeGreaterThan(1.4 * before);
  await press(page, 'Plan');
  await expect(page.getByText('Proven best')).toBeVisible();
  await expect(page.getByRole('radio', { name: 'Week' })).toBeChecked();
});

test('plans are named, marked when out of date, compared and opened again', async ({ launch, home }) => {
  const { page } = await launch(projectFolder(home, WARD));
  async function name(text: string) {
    await press(page, 'Name…');
    await page.getByLabel('Name of this plan').fill(text);
    await keys(page, 'Enter');
    await expect(page.getByText(text)).toBeVisible();
  }
  await planNow(page);
  await name('Ana <b>alone</b>');
  await page.getByLabel('Overruns per shift').fill('0');
  await keys(page, 'Enter');
  await press(page, 'Check this plan against them');
  await expect(page.getByText('Out of date')).toBeHidden();
  await drag(page, 'Stock', row(page, 'Ben'));
  await expectJobs(page, 'Ben', ['Stock']);
  await name('Shared out');

  await goTo(page, 'Saved plans');
  const first = page.getByRole('row', { name: /Ana <b>alone/ });
  await expect(first).toContainText('Out of date');
  for (const box of await page.getByRole('checkbox').all()) await box.check();
  await press(page, 'Compare');
  await expect(page.getByRole('row', { name: /^Guaranteed/ }).getByRole('cell')).toHaveText(['180', '170', '−10']);
  await expect(page.getByRole('region', { name: 'Differences' }).getByRole('cell')).toHaveText(['Stock', 'Ana, 10:00', 'Ben, 08:00']);
  await press(page, 'All saved plans');
  await first.getByRole('button', { name: 'Open' }).click();
  await expectJobs(page, 'Ana', ['Boiler', 'Wash', 'Stock']);
});

test('every warning can be reached', async ({ launch, home }) => {
  const { page } = await launch(
    projectFolder(home, {
      shifts: ['worker,date,start,end', ...[...'ABCDEFG'].map((worker) => `${worker},2026-10-25,02:30,08:00`)].join('\n'),
      jobs: 'name,duration\nRound,30',
      settings: 'setting,value\ntime_zone,Europe/Berlin',
    }),
  );
  await planNow(page);
  await page.getByText('5 more warnings').click();
  await expect(page.getByText('happens twice').filter({ visible: true })).toHaveCount(7);
});

test('the costliest spread of overruns is drawn and named', async ({ launch, home }) => {
  const { page } = await launch(
    projectFolder(home, {
      workers: 'name,overtime_cost\nAna,60',
      shifts: 'worker,date,start,end,overtime_limit\nAna,2027-03-01,08:00,09:00,60',
      jobs: 'name,duration,max_duration,value\nWash,60,100,100',
      settings: 'setting,value\noverrun_minutes,25',
    }),
  );
  await planNow(page);
  await expect(page.getByTestId('guarantee')).toHaveText('75');
  await expect(job(page, 'Wash')).toHaveAccessibleName(/On the costliest day 08:00–09:25, 25 min over\./);
  await expect(row(page, 'Ana').getByText('+25')).toBeVisible();
  await expect(page.getByText('Costliest spread of overruns')).toBeVisible();
});

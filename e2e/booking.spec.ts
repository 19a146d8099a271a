import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expectAccessible } from './accessible.ts';
import { commandLine, expect, exportAs, goTo, press, test } from './fixtures.ts';
import { ROOT } from './hosts.ts';
import { step } from './tables.ts';

const EXAMPLE = join(ROOT, 'examples', 'bank-nurses');

function copyIn(home: string) {
  cpSync(EXAMPLE, join(home, 'Clinic'), { recursive: true });
  return join(home, 'Clinic');
}

async function choose(page: Page) {
  await press(page, 'Choose bookings');
  await expect(page.getByText('with other options')).toBeHidden();
  await expect(page.getByText('Proven best')).toBeVisible();
}

const amountOn = async (page: Page) => Number((await page.getByTestId('guarantee').innerText()).replace(/[£,]/g, ''));

test('she chooses her bookings, exports them, applies them for Plan, and undoes that in one step', async ({ launch, home }) => {
  const app = await launch(copyIn(home));
  const { page } = app;
  await goTo(page, 'Booking');
  await page.getByLabel('Time to search').selectOption('60');
  await choose(page);
  expect(await amountOn(page)).toBeCloseTo(commandLine('book', EXAMPLE, '--time-limit', '60').value, 1);
  const bookings = page.getByRole('region', { name: 'Bookings' });
  await expect(bookings.getByRole('row', { name: /^Carys/ })).toContainText('Book now');
  await expect(bookings.getByRole('row', { name: /^Greta/ })).toContainText('Keep for the day');
  await expect(page.getByRole('region', { name: 'Compared with' })).toContainText(/everything now.*You save.*nothing.*You save/);
  await expect(page.getByRole('region', { name: 'The day that would hurt most' })).toContainText('Values fall');
  await expectAccessible(page);
  expect(readFileSync(await exportAs(app, 'Export', 'Bookings (CSV)'), 'utf8')).toContain(
    'Carys,2027-03-06 08:00,2027-03-06 14:00,yes,170',
  );

  await page.getByLabel('On the day').selectOption('2');
  await choose(page);
  await page.getByText('Schedules').click();
  await page.getByLabel('Plan to show').selectOption('1');
  await expect(page.getByRole('region', { name: 'Timeline' }).getByRole('button', { name: /: Carys, / })).not.toHaveCount(0);
  await expectAccessible(page);

  await press(page, 'Apply');
  await press(page, 'Schedule with them on Plan');
  await press(page, 'Plan');
  await expect(page.getByRole('region', { name: 'Timeline' }).getByRole('button', { name: /: Carys, / })).not.toHaveCount(0);
  await expect(page.getByText('Proven best')).toBeVisible();
  await goTo(page, 'Booking');
  await expect(page.getByText('Out of date.')).toBeVisible();
  // The first takes back the search, and the second Apply.
  for (let back = 0; back < 2; back++) await step(page, 'Undo');
  await goTo(page, 'Booking');
  await expect(page.getByRole('button', { name: 'Apply' })).toBeEnabled();
});

test('with no jobs at all, she finds a number of people, and asks what if her prices are off', async ({ launch, home }) => {
  const folder = copyIn(home);
  writeFileSync(join(folder, 'jobs.csv'), 'name,duration\n');
  const { page } = await launch(folder);
  await goTo(page, 'Booking');
  await page.getByLabel('You need').selectOption('people');
  await page.getByLabel('How many').fill('6');
  await press(page, 'Choose bookings');
  await expect(page.getByRole('alert')).toContainText('only 5 shifts are on call');

  await page.getByLabel('How many').fill('3');
  await page.getByLabel('Guard against').selectOption('worst');
  await page.getByLabel('Prices may be off by').fill('15');
  await choose(page);
  expect(await amountOn(page)).toBeCloseTo(-commandLine('book', EXAMPLE, '--need', '3', '--scenarios', 'worst').value, 1);
  await expect(page.getByRole('region', { name: 'If your prices are off' })).toContainText('off by up to £15');
  await expectAccessible(page);
});

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expectAccessibleInBothLooks } from './accessible.ts';
import { expect, goTo, press, test } from './fixtures.ts';
import { ROOT } from './hosts.ts';
import { drag, planNow, row } from './plans.ts';

async function choose(page: Page, look: string) {
  await page.getByRole('button', { name: 'Light or dark' }).click();
  await page.getByRole('menuitem', { name: look }).click();
  await expect(page.getByRole('menu')).toBeHidden();
}

test('the result screens fit the window and pass axe, in the light and in the dark', async ({ launch }) => {
  const { page } = await launch(join(ROOT, 'examples', 'gas-engineers'));
  await expectAccessibleInBothLooks(page);
  await planNow(page);
  await drag(page, 'Solar panel 34', row(page, 'Ana'));
  await expect(page.getByRole('list', { name: 'Broken rules' })).toBeVisible();
  await press(page, 'Pin…');
  await expectAccessibleInBothLooks(page);
  await page.getByText('Map', { exact: true }).click();
  await page.getByRole('group', { name: 'Routes', exact: true }).getByRole('button', { name: 'Ana' }).click();
  await expect(page.getByRole('group', { name: /^Map of/ }).getByRole('button', { name: /^Solar panel 34: Ana, stop/ })).toBeVisible();
  await expectAccessibleInBothLooks(page);

  await goTo(page, 'Saved plans');
  for (const box of await page.getByRole('checkbox').all()) await box.check();
  await expectAccessibleInBothLooks(page);
  await press(page, 'Compare');
  await expect(page.getByRole('region', { name: 'Differences' })).toBeVisible();
  await expectAccessibleInBothLooks(page);
});

test('the chosen look is there at the next launch', async ({ launch, home }) => {
  const app = await launch(join(ROOT, 'examples', 'gas-engineers'));
  await choose(app.page, 'Dark');
  await expect.poll(() => existsSync(join(home, 'look.txt'))).toBe(true);
  await app.close();
  await expect((await launch()).page.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'dark');
});

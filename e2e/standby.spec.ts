import { expectAccessible } from './accessible.ts';
import { expect, goTo, press, test } from './fixtures.ts';

test('she puts jobs on standby, sees who may call each until when, and is reminded on the day', async ({ launch }) => {
  const { page } = await launch();
  const region = (name: string) => page.getByRole('region', { name, exact: true });
  await page.getByRole('button', { name: /Day surgery/ }).click();
  await goTo(page, 'Risk');
  await page.getByLabel('Time to search').selectOption('2');
  await page.getByLabel(/on standby each day/).fill('3');
  await press(page, 'Plan for it');
  await expect(page.getByRole('button', { name: 'Use as my plan' })).toBeEnabled();
  await expect(region('Guarantee')).toContainText(/on standby\. On average/);
  await page.getByText('Standby', { exact: true }).click();
  await expect(region('Standby').getByRole('row').nth(1)).toContainText(/Theatre \d.* by \d\d:\d\d/);
  await expectAccessible(page);

  await press(page, 'Use as my plan');
  await expect(page.getByRole('heading', { name: 'Plan', exact: true })).toBeVisible();
  await goTo(page, 'Today');
  await page.getByLabel('Time now').fill('2027-03-01T09:00');
  await expect(region('Standby')).toContainText(/Theatre \d: .* if free by \d\d:\d\d/);

  const facts = page.getByRole('group', { name: 'What has happened' }).getByRole('combobox');
  const theatre = /Theatre \d/.exec(await region('Standby').innerText())![0];
  await facts.first().selectOption(theatre);
  for (let at = 0; at < (await facts.last().locator('option').count()); at++) {
    await facts.last().selectOption({ index: at });
    await press(page, 'Done');
    await expect(page.getByTestId('standing')).toHaveText('Done at 09:00');
  }
  const called = region('Standby')
    .getByRole('listitem')
    .filter({ hasText: `${theatre} is free` })
    .getByRole('button');
  await called.click();
  await expect(page.getByTestId('standing')).toHaveText('Started at 09:00');
  await expect(called).toBeHidden();
});

import { readFileSync } from 'node:fs';
import { expectAccessible } from './accessible.ts';
import { expect, exportAs, goTo, press, test } from './fixtures.ts';
import { projectFolder } from './plans.ts';

test('the price of caution is charted and put in words, and a level is adopted in one click', async ({ launch, home }) => {
  // Four hours hold four jobs; three if one or two overrun; two if more do.
  const app = await launch(
    projectFolder(home, {
      shifts: 'worker,date,start,end\nAna,2027-03-01,08:00,12:00',
      jobs: 'name,duration,max_duration,value\nA,60,90,100\nB,60,90,80\nC,60,90,60\nD,60,90,40',
    }),
  );
  const { page } = app;
  await goTo(page, 'Price of caution');
  await expectAccessible(page);
  await press(page, 'Work it out');
  await expect(
    page.getByRole('img', { name: 'Guaranteed at least. No overruns: 280. 1 overrun: 240. 2 overruns: 240. 3 overruns: 180.' }),
  ).toBeVisible();
  await expect(page.getByRole('img', { name: 'Jobs done. No overruns: 4. 1 overrun: 3. 2 overruns: 3. 3 overruns: 2.' })).toBeVisible();
  const level = (name: string) => page.getByRole('row', { name: new RegExp(`^${name}`) });
  await expect(level('1 overrun')).toContainText(/in use.*This step costs 40 and fits 1 job fewer\./);
  await expect(level('2 overruns')).toContainText('This step costs nothing.');
  await expect(level('3 overruns').getByRole('button')).toBeEnabled();
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);
    await expectAccessible(page);
  }
  expect(readFileSync(await exportAs(app, 'Export', 'CSV file'), 'utf8').match(/Ana/g)).toHaveLength(4 + 3 + 3 + 2);

  await level('3 overruns').getByRole('button', { name: 'Use as my plan' }).click();
  await expect(page.getByTestId('guarantee')).toHaveText('180');
  await expect(page.getByLabel('Overruns per shift')).toHaveValue('3');
  await expect(page.getByText('Out of date')).toBeHidden();
  await goTo(page, 'Price of caution');
  await expect(level('3 overruns')).toContainText('in use');
  await expect(page.getByText('Out of date')).toBeHidden();

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(level('1 overrun')).toContainText('in use');
  await goTo(page, 'Plan');
  await expect(page.getByText('Your tables are ready')).toBeVisible();
});

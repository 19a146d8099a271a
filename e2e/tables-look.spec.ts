import { expectAccessibleInBothLooks } from './accessible.ts';
import { cell, expect, goTo, test } from './fixtures.ts';
import { button, dropFile, expectAccessible, team } from './tables.ts';

test('welcome, import and empty tables have no serious axe findings in either look', async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  await expect(page.getByRole('button', { name: /Four theatres/ })).toBeVisible();
  await expectAccessibleInBothLooks(page, expectAccessible);
  await app.newProject('Ward');
  for (const screen of ['Scenarios', 'Jobs']) {
    await goTo(page, screen);
    await expectAccessibleInBothLooks(page, expectAccessible);
  }
  await button(page, 'Import…').click();
  await expectAccessibleInBothLooks(page, expectAccessible);
  await dropFile(page, 'tasks.csv', 'Task,Minutes,Day,Phone\nWash,soon,03/04/26,0123');
  await expect(page.getByRole('alert')).toBeVisible();
  await expectAccessibleInBothLooks(page, expectAccessible);
});

test('the editors have no serious axe findings in either look', async ({ launch, home }) => {
  const { page } = await launch(
    team(home, {
      scenarios: 'scenario,probability,subject,change,to\nIll,5%,Ana,absent,\nFrost,,Roof,duration,long',
      jobs: 'name,duration,worker\nRoof,soon,Ben',
    }),
  );
  const states = [
    () => goTo(page, 'Jobs'),
    () => cell(page, 1, 'skills').dblclick(),
    () => goTo(page, 'Settings'),
    () => goTo(page, 'Scenarios'),
    () => button(page, 'New scenario').click(),
    async () => {
      await button(page, 'Cancel').click();
      await goTo(page, 'Shifts');
      await button(page, 'Repeat…').click();
    },
    async () => {
      await button(page, 'Cancel').click();
      await goTo(page, 'Workers');
      await cell(page, 1, 'name').click();
      await page.keyboard.press('Delete');
    },
  ];
  for (const reach of states) {
    await reach();
    await expectAccessibleInBothLooks(page, expectAccessible);
  }
});

import { cell, expect, goTo, test } from './fixtures.ts';
import { button, dropFile, expectAccessible, team } from './tables.ts';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`welcome, import and empty tables have no serious axe findings in ${colorScheme}`, async ({ launch }) => {
    const app = await launch();
    const { page } = app;
    await page.emulateMedia({ colorScheme });
    await expect(page.getByRole('button', { name: /Four theatres/ })).toBeVisible();
    await expectAccessible(page);
    await app.newProject('Ward');
    for (const screen of ['Scenarios', 'Jobs']) {
      await goTo(page, screen);
      await expectAccessible(page);
    }
    await button(page, 'Import…').click();
    await expectAccessible(page);
    await dropFile(page, 'tasks.csv', 'Task,Minutes,Day,Phone\nWash,soon,03/04/26,0123');
    await expect(page.getByRole('alert')).toBeVisible();
    await expectAccessible(page);
  });

  test(`the editors have no serious axe findings in ${colorScheme}`, async ({ launch, home }) => {
    const { page } = await launch(
      team(home, {
        scenarios: 'scenario,probability,subject,change,to\nIll,5%,Ana,absent,\nFrost,,Roof,duration,long',
        jobs: 'name,duration,worker\nRoof,soon,Ben',
      }),
    );
    await page.emulateMedia({ colorScheme });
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
      await expectAccessible(page);
    }
  });
}

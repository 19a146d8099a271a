import { cell, expect, goTo, press, test } from './fixtures.ts';
import { button, column, paste, saved, team } from './tables.ts';

const FIVE_JOBS = { jobs: 'name,duration\nJ1,10\nJ2,20\nJ3,30\nJ4,40\nJ5,50' };
const status = (page) => page.getByRole('banner').getByRole('status');

async function deleteRow(page, row: number) {
  await cell(page, row, 'name').click({ button: 'right' });
  await page.getByText('Delete row').click();
}

test('an undo moves neither an edit nor a dialog to another row, and typed text outlives a reload', async ({ launch, home, host }) => {
  const shifts = 'worker,date,start,end\nBen,2027-03-01,08:00,12:00\nCy,2027-03-01,08:00,12:00';
  const { page } = await launch(team(home, { ...FIVE_JOBS, workers: 'name\nAna\nBen\nCy', shifts }));
  await goTo(page, 'Workers');
  await deleteRow(page, 1);
  await deleteRow(page, 1);
  await page.getByRole('dialog').waitFor();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(column(page, 'name')).toHaveCount(3);
  await button(page, 'Delete everywhere').click();
  await expect(column(page, 'name')).toHaveText(['Ana', 'Cy']);

  await goTo(page, 'Jobs');
  await deleteRow(page, 2);
  await cell(page, 3, 'duration').click();
  for (const key of ['ControlOrMeta+Z', 'Delete']) await page.keyboard.press(key);
  await expect(column(page, 'duration')).toHaveText(['10', '20', '30', '50']);
  await cell(page, 1, 'duration').click();
  await page.keyboard.type('15');
  await expect(status(page)).toHaveText('Editing…');
  test.skip(host !== 'web', 'A desktop window has no reload');
  // The browser asks whether to leave while the text is on its way, and she stays.
  await Promise.all([page.waitForEvent('dialog').then((dialog) => dialog.dismiss()), page.evaluate(() => location.reload())]);
  await saved(page);
  await page.reload();
  await goTo(page, 'Jobs');
  await expect(column(page, 'name')).toHaveText(['J1', 'J2', 'J3', 'J4', 'J5']);
  await expect(column(page, 'duration')).toHaveText(['15', '20', '30', '50']);
});

test('the clipboard loses nothing, and a percentage is what she typed', async ({ launch, home }) => {
  const { page } = await launch(team(home, { jobs: 'name,duration,value\n"Two\nlines",10,80\nJ2,20,\nJ3,30,' }));
  await goTo(page, 'Jobs');
  await cell(page, 1, 'name').click({ button: 'right' });
  await page.getByText('Copy', { exact: true }).click();
  await cell(page, 2, 'skills').click({ button: 'right' });
  await page.getByText('Paste', { exact: true }).click();
  await expect(column(page, 'skills')).toHaveText(['Two lines']);
  await paste(page, Array(60).fill('1').join('\t'));
  await expect(page.getByText('so nothing was pasted')).toBeVisible();
  await button(page, 'Dismiss').click();

  await goTo(page, 'Scenarios');
  await button(page, 'New scenario').click();
  await page.getByLabel('Jobs are worth less').check();
  await page.getByLabel('How much less?').fill('150');
  await expect(page.getByRole('dialog')).toContainText('At 100% less');
  await page.getByLabel('How much less?').clear();
  await page.keyboard.type('30');
  await expect(page.getByLabel('How much less?')).toHaveValue('30%');
});

test('an answer says when its options have changed, and an earlier one comes back', async ({ launch, home }) => {
  const scenarios = 'scenario,probability,subject,change\nBen is ill,10%,Ben,absent';
  const { page } = await launch(team(home, { ...FIVE_JOBS, scenarios }));
  const main = page.getByRole('main');
  await goTo(page, 'What if');
  await button(page, 'Plan for them').dblclick();
  await expect(button(page, 'Export')).toBeEnabled();
  await expect(main).not.toContainText('Stopped');
  await page.getByRole('radiogroup', { name: 'What to aim for' }).locator('label').nth(1).click();
  await expect(main).toContainText('other options');
  await press(page, 'Plan for them');
  await button(page, 'Earlier answers').click();
  await expect(main).not.toContainText('Out of date');
  await page.getByRole('menuitem').last().click();
  await expect(main).toContainText('other options');
});

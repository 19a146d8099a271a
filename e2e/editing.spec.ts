import { cell, expect, goTo, test, typeRows } from './fixtures.ts';
import { button, column, paste, saved, step, team } from './tables.ts';

test('a range is pasted from Excel, copied back, undone and redone', async ({ launch, home }) => {
  const { page } = await launch(team(home));
  await goTo(page, 'Jobs');
  await cell(page, 4, 'name').click();
  await paste(page, 'Pump, "north"\t1,5h\r\n"Two\nlines"\t45\r\n');
  await expect(column(page, 'name')).toHaveText(['Boiler', 'Roof', 'Meter', 'Pump, "north"', 'Two lines']);
  await cell(page, 1, 'name').click();
  for (const key of ['Shift+ArrowRight', 'Shift+ArrowDown', 'ControlOrMeta+C']) await page.keyboard.press(key);
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('Boiler\t2h\nRoof\t90');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(column(page, 'name')).toHaveCount(3);
  await page.keyboard.press('ControlOrMeta+Y');
  await expect(cell(page, 4, 'duration')).toHaveText('1,5h');

  await paste(page, 'Duration\tName\r\n20\tValve\r\n');
  await button(page, 'Import 1 row').click();
  await expect(cell(page, 6, 'name')).toHaveText('Valve');
});

test('an edit among sorted and searched rows reaches the right one', async ({ launch, home }) => {
  const { page } = await launch(team(home));
  await goTo(page, 'Jobs');
  await button(page, 'Duration *').click();
  await expect(column(page, 'name')).toHaveText(['Roof', 'Meter', 'Boiler']);
  await cell(page, 1, 'duration').click();
  await page.keyboard.type('500\n');
  await expect(column(page, 'duration')).toHaveText(['500', '100', '2h']);
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('met');
  await expect(column(page, 'name')).toHaveText(['Meter']);
  await typeRows(page, 2, 'name', [['Valve', '5']]);
  await cell(page, 1, 'name').click({ button: 'right' });
  await page.getByText('Delete row').click();
  await button(page, 'Clear the search').click();
  await button(page, 'Sort').click();
  await page.getByRole('menuitem', { name: 'As entered' }).click();
  await expect(column(page, 'name')).toHaveText(['Boiler', 'Roof', 'Valve']);
  await expect(column(page, 'duration')).toHaveText(['2h', '500', '5']);
});

test('skills and names are picked by mouse or keyboard', async ({ launch, home }) => {
  const { page } = await launch(team(home));
  await goTo(page, 'Jobs');
  await cell(page, 1, 'skills').dblclick();
  await page.getByRole('option', { name: 'gas' }).click();
  await page.keyboard.type('; ro');
  for (const key of ['ArrowDown', 'Enter', 'Enter']) await page.keyboard.press(key);
  await expect(cell(page, 1, 'skills')).toHaveText('gas; roofing');
  await cell(page, 1, 'required').dblclick();
  await page.getByRole('option', { name: 'no' }).click();
  await expect(cell(page, 1, 'required')).toHaveText('no');
  await goTo(page, 'Shifts');
  await cell(page, 3, 'worker').click();
  await page.keyboard.type('b');
  for (const key of ['ArrowDown', 'Tab']) await page.keyboard.press(key);
  await expect(column(page, 'worker')).toHaveText(['Ana', 'Ben', 'Ben']);
});

test('a new name reaches the other tables, and deleting says what depends on it', async ({ launch, home }) => {
  const { page } = await launch(team(home));
  await goTo(page, 'Workers');
  await cell(page, 1, 'name').click();
  await page.keyboard.type('Anna\n');
  await expect(page.getByText('“Ana” is now “Anna” in 1 row of Shifts and 1 row of Jobs too.')).toBeVisible();
  await cell(page, 2, 'name').click({ button: 'right' });
  await page.getByText('Delete row').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([
    'Shifts: 1 row is deleted',
    'Jobs: 1 row stays, without the name',
  ]);
  await button(page, 'Delete everywhere').click();
  await goTo(page, 'Shifts');
  await expect(column(page, 'worker')).toHaveText(['Anna']);
  await step(page, 'Undo');
  await expect(column(page, 'worker')).toHaveText(['Anna', 'Ben']);
  await step(page, 'Undo');
  await expect(column(page, 'worker')).toHaveText(['Ana', 'Ben']);
});

test('the selected shift repeats over chosen weekdays', async ({ launch, home }) => {
  const { page } = await launch(team(home));
  await goTo(page, 'Shifts');
  await cell(page, 1, 'start').click();
  await button(page, 'Repeat…').click();
  await page.getByText('Wed', { exact: true }).click();
  await button(page, 'Add 3 shifts').click();
  await expect(column(page, 'date')).toHaveText(['2027-03-01', '2027-03-01', '2027-03-02', '2027-03-04', '2027-03-05']);
  await expect(cell(page, 5, 'worker')).toHaveText('Ana');
  await step(page, 'Undo');
  await expect(column(page, 'date')).toHaveCount(2);
});

test('a scenario is told as a story, and caution in sentences', async ({ launch, home }) => {
  const { page } = await launch(team(home));
  const choose = async (label: string, name: string) => {
    await page.getByRole('dialog').getByLabel(label).first().fill(name);
    await page.getByRole('option', { name }).click();
  };
  await goTo(page, 'Scenarios');
  await button(page, 'New scenario').click();
  await page.getByLabel('Jobs take longer').check();
  for (const job of ['Boiler', 'Roof']) await choose('Which jobs?', job);
  await page.getByLabel('Call it').fill('Frost');
  await button(page, 'Add the scenario').click();
  await expect(page.getByLabel('New duration, line 1')).toHaveValue('180');
  await button(page, 'And also…').click();
  await choose('Who?', 'Ana');
  await button(page, 'Add to the scenario').click();
  await page.getByLabel('Chance').fill('5%');
  await button(page, 'Show as a table').click();
  await expect(column(page, 'subject')).toHaveText(['Boiler', 'Roof', 'Ana']);
  await expect(column(page, 'probability')).toHaveText(['5%', '5%', '5%']);

  await goTo(page, 'Settings');
  await page.getByLabel('Overruns per shift').fill('1.5');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('Write a whole number.');
  await step(page, 'Undo');
  await expect(page.getByLabel('Overruns per shift')).toHaveValue('');
});

test('an unclear date is asked about, and the answer mends the cell', async ({ launch, home }) => {
  const { page } = await launch(team(home, { shifts: 'worker,date,start,end\nAna,03/04/26,08:00,16:00' }));
  await goTo(page, 'Shifts');
  await expect(cell(page, 1, 'date')).toHaveAttribute('data-fault');
  await button(page, 'The month, as in 12/31').click();
  await expect(cell(page, 1, 'date')).not.toHaveAttribute('data-fault');
});

test('the last of 10,000 rows is reached and edited by keyboard', async ({ launch, home }) => {
  const { page } = await launch(
    team(home, { jobs: ['name,duration', ...Array.from({ length: 10_000 }, (_, at) => `Job ${at + 1},30`)].join('\n') }),
  );
  await goTo(page, 'Jobs');
  await cell(page, 1, 'name').click();
  for (const key of ['ControlOrMeta+End', 'Home', 'ArrowRight']) await page.keyboard.press(key);
  await page.keyboard.type('soon\n');
  await expect(page.getByRole('alert')).toContainText('row 10000, Duration');
  await saved(page);
  expect(await column(page, 'name').count()).toBeLessThan(60);
});

test('a very long table is checked beside the page, and its fault is found and mended', async ({ launch, home }) => {
  const history = `kind,duration\nwash,soon\n${'wash,30\n'.repeat(25_000)}`;
  const { page } = await launch(team(home, { history }));
  await page.getByRole('button', { name: 'History, row 1, Duration' }).click();
  expect(page.workers()).toHaveLength(1);
  await cell(page, 1, 'duration').click();
  await page.keyboard.type('35');
  await page.keyboard.press('Enter');
  await expect(page.getByTitle('1 fault')).toHaveCount(0);
});

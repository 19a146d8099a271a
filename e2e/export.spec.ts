import { readFileSync } from 'node:fs';
import { read, utils } from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { commandLine, expect, exportAs, press, test } from './fixtures.ts';
import { expectAccessible, team } from './tables.ts';

test('a plan goes out in every form', async ({ launch, home }) => {
  const folder = team(home, { jobs: 'name,duration,worker,Phone\n=1+1,2h,Ana,0123\n<i>Roof</i>,90,Ben,' });
  const app = await launch(folder);
  const { page } = app;
  await press(page, 'Plan');
  await expect(page.getByText('Proven best')).toBeVisible();
  const exported = async (item: string) => readFileSync(await exportAs(app, 'Export', item));

  const csv = await exportAs(app, 'Export', 'CSV file');
  expect(readFileSync(csv, 'utf8')).toContain("Ana,'=1+1,2027-03-01 08:00");
  expect(commandLine('check', folder, csv).plans[0].left).toEqual([]);

  const { SheetNames, Sheets } = read(await exported('Excel workbook'));
  expect(SheetNames).toEqual(['Plan', 'Left out', 'Summary', 'Hours by week', 'Shifts used', 'Ana', 'Ben']);
  expect(utils.sheet_to_csv(Sheets.Ana)).toContain('2027-03-01 08:00,2027-03-01 10:00,2027-03-01 10:00,=1+1,,0,0123');

  expect((await exported('Calendar file')).toString().match(/^SUMMARY.*/gm)).toEqual(['SUMMARY:=1+1 (Ana)', 'SUMMARY:<i>Roof</i> (Ben)']);
  const calendars = unzipSync(await exported('A calendar for each worker'));
  expect(Object.keys(calendars)).toEqual(['Ana.ics', 'Ben.ics']);
  expect(strFromU8(calendars['Ben.ics'])).toContain('DTEND:20270301T083000Z');

  await page.setContent((await exported('Day sheets to print')).toString());
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(['Ana, Mon 1 Mar 2027', 'Ben, Mon 1 Mar 2027']);
  await expect(page.getByRole('row', { name: /08:00–09:30/ })).toContainText('<i>Roof</i>');
  await expectAccessible(page);
});

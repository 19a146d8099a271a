import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { PLAN_TABLE } from '../../model/tables.ts';
import { sheetsOf, shift } from '../../model/testing/tables.ts';
import { validProject } from '../../model/validate/project.ts';
import { singleTableIn, tablesIn } from './tables-in.ts';

const file = (name: string, content: string | Uint8Array) => ({
  name,
  bytes: typeof content === 'string' ? Buffer.from(content) : content,
});

async function read(name: string, content: string | Uint8Array, settings = {}, encoding?) {
  const { sheets, notices } = await tablesIn([file(name, content)], { encoding });
  const { project, warnings } = validProject({
    ...sheetsOf({ shifts: [shift('Ana')], jobs: [{ name: 'A', duration: 1 }], settings }),
    ...sheets,
  });
  return { ...project, notices, warnings, sheets };
}

function workbook(sheets: Record<string, unknown[][]>, { date1904 = false, merges = [] as string[], bookType = 'xlsx' } = {}): Uint8Array {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, { ...utils.aoa_to_sheet(rows), '!merges': merges.map(utils.decode_range) }, name);
  return write({ ...book, Workbook: { WBProps: { date1904 } } }, { type: 'buffer', bookType });
}
const formatted = (v: number, z: string) => ({ t: 'n', v, z });

const CLEAN = 'name,duration,value\n"Pump, north",90,1250.5\nValve,30,20\n';

test.each(
  Object.entries({
    'semicolons and decimal commas': 'name;duration;value\r\nPump, north;1,5h;1.250,50 €\r\nValve;30;20\r\n',
    'tabs in UTF-16': Buffer.from('\uFEFFname\tduration\tvalue\r\nPump, north\t90\t$1,250.50\r\nValve\t30\t20', 'utf16le'),
    'a line that names the separator': 'sep=|\nname|duration|value\nPump, north|90|1250.5\nValve|30|20',
    'a title, blank rows and spare columns': `Jobs, week 9\n# Exported: today\n\n,NAME ,Duration *,Value:,\n,"Pump, north",90,1250.5,\n,,,,\n  \n,Valve,30,20,\n,,,,`,
    'a space after each comma': 'duration, name, value\n90, "Pump, north", 1250.5\n30, Valve, 20',
    'units in the headings': 'Name,Duration (h),Value [€]\n"Pump, north",1.5,1250.5\nValve,0.5,20',
    'a row of units': 'name,duration,value\n,hours,EUR\n"Pump, north",1.5,1250.5\nValve,0.5,20',
    'a row of totals': `${CLEAN}Total,120,1270.5\n`,
    'a code fence and old line ends': `\`\`\`csv\n${CLEAN}\`\`\``.replaceAll('\n', '\r'),
  }),
)('a file with %s reads as the clean one does', async (_, content) => {
  expect((await read('Jobs (2).CSV', content)).jobs).toEqual((await read('jobs.csv', CLEAN)).jobs);
});

test('a bare list of names is not split', async () => {
  expect((await read('sites.csv', 'name\nMill; north\nMill; south')).sites.map(({ name }) => name)).toEqual(['Mill; north', 'Mill; south']);
});

test('totals are passed over aloud, and a job called Total stays', async () => {
  expect((await read('jobs.csv', `${CLEAN}Total,120,\n`)).notices).toEqual([expect.stringContaining('row 4: This row holds totals')]);
  expect((await read('jobs.csv', `${CLEAN}Total,45,5\n`)).jobs).toHaveLength(3);
});

test.each([
  ['name,duration,value\nA,1,5,20', /jobs, row 2: This row has 4 cells under 3 headings/],
  ['name,duration\n"A,5\nB,5', /row 2: A quotation mark/],
  ['name;duration;value\nA;5;1.250', /row 2, column value: .*decimal_mark/],
  ['%PDF-1.7', /neither a workbook nor a CSV file/],
  [Buffer.from([0x50, 0x4b, 3, 4, 0, 0]), /not a workbook that Headroom can read/],
])('%j is refused with its cause', async (content, cause) => {
  await expect(read('jobs.csv', content)).rejects.toThrow(cause);
});

test('a code page is said, asked for or chosen, but never assumed in silence', async () => {
  const named = (...bytes: number[]) => Buffer.concat([Buffer.from('name,duration\n'), Buffer.from(bytes), Buffer.from(',5\n')]);
  expect(await read('jobs.csv', named(0x4f, 0x92, 0x80, 0x20, 0x8a))).toMatchObject({
    jobs: [{ name: 'O’€ Š' }],
    notices: [expect.stringContaining('Western European')],
  });
  expect((await read('jobs.csv', named(0xc3, 0xa9, 0x74, 0xe9))).jobs[0].name).toBe('été');
  await expect(read('jobs.csv', named(0xc0, 0xed, 0xed, 0xe0))).rejects.toThrow(/row 2: The file’s encoding.*--encoding/);
  expect((await read('jobs.csv', named(0xc0, 0xed, 0xed, 0xe0), {}, 'windows-1251')).jobs[0].name).toBe('Анна');
});

test('a stray full stop in a skill is pointed out', async () => {
  expect((await read('jobs.csv', 'name,duration,skills\nA,5,gas\nB,5,Gas.')).warnings).toMatchObject([{ row: 3, column: 'skills' }]);
});

test.each([
  [false, 'xlsx'],
  [true, 'xlsx'],
  [false, 'biff8'],
])('a workbook’s formats say what its numbers are (1904: %s, %s)', async (date1904, bookType) => {
  const day = 46_447 - (date1904 ? 1462 : 0);
  const cells = [
    formatted(day, 'm/d/yy'),
    formatted(day, 'dd.mm.yyyy hh:mm'),
    formatted(day + 1 / 3, 'm/d/yy h:mm'),
    formatted(0.354166666, 'h:mm AM/PM'),
    formatted(1.0625, '[h]:mm'),
    formatted(0.07, '0%'),
    formatted(1250.5, '[$€-2] #,##0.00'),
    formatted(42, '0000'),
    formatted(1.5, '0.0 "h"'),
    0.1 + 0.2,
    true,
    { t: 'e', v: 0x2a },
  ];
  const { sheets } = await tablesIn([file('book.xlsx', workbook({ jobs: [['name', 'duration'], cells] }, { date1904, bookType }))]);
  expect(sheets.jobs!.rows).toEqual([
    ['2027-03-01', '2027-03-01 00:00', '2027-03-01 08:00', '08:30', '25:30', '7%', '1250.5', '0042', '1.5h', '0.3', 'yes', '#N/A'],
  ]);
});

test('an OpenDocument sheet’s dates and times are read too', async () => {
  const rows = [
    ['worker', 'date', 'start', 'end'],
    ['Ana', formatted(46_447, 'yyyy/mm/dd'), formatted(1 / 3, 'hh:mm'), formatted(2 / 3, 'hh:mm')],
  ];
  expect((await read('rota.ods', workbook({ shifts: rows }, { bookType: 'ods' }))).sheets.shifts!.rows).toEqual([
    ['Ana', '2027-03-01', '08:00', '16:00'],
  ]);
});

test('a real 1.125 is not a thousand, whatever her decimal mark', async () => {
  expect(
    (
      await read(
        'jobs.xlsx',
        workbook({
          Sheet1: [
            ['name', 'duration'],
            ['A', 1.125],
          ],
        }),
        { decimal_mark: 'comma' },
      )
    ).jobs[0].duration,
  ).toBe(1.125);
});

test('a name merged over several rows holds for each', async () => {
  const rows = [
    ['worker', 'date', 'start', 'end'],
    ['Ben', '2027-03-01', '8:00', '9:00'],
    [null, '2027-03-02', '8:00', '9:00'],
  ];
  expect((await read('rota.xlsx', workbook({ Shifts: rows }, { merges: ['A2:A3'] }))).shifts).toMatchObject([{ worker: 0 }, { worker: 0 }]);
});

test('a plan is found behind a sheet of remarks, and one without rows is reported', async () => {
  const said: string[] = [];
  const book = workbook({
    About: [['Week 9']],
    Mine: [
      ['Worker', 'Job', 'Start'],
      ['Ana', 'A', formatted(0.5, 'h:mm')],
    ],
  });
  expect((await singleTableIn(file('plan.xlsx', book), PLAN_TABLE)).rows).toEqual([['Ana', 'A', '12:00']]);
  await singleTableIn(file('plan.csv', 'worker,job,start\n'), PLAN_TABLE, (notice) => said.push(notice));
  expect(said).toEqual(['plan.csv has no rows.']);
  await expect(singleTableIn(file('plan.csv', ''), PLAN_TABLE)).rejects.toThrow('has no rows');
});

test('files and columns that only happen to bear a rule’s name stop nothing', async () => {
  const files = [
    file('jobs.csv', 'name,duration,load,load\nA,30,1,x'),
    file('links.csv', 'Useful\nsee,a,b'),
    file('resources.csv', 'name\n"A'),
  ];
  const { sheets, notices } = await tablesIn(files);
  expect([Object.keys(sheets), notices.length]).toEqual([['jobs'], 3]);
});

test.each([
  ['Deadline', 'soon'],
  ['due', '420'],
])('beside our own headings, a column %s that holds %s is a note, and says so', async (heading, cell) => {
  const shifts = file('shifts.csv', 'worker,start,end\nAna,08:00,16:00');
  const jobs = file('jobs.csv', `name,duration,priority,${heading}\nA,30,1,${cell}\nB,30,2,${heading === 'due' ? 900 : '10:00'}`);
  const { sheets, notices } = await tablesIn([shifts, jobs], {});
  expect(notices[0]).toContain(`“${heading}” is kept as a note, and plans do not obey it.`);
  expect(validProject(sheets).project.jobs.map(({ priority }) => priority)).toEqual([1, 2]);
});

test('a table of rules that cannot be read stops nothing and says so, and two of them are both read', async () => {
  const jobs = file('jobs.csv', 'name,duration\nA,30');
  const ragged = await tablesIn([jobs, file('links.csv', 'first,then\nA,B,C,D')]);
  expect([Object.keys(ragged.sheets), ragged.notices[0]]).toEqual([['jobs'], expect.stringMatching(/links, row 2.*do not obey/)]);
  const twice = await tablesIn([jobs, file('links.csv', 'first,then\nA,B'), file('link.csv', 'first,then\nB,C')]);
  expect(twice.sheets.links!.rows).toHaveLength(2);
});
